"""The method `best`: from a given walk, search the trees where walking back is free, and the walks."""

import random
from collections.abc import Callable
from functools import partial

import numpy as np

from dgsearch.model.allowance import SECOND, Allowance
from dgsearch.model.instance import Floats, Instance
from dgsearch.model.progress import part
from dgsearch.model.walks import Walk, objective
from dgsearch.search.annealing import Annealer
from dgsearch.search.roads import has_all_pairs, has_table_of_stops
from dgsearch.search.rounds import Rounds
from dgsearch.search.tree_search import TreeSearch
from dgsearch.search.walk_search import WalkSearch

TASK = "Looking for a better walk"

# The work at effort 1 grows a little slower than the number of vertices.
SECONDS_AT_100, GROWTH, MOST_SECONDS = 0.9, 0.8, 6.0
# The effort that a search gets even when its time is over.
LEAST_EFFORT = 0.02

# Up to this discount a good tree is a better start than the paper's walk.
NEARLY_FREE = 0.03
# From this one on, so is a good walk at full price.
HARDLY_FREE = 0.3


def allowance_for(instance: Instance, effort: float, deadline: float | None) -> Allowance:
    seconds = min(MOST_SECONDS, SECONDS_AT_100 * ((len(instance.stops) + 1) / 100) ** GROWTH)
    return Allowance(
        TASK, int(SECOND * seconds * (effort if deadline is None else min(effort, LEAST_EFFORT))), deadline
    )


def improve(
    instance: Instance, walk: Walk, alpha: float, p: float, enough: Callable[[], float], seed: int, allowance: Allowance
) -> Walk:
    """A walk at least as good as `walk`. The search ends early if its objective falls to what is `enough` by then."""
    rng, prices, value = random.Random(seed), instance.prices(alpha), objective(instance, walk, alpha, p)
    stages: list[tuple[float, Callable[[Walk, int], Annealer]]] = [
        (_share_for_trees(instance, prices, p), partial(TreeSearch, instance, p, enough())),
        (_share_at_full_price(instance, alpha), partial(WalkSearch, instance, instance.prices(1.0), p, 0.0)),
        (1.0, partial(WalkSearch, instance, prices, p, enough())),
    ]
    start = 0.0
    for end, make in stages:
        if start < end and value > enough():
            search = make(walk, rng.getrandbits(63))
            search.anneal(np.arange(1), 0, 1.0, 1.0)  # Compiling now leaves the allowance a true idea of the pace.
            with part(allowance.task, start, end):
                Rounds(instance, search, enough, allowance.stretch(start, end), rng).drive()
            found = search.best_walk()
            if (lower := objective(instance, found, alpha, p)) < value:
                walk, value = found, lower
            start = end
    return walk


def _share_at_full_price(instance: Instance, alpha: float) -> float:
    """On roads, a search at full price is so much quicker that it finds the better broad course at a discount too."""
    is_large = not has_all_pairs(instance) and has_table_of_stops(instance)
    return 0.4 if is_large and HARDLY_FREE <= instance.least_discount(alpha) < 1 else 0.0


def _share_for_trees(instance: Instance, prices: Floats, p: float) -> float:
    """For p > 1 the best tree may need another order than Horn's, which the search on walks then finds."""
    if instance.has_junctions:
        return 0.0
    if not prices[:, 1:].any():
        return 1.0 if p == 1 else 0.5
    return 0.25 if (prices[:, 1] <= NEARLY_FREE * prices[:, 0]).all() else 0.0
