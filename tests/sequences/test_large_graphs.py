"""What stands in for the full construction on large graphs, forced on small ones, where the optimum is known."""

import math
import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import dgsearch as dg
from benchmarks.city import roads
from dgsearch.bounds.lower_bound import lower_bound
from dgsearch.model.progress import watching
from dgsearch.model.validation import build_instance
from dgsearch.sequences import offer, plan, spanning
from dgsearch.sequences.matching import greedy_matching, minimum_matching
from dgsearch.solve import Request, solve_instance
from dgsearch.trees import good_trees
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scenes.trees.story import trees_scene
from tests.brute_force import optimum, walk_objective
from tests.graphs import random_graph, weighted, with_schedules, with_weights


@pytest.fixture
def all_are_large(monkeypatch):
    monkeypatch.setattr(offer, "SWEPT_IN_FULL", 0)
    monkeypatch.setattr(offer, "PATIENCE", 0)
    monkeypatch.setattr(plan, "K_MSTS_UP_TO", 0)
    monkeypatch.setattr(spanning, "EXACT_MATCHING_IF_LARGE", 0)


@pytest.mark.usefixtures("all_are_large")
@pytest.mark.parametrize("p", [1, 2, math.inf])
def test_no_bound_passes_the_optimum_and_every_guarantee_holds(p):
    from_bound = 0
    for seed in range(90):
        G, alpha = random_graph(seed, 6, counts=seed % 2), [0, 0.3, 0.8, 1][seed % 4]
        G = [G, with_weights(G, seed), with_schedules(G, seed)][seed % 3]
        solution, least = dg.solve(G, alpha=alpha, p=p), optimum(G, alpha, p) * (1 + 1e-9)
        assert solution.objective == pytest.approx(walk_objective(G, solution.walk, alpha, p))
        assert solution.lower_bound <= lower_bound(build_instance(G), alpha, p, strong=True) <= least, seed
        assert solution.guarantee is None or solution.objective <= solution.guarantee * least, seed
        from_bound += solution.guarantee_from_bound
    assert from_bound >= 10


@pytest.mark.usefixtures("all_are_large")
def test_the_sweep_goes_on_until_the_papers_factor_holds_at_every_alpha():
    complete = Counter()
    for seed in range(60):
        G = random_graph(seed, 10, counts=True, least=3)
        is_complete = offer.offered_hull(build_instance(G)).is_complete
        complete[is_complete] += 1
        for alpha in (0, 0.4, 1):
            solution = dg.solve(G, alpha=alpha)
            assert solution.guarantee == pytest.approx(dg.guarantee(alpha)), seed
            assert solution.guarantee_from_bound != is_complete
    assert complete[True] > 0
    assert complete[False] > 0


def test_good_trees_and_k_msts_stay_the_full_construction(request):
    G = random_graph(5, 14, least=14)
    full = dg.good_trees(G), dg.k_msts(G)
    request.getfixturevalue("all_are_large")
    assert not offer.offered_hull(build_instance(G)).is_complete
    assert (dg.good_trees(G), dg.k_msts(G)) == full


@pytest.mark.parametrize(("p", "method"), [(1, "paper"), (2, "paper"), (math.inf, "paper"), (1, "ladder")])
def test_a_road_network_needs_no_full_sweep(monkeypatch, p, method):
    monkeypatch.delattr(good_trees, "sweep_with")
    G = roads(offer.SWEPT_IN_FULL + 1)
    solution = dg.solve(G, alpha=0.5, p=p, method=method)
    assert nx.is_path(G, solution.walk)
    assert set(solution.walk) == set(G)
    assert solution.objective < 2.5 * solution.lower_bound
    assert solution.guarantee == pytest.approx(dg.guarantee(0.5, p, method))
    assert solution.guarantee_from_bound == (p < math.inf)


@pytest.mark.usefixtures("all_are_large")
@pytest.mark.parametrize(("p", "method"), [(1, "good-trees"), (1, "ladder"), (2, "derandomized"), (2, "randomized")])
def test_the_story_of_a_partial_hull_claims_no_floor(p, method):
    G = random_graph(5, 14, least=14)
    drawing = Drawing.of(G, build_instance(G))
    scene = trees_scene(drawing, solve_instance(drawing.instance, Request.checked(0.5, p, method, None, 0, None)))
    story = " ".join(step.caption for step in scene.steps)
    assert "only in part" in story
    assert "Instead we check this one walk" in scene.steps[-1].caption
    assert "floor" not in story
    assert "floor" not in dict(scene.legend)


def test_greedy_paths_pair_all_but_one_vertex_nearly_as_cheaply_as_the_best():
    totals = np.zeros(2)
    for seed in range(30):
        G = random_graph(seed, 30, least=11) if seed % 2 else roads(200, seed)
        instance, vertices = build_instance(G), random.Random(seed).sample(range(len(G)), 11)
        costs = []
        for matching in (minimum_matching, greedy_matching):
            steps = matching(instance, np.array(vertices))
            odd = {v for v, degree in nx.MultiGraph(steps).degree if degree % 2}
            assert odd < set(vertices)
            assert len(odd) == 10
            costs.append(sum(G.edges[step]["weight"] for step in steps))
        assert costs[0] <= costs[1]
        totals += costs
    assert totals[1] < 1.25 * totals[0]


def test_a_hub_does_not_take_a_round_for_each_pair():
    rounds = []
    with watching(lambda task, _done: rounds.append(task)):
        steps = greedy_matching(build_instance(weighted(*((0, v, v) for v in range(1, 202)))), np.arange(1, 202))
    assert sorted(map(max, steps)) == list(range(1, 201))
    assert len(rounds) == 1
