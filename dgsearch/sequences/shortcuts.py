"""Cheaper ways from one stop to the next than back along the tree."""

import heapq
import math
from collections import Counter
from itertools import pairwise

from dgsearch.model.instance import ROOT, Instance, per_instance
from dgsearch.model.walks import Walk, objective

# The search for a way looks at about so many stops at most, and leaves each by its cheapest edges.
HORIZON, FAN = 200, 8


def shortcut(instance: Instance, walk: Walk, alpha: float, p: float) -> Walk:
    """`walk` with shortcuts, unless they raise the objective: a fresh edge now can forfeit a discount later."""
    result, start = [ROOT], 0
    seen = {ROOT}
    uses: Counter[int] = Counter()
    for end, target in enumerate(walk):
        if target not in seen and instance.needed[target]:
            way = walk[start : end + 1]
            if len(way) > 2:
                way = _cheaper(instance, _without_loops(way), uses, alpha)
            uses.update(_edges(instance, way))
            result += way[1:]
            seen.update(way)
            start = end
    return result if objective(instance, result, alpha, p) <= objective(instance, walk, alpha, p) else walk


def _edges(instance: Instance, way: Walk) -> list[int]:
    return [edge for u, v in pairwise(way) if (edge := instance.edge_between(u, v)) is not None]


def _without_loops(way: Walk) -> Walk:
    """Between two phases a walk goes back to the root, and often out again over the same edges."""
    last = {v: i for i, v in enumerate(way)}
    result = [way[0]]
    while result[-1] != way[-1]:
        result.append(way[last[result[-1]] + 1])
    return result


def _cheaper(instance: Instance, way: Walk, uses: Counter[int], alpha: float) -> Walk:
    """The cheapest of `way`, the direct edge, and what Dijkstra finds nearby at today's prices."""
    source, target = way[0], way[-1]
    limit = sum(instance.price(edge, uses[edge], alpha) for edge in _edges(instance, way))
    direct = instance.edge_between(source, target)
    if direct is not None and (price := instance.price(direct, uses[direct], alpha)) < limit:
        way, limit = [source, target], price

    return cheapest_way(instance, source, target, uses, alpha, limit) or way


def cheapest_way(
    instance: Instance, source: int, target: int, uses: Counter[int], alpha: float, limit: float | None = None
) -> Walk | None:
    """Dijkstra at today's prices. With a `limit`, it is a quick look nearby for a way that costs less than that."""
    around = _edges_by_cost(instance) if limit is None else _cheapest_edges(instance)
    horizon, limit = (
        (instance.size, math.inf) if limit is None else (HORIZON * instance.size // (len(instance.stops) + 1), limit)
    )
    towards: dict[int, int] = {}
    queue = [(0.0, target, target)]
    while queue and len(towards) < horizon and source not in towards:
        distance, u, after = heapq.heappop(queue)
        if u not in towards:
            towards[u] = after
            for v, edge in around[u]:
                if v not in towards and (further := distance + instance.price(edge, uses[edge], alpha)) < limit:
                    heapq.heappush(queue, (further, v, u))
    if source not in towards:
        return None
    way = [source]
    while way[-1] != target:
        way.append(towards[way[-1]])
    return way


@per_instance
def _cheapest_edges(instance: Instance) -> list[list[tuple[int, int]]]:
    return _edges_by_cost(instance, FAN)


def _edges_by_cost(instance: Instance, most: int | None = None) -> list[list[tuple[int, int]]]:
    starts, neighbours, edges = instance.adjacency
    rows = (start + instance.costs[edges[start:end]].argsort(kind="stable")[:most] for start, end in pairwise(starts))
    return [list(zip(neighbours[row].tolist(), edges[row].tolist(), strict=True)) for row in rows]
