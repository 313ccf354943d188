"""A graph is the same graph however it comes in, and what is probably a mistake is said."""

import json
import math
import random
import warnings
from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dgsearch as dg
from dgsearch.formats import read_bytes
from dgsearch.model.mistakes import LikelyMistake
from tests import brute_force
from tests.formats.samples import features
from tests.graphs import graphs, random_points, weighted

ANSWERS = ["two-way", "zero-is-a-cost"]
ROOT_COUNTS = [0, 0.5, 1, 7, 1e8, 1e10, 1e12, 1e100]


def detoured(G, rng):
    """Each edge as an arc in either direction, among dearer arcs in both."""
    arcs = []
    for u, v, cost in G.edges(data="weight"):
        for extra in [0, *rng.sample([1, 5, 400], rng.randint(0, 2))]:
            arcs.append((*rng.sample([u, v], 2), cost + extra))
    rng.shuffle(arcs)
    return arcs


def with_arcs(kind, G, arcs):
    H = kind()
    H.add_nodes_from(G.nodes(data=True))
    H.add_weighted_edges_from(arcs)
    return H


def from_file(text):
    return read_bytes(text.encode(), assume=ANSWERS).graph


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(max_examples=30)
@given(graphs(6, least=3), st.sampled_from(ROOT_COUNTS), st.sampled_from([0, 0.5, 1]), st.integers(0, 2**32))
def test_the_optimum_is_the_same_however_a_graph_comes_in(G, at_root, alpha, seed):
    rng = random.Random(seed)
    p = rng.choice([1, 1, 2, math.inf])
    # Free ways to a vertex from all others would be an open route.
    nx.set_edge_attributes(G, {(u, v): 0.5 for u, v, cost in G.edges(0, "weight") if not cost}, "weight")
    arcs, matrix = detoured(G, rng), np.full((len(G), len(G)), np.inf)
    for u, v, cost in arcs:
        matrix[u, v] = min(matrix[u, v], cost)
    table = [["", *G], *([v, *row] for v, row in enumerate(matrix.tolist()))]
    unweighted = [
        (matrix, 0),
        (from_file("\n".join(",".join(map(str, row)) for row in table)), "0"),
        (from_file("from,to,km\n" + "".join(f"{u},{v},{cost}\n" for u, v, cost in arcs)), "0"),
    ]
    optimum = brute_force.optimum(G, alpha, p)
    for same, root in unweighted:
        assert dg.solve(same, root, alpha=alpha, p=p, method="exact", assume=ANSWERS).objective == pytest.approx(
            optimum
        )

    nx.set_node_attributes(G, {v: rng.choice([0.3, 0.7, 1]) for v in G}, "count")
    optimum, plain = brute_force.optimum(G, alpha, p), dg.solve(G, alpha=alpha, p=p)
    G.nodes[0]["count"] = at_root
    streets = with_arcs(nx.MultiDiGraph, G, arcs)
    directed = with_arcs(nx.DiGraph, G, sorted(arcs, key=lambda arc: -arc[2]))
    in_file = from_file(json.dumps(nx.node_link_data(streets)))
    for same in (G, with_arcs(nx.MultiGraph, G, arcs), directed, streets, in_file):
        solution = dg.solve(same, alpha=alpha, p=p, method="exact", assume=ANSWERS)
        assert (solution.objective, solution.optimal) == (pytest.approx(optimum), True)
    paper = dg.solve(G, alpha=alpha, p=p)
    assert (paper.walk, paper.lower_bound, paper.guarantee) == (plain.walk, plain.lower_bound, plain.guarantee)


def test_the_public_k_still_has_the_roots_count():
    G = weighted(("s", "a", 2), ("a", "b", 9), s=3)
    assert [(tree.k, tree.cost) for tree in dg.good_trees(G)] == [(0, 0), (2, 0), (3, 2), (4, 11)]
    assert [tree.cost for tree in dg.k_msts(G)] == [0, 0, 0, 2, 11]
    assert [step.k for step in dg.staircase(G, "s", "a")] == [3, 4]


def test_a_parallel_edge_is_dropped_only_if_that_costs_nothing():
    kinds = [{"weight": 4}, {"weight": 9}, {"weight": 4, "alpha": 0}, {"weight": 5, "alpha": 1}, {"costs": [6, 3, 0]}]
    star, refused = weighted(("s", "hub", 0), ("hub", "b", 7), ("hub", "c", 8), ("s", "d", 20)), 0
    star.remove_edge("s", "hub")
    for first, second in product(kinds, repeat=2):
        both, apart = nx.MultiGraph(star), star.copy()
        both.add_edges_from([("s", "hub", first), ("hub", "s", second)])
        apart.add_edges_from([("s", "hub", first), ("s", "bend", second), ("bend", "hub", {"weight": 0})])
        apart.nodes["bend"]["count"] = 0
        try:
            found = [dg.solve(both, alpha=alpha, p=math.inf, method="exact").objective for alpha in (0, 1)]
        except dg.InputError as error:
            refused += 1
            assert "neither is always the cheaper" in str(error)
        else:
            assert found == [brute_force.optimum(apart, alpha, math.inf) for alpha in (0, 1)]
    assert refused == 8


