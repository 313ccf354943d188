import itertools
import math

import networkx as nx
import pytest

import dgsearch as dg
from dgsearch.analysis import hardness
from dgsearch.analysis.discounted_tour import cheapest_tour
from dgsearch.samples import load_sample
from tests import brute_force
from tests.graphs import random_graph, weighted


def base_of(G):
    return hardness.one_two_instance(G, next(iter(G)))


@pytest.mark.parametrize("seed", range(6))
def test_the_integer_program_equals_trying_every_multiplicity(seed):
    G, alpha = random_graph(seed, 4, least=3), 0.3
    costs = []
    for times in itertools.product(range(3), repeat=len(G.edges)):
        used = nx.empty_graph(G, nx.MultiGraph)
        used.add_edges_from(edge for edge, count in zip(G.edges, times, strict=True) for _ in range(count))
        if nx.is_eulerian(used):
            shares = [(0, 1, 1 + alpha)[count] for count in times]
            costs.append(sum(share * c for share, (*_, c) in zip(shares, G.edges(data="weight"), strict=True)))
    tour, cost = cheapest_tour(G, alpha)
    assert cost == pytest.approx(min(costs))
    assert (tour[0], tour[-1], set(tour)) == (0, 0, set(G))


@pytest.mark.parametrize("alpha", [0.5, 0.75, 1])
@pytest.mark.parametrize("G", [load_sample("one-two"), nx.Graph(weighted(*((0, v, 7) for v in range(1, 4))))])
def test_the_best_tour_of_the_twins_is_the_proofs(G, alpha):
    base = base_of(G)
    tour, cost = hardness.shortest_tour(base)
    gadget, k = hardness.twin_gadget(base, tour, alpha), math.ceil(3 / alpha)
    assert len(gadget.graph) == 2 * 4 + 4 * k == len(set(gadget.walk)) == len(gadget.walk) - 1
    assert nx.path_weight(gadget.graph, gadget.walk, "weight") == (k + 1) * 4 + cost
    assert cheapest_tour(gadget.graph, alpha)[1] == pytest.approx((k + 1) * 4 + cost)


@pytest.mark.parametrize("alpha", [0.1, 0.5, 1])
def test_the_optimum_of_the_star_lies_between_the_proofs_bounds(alpha):
    base = base_of(weighted((0, 1, 5), (1, 2, 5)))
    tour, cost = cheapest_tour(base, alpha)
    star = hardness.star_gadget(base, tour, 2)
    low, high = hardness.star_bounds(base, cost, 2, alpha)
    assert star.total_latency(alpha) == pytest.approx(brute_force.walk_objective(star.graph, star.walk, alpha, 1))
    assert low <= brute_force.optimum(star.graph, alpha, 1) / 3 <= star.total_latency(alpha) / 3 + 1e-9 <= high


def test_what_the_gadgets_cannot_take_is_explained():
    with pytest.raises(dg.InputError, match="3 to 8 vertices"):
        base_of(load_sample("cities"))
    with pytest.raises(dg.InputError, match="α > 0"):
        hardness.rung_length(0)
    with pytest.raises(dg.InputError, match="even number"):
        hardness.twin_gadget(base_of(load_sample("corners")), [], 0.5)


def test_a_fraction_for_alpha_is_not_rounded_up():
    for top in range(1, 8):
        for bottom in range(top, 60):
            assert hardness.rung_length(top / bottom) == -(-3 * bottom // top)
    assert hardness.rung_length(0.3333) == 10
