"""Local search on a walk, for every α and p.

A *stop* is a first visit, and a *link* is the way from one stop to the next. A move cuts three links and exchanges the
two pieces between them, each forwards or backwards; that includes 2-opt and Or-opt. It passes two tests.

1. An estimate in constant time, by concatenating subsequences (Silva, Subramanian, Vidal and Ochi, 2012). It weighs
   each stop by its *pull*, the derivative of the objective by its latency. A norm is convex, so a move that fails with
   these weights fails in truth. For p = 1 at fixed prices the estimate is the objective.
2. The walk is drafted at the true prices, and measured. A* finds the new links, and replaces any old link that has
   lost a discount.

The search is one file because a cached kernel may only call kernels of its own file.
"""

import math
from typing import NamedTuple

import numpy as np

from dgsearch.kernels.lean import Record, Records, fields, inlined, lean_kernel
from dgsearch.model.instance import Floats, Ints
from dgsearch.search.roads import Roads

# Moves join a vertex to one of its NEAR nearest, and where all pairs are in a table, A* leaves by the FAN cheapest.
NEAR, FAN = 10, 8

NEVER = 2**62
ROUNDING = 1e-12

# Work is counted in about nanoseconds, so that a budget means much the same time on any graph.
ESTIMATE_WORK, BOUND_WORK, ARC_WORK, STEP_WORK, STOP_WORK, POWER_WORK = 30, 55, 17, 14, 2, 18

# `pull` and `moment` (pull times clock) are sums over the earlier stops, so there is one record more than stops.
STOP = fields("vertex step", "clock pull moment")
STEP = fields("vertex edge")
# A field that belongs to one draft or one run of A* is valid only while the stamp before it is the tally's.
VERTEX = fields("place first_used seen_in listed_in first_drafted reached_in towards over", "weight far")
EDGE = fields("counted_in uses")
USED_ARC = fields("head edge next")
QUEUED = fields("vertex", "key far")
TALLY = fields("random work draft search cut stops steps used_arcs kept_arcs queued best_steps", "clock now best")


class Goal(NamedTuple):
    """No traversal costs less than `floor` times the first. With `fixed` prices a link is a lookup in the table."""

    prices: Floats
    floor: float
    fixed: bool
    p: float
    enough: float


class Itinerary(NamedTuple):
    stops: Records
    steps: Records


class Notes(NamedTuple):
    """`used_in[e]` holds the links of the first few traversals of e. `used_arcs` chains each vertex's used edges."""

    vertices: Records
    edges: Records
    used_in: Ints
    used_arcs: Records
    queue: Records
    tally: Records


class Search(NamedTuple):
    roads: Roads
    goal: Goal
    now: Itinerary
    draft: Itinerary
    best: Records
    notes: Notes


class Move(NamedTuple):
    """The stops `j:k` go before the stops `i:j`."""

    i: int
    j: int
    k: int
    flip_early: bool
    flip_late: bool


@lean_kernel
def start_from(search: Search, steps: Records) -> None:
    """Make `steps` the current walk. At fixed prices they are its stops."""
    roads, goal, now, draft, _, notes = search
    _begin_draft(now, draft, notes, 1)
    for step in steps[1:]:
        if goal.fixed:
            _jump(roads, draft.stops, notes.tally[0], step.vertex)
        else:
            _take(goal, draft, notes, step.edge, step.vertex)
    _adopt(search, _measure(goal.p, now.stops, draft.stops, notes.vertices, notes.tally[0]))


@lean_kernel
def write_steps(walk: Itinerary, fixed: bool, steps: Records) -> int:
    """Write `walk` as `start_from` reads it, and say how many records that took."""
    size = len(walk.stops) - 1
    count = size if fixed else walk.stops[size - 1].step + 1
    for step in range(count):
        steps[step].vertex = walk.stops[step].vertex if fixed else walk.steps[step].vertex
        steps[step].edge = walk.steps[step].edge
    return count


