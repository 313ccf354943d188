"""The method `best`: iterated local search from a given walk.

Each round heats a region of the graph, which is the kick, and cools it until no move improves. The next round starts
from the better of the walks before and after. Regions and heats are drawn at all scales, as graphs have them.
"""

import math
import random

from dgsearch.model.instance import Instance, Ints
from dgsearch.model.progress import part
from dgsearch.model.walks import Walk, objective, until_last_discovery
from dgsearch.optimum.budget import SECOND, SLICE, Budget
from dgsearch.optimum.roads import region_around
from dgsearch.optimum.tree_search import TreeSearch
from dgsearch.optimum.walk_search import WalkSearch

TASK = "Looking for a better walk"

SECONDS_AT_100, MOST_SECONDS = 0.8, 7.0
# The effort that a search gets even when its time is over.
LEAST_EFFORT = 0.02

HEATS, COLD = (0.02, 0.3), 0.004
SMALLEST_REGION = 12
WORK_PER_VERTEX = 300_000
WHOLE = 0.3
DRIFT = 0.0

# The share of the budget for the search on trees, where walking back is free and p > 1.
ON_TREES = 0.5


def budget_for(instance: Instance, effort: float, deadline: float | None) -> Budget:
    seconds = min(MOST_SECONDS, SECONDS_AT_100 * (instance.size / 100) ** 0.8)
    return Budget(TASK, int(SECOND * seconds * (effort if deadline is None else min(effort, LEAST_EFFORT))), deadline)


def improve(instance: Instance, walk: Walk, alpha: float, p: float, enough: float, seed: int, budget: Budget) -> Walk:
    """A walk at least as good as `walk`. The search ends early if its objective falls to `enough`."""
    rng, prices = random.Random(seed), instance.prices(alpha)
    best = objective(instance, walk, alpha, p), walk
    on_trees = 0.0 if prices[:, 1:].any() else 1.0 if p == 1 else ON_TREES
    for start, end in ((0.0, on_trees), (on_trees, 1.0)):
        if start < end and best[0] > enough:
            with part(budget.task, start, end):
                search = (
                    TreeSearch(instance, p, enough, best[1], rng.getrandbits(63))
                    if end == on_trees
                    else WalkSearch(instance, prices, p, enough, until_last_discovery(best[1]), rng.getrandbits(63))
                )
                found = _iterate(instance, search, enough, rng, budget.share(end if end < 1 else 1))
            best = min(best, (objective(instance, found, alpha, p), found), key=lambda pair: pair[0])
    return best[1]


def _iterate(
    instance: Instance, search: TreeSearch | WalkSearch, enough: float, rng: random.Random, budget: Budget
) -> Walk:
    size = instance.size
    everywhere = region_around(instance, 0, size)
    _cool(search, everywhere, min(budget.left // 4, size * size * 300), COLD, COLD / 4, enough, budget)
    best = home = search.value, search.save()
    while budget.left and best[0] > enough:
        count = size if rng.random() < WHOLE or size <= SMALLEST_REGION else round(_between(rng, SMALLEST_REGION, size))
        region = region_around(instance, rng.randrange(size), count)
        search.restore(home[1])
        search.forget()
        work = min(budget.left, int(count * WORK_PER_VERTEX * _between(rng, 0.3, 3)))
        _cool(search, region, work, _between(rng, *HEATS), COLD, enough, budget)
        if search.value < home[0] * (1 + DRIFT):
            home = search.value, search.save()
            best = home if home[0] < best[0] else best
    return search.walk(best[1])


def _between(rng: random.Random, low: float, high: float) -> float:
    return low * math.pow(high / low, rng.random())


def _cool(
    search: TreeSearch | WalkSearch, region: Ints, work: int, hot: float, cold: float, enough: float, budget: Budget
) -> None:
    slices = work // SLICE + 1
    for done in range(slices):
        if budget.left and search.value > enough:
            heats = (hot * (cold / hot) ** (stage / slices) for stage in (done, done + 1))
            search.anneal(region, work // slices + 1, *heats)
            budget.spend(work // slices + 1)
