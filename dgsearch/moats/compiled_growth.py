"""Moat growth in floats, compiled. It breaks ties and numbers its moats as `growth.grow` does.

Rounding can part two events that tie, such as 0.1 + 0.2 and 0.3, and so break that tie the other way. The duals stay
the same and the tree may not, but the proofs hold for any order of tied events.

A component keeps a list of arcs, the one of least slack to each neighbour, and offers the first of them to go tight.
An edge only ever gets faster through a merge, and the merged component looks at all its arcs. So no event comes before
the earliest offer, and an offer that is out of date can wait until it is the earliest to be renewed.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dgsearch.kernels.compiler import kernel
from dgsearch.model.instance import ROOT, Flags, Floats, Instance, Ints, per_instance

Indices = NDArray[np.uint32]  # Unsigned, which spares the inner loops Numba's test for a negative index.

NONE = -1


class Moats(NamedTuple):
    """The sets of one run. Moat v is the single vertex v, and each edge event makes the next one."""

    parent: Ints  # The moat that it merged into, or NONE.
    edge: Ints  # The edge that made it, or NONE.
    born: Floats
    stopped: Floats
    died: Flags

    @property
    def duals(self) -> Floats:
        return self.stopped - self.born

    @property
    def forest(self) -> Ints:
        """The edges that went tight, in order."""
        return np.compress(self.edge != NONE, self.edge)


class Arcs(NamedTuple):
    """Each edge in both directions, by tail."""

    starts: Ints
    tails: Indices
    heads: Indices
    edges: Ints
    costs: Floats


class _Queue(NamedTuple):
    """A tournament among slots: `winner[1]` is the slot with the least (time, rank)."""

    time: Floats
    rank: Ints
    winner: Ints


class _Forest(NamedTuple):
    """The components, each under the number of its leader. reach(v) is offset[v] + base + speed × now."""

    leader: Indices
    offset: Floats
    base: Floats
    speed: Floats  # 1 while active, else 0.
    budget: Floats  # What was left when its moat was born.
    moat: Ints
    size: Ints
    next_member: Ints  # A ring through each component.
    changed: Ints  # The step of its last event.
    scanned: Ints  # The step at which it made its offer.
    offer: Ints
    first_arc: Ints
    next_arc: Indices  # A list ends at len(next_arc).


class _Shortlist(NamedTuple):
    """Scratch for one scan: the arc of least slack to each of the `neighbours`."""

    neighbours: Ints
    arc: Ints
    slack: Floats


def grow(instance: Instance, budgets: Floats) -> Moats:
    """The growth phase. A terminal's budget is inf. The root's is 0, or inf if its component is to grow too."""
    size, arcs = instance.size, arcs_of(instance)
    forest = _Forest(
        leader=np.arange(size, dtype=np.uint32),
        offset=np.zeros(size),
        base=np.zeros(size),
        speed=np.ones(size),
        budget=budgets.astype(np.float64),
        moat=np.arange(size),
        size=np.ones(size, dtype=np.int64),
        next_member=np.arange(size),
        changed=np.zeros(size, dtype=np.int64),
        scanned=np.zeros(size, dtype=np.int64),
        offer=np.zeros(size, dtype=np.int64),
        first_arc=arcs.starts[:-1].copy(),
        next_arc=np.arange(1, len(arcs.edges) + 1, dtype=np.uint32),
    )
    forest.speed[ROOT] = budgets[ROOT] > 0
    if size > 1:
        forest.next_arc[arcs.starts[1:] - 1] = len(arcs.edges)
    most = 2 * size - 1
    moats = Moats(np.full(most, NONE), np.full(most, NONE), np.zeros(most), np.zeros(most), np.zeros(most, dtype=bool))
    shortlist = _Shortlist(np.zeros(size, dtype=np.int64), np.full(size, NONE), np.zeros(size))
    count = _grow(arcs, forest, moats, _empty_queue(2 * size), shortlist)
    return Moats(
        moats.parent[:count], moats.edge[:count], moats.born[:count], moats.stopped[:count], moats.died[:count]
    )


@per_instance
def arcs_of(instance: Instance) -> Arcs:
    starts, neighbours, edges = instance.adjacency
    tails = np.repeat(np.arange(instance.size, dtype=np.uint32), np.diff(starts))
    return Arcs(starts, tails, neighbours.astype(np.uint32), edges, instance.costs[edges])


def _empty_queue(slots: int) -> _Queue:
    winner = np.zeros(2 * slots, dtype=np.int64)
    winner[slots:] = np.arange(slots)
    # A spare slot that never comes due holds each match until its first player arrives.
    winner[:slots] = slots
    return _Queue(np.full(slots + 1, np.inf), np.zeros(slots + 1, dtype=np.int64), winner)


@kernel
def _schedule(queue: _Queue, slot: int, due: float, order: int) -> None:
    time, rank, winner = queue
    time[slot], rank[slot] = due, order
    match = (slot + len(winner) // 2) >> 1
    while match:
        a, b = winner[2 * match], winner[2 * match + 1]
        winner[match] = a if time[a] < time[b] or (time[a] == time[b] and rank[a] <= rank[b]) else b
        match >>= 1


@kernel
def _grow(arcs: Arcs, forest: _Forest, moats: Moats, queue: _Queue, shortlist: _Shortlist) -> int:
    """Slot a holds component a's offer, ranked by edge. Slot size + a holds its set event, ranked after all edges."""
    size, after_edges = len(forest.leader), len(arcs.edges)
    now, step, count = 0.0, 0, size
    for v in range(size):
        _renew_offer(arcs, forest, queue, shortlist, v, v, now)
        if v != ROOT:
            _schedule(queue, size + v, forest.budget[v], after_edges + v)

    active = size - 1 + forest.speed[ROOT]
    while active > 0 and count < len(moats.parent):
        slot, step = queue.winner[1], step + 1
        if slot >= size:
            a, now = slot - size, queue.time[slot]
            moats.stopped[forest.moat[a]], moats.died[forest.moat[a]] = now, True
            forest.base[a] += now
            forest.speed[a], forest.changed[a] = 0.0, step
            active -= 1
            _schedule(queue, slot, np.inf, after_edges)
            continue

        a = b = slot
        arc = forest.offer[a]
        other = int(forest.leader[arcs.heads[arc]])
        if max(forest.changed[a], forest.changed[other]) <= forest.scanned[a]:
            now = queue.time[slot]
            a, b = (a, other) if forest.size[a] >= forest.size[other] else (other, a)
            active -= forest.speed[a] + forest.speed[b]
            _merge(forest, moats, a, b, count, now)
            active += forest.speed[a]
            moats.edge[count], forest.changed[a] = arcs.edges[arc], step
            _schedule(queue, b, np.inf, after_edges)
            _schedule(queue, size + b, np.inf, after_edges)
            _schedule(queue, size + a, now + forest.budget[a] if forest.speed[a] else np.inf, after_edges + count)
            count += 1
        _renew_offer(arcs, forest, queue, shortlist, a, b, now)
        forest.scanned[a] = step
    return count