@lean_kernel
def anneal(search: Search, region: Ints, work: int, hot: float, cold: float) -> None:
    """Try random moves in `region`. One may lose about the share `heat` of what its cut links cost, as heat falls."""
    roads, goal, now, _, _, notes = search
    stops, tally = now.stops, notes.tally[0]
    begin, tried, heat = tally.work, 0, hot
    while tally.work < begin + work and tally.best > goal.enough:
        if tried % 32 == 0:
            heat = hot * (cold / hot) ** ((tally.work - begin) / work)
        tried += 1
        i, j, k = _cuts(roads, stops, notes.vertices, tally, region)
        stake = _stake(stops, i) + _stake(stops, j) * (i < j) + _stake(stops, k) * (j < k)
        limit = tally.now - heat * stake * math.log(1 - _random(tally))
        turn = _below(tally, 4.0)
        for flips in range(turn, turn + 4) if i < j < k else range(3, 4):
            move = Move(i, j, k, flips & 1 > 0, flips & 2 > 0)
            tally.work += ESTIMATE_WORK if goal.fixed else BOUND_WORK
            if _is_repeat(move, goal.fixed):
                continue
            estimate, duration = _estimate(roads, goal, stops, notes.vertices, move)
            if max(estimate, duration) <= limit and _attempt(search, move, limit, limit - estimate, limit - duration):
                break


@inlined
def _random(tally: Record) -> float:
    """Knuth's linear congruential generator, of which only the high bits are good."""
    state = np.uint64(tally.random) * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    tally.random = np.int64(state)
    return float(np.int64(state >> np.uint64(11))) / 2.0**53


@inlined
def _below(tally: Record, limit: float) -> int:
    return int(_random(tally) * limit)


@inlined
def _cuts(roads: Roads, stops: Records, vertices: Records, tally: Record, region: Ints) -> tuple[int, int, int]:
    """Three links, each named by the stop that it leads to. Most lie near each other, in the graph or in the walk."""
    size = len(vertices)
    a = max(1, vertices[region[_below(tally, float(len(region)))]].place)
    rival = max(1, vertices[region[_below(tally, float(len(region)))]].place)
    if _random(tally) < 0.5 and stops[rival].clock - stops[rival - 1].clock > stops[a].clock - stops[a - 1].clock:
        a = rival
    kind = _random(tally)
    if kind < 0.85:
        b = _cut_nearby(roads, stops, vertices, tally, a)
    else:
        b = _cut_soon(tally, a, size) if kind < 0.93 else 1 + _below(tally, float(size))
    kind, beside = _random(tally), a if _random(tally) < 0.5 else b
    if kind < 0.2:
        c = a
    elif kind < 0.55:
        c = _cut_soon(tally, beside, size)
    elif kind < 0.9:
        c = _cut_nearby(roads, stops, vertices, tally, beside)
    else:
        c = size if kind < 0.95 else 1 + _below(tally, float(size))
    i, k = min(a, b, c), max(a, b, c)
    j = a + b + c - i - k
    return (i, i, i) if k - i == 1 else (i, j, k)


@inlined
def _cut_nearby(roads: Roads, stops: Records, vertices: Records, tally: Record, cut: int) -> int:
    v = stops[min(cut - _below(tally, 2.0), len(vertices) - 1)].vertex
    degree = roads.starts[v + 1] - roads.starts[v]
    rank = _below(tally, NEAR * (0.2 + 0.8 * _random(tally)) if degree > NEAR else float(degree))
    return max(1, int(vertices[roads.arcs[roads.starts[v] + rank].head].place) + _below(tally, 2.0))


@inlined
def _cut_soon(tally: Record, cut: int, size: int) -> int:
    gap = 1 + _below(tally, 6 * _random(tally))
    return max(1, min(size, cut + gap if _random(tally) < 0.5 else cut - gap))


@inlined
def _stake(stops: Records, cut: int) -> float:
    """What a link adds to the objective."""
    end = len(stops) - 1
    return float((stops[cut].clock - stops[cut - 1].clock) * (stops[end].pull - stops[cut].pull))


