"""The classics that moat growth covers, against their true optima."""

import itertools
from fractions import Fraction

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from dgsearch.moats.problems import Run
from dgsearch.model.validation import build_instance
from tests.graphs import graphs


def rooted_trees(G):
    sets = ({0, *rest} for size in range(len(G)) for rest in itertools.combinations(range(1, len(G)), size))
    return [(S, nx.minimum_spanning_tree(G.subgraph(S)).size("weight")) for S in sets if nx.is_connected(G.subgraph(S))]


@given(graphs(9, least=2))
def test_no_budget_gives_a_shortest_path(G):
    run = Run.stroll(build_instance(G), 1, Fraction(0))
    assert run.growth.tree.cost == run.dual_value() == nx.dijkstra_path_length(G, 0, 1)


@given(graphs(7, least=2), st.data())
def test_the_steiner_tree_is_within_twice_the_duals(G, data):
    terminals = data.draw(st.sets(st.integers(1, len(G) - 1)))
    run = Run.steiner(build_instance(G), sorted(terminals))
    optimum = min(cost for S, cost in rooted_trees(G) if terminals <= S)
    assert terminals <= run.growth.tree.vertices(run.instance)
    assert run.dual_value() <= optimum <= run.growth.tree.cost <= 2 * run.dual_value()


@given(graphs(7, least=2), st.lists(st.integers(0, 20).map(Fraction), min_size=7, max_size=7))
def test_the_prize_collecting_tree_is_within_twice_the_duals(G, budgets):
    run = Run(build_instance(G), "prize", budgets[: len(G)])
    optimum = min(cost + sum(budgets[v] for v in set(G) - S) for S, cost in rooted_trees(G))
    assert run.dual_value() <= optimum <= run.growth.tree.cost + run.penalty() <= 2 * run.dual_value()
