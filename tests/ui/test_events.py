"""No input is lost or handled twice, and no bad entry or internal error leaves the visitor stuck."""

import pytest
import streamlit as st
from streamlit.runtime.scriptrunner import StopException
from streamlit.runtime.state import SafeSessionState, SessionState

from dgsearch.ui.shell import arrival, sidebar
from dgsearch.ui.views.walk import summary
from dgsearch.ui.visit import state
from tests.graphs import weighted
from tests.ui.app import buttons, errors, shown, visit
from tests.ui.events import send

G = weighted(("s", "a", 1), ("a", "b", 3), ("s", "c", 2))


def box(app, label):
    return next(box for box in app.selectbox if box.label == label)


def test_a_choice_whose_callback_a_newer_request_has_stopped_still_counts(monkeypatch):
    """Streamlit then has the widget's new value, and so does not call back in the next run."""
    app = visit("walk", {}, G)
    monkeypatch.setattr(SessionState, "_call_callbacks", lambda *_, **__: None)
    box(app, "Method").set_value("spanning").run()
    assert app.session_state[state.KEY].settings["method"] == box(app, "Method").value == "spanning"


def test_a_newer_request_does_not_stop_a_handler_in_the_middle(monkeypatch):
    def stop(*_):
        raise StopException

    def handler(value):
        with monkeypatch.context() as overtaken:
            overtaken.setattr(SafeSessionState, "__getitem__", stop)
            with pytest.raises(StopException):
                st.session_state[state.KEY]
            state.visit().settings["alpha"] = value

    app = visit("walk", {}, G)
    app.session_state[state.KEY].handlers["test"] = handler
    assert send(app, "test", "0.25").session_state[state.KEY].settings["alpha"] == "0.25"


def test_events_that_the_browser_repeats_are_handled_once_and_those_of_an_ended_visit_never():
    app, heard = visit("walk", {}, G), []
    now = app.session_state[state.KEY]
    now.handlers["test"] = heard.append
    for token, ids in ((now.channel.token, [1, 2]), (now.channel.token, [1, 2, 3]), ("ended", [4])):
        app.session_state["events"] = {"events": [{"token": token, "id": i, "name": "test", "value": i} for i in ids]}
        app.run()
    assert heard == [1, 2, 3]


@pytest.mark.parametrize(
    ("item", "value", "words"),
    [("cost of s–a", 1e101, "above the limit"), ("count of a", 1e101, "above the"), ("count of a", 1e-101, "below")],
)
def test_a_number_out_of_range_is_refused_and_the_graph_stays(item, value, words):
    app = visit("non-monotonicity", {"item": item}, G)
    app.number_input[0].set_value(value).run()
    (message,) = errors(app)
    assert f"The {item}" in message
    assert words in message
    assert (list(app.exception), app.number_input[0].value) == ([], 1)
    assert app.session_state[state.KEY].source.graph is G
    assert not errors(app.number_input[0].set_value(1e100).run())


@pytest.mark.parametrize(
    ("module", "step"), [(summary, "headline"), (sidebar, "p"), (arrival, "exchange_with_browser")]
)
def test_after_an_internal_error_the_visitor_can_go_on_with_the_same_graph(monkeypatch, module, step):
    app = visit("walk", {"alpha": "0.25"}, G)
    with monkeypatch.context() as broken:
        broken.setattr(module, step, lambda *_: 1 / 0)
        assert "internal error" in errors(app.run())[0]
        assert box(app, "Graph").options
        assert buttons(app, "Open this page's example")
    buttons(app, "Continue")[0].click().run()
    now = app.session_state[state.KEY]
    assert (errors(app), now.source.graph, now.settings) == ([], G, {"alpha": "0.25"})
    assert "Objective" in shown(app)