@inlined
def _is_repeat(move: Move, fixed: bool) -> bool:
    """A single stop is its own reverse. A move without pieces seeks a new link, which fixed prices never have."""
    i, j, k, flip_early, flip_late = move
    return (flip_early and j - i == 1) or (flip_late and k - j == 1) or (fixed and i == k)


@inlined
def _pieces(move: Move, size: int) -> tuple[tuple[int, int, bool], ...]:
    return (move.j, move.k, move.flip_late), (move.i, move.j, move.flip_early), (move.k, size, size < 0)


@inlined
def _estimate(roads: Roads, goal: Goal, stops: Records, vertices: Records, move: Move) -> tuple[float, float]:
    """The sum of pull times latency after a move, and the last latency, if the new links cost the least they can."""
    at, clock, total = stops[move.i - 1].vertex, stops[move.i - 1].clock, stops[move.i].moment
    for begin, end, flipped in _pieces(move, len(vertices)):
        if begin < end:
            first, last = stops[begin], stops[end - 1]
            entry = last.vertex if flipped else first.vertex
            if goal.fixed:
                clock += roads.distances[at, entry]
            else:
                clock += _least_price(roads, goal.floor, vertices, at, entry, move, begin)
            pull, moment = stops[end].pull - first.pull, stops[end].moment - first.moment
            total += pull * (clock + last.clock) - moment if flipped else pull * (clock - first.clock) + moment
            clock += last.clock - first.clock
            at = first.vertex if flipped else last.vertex
    return total, clock


@inlined
def _least_price(roads: Roads, floor: float, vertices: Records, u: int, v: int, move: Move, piece: int) -> float:
    """A link to a piece covers the distance at the best discount, and leaves the earlier stops by a fresh edge."""
    fresh = roads.arcs[roads.starts[v]].cost
    for arc in range(roads.starts[v], min(roads.starts[v + 1], roads.starts[v] + FAN)):
        fresh, place = roads.arcs[arc].cost, vertices[roads.arcs[arc].head].place
        if place < move.i or (place < move.k and (piece == move.k or (piece < move.j <= place))):
            break
    distance = _apart(roads, u, v)
    return float(floor * distance + (1 - floor) * min(fresh, distance))


@inlined
def _apart(roads: Roads, u: int, v: int) -> float:
    """The plain distance, or what the triangle inequality says of it."""
    if len(roads.direct):
        return float(roads.distances[u, v])
    apart = 0.0
    for landmark in range(roads.distances.shape[1]):
        apart = max(apart, abs(roads.distances[u, landmark] - roads.distances[v, landmark]))
    return apart


@inlined
def _attempt(search: Search, move: Move, limit: float, slack: float, spare: float) -> bool:
    """Draft a move, and adopt it if its objective is within `limit`."""
    roads, goal, now, draft, _, notes = search
    tally = notes.tally[0]
    _begin_draft(now, draft, notes, move.i)
    if goal.fixed:
        for begin, end, flipped in _pieces(move, len(notes.vertices)):
            for stop in range(begin, end):
                _jump(roads, draft.stops, tally, now.stops[begin + end - 1 - stop if flipped else stop].vertex)
    elif not _draft(search, move, slack, spare):
        return False
    value = _measure(goal.p, now.stops, draft.stops, notes.vertices, tally)
    if value <= limit:
        _adopt(search, value)
    return value <= limit


@inlined
def _begin_draft(now: Itinerary, draft: Itinerary, notes: Notes, cut: int) -> None:
    tally, last = notes.tally[0], now.stops[cut - 1]
    tally.draft += 1
    tally.cut, tally.stops, tally.steps, tally.clock = cut, cut, last.step, last.clock
    tally.used_arcs = tally.kept_arcs
    draft.stops[cut - 1], draft.steps[last.step] = last, now.steps[last.step]


@inlined
def _jump(roads: Roads, stops: Records, tally: Record, v: int) -> None:
    tally.clock += roads.distances[stops[tally.stops - 1].vertex, v]
    stop = stops[tally.stops]
    stop.vertex, stop.clock = v, tally.clock
    tally.stops += 1


