import itertools
import math
import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dgsearch.guarantees import best_gamma
from dgsearch.model.methods import DERANDOMIZED, RANDOMIZED
from dgsearch.model.validation import build_instance
from dgsearch.sequences.ladder import Ladder
from dgsearch.sequences.plan import auxiliary_graph, make_plan
from dgsearch.sequences.time_expanded import path_norm, shortest_path
from dgsearch.trees.k_msts import k_msts
from tests.brute_force import walk_objective
from tests.graphs import graphs

ALPHAS = st.sampled_from([0, 0.3, 1])
TREE_COSTS = st.lists(st.sampled_from([0, 1, 1, 2, 3, 7, 20]), min_size=1, max_size=8).map(
    lambda s: np.cumsum([0.0, *s])
)


@given(graphs(10, counts=True, least=2), ALPHAS)
def test_real_trees_give_a_shortest_path_in_the_papers_h_with_all_its_phantoms(G, alpha):
    H = auxiliary_graph(build_instance(G), alpha)
    n, literal = len(H.costs) - 1, nx.DiGraph()
    for i, j in itertools.combinations(range(n + 1), 2):
        literal.add_edge(i, j, weight=((1 + alpha) * n - alpha * j - i) * H.costs[j])
    path = H.shortest_path()
    assert set(path) <= H.real.keys()
    assert nx.path_weight(literal, path, "weight") == pytest.approx(nx.dijkstra_path_length(literal, 0, n))


@given(graphs(10, counts=True, least=2), ALPHAS, st.data())
def test_moving_off_phantom_trees_never_lengthens_a_path(G, alpha, data):
    H = auxiliary_graph(build_instance(G), alpha)
    n = len(H.costs) - 1
    path = sorted({0, n} | data.draw(st.sets(st.integers(0, n))))
    real = H.without_phantoms(path)
    assert (real[0], real[-1]) == (0, n)
    assert set(real) <= H.real.keys()
    assert H.length(real) <= H.length(path) + 1e-9


@given(TREE_COSTS, st.sampled_from([1.1, 2.3, 9.1]), st.sampled_from([0.013, 0.41, 0.97]))
def test_the_ladder_picks_the_largest_tree_under_each_threshold(costs, gamma, offset):
    thresholds = [2 * gamma**offset * gamma**j for j in range(-40, 80)]
    picks = {max(k for k, cost in enumerate(costs) if cost <= threshold) for threshold in thresholds}
    assert Ladder(costs, 2, gamma).path(offset) == sorted({0} | picks)


@given(TREE_COSTS)
def test_the_picks_change_only_between_stretches_of_offsets(costs):
    ladder = Ladder(costs, 2, 2.7)
    for low, high in ladder.stretches():
        assert ladder.path(0.999 * low + 0.001 * high) == ladder.path(0.001 * low + 0.999 * high)


def literal_time_expanded(costs, alpha, p):
    """The length of the shortest path in the paper's graph, with a vertex for every k and every sum of tree costs."""
    n, H = len(costs) - 1, nx.DiGraph()
    sums = {sum(subset) for size in range(n + 1) for subset in itertools.combinations(costs[1:], size)}
    for z in sums:
        H.add_edge((n, z), "ω", weight=0)
        for i, j in itertools.combinations(range(n + 1), 2):
            if z + costs[j] in sums:
                length = (n - i) * (((1 + alpha) * (z + costs[j])) ** p - ((1 + alpha) * z) ** p)
                H.add_edge((i, z), (j, z + costs[j]), weight=length)
    return nx.dijkstra_path_length(H, (0, 0), "ω")


@given(TREE_COSTS, st.sampled_from([1, 1.5, 2, 5]))
def test_labels_equal_the_literal_time_expanded_graph(costs, p):
    labels = shortest_path(costs, p)
    assert not labels.thinned
    assert (1.5 * path_norm(costs, labels.path, p)) ** p == pytest.approx(literal_time_expanded(costs, 0.5, p))


@given(graphs(8, least=2), ALPHAS, st.sampled_from([1, 2, 3]))
def test_derandomized_follows_that_path_and_its_length_bounds_the_walk(G, alpha, p):
    instance = build_instance(G)
    costs = np.array([certified.tree.cost for certified in k_msts(instance)])
    plan = make_plan(instance, DERANDOMIZED, alpha, p)
    bound = (1 + alpha) * path_norm(costs, [0, *(tree.k for tree in plan.trees)], p)
    assert bound**p == pytest.approx(literal_time_expanded(costs, alpha, p))
    assert walk_objective(G, plan.walk, alpha, p) <= bound + 1e-9


@pytest.mark.parametrize("p", [1, 1.3, 2])
def test_a_thinned_search_is_no_worse_than_any_ladder(p):
    rng = random.Random(0)
    costs = np.cumsum([0, *(rng.random() * 1.07**k for k in range(120))])
    thin, ladder = shortest_path(costs, p, most=1), Ladder(costs, 2, best_gamma(RANDOMIZED, 0, p))
    assert thin.thinned
    least = min(path_norm(costs, ladder.path(offset), p) for offset in np.linspace(0, 1, 500))
    assert path_norm(costs, shortest_path(costs, p).path, p) <= path_norm(costs, thin.path, p) <= least


@given(TREE_COSTS)
def test_a_huge_p_takes_the_last_tree_at_once(costs):
    for p in (1000, 1e300, math.inf):
        assert path_norm(costs, shortest_path(costs, p).path, p) == pytest.approx(costs[-1], rel=0.003)
