"""Choosing stops edits the graph's counts, and loses no weight."""

import pytest

import dgsearch as dg
from dgsearch.formats import read_bytes, write_graphml, write_json
from dgsearch.samples import load_sample
from dgsearch.ui.visit import state
from dgsearch.viz.words import figure
from tests.graphs import weighted
from tests.ui.app import buttons, errors, shown, visit

TOWN = load_sample("town")


def shows_the_walk(app, G, **options):
    return f"<dd>{figure(dg.solve(G, alpha=0.5, **options).objective)}</dd>" in shown(app)


def take_list(app, words):
    app.text_area[0].set_value(words)
    return buttons(app, "Use this list")[0].click().run()


def test_a_list_then_every_vertex_then_the_original_stops():
    app = take_list(visit("walk", {"walk-view": "stops"}, TOWN), "clinic\nJ; Farm")
    assert shows_the_walk(app, TOWN, stops=["Clinic", "J", "Farm"])
    assert "3 stops" in shown(app)
    buttons(app, "Every vertex")[0].click().run()
    assert shows_the_walk(app, TOWN, stops=list(TOWN))
    assert not buttons(app, "Every vertex")
    buttons(app, "The original stops")[0].click().run()
    assert shows_the_walk(app, TOWN)
    assert counts_of(graph_of(app)) == counts_of(TOWN) == counts_of(load_sample("town"))
    assert not buttons(app, "The original stops")


def counts_of(G):
    return dict(G.nodes(data="count", default=1))


def graph_of(app):
    return app.session_state[state.KEY].source.graph


@pytest.mark.parametrize(
    ("words", "cause"), [("a, <b>", "no vertex"), ("s", "besides the root"), ("", "at least one"), ("x", "reached")]
)
def test_a_list_that_does_not_fit_stays_and_changes_nothing(words, cause):
    G = weighted(("s", "a", 1), ("a", "b", 2), ("x", "y", 1), x=0, y=0)
    app = take_list(visit("walk", {"walk-view": "stops"}, G), words)
    (message,) = errors(app)
    assert cause in message
    assert "<b>" not in message
    assert app.text_area[0].value == words
    assert graph_of(app) is G


def test_the_list_on_show_reads_back_as_it_is():
    names = ["Quay, East", "Quay", "East", 'the "Ship"', "O'Neill; Son", 7]
    G = weighted(*(("s", name, 1) for name in [*names, "other"]))
    app = take_list(visit("walk", {"walk-view": "stops"}, G), '"Quay, East"\nthe "Ship"\nO\'Neill; Son\n7\nQuay\nEast')
    assert "6 stops" in shown(app)
    assert "6 stops" in shown(take_list(app, app.text_area[0].value))
    assert not errors(app)


@pytest.mark.parametrize("write", [write_json, write_graphml])
def test_a_saved_graph_has_the_chosen_stops_and_remembers_the_other_weights(write):
    app = take_list(visit("walk", {"walk-view": "stops"}, TOWN), "Mill")
    G = read_bytes(write(graph_of(app)).encode()).graph
    assert shows_the_walk(app, G)
    assert shows_the_walk(app, TOWN, stops=["Mill"])
    app = take_list(visit("walk", {"walk-view": "stops"}, G), "Mill, Clinic")
    assert graph_of(app).nodes["Clinic"]["count"] == 20


def test_a_weight_that_was_given_after_a_choice_replaces_the_former_weight():
    G = graph_of(take_list(visit("walk", {"walk-view": "stops"}, TOWN), "Mill, J"))
    G.nodes["Clinic"]["count"], G.nodes["J"]["count"] = 5, 7
    app = take_list(take_list(visit("walk", {"walk-view": "stops"}, G), "Mill"), "Clinic, J")
    assert {v: count for v, count in counts_of(graph_of(app)).items() if count} == {"Clinic": 5, "J": 7}
