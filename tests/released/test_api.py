"""The API of release 0.1.0, frozen. Add to this file, and change nothing in it.

It uses public names only, and allows more names, fields and optional arguments, and higher lower bounds.
"""

import dataclasses
import inspect
import math
from fractions import Fraction

import networkx as nx
import pytest

import dgsearch as dg

SIGNATURES = {
    "animate": lambda G, root=None, *, show="walk", alpha=None, p=1, method="paper", gamma=None, seed=0, time_limit=None, terminal=None, lam=None: 0,  # noqa: E501
    "evaluate": lambda G, walk, *, alpha, p=1: 0,
    "good_trees": lambda G, root=None: 0,
    "grow_moats": lambda G, root, terminal, lam: 0,
    "guarantee": lambda alpha, p=1, method="paper", gamma=None, *, n=None: 0,
    "k_msts": lambda G, root=None: 0,
    "read_graph": lambda path, *, cost=None: 0,
    "solve": lambda G, root=None, *, alpha, p=1, method="paper", gamma=None, seed=0, time_limit=None: 0,
    "staircase": lambda G, root, terminal: 0,
}  # fmt: skip
FIELDS = {
    "Solution": "walk latencies objective lower_bound optimal guarantee trees method alpha p gamma",
    "Tree": "k cost edges lower_bound",
}


@pytest.fixture
def G():
    edges = {"sa": 2, "sb": 3, "ab": 4, "bc": 10, "ad": 1, "se": 40, "dc": 12}
    return nx.Graph((*ends, {"weight": cost}) for ends, cost in edges.items())


def test_the_names_are_exported():
    assert {*SIGNATURES, *FIELDS, "InputError"} <= set(dg.__all__)
    assert all(hasattr(dg, name) for name in dg.__all__)


@pytest.mark.parametrize("name", SIGNATURES)
def test_every_released_call_still_binds_in_the_same_way(name):
    released, today = (inspect.signature(function).parameters for function in (SIGNATURES[name], getattr(dg, name)))
    for position, old in enumerate(released.values()):
        new = today[old.name]
        assert old.default in (old.empty, new.default)
        assert new.kind in (old.kind, new.POSITIONAL_OR_KEYWORD)
        assert old.kind is old.KEYWORD_ONLY or list(today).index(old.name) == position
    assert all(new.default is not new.empty for new in today.values() if new.name not in released)


@pytest.mark.parametrize("name", FIELDS)
def test_results_keep_their_fields_in_order(name):
    released = FIELDS[name].split()
    assert [field.name for field in dataclasses.fields(getattr(dg, name))][: len(released)] == released


@pytest.mark.parametrize(
    ("asked", "p", "ran", "gamma", "objective", "bound", "factor", "sizes"),
    [
        ("paper", 1, "good-trees", None, 88.5, 85.749, 4.732814, [2, 4, 5]),
        ("paper", 2, "derandomized", None, 62.762449, 60.903, 7.051035, [4, 5]),
        ("paper", math.inf, "spanning", None, 60, 58.249, 1.25, [5]),
        ("good-trees", 1, "good-trees", None, 88.5, 85.749, 4.732814, [2, 4, 5]),
        ("ladder", 1, "ladder", 2, 88.5, 85.749, 5.193702, [2, 3, 4, 5]),
        ("derandomized", 2, "derandomized", None, 62.762449, 60.903, 7.051035, [4, 5]),
        ("randomized", 2, "randomized", 2, 62.762449, 60.903, 7.355343, [1, 2, 3, 4, 5]),
        ("spanning", 2, "spanning", None, 62.762449, 60.903, 2.795085, [5]),
        ("best", 1, "best", None, 88.5, 85.749, 4.732814, [2, 4, 5]),
        ("exact", 2, "exact", None, 62.762449, 62.762448, 1, [4, 5]),
    ],
)
def test_solve(G, asked, p, ran, gamma, objective, bound, factor, sizes):
    s = dg.solve(G, "s", alpha=0.25, p=p, method=asked, gamma=gamma, seed=1)
    assert isinstance(s, dg.Solution)
    assert (s.method, s.alpha, s.p, s.gamma) == (ran, 0.25, p, gamma)
    assert s.walk == list("sadasbcbse")
    assert s.latencies == {"s": 0, "a": 2, "d": 3, "b": 6.75, "c": 16.75, "e": 60}
    assert (s.objective, s.guarantee) == pytest.approx((objective, factor))
    assert s.lower_bound >= bound
    assert s.optimal is (s.lower_bound == pytest.approx(s.objective, rel=1e-9))
    assert [tree.k for tree in s.trees] == sizes


