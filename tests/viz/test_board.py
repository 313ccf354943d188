"""Moving a vertex changes the costs that are distances, and no others."""

import math

import networkx as nx
import pytest

from dgsearch.generators import points
from dgsearch.model.validation import build_instance
from dgsearch.samples import load_sample
from dgsearch.viz.board import Board
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.layout import positions
from tests.graphs import weighted


def board_of(G):
    return Board.of(G, positions(G), Drawing.of(G, build_instance(G)))


def moved(G, name, right, up):
    board = board_of(G)
    x, y = board.layout[name]
    return board.moved({board.drawing.instance.vertex(name): (x + right, y + up)})


def costs(G):
    return nx.get_edge_attributes(G, "weight")


@pytest.mark.parametrize(
    ("G", "name"), [(load_sample("lecture"), "e"), (points(8, 1), "C"), (load_sample("town"), "Mill")]
)
def test_distances_follow_and_the_rest_of_the_picture_stays(G, name):
    before, old_costs = board_of(G), costs(G)
    after = moved(G, name, 40 * before.scale, 30 * before.scale)
    places = nx.get_node_attributes(after.graph, "pos")
    for (u, v), cost in costs(after.graph).items():
        expected = pytest.approx(math.dist(places[u], places[v]), rel=0.005) if name in (u, v) else old_costs[u, v]
        assert cost == expected
    shifts = dict(zip(before.drawing.instance.names, after.drawing.points - before.drawing.points, strict=True))
    assert shifts.pop(name) == pytest.approx([40, -30], abs=0.1)
    assert not any(shift.any() for shift in shifts.values())
    assert costs(G) == old_costs


@pytest.mark.parametrize(
    ("G", "name"), [(load_sample("streets"), "B1"), (weighted(("s", "a", 3), ("a", "b", 4), ("b", "s", 5)), "a")]
)
def test_typed_costs_stay_also_where_the_layout_has_drawn_them_to_scale(G, name):
    assert costs(moved(moved(G, name, 2, 3).graph, name, 1, 1).graph) == costs(G)


def test_a_typed_cost_stays_while_the_other_costs_go_on_following():
    G = board_of(load_sample("lecture")).with_cost("s", "a", 99)
    after = moved(G, "a", 0, 3).graph
    assert after.edges["s", "a"]["weight"] == 99
    assert after.edges["a", "b"]["weight"] > G.edges["a", "b"]["weight"] + 2


def test_a_city_that_is_moved_onto_another_gets_about_its_latitude_and_longitude():
    board = board_of(G := load_sample("cities"))
    after = board.moved({board.drawing.instance.vertex("Erfurt"): board.layout["Leipzig"]}).graph
    for key in ("lat", "lon"):
        assert after.nodes["Erfurt"][key] == pytest.approx(G.nodes["Leipzig"][key], abs=0.1)
