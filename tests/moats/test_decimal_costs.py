"""Costs in tenths tie as fractions and not as floats, so the compiled growth may break a tie the other way.

It is still an exact run of the paper's subroutine, with the same duals, and every guarantee holds with either growth.
"""

import math
import random
from fractions import Fraction

import numpy as np
import pytest

import dgsearch as dg
from dgsearch.moats import compiled_growth, growth, subroutine
from dgsearch.moats.compiled_duals import duals_of
from dgsearch.moats.compiled_subroutine import CompiledSubroutine
from dgsearch.model.methods import METHODS
from dgsearch.model.validation import build_instance
from dgsearch.solve import Request, solve_instance
from tests import brute_force
from tests.graphs import random_graph
from tests.offsets import mean, over_offsets

SLACK = 1 + 1e-9


def in_tenths(seed, most):
    """Few different costs make many ties."""
    rng, G = random.Random(seed), random_graph(seed, most, counts=seed % 2, least=most - 2)
    for *_, data in G.edges(data=True):
        data["weight"] = rng.choice([1, 2, 3, 4, 6, 7]) / 10
    return G


def test_the_compiled_growth_differs_by_the_order_of_ties_alone():
    other_trees = 0
    for seed in range(400):
        instance, lam, t = build_instance(in_tenths(seed, 12)), Fraction(1 + seed % 7, 20), 1 + seed % 9
        budgets = growth.budgets_for(instance, lam, [t])
        exact = growth.grow(instance, budgets)
        rounded = compiled_growth.grow(instance, np.array([0, *(float(b or math.inf) for b in budgets[1:])]))
        assert rounded.duals.sum() == pytest.approx(exact.total(), abs=1e-12)
        assert duals_of(instance, rounded).reach == pytest.approx(np.array(exact.reach(), dtype=float), abs=1e-12)

        # Each of its events is due under the exact duals.
        duals = [(set(moat.members), moat.dual) for moat in exact.moats]
        for edge in rounded.forest.tolist():
            u, v = instance.ends(edge)
            assert sum(y for S, y in duals if (u in S) != (v in S)) == instance.exact_costs[edge]
        sets = [{v} for v in range(instance.size)]
        for moat in range(instance.size, len(rounded.parent)):
            sets.append(set().union(*(sets[child] for child in np.flatnonzero(rounded.parent == moat))))
        for dead in (sets[moat] for moat in np.flatnonzero(rounded.died)):
            assert sum(y for S, y in duals if dead >= S) == sum(budgets[v] for v in dead)

        tree = CompiledSubroutine(instance).tree(float(lam), t)
        cost = sum(instance.exact_costs[edge] for edge in tree.edges)
        assert t in tree.vertices(instance)
        assert cost + 2 * lam * (instance.n - tree.k) <= 2 * exact.total() - exact.reach()[t]
        other_trees += tree != exact.tree
    assert other_trees >= 20


@pytest.mark.slow
@pytest.mark.parametrize("recorded_up_to", [subroutine.MAX_RECORDED_SIZE, 0], ids=["recorded", "compiled"])
def test_every_guarantee_holds_with_either_growth(monkeypatch, recorded_up_to):
    monkeypatch.setattr(subroutine, "MAX_RECORDED_SIZE", recorded_up_to)
    for seed in range(120):
        G, alpha, p = in_tenths(seed, 6), (0, 0.3, 1)[seed % 3], (1, 1, 1, 2, math.inf)[seed % 5]
        strolls, hull = np.array(brute_force.k_stroll_lengths(G)), dg.good_trees(G)
        assert all(np.interp(range(len(strolls)), [t.k for t in hull], [t.cost for t in hull]) <= strolls * SLACK)
        for tree, least in zip(dg.k_msts(G), brute_force.k_mst_costs(G), strict=True):
            assert tree.cost / 2 <= tree.lower_bound <= least

        instance, optimum = build_instance(G), brute_force.optimum(G, alpha, p)
        for method in (method for method in METHODS.values() if method.trees and method.fits(p)):
            solution = solve_instance(instance, Request(alpha, p, method))
            value = brute_force.walk_objective(G, solution.named().walk, alpha, p)
            if method.in_expectation:
                value = mean(over_offsets(instance, method, alpha, p, None))
            assert solution.lower_bound <= optimum * SLACK
            assert value <= solution.guarantee * optimum * SLACK
