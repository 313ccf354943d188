"""Every method against the true optimum."""

import math
import random

import networkx as nx
import pytest
from scipy.special import lambertw

import dgsearch as dg
from dgsearch.model.methods import METHODS
from dgsearch.model.validation import build_instance
from dgsearch.solve import Request, solve_instance
from tests import brute_force
from tests.graphs import paper_example, random_graph, random_points, weighted, with_schedules
from tests.offsets import mean, over_offsets

SLACK = 1 + 1e-9


def check_walk(G, solution):
    assert solution.walk[0] == next(iter(G))
    assert brute_force.walk_objective(G, solution.walk, solution.alpha, solution.p) == pytest.approx(solution.objective)


@pytest.mark.slow
@pytest.mark.parametrize("batch", range(10))
def test_the_papers_methods_keep_their_guarantees(batch):
    for seed in range(200 * batch, 200 * (batch + 1)):
        rng = random.Random(seed)
        G = random_graph(seed, 6, counts=seed % 3 == 0)
        alpha, p = rng.choice([0, 0.2, 0.5, 0.8, 1]), rng.choice([1, 1, 1.5, 2, 6, math.inf])
        growth = rng.choice([None, 1.3, 2, 7])
        # The methods share the instance, and so its trees.
        instance, optimum = build_instance(G), brute_force.optimum(G, alpha, p)
        for method in ("good-trees", "ladder", "randomized", "derandomized", "spanning"):
            if METHODS[method].fits(p):
                gamma = growth if METHODS[method].uses_gamma else None
                solution = solve_instance(instance, Request.checked(alpha, p, method, gamma, seed, None)).named()
                check_walk(G, solution)
                assert solution.lower_bound <= optimum * SLACK <= solution.objective * SLACK**2
                assert not solution.optimal or solution.objective == pytest.approx(optimum)
                size = max(1, brute_force.weight_of(G, list(G)[1:]))
                assert solution.guarantee == pytest.approx(dg.guarantee(alpha, p, method, gamma, n=size))
                value = solution.objective
                if solution.gamma:
                    value = mean(over_offsets(instance, METHODS[method], alpha, p, gamma))
                assert value <= solution.guarantee * optimum * SLACK


@pytest.mark.slow
def test_own_discounts_and_cost_sequences_keep_the_papers_guarantee():
    for seed in range(300):
        G, alpha = with_schedules(random_graph(seed, 5, least=2), seed), (0, 0.6, 1)[seed % 3]
        solution, optimum = dg.solve(G, alpha=alpha), brute_force.optimum(G, alpha, 1)
        check_walk(G, solution)
        assert solution.lower_bound <= optimum * SLACK
        assert solution.objective <= solution.guarantee * optimum * SLACK


def test_the_guarantee_with_own_discounts_is_the_papers_formula_for_p_1_only():
    G = weighted((0, 1, 4), (1, 2, 4), (0, 3, 8))
    G.edges[0, 1]["alpha"] = 0.2
    G.edges[0, 3]["costs"] = [8, 6, 0]
    assert dg.solve(G, alpha=0.5).guarantee == pytest.approx(2 * 0.75 / (1.2 * lambertw(0.75 / math.e).real))
    assert [dg.solve(G, alpha=0.5, p=p).guarantee for p in (2, math.inf)] == [None, None]


@pytest.mark.parametrize(("p", "method"), [(1, "good-trees"), (1.01, "derandomized"), (math.inf, "spanning")])
def test_the_papers_choice(p, method):
    assert dg.solve(paper_example(), alpha=0.5, p=p).method == method


@pytest.mark.parametrize("method", METHODS)
def test_a_single_vertex_and_free_edges(method):
    alone = dg.solve(nx.empty_graph(["s"]), alpha=0.5, method=method)
    assert (alone.walk, alone.objective, alone.optimal) == (["s"], 0, True)
    free = dg.solve(weighted((0, 1, 0), (0, 2, 0), (2, 3, 0)), alpha=0.5, method=method)
    assert (set(free.walk), free.objective, free.optimal) == ({0, 1, 2, 3}, 0, True)


@pytest.mark.parametrize("method", ["randomized", "derandomized", "spanning"])
@pytest.mark.parametrize("unit", [2**-30, 2**40])
def test_p_1000_at_tiny_and_huge_costs(method, unit):
    G = random_points(20, seed=1)
    plain = dg.solve(G, alpha=0.5, p=1000, method=method)
    for *_, data in G.edges(data=True):
        data["weight"] *= unit
    scaled = dg.solve(G, alpha=0.5, p=1000, method=method)
    assert scaled.objective / unit == pytest.approx(max(scaled.latencies.values()) / unit, rel=0.01)
    assert plain.lower_bound <= scaled.objective / unit <= scaled.guarantee * plain.objective
    assert scaled.lower_bound / unit == pytest.approx(plain.lower_bound)


@pytest.mark.parametrize("gamma", [1 + 1e-12, 1e300])
@pytest.mark.parametrize("method", ["ladder", "randomized"])
def test_any_gamma_gives_a_walk(method, gamma):
    G = random_points(9, seed=2)
    check_walk(G, dg.solve(G, alpha=0.5, method=method, gamma=gamma))


def test_the_seed_decides_the_offset():
    G = random_points(12, seed=4)
    sizes = [[tree.k for tree in dg.solve(G, alpha=1, p=2, method="randomized", seed=s % 6).trees] for s in range(12)]
    assert sizes[:6] == sizes[6:]
    assert len(set(map(tuple, sizes))) > 1


def test_a_count_is_a_free_clique():
    G = paper_example()
    cliques = nx.Graph(G.edges(data=True))
    for v, count in G.nodes(data="count", default=1):
        cliques.add_weighted_edges_from((v, (v, i), 0) for i in range(1, count))
    short, spelled_out = dg.solve(G, alpha=0.5), dg.solve(cliques, alpha=0.5)
    assert short.objective == spelled_out.objective
    assert [(tree.k, tree.cost) for tree in short.trees] == [(tree.k, tree.cost) for tree in spelled_out.trees]