def test_a_function_does_not_give_one_edges_discount_the_cost_of_another():
    G = nx.MultiGraph([("s", "a", {"km": 1, "alpha": 1}), ("s", "a", {"km": 50, "alpha": 0.5})])
    shortest = lambda _u, _v, edges: min(data["km"] for data in edges.values())  # noqa: E731
    G.add_edge("s", "b", km=2)
    assert dg.evaluate(G, "sasb", alpha=0, weight=shortest).latencies["b"] == 4


@pytest.mark.parametrize("mirrored", [False, True])
def test_the_zeros_of_an_open_route_are_no_costs(mirrored):
    matrix = np.array([[0, 10, 20], [0, 0, 12], [0, 12, 0]])
    matrix = matrix.T if mirrored else matrix
    G = nx.DiGraph((u, v, {"weight": int(cost)}) for (u, v), cost in np.ndenumerate(matrix))
    for same in (matrix, G):
        with pytest.warns(UserWarning) as warned:
            assert dg.solve(same, alpha=1).latencies == {0: 0, 1: 10, 2: 22}
        assert ["open route" in str(warning.message) for warning in warned] == [True]


@pytest.mark.filterwarnings("ignore:.*open route")
def test_an_open_route_adds_no_edge_where_there_is_no_road():
    arcs = [(0, 1, 10), (1, 2, 12), (2, 1, 12), (1, 0, 0), (2, 0, 0)]
    directed = nx.DiGraph((u, v, {"weight": cost}) for u, v, cost in arcs)
    in_file = from_file("from,to,km\n" + "".join(f"{u},{v},{cost}\n" for u, v, cost in arcs))
    for same in (directed, nx.to_numpy_array(directed, nonedge=np.inf), in_file):
        assert dg.solve(same, alpha=1).objective == 10 + 22


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (nx.to_numpy_array(nx.star_graph(3), dtype=bool), "0 in the matrix is read as no edge"),
        (nx.DiGraph([(0, 1), (2, 1)]), "is used in both"),
        (weighted((0, 1, 3), (1, 2, 9999)), "The cost 9999 is far above"),
        (abs(np.subtract.outer([0, 1, 3, 700], [0, 1, 3, 700])), "Far from all others: 3, at 697"),
    ],
)
def test_a_call_warns_of_what_a_file_gets_a_notice_for(given, words):
    with pytest.warns(UserWarning, match=words) as warned:
        dg.solve(given, alpha=0.5)
    assert warned[0].filename == __file__


@pytest.mark.parametrize(
    "given",
    [
        random_points(30, seed=1),
        abs(np.subtract.outer([0, 0, 4, 6, 9], [0, 0, 4, 6, 9])),
        [[0, 0.1], [np.float32(0.1), 0]],
        nx.DiGraph([(0, 1, {"weight": 0.3}), (1, 0, {"weight": 0.1 + 0.2})]),
    ],
)
def test_twins_and_rounding_are_no_mistakes(given):
    with warnings.catch_warnings(record=True, action="always") as warned:
        dg.solve(given, alpha=0.5)
    assert not warned


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,lat,lon\na,1,1\nlost,0,0", "'lost' is latitude 0, longitude 0"),
        ("name,lat,lon\na,50,8\nb,50,8.1\nc,50.1,8\nswapped,8,50", r"'swapped', at 6,0\d\d km"),
        (features(("LineString", [[8, 50], [8, 50.01]], {}), ("Point", [8, 51.01], {"name": "Inn"})), "111 km: 'Inn'"),
        (",a,b,c\na,0,3,1e9\nb,3,0,4\nc,1e9,4,0", "The cost 1000000000 is far above"),
    ],
)
def test_a_likely_mistake_in_a_file_is_a_notice_and_a_warning(text, words, tmp_path):
    (path := tmp_path / "graph").write_text(text)
    with pytest.warns(UserWarning, match=words) as warned:
        G = dg.read_graph(path)
    assert [notice for notice in G.graph["notices"] if isinstance(notice, LikelyMistake)] == [str(warned[0].message)]