def test_the_attributes_of_a_graph():
    G = nx.Graph([("a", "s", {"weight": 2, "alpha": 0}), ("s", "b", {"costs": [4, 1]})], root="s")
    G.nodes["a"]["count"] = 3
    s = dg.solve(G, alpha=1, method="exact", time_limit=60)
    assert (s.walk, s.objective, s.optimal) == (list("sasb"), 12, True)


def test_evaluate(G):
    result = dg.evaluate(G, list("sadasbcbse"), alpha=1, p=math.inf)
    assert (result.latencies, result.objective) == ({"s": 0, "a": 2, "d": 3, "b": 9, "c": 19, "e": 72}, 72)


def test_guarantee():
    factors = dg.guarantee(0), dg.guarantee(0.5, 2, "randomized", 2), dg.guarantee(0, 2, "spanning", n=16)
    assert factors == pytest.approx((5.436564, 8.826411, 4))


def test_grow_moats(G):
    growth = dg.grow_moats(G, "s", "b", 1.5)
    assert growth.tree == dg.Tree(3, 7, (("s", "a"), ("a", "b"), ("a", "d")))
    assert [(event.time, event.kind, event.vertices, event.edge) for event in growth.events] == [
        (Fraction(1, 2), "edge", set("ad"), ("a", "d")),
        (Fraction(3, 2), "set", set("c"), None),
        (Fraction(3, 2), "set", set("e"), None),
        (2, "edge", set("sad"), ("s", "a")),
        (2, "edge", set("sadb"), ("a", "b")),
    ]
    halves = {"a": 1, "b": 4, "c": 3, "d": 1, "e": 3, "ad": 3}
    assert growth.duals == {frozenset(moat): Fraction(dual, 2) for moat, dual in halves.items()}


def test_good_trees_and_k_msts(G):
    assert [(tree.k, tree.cost) for tree in dg.good_trees(G)] == [(0, 0), (2, 3), (3, 7), (4, 17), (5, 56)]
    assert [(tree.k, tree.cost) for tree in dg.k_msts(G)] == list(enumerate([0, 2, 3, 6, 16, 56]))
    assert [tree.lower_bound for tree in dg.k_msts(G)] == pytest.approx([0, 2, 3, 6, 16, 56])


def test_staircase(G):
    steps = [(step.start, step.end, step.k, step.cost) for step in dg.staircase(G, "s", "b")]
    assert steps == [(0, 1, 1, 3), (1, 8, 3, 7), (8, 40, 4, 17), (40, math.inf, 5, 57)]


def test_read_graph(tmp_path):
    path = tmp_path / "roads.csv"
    path.write_text("from,to,cost,toll\ns,a,1,9\ns,b,4,2\n")
    assert list(dg.read_graph(path).edges(data="weight")) == [("s", "a", 1), ("s", "b", 4)]
    assert list(dg.read_graph(str(path), cost="toll").edges(data="weight")) == [("s", "a", 9), ("s", "b", 2)]
    assert "3 vertices" in dg.read_graph(path).graph["notices"][0]


@pytest.mark.parametrize("show", ["walk", "trees", "moats"])
def test_animate(G, show, tmp_path):
    animation = dg.animate(G, "s", show=show, alpha=0.25, terminal="b", lam=Fraction(3, 2))
    animation.save(tmp_path / "frame.svg", step=0.5)
    assert (tmp_path / "frame.svg").read_bytes().startswith(b"<svg")
    assert animation._repr_html_().startswith("<")


def test_bad_input_is_a_value_error(G):
    assert issubclass(dg.InputError, ValueError)
    with pytest.raises(dg.InputError):
        dg.solve(G, alpha=1.5)