@inlined
def _draft(search: Search, move: Move, slack: float, spare: float) -> bool:
    """Walk the pieces, unless the links pass their estimates by `slack` in the objective or `spare` on the clock."""
    roads, goal, now, draft, _, notes = search
    stops, tally, size = now.stops, notes.tally[0], len(notes.vertices)
    waiting = stops[size].pull - stops[move.i].pull
    # The cheapest link today need not be the best: a fresh edge may earn its discount later.
    thrift = 2 * _random(tally) - 1 if _random(tally) < 0.25 else 0.0
    for begin, end, flipped in _pieces(move, size):
        for rank in range(end - begin):
            stop = end - 1 - rank if flipped else begin + rank
            before, allowed = tally.clock, min(slack / max(waiting, 1e-300), spare)
            if rank == 0:
                at, v = draft.steps[tally.steps].vertex, stops[stop].vertex
                planned = _least_price(roads, goal.floor, notes.vertices, at, v, move, begin)
                if not _link(roads, goal, draft, notes, v, planned + allowed, thrift):
                    return False
                if move.i == move.k and tally.clock == stops[stop].clock:
                    return False
            elif flipped:
                planned = stops[stop + 1].clock - stops[stop].clock
                for step in range(stops[stop + 1].step, stops[stop].step, -1):
                    _take(goal, draft, notes, now.steps[step].edge, now.steps[step - 1].vertex)
            else:
                planned = stops[stop].clock - stops[stop - 1].clock
                if not _keep_link(search, stop, planned, allowed):
                    return False
            slack -= (tally.clock - before - planned) * waiting
            spare -= tally.clock - before - planned
            waiting -= stops[stop + 1].pull - stops[stop].pull
    return bool(tally.stops == size)


@inlined
def _keep_link(search: Search, stop: int, planned: float, allowed: float) -> bool:
    """Walk the link to `stop` again, or a cheaper one if its price has risen."""
    roads, goal, now, draft, _, notes = search
    begin, end, price = now.stops[stop - 1].step + 1, now.stops[stop].step + 1, 0.0
    for step in range(begin, end):
        price += goal.prices[now.steps[step].edge, _uses(notes, now.steps[step].edge)]
    if price - planned > ROUNDING * now.stops[stop].clock:
        return _link(roads, goal, draft, notes, now.stops[stop].vertex, min(price, planned + allowed), 0.0)
    for step in range(begin, end):
        _take(goal, draft, notes, now.steps[step].edge, now.steps[step].vertex)
    return True


@inlined
def _uses(notes: Notes, edge: int) -> int:
    """How often the draft has traversed `edge`, as far as that changes its price."""
    if notes.edges[edge].counted_in == notes.tally[0].draft:
        return int(notes.edges[edge].uses)
    uses = 0
    while uses < notes.used_in.shape[1] and notes.used_in[edge, uses] < notes.tally[0].cut:
        uses += 1
    return uses


@inlined
def _take(goal: Goal, draft: Itinerary, notes: Notes, edge: int, v: int) -> None:
    """Add a step to the draft. One that runs out of room stops short, and so is never adopted."""
    tally, vertex, uses = notes.tally[0], notes.vertices[v], _uses(notes, edge)
    if tally.steps + 1 == len(draft.steps):
        return
    if uses == 0 and notes.used_in[edge, 0] == NEVER:
        _chain(notes, draft.steps[tally.steps].vertex, v, edge)
    notes.edges[edge].counted_in, notes.edges[edge].uses = tally.draft, min(uses + 1, notes.used_in.shape[1])
    tally.clock += goal.prices[edge, uses]
    tally.steps += 1
    tally.work += STEP_WORK
    draft.steps[tally.steps].vertex, draft.steps[tally.steps].edge = v, edge
    if vertex.place >= tally.cut and vertex.seen_in != tally.draft:
        vertex.seen_in, stop = tally.draft, draft.stops[tally.stops]
        stop.vertex, stop.step, stop.clock = v, tally.steps, tally.clock
        tally.stops += 1


