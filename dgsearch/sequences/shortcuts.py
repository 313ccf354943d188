"""Cheaper ways from one stop to the next than back along the tree."""

import heapq
import math
from collections import Counter
from itertools import pairwise

from dgsearch.model.instance import ROOT, Instance, per_instance
from dgsearch.model.progress import report
from dgsearch.model.walks import Walk, objective

# The search for a way looks at about so many stops at most, and leaves each by its cheapest edges.
HORIZON, FAN = 200, 8

Around = list[list[tuple[int, int]]]


def shortcut(instance: Instance, walk: Walk, alpha: float, p: float) -> Walk:
    """`walk` with shortcuts, unless they raise the objective: a fresh edge now can forfeit a discount later."""
    result, start = [ROOT], 0
    waiting = set(instance.stops.tolist())
    uses, prices = [0] * len(instance.costs), instance.costs.tolist()
    for end, target in enumerate(walk):
        if target in waiting:
            way = walk[start : end + 1]
            if len(way) > 2:
                report("Taking shortcuts", end / len(walk))
                way = _cheaper(instance, _without_loops(way), prices)
            for edge in _edges(instance, way):
                uses[edge] += 1
                prices[edge] = instance.price(edge, uses[edge], alpha)
            result += way[1:]
            waiting.difference_update(way)
            start = end
    return result if objective(instance, result, alpha, p) <= objective(instance, walk, alpha, p) else walk


def cheapest_way(instance: Instance, source: int, target: int, uses: Counter[int], alpha: float) -> Walk | None:
    """At today's prices, after these `uses` of the edges."""
    prices = [instance.price(edge, uses[edge], alpha) for edge in range(len(instance.costs))]
    return _search(_edges_by_cost(instance), prices, source, target, math.inf, instance.size)


def _edges(instance: Instance, way: Walk) -> list[int]:
    return [edge for u, v in pairwise(way) if (edge := instance.edge_between(u, v)) is not None]


def _without_loops(way: Walk) -> Walk:
    """Between two phases a walk goes back to the root, and often out again over the same edges."""
    last = {v: i for i, v in enumerate(way)}
    result = [way[0]]
    while result[-1] != way[-1]:
        result.append(way[last[result[-1]] + 1])
    return result


def _cheaper(instance: Instance, way: Walk, prices: list[float]) -> Walk:
    """The cheapest of `way`, the direct edge, and what a search finds nearby."""
    source, target = way[0], way[-1]
    limit = sum(prices[edge] for edge in _edges(instance, way))
    direct = instance.edge_between(source, target)
    if direct is not None and prices[direct] < limit:
        way, limit = [source, target], prices[direct]
    horizon = HORIZON * instance.size // (len(instance.stops) + 1)
    return _search(_cheapest_edges(instance), prices, source, target, limit, horizon) or way


def _search(around: Around, prices: list[float], source: int, target: int, limit: float, horizon: int) -> Walk | None:
    """Dijkstra from the target, for a way that costs less than `limit`. It gives up after `horizon` vertices."""
    towards: dict[int, int] = {}
    queue = [(0.0, target, target)]
    while queue and len(towards) < horizon and source not in towards:
        distance, u, after = heapq.heappop(queue)
        if u not in towards:
            towards[u] = after
            for v, edge in around[u]:
                if v not in towards and (further := distance + prices[edge]) < limit:
                    heapq.heappush(queue, (further, v, u))
    if source not in towards:
        return None
    way = [source]
    while way[-1] != target:
        way.append(towards[way[-1]])
    return way


@per_instance
def _cheapest_edges(instance: Instance) -> Around:
    return _edges_by_cost(instance, FAN)


def _edges_by_cost(instance: Instance, most: int | None = None) -> Around:
    starts, neighbours, edges = instance.adjacency
    rows = (start + instance.costs[edges[start:end]].argsort(kind="stable")[:most] for start, end in pairwise(starts))
    return [list(zip(neighbours[row].tolist(), edges[row].tolist(), strict=True)) for row in rows]
