"""The method `best`: from a given walk, search the trees where walking back is free, the orders, and the walks."""

import math
import random
from collections.abc import Callable
from functools import partial

import numpy as np

from dgsearch.model.allowance import SECOND, Allowance
from dgsearch.model.instance import Floats, Instance
from dgsearch.model.progress import part
from dgsearch.model.walks import Walk, objective
from dgsearch.search.annealing import Annealer
from dgsearch.search.order_search import OrderSearch
from dgsearch.search.roads import has_table_of_stops, roads, roads_between_stops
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
# From this one on, so is a good order at full price, if there are MANY_STOPS.
HARDLY_FREE, MANY_STOPS = 0.3, 128


def allowance_for(instance: Instance, effort: float, deadline: float | None) -> Allowance:
    seconds = min(MOST_SECONDS, SECONDS_AT_100 * ((len(instance.stops) + 1) / 100) ** GROWTH)
    return Allowance(
        TASK, int(SECOND * seconds * (effort if deadline is None else min(effort, LEAST_EFFORT))), deadline
    )


def fill_tables(instance: Instance, alpha: float, p: float) -> None:
    """Searches that start side by side would each fill their own."""
    roads(instance)
    if _share_for_orders(instance, alpha, p):
        roads_between_stops(instance)


def improve(
    instance: Instance, walk: Walk, alpha: float, p: float, enough: Callable[[], float], seed: int, allowance: Allowance
) -> Walk:
    """A walk at least as good as `walk`. The search ends early if its objective falls to what is `enough` by then."""
    rng, prices, value = random.Random(seed), instance.prices(alpha), objective(instance, walk, alpha, p)
    orders_enough = enough if _is_linear(instance, alpha, p) else lambda: 0.0
    stages: list[tuple[float, Callable[[], float], Callable[[float, Walk, int], Annealer]]] = [
        (_share_for_trees(instance, prices, p), enough, partial(TreeSearch, instance, p)),
        (_share_for_orders(instance, alpha, p), orders_enough, partial(OrderSearch, instance, p)),
        (1.0, enough, partial(WalkSearch, instance, alpha, p)),
    ]
    start = 0.0
    for end, goal, make in stages:
        if start < end and value > enough():
            search = make(goal(), walk, rng.getrandbits(63))
            search.anneal(np.arange(1), 0, 1.0, 1.0)  # Compiling now leaves the allowance a true idea of the pace.
            with part(allowance.task, start, end):
                Rounds(instance, search, goal, allowance.stretch(start, end), rng).drive()
            found = search.best_walk()
            if (lower := objective(instance, found, alpha, p)) < value:
                walk, value = found, lower
            start = end
    return walk


def _is_linear(instance: Instance, alpha: float, p: float) -> bool:
    """Then the search on orders works on the true objective."""
    return instance.least_discount(alpha) == 1 and p in (1, math.inf)


def _share_for_orders(instance: Instance, alpha: float, p: float) -> float:
    """On many stops, that search is so much quicker that it finds the better broad course for other α and p too."""
    if not has_table_of_stops(instance):
        return 0.0
    if _is_linear(instance, alpha, p):
        return 1.0
    return 0.5 if len(instance.stops) > MANY_STOPS and instance.least_discount(alpha) >= HARDLY_FREE else 0.0


def _share_for_trees(instance: Instance, prices: Floats, p: float) -> float:
    """For p > 1 the best tree may need another order than Horn's, which the search on walks then finds."""
    if instance.has_junctions:
        return 0.0
    if not prices[:, 1:].any():
        return 1.0 if p == 1 else 0.5
    return 0.25 if (prices[:, 1] <= NEARLY_FREE * prices[:, 0]).all() else 0.0
