"""The app's own routes answer only the visitor whose token they get, and keep to their limits."""

import asyncio
import gc
import json
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from starlette.applications import Starlette

import dgsearch as dg
from dgsearch.model.progress import report
from dgsearch.ui import routes
from dgsearch.ui.visit import channel, state
from dgsearch.ui.visit.channel import Channel, Frame
from dgsearch.viz.scene import Scene
from dgsearch.viz.words import figure
from tests.graphs import weighted
from tests.ui.app import visit

BOARD = SimpleNamespace(drawing=None, describe=lambda _: None)
EMPTY = Frame(Scene("", [], []))


def post(message, path="/api/frame", base=""):
    """The status and the text of the answer."""
    body, sent = message if isinstance(message, bytes) else json.dumps(message).encode(), []

    async def receive():
        return {"type": "http.request", "body": body}

    async def send(part):
        sent.append(part)

    scope = {"type": "http", "method": "POST", "path": path, "headers": [], "query_string": b""}
    # After a browser test, this thread runs Playwright's event loop.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, Starlette(routes=routes.under(base))(scope, receive, send)).result()
    return sent[0]["status"], sent[1]["body"].decode()


def showing(frame):
    return Channel(picture=(BOARD, SimpleNamespace(sliders=(), frame=frame)))


def status_for(visitor, **options):
    return post({"token": visitor.token, "sliders": {}}, **options)[0]


def test_each_token_gets_the_frame_of_its_own_graph_and_changes_no_setting():
    graphs = {name: weighted(("s", name, cost), ("s", "b", 4)) for name, cost in (("Ada", 1), ("Bob", 3))}
    visits = {name: visit("walk", {"p": "2"}, G).session_state[state.KEY] for name, G in graphs.items()}
    for name, other in (("Ada", "Bob"), ("Bob", "Ada")):
        status, answer = post({"token": visits[name].channel.token, "sliders": {"alpha": "1/4"}})
        assert (status, name in answer, other in answer) == (200, True, False)
        assert f"<dd>{figure(dg.solve(graphs[name], alpha=0.25, p=2).objective)}</dd>" in answer
        assert visits[name].settings == {"p": "2"}


def test_a_token_ends_with_its_visit():
    visitor = showing(lambda _: EMPTY)
    message = {"token": visitor.token, "sliders": {}}
    assert post(message)[0] == 200
    del visitor
    gc.collect()
    assert post(message)[0] == post(message, "/api/progress")[0] == post({"sliders": {}})[0] == 403


@pytest.mark.parametrize(
    ("body", "status"),
    [(b"", 400), (b"[]", 400), (b"\xff", 400), (b"[" * 9000, 400), (b" " * 32_001, 413)],
    ids=lambda value: str(value)[:8],
)
def test_a_body_that_is_no_small_json_object_is_refused(body, status):
    assert post(body)[0] == status


def test_only_the_sliders_of_the_picture_move_and_only_to_values_that_fit():
    app = visit("moats", {})
    token = app.session_state[state.KEY].channel.token
    for sliders, status in (({"lam": "5/3"}, 200), ({"alpha": "1"}, 400), ([], 400), ({"lam": "1e101"}, 422)):
        assert post({"token": token, "sliders": sliders})[0] == status


@pytest.mark.parametrize(
    "vertices", [[], {"1": 2}, {"a": [0, 0]}, {"99": [0, 0]}, {"-1": [0, 0]}, {"1": ["nan", 1e99]}]
)
def test_a_vertex_that_does_not_exist_or_a_position_that_is_none_is_refused(vertices):
    token = (app := visit("moats", {})).session_state[state.KEY].channel.token
    assert post({"token": token, "vertices": vertices})[0] in (400, 422)
    assert post({"token": token, "vertices": {"1": [5, 5]}})[0] == 200
    assert not app.session_state[state.KEY].edits


def test_a_search_is_never_run_for_a_frame():
    app = visit("walk", {"method": "exact"}, weighted(("s", "a", 1)))
    assert status_for(app.session_state[state.KEY].channel) == 409


def test_too_many_requests_hold_up_that_visitor_for_a_second(monkeypatch):
    monkeypatch.setattr(channel, "MOST_REQUESTS_A_SECOND", 2)
    monkeypatch.setattr(channel, "time", clock := SimpleNamespace(monotonic=lambda: 7))
    eager, other = showing(lambda _: EMPTY), showing(lambda _: EMPTY)
    assert [status_for(visitor) for visitor in (eager, eager, eager, other)] == [200, 200, 429, 200]
    clock.monotonic = lambda: 8
    assert status_for(eager) == 200


def test_a_visitor_has_one_frame_drawn_at_a_time():
    began, may_end = threading.Event(), threading.Event()
    visitor = showing(lambda _: began.set() or (may_end.wait(60) and EMPTY))
    with ThreadPoolExecutor(1) as thread:
        first = thread.submit(status_for, visitor)
        assert began.wait(60)
        assert (status_for(visitor), status_for(showing(lambda _: EMPTY))) == (429, 200)
        may_end.set()
        assert first.result() == status_for(visitor) == 200


def test_a_frame_waits_for_a_new_page_but_not_for_a_slow_one(monkeypatch):
    visitor = showing(lambda _: EMPTY)
    monkeypatch.setattr(channel, "HEAD_START", 0)
    with channel.ahead_of_frames():
        assert status_for(visitor) == 200
    monkeypatch.setattr(channel, "HEAD_START", 600)
    with ThreadPoolExecutor(1) as thread:
        with channel.ahead_of_frames(), pytest.raises(TimeoutError):
            (frame := thread.submit(status_for, visitor)).result(0.2)
        assert frame.result() == 200


def test_a_frame_that_takes_too_long_is_given_up(monkeypatch):
    def endless(_drawing):
        while True:
            report("Going round", 0)

    monkeypatch.setattr(routes, "FRAME_SECONDS", 0)
    assert status_for(showing(endless)) == 503


@pytest.mark.parametrize("base", ["course/graphs", "/course/graphs/"])
def test_the_routes_lie_under_the_base_path(base):
    visitor = showing(lambda _: EMPTY)
    assert status_for(visitor, path="/course/graphs/api/frame", base=base) == 200
    assert status_for(visitor, base=base) == 404
