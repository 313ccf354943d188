import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import dgsearch as dg
from tests import brute_force
from tests.graphs import graphs, weighted, with_schedules

STAR = weighted(("s", "a", 4), ("s", "b", 6), ("s", "c", 1))


def test_a_repeat_is_discounted_in_either_direction():
    result = dg.evaluate(STAR, "sasbsc", alpha=0.25, p=2)
    assert result.latencies == {"s": 0, "a": 4, "b": 11, "c": 13.5}
    assert result.objective == pytest.approx(math.sqrt(4**2 + 11**2 + 13.5**2))


def test_an_edge_may_have_its_own_discount_or_a_sequence_whose_last_cost_repeats():
    G = STAR.copy()
    G.edges["s", "a"]["costs"] = [4, 3, 1]
    G.edges["s", "b"]["alpha"] = 0.5
    assert dg.evaluate(G, "sasasbsc", alpha=0).latencies == {"s": 0, "a": 4, "b": 15, "c": 19}


def test_a_missed_vertex_waits_for_ever():
    result = dg.evaluate(STAR, "sa", alpha=1, p=3)
    assert result.latencies["b"] == result.objective == math.inf


@pytest.mark.parametrize(
    ("walk", "message"),
    [("sab", "Step 2 .* from 'a' to 'b'"), ("sax", "step 2 .* 'x' is not a vertex"), ("", "starts with the root")],
)
def test_a_broken_walk_names_the_step(walk, message):
    with pytest.raises(dg.InputError, match=message):
        dg.evaluate(STAR, walk, alpha=1)


@pytest.mark.parametrize("unit", [1e-9, 1e12])
def test_a_large_p_neither_overflows_nor_vanishes(unit):
    G = weighted(("s", "a", unit), ("a", "b", unit), b=8)
    assert dg.evaluate(G, "sab", alpha=1, p=1000).objective == pytest.approx(2 * unit * 8**0.001, rel=1e-12, abs=0)


@given(graphs(6, counts=True), st.sampled_from([0, 0.3, 1]), st.sampled_from([1, 2.5, math.inf]), st.integers(0, 99))
def test_random_walks_cost_what_the_definition_says(G, alpha, p, seed):
    G, rng, walk = with_schedules(G, seed), random.Random(seed), [0]
    while set(walk) != set(G):
        walk.append(rng.choice(list(G[walk[-1]])))
    expected = brute_force.walk_objective(G, walk, alpha, p)
    assert dg.evaluate(G, walk, alpha=alpha, p=p).objective == pytest.approx(expected)