@kernel
def _merge(forest: _Forest, moats: Moats, a: int, b: int, moat: int, now: float) -> None:
    """Make component `b` part of component `a`, inside the new `moat`."""
    left = 0.0
    for side in (a, b):
        child = forest.moat[side]
        moats.parent[child] = moat
        if forest.speed[side]:
            moats.stopped[child] = now
            left += max(0.0, forest.budget[side] - (now - moats.born[child]))
    moats.born[moat] = moats.stopped[moat] = now

    rooted = forest.leader[ROOT]
    speed = forest.speed[rooted] if rooted in (a, b) else 1.0
    grown = forest.base[a] + forest.speed[a] * now
    shift = forest.base[b] + forest.speed[b] * now - grown
    v = b
    for _ in range(forest.size[b]):
        forest.leader[v] = a
        forest.offset[v] += shift
        v = forest.next_member[v]
    forest.next_member[a], forest.next_member[b] = forest.next_member[b], forest.next_member[a]
    forest.size[a] += forest.size[b]
    forest.base[a], forest.speed[a], forest.budget[a], forest.moat[a] = grown - speed * now, speed, left, moat


@kernel
def _shortlist_arcs(arcs: Arcs, forest: _Forest, shortlist: _Shortlist, a: int, arc: int, found: int) -> int:
    """Add the list that starts at `arc` to the `found` neighbours of `a`. Slack leaves out the components' growth."""
    _, tails, heads, edges, costs = arcs
    leader, offset, next_arc = forest.leader, forest.offset, forest.next_arc
    neighbours, best, least = shortlist
    while arc < len(next_arc):
        other = leader[heads[arc]]
        if other != a:
            slack = costs[arc] - offset[tails[arc]] - offset[heads[arc]]
            if best[other] == NONE:
                neighbours[found], best[other], least[other] = other, arc, slack
                found += 1
            elif slack < least[other] or (slack == least[other] and edges[arc] < edges[best[other]]):
                best[other], least[other] = arc, slack
        arc = next_arc[arc]
    return found


@kernel
def _renew_offer(arcs: Arcs, forest: _Forest, queue: _Queue, shortlist: _Shortlist, a: int, b: int, now: float) -> None:
    """Give `a` the arcs of `a` and `b` that can still go tight, and offer the first."""
    found = int(np.int64(0))  # Numba would compile the callee once more for a literal.
    for side in range(1 + (a != b)):
        found = _shortlist_arcs(arcs, forest, shortlist, a, forest.first_arc[b if side else a], found)
    neighbours, best, least = shortlist
    base, speed, next_arc, edges = forest.base, forest.speed, forest.next_arc, arcs.edges
    first, soonest, offer = len(next_arc), np.inf, 0
    for i in range(found - 1, -1, -1):
        other = neighbours[i]
        arc, best[other] = best[other], NONE
        next_arc[arc], first = first, arc
        rate = speed[a] + speed[other]
        if rate:
            due = max(now, (least[other] - base[a] - base[other]) * (0.5 if rate == 2 else 1.0))
            if due < soonest or (due == soonest and edges[arc] < edges[offer]):
                soonest, offer = due, arc
    forest.first_arc[a], forest.offer[a] = first, offer
    _schedule(queue, a, soonest, edges[offer] if found else 0)