@inlined
def _chain(notes: Notes, u: int, v: int, edge: int) -> None:
    """List an edge of the draft at both its ends, ahead of those of the current walk."""
    tally = notes.tally[0]
    for tail, head in ((u, v), (v, u)):
        tally.used_arcs += 1
        vertex, arc = notes.vertices[tail], notes.used_arcs[tally.used_arcs]
        arc.head, arc.edge, arc.next = head, edge, _first_used_arc(vertex, tally)
        vertex.listed_in, vertex.first_drafted = tally.draft, tally.used_arcs


@inlined
def _first_used_arc(vertex: Record, tally: Record) -> int:
    return int(vertex.first_drafted if vertex.listed_in == tally.draft else vertex.first_used)


@inlined
def _link(roads: Roads, goal: Goal, draft: Itinerary, notes: Notes, target: int, limit: float, thrift: float) -> bool:
    """Extend the draft to `target` by its cheapest way within `limit`. A* runs backwards, where the fresh edges are.

    An edge counts as dearer by `thrift` times the discount that it has yet to earn.
    """
    tally, vertices = notes.tally[0], notes.vertices
    source = draft.steps[tally.steps].vertex
    tally.search += 1
    vertices[source].reached_in, vertices[source].towards = tally.search, -1
    vertices[source].far = limit * (1 + max(thrift, 0.0) + ROUNDING) + 1e-300
    vertices[target].reached_in, vertices[target].far = tally.search, 0.0
    tally.queued = 0
    _push(notes.queue, tally, target, 0.0, 0.0)
    while tally.queued and notes.queue[0].key < vertices[source].far:
        v, far = _pop(notes.queue, tally)
        if far == vertices[v].far:
            _look_around(roads, goal, notes, v, source, thrift)
    if source != target and vertices[source].towards < 0:
        return False
    while source != target:
        _take(goal, draft, notes, vertices[source].over, vertices[source].towards)
        source = vertices[source].towards
    return True


@inlined
def _look_around(roads: Roads, goal: Goal, notes: Notes, v: int, source: int, thrift: float) -> None:
    """Relax the direct edge to `source`, the cheapest fresh edges, and all used ones."""
    tally, vertices = notes.tally[0], notes.vertices
    begin, end = roads.starts[v], roads.starts[v + 1]
    if len(roads.direct):
        end = min(end, begin + (FAN if vertices[v].far else 4 * FAN))
        if roads.direct[source, v] >= 0:
            _relax(roads, goal, notes, v, source, roads.direct[source, v], source, thrift)
    least_share = 1 + min(thrift, 0.0) * (1 - goal.floor)
    for arc in roads.arcs[begin:end]:
        if vertices[v].far + least_share * arc.cost >= vertices[source].far:
            break
        _relax(roads, goal, notes, v, arc.head, arc.edge, source, thrift)
    used = _first_used_arc(vertices[v], tally) if goal.floor < 1 else 0
    while used:
        _relax(roads, goal, notes, v, notes.used_arcs[used].head, notes.used_arcs[used].edge, source, thrift)
        used = notes.used_arcs[used].next


@inlined
def _relax(roads: Roads, goal: Goal, notes: Notes, v: int, u: int, edge: int, source: int, thrift: float) -> None:
    tally, vertex = notes.tally[0], notes.vertices[u]
    tally.work += ARC_WORK
    price = goal.prices[edge, _uses(notes, edge)]
    far = notes.vertices[v].far + price + thrift * (price - goal.prices[edge, -1])
    if vertex.reached_in != tally.search or far < vertex.far:
        key = far + goal.floor * _apart(roads, source, u)
        if key < notes.vertices[source].far and tally.queued < len(notes.queue):
            vertex.reached_in, vertex.far, vertex.towards, vertex.over = tally.search, far, v, edge
            _push(notes.queue, tally, u, key, far)


