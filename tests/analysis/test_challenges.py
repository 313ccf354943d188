"""Each challenge starts unsolved, and its hint solves it, even for a hand that misses the spot a little."""

import math
from itertools import combinations
from random import Random

import pytest

from dgsearch.analysis.challenges import CHALLENGES
from dgsearch.model.validation import build_instance
from dgsearch.samples import SAMPLES, load_sample
from dgsearch.ui.shell.navigation import PAGES
from tests import brute_force

BY_THE_HINT = {
    "forest-challenge": {name: (2.6 * i, 3) for i, name in enumerate("acebdf")},
    "drop-challenge": {"t": (26, 0)},
    "norms-challenge": {"s": (5.8, 0.5)},
}


def moved(G, places, random):
    for v, (x, y) in places.items():
        G.nodes[v]["pos"] = (x + random.uniform(-0.25, 0.25), y + random.uniform(-0.5, 0.5))
    for u, v in combinations(G, 2):
        G.edges[u, v]["weight"] = math.dist(G.nodes[u]["pos"], G.nodes[v]["pos"])
    return G


@pytest.mark.parametrize("title", CHALLENGES)
def test_the_hint_solves_the_challenge(title):
    challenge, random = CHALLENGES[title], Random(0)
    G = load_sample(challenge.sample)
    assert (G.graph["name"], SAMPLES[challenge.sample].title, set(G)) == (title, title, set(challenge.vertices))
    assert challenge.page in {page.path for page in PAGES}
    assert not challenge.check(build_instance(G), 1).is_solved
    for _ in range(10):
        assert challenge.check(build_instance(moved(G, BY_THE_HINT[challenge.sample], random)), 1).is_solved


def test_no_walk_is_best_for_both_norms_once_that_challenge_is_solved():
    G = moved(load_sample("norms-challenge"), BY_THE_HINT["norms-challenge"], Random(0))
    verdict = CHALLENGES[G.graph["name"]].check(build_instance(G), 1)
    assert verdict.state == "The best order is s, b, c, d, a for p = 1, and s, a, b, c, d for p = ∞."
    assert brute_force.walk_objective(G, list("sbcda"), 1, 1) == pytest.approx(brute_force.optimum(G, 1, 1))
    assert brute_force.walk_objective(G, list("sabcd"), 1, math.inf) == pytest.approx(
        brute_force.optimum(G, 1, math.inf)
    )
