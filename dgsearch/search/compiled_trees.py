"""Local search on a spanning tree, for when walking back is free.

Then a walk is a tree and an order of its edges. For p = 1 Horn's rule (1972) gives a tree's best order, so only the
tree is searched, by exchanging one edge for another. For other p that order is a good one, and is measured in truth.
"""

import math
from typing import NamedTuple

import numpy as np

from dgsearch.kernels.lean import Record, Records, fields, inlined, lean_kernel
from dgsearch.model.instance import ROOT, Ints
from dgsearch.search.roads import Roads

NEAR = 10
ROUNDING = 1e-12

# In about nanoseconds, as for walks.
EXCHANGE_WORK, HEAP_LEVEL_WORK, POWER_WORK = 60, 8, 25

# A vertex hangs on its `parent` by an edge of this `cost`. It is followed by `next`, and `waiting` wait for its edge.
BRANCH = fields("parent next", "cost waiting")
# A run is a stretch of the order, named by its first vertex. `slot` is its place in the heap.
RUN = fields("joined last slot", "cost weight")
QUEUED = fields("run", "ratio")
TALLY = fields("random work", "now best")


class Search(NamedTuple):
    roads: Roads
    weights: Ints
    p: float
    enough: float
    now: Records
    draft: Records
    best: Records
    runs: Records
    heap: Records
    tally: Records


@lean_kernel
def start_from(search: Search, tree: Records) -> None:
    _copy(tree, search.draft)
    _adopt(search, _measure(search))


@lean_kernel
def anneal(search: Search, region: Ints, work: int, hot: float, cold: float) -> None:
    """Try random exchanges in `region`. One may lose about the share `heat` of what its old edge costs."""
    roads, now, tally = search.roads, search.now, search.tally[0]
    begin = tally.work
    while tally.work < begin + work and tally.best > search.enough:
        tally.work += EXCHANGE_WORK
        v = region[int(_random(tally) * len(region))]
        degree = roads.starts[v + 1] - roads.starts[v]
        ranks = NEAR * (0.2 + 0.8 * _random(tally)) if degree > NEAR else degree
        arc = roads.arcs[roads.starts[v] + int(_random(tally) * ranks)]
        v, parent = (v, arc.head) if _random(tally) < 0.5 else (arc.head, v)
        top = _cut_above(now, v, tally)
        if now[v].parent == parent or _is_below(now, parent, top):
            continue
        heat = hot * (cold / hot) ** ((tally.work - begin) / work)
        limit = tally.now - heat * now[top].cost * now[top].waiting * math.log(1 - _random(tally))
        _exchange(now, search.draft, v, top, parent, arc.cost)
        value = _measure(search)
        if value <= limit:
            _adopt(search, value)


@inlined
def _random(tally: Record) -> float:
    """Knuth's linear congruential generator, of which only the high bits are good."""
    state = np.uint64(tally.random) * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    tally.random = np.int64(state)
    return float(np.int64(state >> np.uint64(11))) / 2.0**53


@inlined
def _cut_above(tree: Records, v: int, tally: Record) -> int:
    """The vertex, `v` or above it, whose edge is to go: the dearest of a few, or the last of them."""
    dearest = v
    while tree[v].parent != ROOT and _random(tally) < 0.65:
        v = tree[v].parent
        dearest = v if tree[v].cost > tree[dearest].cost else dearest
    return dearest if _random(tally) < 0.6 else v


@inlined
def _is_below(tree: Records, v: int, top: int) -> bool:
    while v != top and v != ROOT:
        v = tree[v].parent
    return v == top


@inlined
def _exchange(now: Records, draft: Records, v: int, top: int, parent: int, cost: float) -> None:
    """Cut off the subtree of `top`, and hang it on `parent` by its vertex `v`."""
    _copy(now, draft)
    while parent != top:
        draft[v].parent, draft[v].cost = parent, cost
        v, parent, cost = now[v].parent, v, now[v].cost


@inlined
def _order(tree: Records, weights: Ints, runs: Records, heap: Records) -> None:
    """Horn's rule: the run with the least cost for its weight follows the run of its parent at once."""
    count = len(tree) - 1
    for v in range(len(tree)):
        runs[v].joined, runs[v].last, runs[v].cost, runs[v].weight = v, v, tree[v].cost, weights[v]
        if v != ROOT:
            _rise(runs, heap, v, v - 1)
    while count:
        run, count = heap[0].run, count - 1
        _rise(runs, heap, heap[count].run, _sink_hole(runs, heap, count))
        ahead = tree[run].parent
        while runs[ahead].joined != ahead:
            runs[ahead].joined = runs[runs[ahead].joined].joined
            ahead = runs[ahead].joined
        tree[runs[ahead].last].next, runs[ahead].last, runs[run].joined = run, runs[run].last, ahead
        runs[ahead].cost += runs[run].cost
        runs[ahead].weight += runs[run].weight
        if ahead != ROOT:
            _rise(runs, heap, ahead, runs[ahead].slot)


@inlined
def _rise(runs: Records, heap: Records, run: int, hole: int) -> None:
    ratio = runs[run].cost / runs[run].weight
    while hole and ratio < heap[(hole - 1) // 2].ratio:
        heap[hole] = heap[(hole - 1) // 2]
        runs[heap[hole].run].slot, hole = hole, (hole - 1) // 2
    heap[hole].run, heap[hole].ratio, runs[run].slot = run, ratio, hole


@inlined
def _sink_hole(runs: Records, heap: Records, count: int) -> int:
    """Take the top off a heap of `count` entries, and say which leaf is left empty."""
    hole = count * 0
    while 2 * hole + 1 < count:
        child = 2 * hole + 1
        child += (child + 1 < count) & (heap[child + 1].ratio < heap[child].ratio)
        heap[hole] = heap[child]
        runs[heap[hole].run].slot, hole = hole, child
    return hole


@inlined
def _measure(search: Search) -> float:
    """Order the draft, and return its objective."""
    tree, weights, p = search.draft, search.weights, search.p
    _order(tree, weights, search.runs, search.heap)
    search.tally[0].work += len(tree) * (int(HEAP_LEVEL_WORK * math.log2(len(tree))) + (p != 1) * POWER_WORK)
    top = search.runs[ROOT].cost
    if p == math.inf or top == 0:
        return float(top)
    v, clock, total = tree[ROOT].next, 0.0, 0.0
    for _ in range(len(tree) - 1):
        clock += tree[v].cost
        total += weights[v] * (clock / top if p == 1 else min(1.0, clock / top) ** p)
        v = tree[v].next
    return float(top * max(1.0, total) ** (1 / p))


@inlined
def _adopt(search: Search, value: float) -> None:
    now, tally, everyone = search.now, search.tally[0], search.runs[ROOT].weight
    _copy(search.draft, now)
    # For p = 1 this is the weight still to be seen. Other norms are smaller sums, and get the same in proportion.
    scale = everyone ** (1 / search.p - 1)
    v, waiting = now[ROOT].next, everyone - search.weights[ROOT]
    for _ in range(len(now) - 1):
        now[v].waiting = scale * waiting
        v, waiting = now[v].next, waiting - search.weights[v]
    tally.now = value
    if value < tally.best * (1 - ROUNDING):
        tally.best = value
        _copy(now, search.best)


@inlined
def _copy(source: Records, target: Records) -> None:
    for v in range(len(source)):
        target[v] = source[v]