@inlined
def _push(queue: Records, tally: Record, v: int, key: float, far: float) -> None:
    hole = tally.queued
    tally.queued += 1
    while hole and key < queue[(hole - 1) // 2].key:
        queue[hole] = queue[(hole - 1) // 2]
        hole = (hole - 1) // 2
    queue[hole].vertex, queue[hole].key, queue[hole].far = v, key, far


@inlined
def _pop(queue: Records, tally: Record) -> tuple[int, float]:
    v, far = queue[0].vertex, queue[0].far
    tally.queued -= 1
    tally.work += 2 * ARC_WORK
    last, hole = tally.queued, 0
    while 2 * hole + 1 < last:
        child = 2 * hole + (2 if queue[2 * hole + 2].key < queue[2 * hole + 1].key else 1)
        if queue[last].key <= queue[child].key:
            break
        queue[hole] = queue[child]
        hole = child
    queue[hole] = queue[last]
    return v, far


@inlined
def _measure(p: float, now: Records, draft: Records, vertices: Records, tally: Record) -> float:
    """Complete the draft's stops with their sums, and return its objective."""
    size = len(vertices)
    for stop in range(tally.cut):
        draft[stop] = now[stop]
    top = draft[size - 1].clock
    pull = moment = 0.0
    for stop in range(size):
        clock, own = draft[stop].clock, vertices[draft[stop].vertex].weight
        if p != 1:
            own *= _power(clock / top, p - 1, tally) if p < math.inf and top > 0 else stop == size - 1
        pull, moment = pull + own, moment + own * clock
        draft[stop + 1].pull, draft[stop + 1].moment = pull, moment
    draft[size].clock = top
    tally.work += 2 * STOP_WORK * size
    return float(moment if p == 1 or top == 0 else top * (moment / top) ** (1 / p))


@inlined
def _power(share: float, exponent: float, tally: Record) -> float:
    """`share` is at most 1. Powers too small to matter are 0, as numbers near underflow are slow."""
    if exponent * (1 - share) > 60:
        return 0.0
    if exponent == int(exponent) and exponent < 32:
        tally.work += 2 * STOP_WORK
        return share ** int(exponent)
    tally.work += POWER_WORK
    return math.pow(share, exponent)


@inlined
def _adopt(search: Search, value: float) -> None:
    """Make the measured draft the current walk, and remember it if it is the best."""
    _, goal, now, draft, best, notes = search
    tally, size = notes.tally[0], len(notes.vertices)
    if not goal.fixed:
        _adopt_steps(now, draft, notes)
    scale = value / draft.stops[size].moment if value else 0.0  # The pulls of a norm make the moments add up to it.
    for stop in range(size + 1):
        now.stops[stop] = draft.stops[stop]
        now.stops[stop].pull *= scale
        now.stops[stop].moment *= scale
    for stop in range(tally.cut, size):
        notes.vertices[now.stops[stop].vertex].place = stop
    tally.now = value
    tally.work += 2 * STOP_WORK * size
    if value < tally.best * (1 - ROUNDING):
        tally.best, tally.best_steps = value, write_steps(now, goal.fixed, best)


@inlined
def _adopt_steps(now: Itinerary, draft: Itinerary, notes: Notes) -> None:
    tally, used_in, last = notes.tally[0], notes.used_in, len(notes.vertices) - 1
    for step in range(1, now.stops[last].step + 1):
        for use in range(used_in.shape[1]):
            used_in[now.steps[step].edge, use] = NEVER
    for step in range(now.stops[tally.cut - 1].step + 1, draft.stops[last].step + 1):
        now.steps[step] = draft.steps[step]
    for vertex in notes.vertices:
        vertex.first_used = 0
    tally.draft += 1
    tally.used_arcs = 0
    for stop in range(1, last + 1):
        for step in range(draft.stops[stop - 1].step + 1, draft.stops[stop].step + 1):
            edge, use = now.steps[step].edge, 0
            while use < used_in.shape[1] and used_in[edge, use] != NEVER:
                use += 1
            if use == 0:
                _chain(notes, now.steps[step - 1].vertex, now.steps[step].vertex, edge)
            if use < used_in.shape[1]:
                used_in[edge, use] = stop
    for vertex in notes.vertices:
        vertex.first_used = _first_used_arc(vertex, tally)
    tally.kept_arcs = tally.used_arcs
    tally.work += STEP_WORK * draft.stops[last].step
