"""Slow, plain answers that share no code with the package. The root is the graph's first vertex."""

import heapq
import itertools
import math


def weight_of(G, vertices):
    """The k of a set of vertices that holds the root."""
    root = next(iter(G))
    return sum(max(0, G.nodes[v].get("count", 1) - (v == root)) for v in vertices)


def stops_of(G):
    return {v for v, count in G.nodes(data="count", default=1) if count}


def price(G, u, v, uses, alpha):
    data = G.edges[u, v]
    costs = data.get("costs") or [data["weight"], data["weight"] * data.get("alpha", alpha)]
    return costs[min(uses, len(costs) - 1)]


def walk_objective(G, walk, alpha, p):
    first, clock, used = {walk[0]: 0}, 0, []
    for u, v in itertools.pairwise(walk):
        clock += price(G, u, v, used.count({u, v}), alpha)
        used.append({u, v})
        first.setdefault(v, clock)
    assert first.keys() >= stops_of(G)
    if p == math.inf:
        return max((first[v] for v in stops_of(G)), default=0)
    return sum(G.nodes[v].get("count", 1) * first[v] ** p for v in stops_of(G)) ** (1 / p)


def optimum(G, alpha, p):
    """Dijkstra over (position, uses of each edge, clock). A key is the objective if all the rest were found now."""
    root, edges = next(iter(G)), {frozenset(edge): i for i, edge in enumerate(G.edges)}
    most = max([len(costs) - 1 for *_, costs in G.edges(data="costs") if costs] + [1])
    order, stops = itertools.count(), stops_of(G)
    queue, earliest = [(0, 0, 0, root, (0,) * len(edges), frozenset([root]))], {}
    while queue:
        key, clock, _, u, uses, seen = heapq.heappop(queue)
        if stops <= seen:
            return clock if p == math.inf else key ** (1 / p)
        if earliest.get((u, uses, seen), math.inf) <= clock:
            continue
        earliest[u, uses, seen] = clock
        waiting = weight_of(G, stops - seen)
        for v in G[u]:
            i = edges[frozenset((u, v))]
            later = clock + price(G, u, v, uses[i], alpha)
            after = later if p == math.inf else key + waiting * (later**p - clock**p)
            more = (*uses[:i], min(uses[i] + 1, most), *uses[i + 1 :])
            heapq.heappush(queue, (after, later, next(order), v, more, seen | {v}))
    raise AssertionError("not connected")


def _at_least(G, cost_by_set):
    sized = [(weight_of(G, vertices), cost) for vertices, cost in cost_by_set]
    return [min(cost for size, cost in sized if size >= k) for k in range(weight_of(G, G) + 1)]


def k_mst_costs(G):
    """For each k, the cost of the cheapest rooted tree with at least k further vertices."""
    root, *others = G
    sets = [(root, *rest) for size in range(len(G)) for rest in itertools.combinations(others, size)]
    edges = sorted(G.edges(data="weight"), key=lambda edge: edge[2])
    return _at_least(G, [(vertices, _spanning_cost(vertices, edges)) for vertices in sets])


def _spanning_cost(vertices, edges):
    """Kruskal, on edges in rising order. It is infinite if they do not connect the vertices."""
    part, taken = {v: {v} for v in vertices}, []
    for u, v, cost in edges:
        if u in part and v in part and v not in part[u]:
            merged = part[u] | part[v]
            part |= dict.fromkeys(merged, merged)
            taken.append(cost)
    return math.fsum(taken) if len(taken) == len(vertices) - 1 else math.inf


def k_stroll_lengths(G):
    """For each k, the plain length of the shortest walk from the root that sees at least k further vertices."""
    root = next(iter(G))
    order = itertools.count()
    queue, shortest = [(0, 0, root, frozenset([root]))], {}
    while queue:
        length, _, u, seen = heapq.heappop(queue)
        if (u, seen) not in shortest:
            shortest[u, seen] = length
            for v in G[u]:
                heapq.heappush(queue, (length + G.edges[u, v]["weight"], next(order), v, seen | {v}))
    return _at_least(G, [(seen, length) for (_, seen), length in shortest.items()])
