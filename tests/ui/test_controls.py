"""Which controls a view shows, what may be typed beside a slider, and which words open the glossary."""

import pytest

from dgsearch.ui.visit import state
from tests.graphs import weighted
from tests.ui.app import errors, shown, visit
from tests.ui.events import send, sliders

SHARED = {"Graph", "Root", "Discount α", "Norm p", "Growth γ", "Method"}


def enter(app, label, text):
    """The settings afterwards, and the message below the slider."""
    label = next(other for other in sliders(app) if other.startswith(label))
    send(app, f"slider-{sliders(app)[label]['name']}", text)
    return app.session_state[state.KEY].settings, sliders(app)[label]["problem"]


@pytest.mark.parametrize(
    ("page", "values", "controls"),
    [
        ("walk", {}, SHARED),
        ("moats", {}, {"Graph", "Root"}),
        ("moats", {"problem": "forest"}, {"Graph"}),
        ("non-monotonicity", {"drop-view": "find"}, set()),
        ("trade-offs", {"trade-view": "fairness"}, {"Graph", "Root", "Discount α"}),
        ("trade-offs", {"trade-view": "paper"}, {"Discount α", "Norm p", "Growth γ"}),
        ("hardness", {}, {"Graph", "Root", "Discount α"}),
    ],
)
def test_a_view_shows_only_the_controls_that_act_on_it(page, values, controls):
    app = visit(page, values)
    assert {*(box.label for box in app.selectbox), *sliders(app)} & SHARED == controls


@pytest.mark.parametrize(
    ("page", "values", "label", "text", "stored", "refused"),
    [
        ("walk", {}, "Discount α", "1/4", {"alpha": "0.25"}, ["1.01", "-0.1", "nan", "", "0,5"]),
        ("walk", {}, "Norm p", "∞", {"p": "inf"}, ["0.9", "-inf", "1e999"]),
        ("walk", {}, "Growth γ", "2.25", {"gamma": "2.25", "method": "ladder"}, ["1", "inf"]),
        ("trade-offs", {"trade-view": "paper"}, "Growth γ", "2", {"gamma": "2.0"}, ["<b>"]),
        ("moats", {}, "Budget λ", "5/3", {"lam": "5/3"}, ["1/0", "-1", "inf", "7" * 5000]),
        ("trees", {"method": "ladder"}, "Random offset", ".125", {"offset": "0.125"}, ["2"]),
        ("walk", {"method": "randomized"}, "Random offset", "1/4", {"offset": "0.25"}, ["-1"]),
        ("hardness", {"gadget": "star"}, "Copies", "2", {"copies": "2"}, ["1", "7", "2.5"]),
    ],
)
def test_a_typed_value_is_kept_or_refused(page, values, label, text, stored, refused):
    app = visit(page, values, weighted(("s", "a", 1), ("a", "b", 3), ("s", "c", 2)))
    for junk in refused:
        settings, problem = enter(app, label, junk)
        assert settings == values
        assert "must be a" in problem
    assert enter(app, label, text) == (values | stored, "")
    assert not errors(app)


def test_the_visitors_own_graph_gets_no_pairs_that_they_did_not_choose():
    assert "Pairs: none yet." in shown(visit("moats", {"problem": "forest"}, weighted(("s", "a", 1), ("a", "b", 2))))


def test_a_users_name_is_no_term():
    app = visit("moats", {"problem": "forest", "pairs": '[["root", "k"]]'}, weighted(("root", "k", 1)))
    (pairs,) = (html.proto.body for html in app.get("html") if "Pairs:" in html.proto.body)
    assert "root" in pairs
    assert "data-term" not in pairs
