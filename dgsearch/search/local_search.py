"""The method `best`: from a given walk, search the trees where walking back is free, and the walks."""

import random
from collections.abc import Callable

import numpy as np

from dgsearch.model.allowance import SECOND, Allowance
from dgsearch.model.instance import Floats, Instance
from dgsearch.model.progress import part
from dgsearch.model.walks import Walk, objective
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
    on_trees = 0.0 if instance.has_junctions else _share_for_trees(prices, p)
    for start, end in ((0.0, on_trees), (on_trees, 1.0)):
        if start < end and value > enough():
            search = (
                TreeSearch(instance, p, enough(), walk, rng.getrandbits(63))
                if end == on_trees
                else WalkSearch(instance, prices, p, enough(), walk, rng.getrandbits(63))
            )
            search.anneal(np.arange(1), 0, 1.0, 1.0)  # Compiling now leaves the allowance a true idea of the pace.
            with part(allowance.task, start, end):
                Rounds(instance, search, enough, allowance.stretch(start, end), rng).drive()
            found = search.best_walk()
            if (lower := objective(instance, found, alpha, p)) < value:
                walk, value = found, lower
    return walk


def _share_for_trees(prices: Floats, p: float) -> float:
    """For p > 1 the best tree may need another order than Horn's, which the search on walks then finds."""
    if not prices[:, 1:].any():
        return 1.0 if p == 1 else 0.5
    return 0.25 if (prices[:, 1] <= NEARLY_FREE * prices[:, 0]).all() else 0.0
