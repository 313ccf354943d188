"""The current walk and a draft of the next: their records, and how a draft is written, measured and adopted."""

import math
from typing import NamedTuple

from dgsearch.kernels.compiler import inlined, lean_kernel
from dgsearch.kernels.records import Record, Records, fields
from dgsearch.model.instance import Floats, Ints
from dgsearch.search.annealing import ROUNDING
from dgsearch.search.roads import Roads

NEVER = 2**62

# Work is counted in about nanoseconds, so that an allowance means much the same time on any graph.
STEP_WORK, STOP_WORK, POWER_WORK = 14, 2, 18

# Powers below e^−NEGLIGIBLE count as 0. Whole exponents below FEW_FACTORS are quicker to multiply out.
NEGLIGIBLE, FEW_FACTORS = 60, 32

# `pull` and `moment` (pull times clock) are sums over the earlier stops, so there is one record more than stops.
# `link` is the length of the way to the stop.
STOP = fields("vertex step", "clock pull moment link")
STEP = fields("vertex edge")
# The `place` of a junction is −1.
# A field that belongs to one draft or one run of A* is valid only while the stamp before it is the tally's.
VERTEX = fields("place first_used seen_in listed_in first_drafted reached_in towards over", "weight far")
EDGE = fields("counted_in uses")
USED_ARC = fields("head edge next")
QUEUED = fields("number", "key far")
TALLY = fields("random work draft search cut stops steps used_arcs kept_arcs queued best_steps", "clock now best")


class Goal(NamedTuple):
    """No traversal costs less than `floor` times the first. With `fixed` prices a link is a lookup in the table."""

    prices: Floats
    floor: float
    fixed: bool
    p: float
    enough: float
    duration_share: float  # No objective is less than this times the last latency.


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


@lean_kernel
def start_from(search: Search, steps: Records) -> None:
    """Make `steps` the current walk. At fixed prices they are its stops."""
    roads, goal, now, draft, _, notes = search
    begin_draft(now, draft, notes, 1)
    for step in steps[1:]:
        if goal.fixed:
            jump(roads, draft.stops, notes.tally[0], step.vertex)
        else:
            take(goal, draft, notes, step.edge, step.vertex)
    adopt(search, measure(goal.p, now.stops, draft.stops, notes.vertices, notes.tally[0]))


@lean_kernel
def write_steps(walk: Itinerary, fixed: bool, steps: Records) -> int:
    """Write `walk` as `start_from` reads it, and say how many records that took."""
    size = len(walk.stops) - 1
    count = size if fixed else walk.stops[size - 1].step + 1
    for step in range(count):
        steps[step].vertex = walk.stops[step].vertex if fixed else walk.steps[step].vertex
        steps[step].edge = walk.steps[step].edge
    return count


@inlined
def begin_draft(now: Itinerary, draft: Itinerary, notes: Notes, cut: int) -> None:
    tally, last = notes.tally[0], now.stops[cut - 1]
    tally.draft += 1
    tally.cut, tally.stops, tally.steps, tally.clock = cut, cut, last.step, last.clock
    tally.used_arcs = tally.kept_arcs
    draft.stops[cut - 1], draft.steps[last.step] = last, now.steps[last.step]


@inlined
def jump(roads: Roads, stops: Records, tally: Record, v: int) -> None:
    stop = stops[tally.stops]
    stop.link = roads.distances[stops[tally.stops - 1].vertex, v]
    tally.clock += stop.link
    stop.vertex, stop.clock = v, tally.clock
    tally.stops += 1


@inlined
def times_used(notes: Notes, edge: int) -> int:
    """How often the draft has traversed `edge`, as far as that changes its price."""
    if notes.edges[edge].counted_in == notes.tally[0].draft:
        return int(notes.edges[edge].uses)
    uses = 0
    while uses < notes.used_in.shape[1] and notes.used_in[edge, uses] < notes.tally[0].cut:
        uses += 1
    return uses


@inlined
def take(goal: Goal, draft: Itinerary, notes: Notes, edge: int, v: int) -> None:
    """Add a step to the draft. One that runs out of room stops short, and so is never adopted."""
    tally, vertex, uses = notes.tally[0], notes.vertices[v], times_used(notes, edge)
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
        stop.link = tally.clock - draft.stops[tally.stops - 1].clock
        tally.stops += 1


@inlined
def _chain(notes: Notes, u: int, v: int, edge: int) -> None:
    """List an edge of the draft at both its ends, ahead of those of the current walk."""
    tally = notes.tally[0]
    for tail, head in ((u, v), (v, u)):
        tally.used_arcs += 1
        vertex, arc = notes.vertices[tail], notes.used_arcs[tally.used_arcs]
        arc.head, arc.edge, arc.next = head, edge, first_used_arc(vertex, tally)
        vertex.listed_in, vertex.first_drafted = tally.draft, tally.used_arcs


@inlined
def first_used_arc(vertex: Record, tally: Record) -> int:
    return int(vertex.first_drafted if vertex.listed_in == tally.draft else vertex.first_used)


@inlined
def measure(p: float, now: Records, draft: Records, vertices: Records, tally: Record) -> float:
    """Complete the draft's stops with their sums, and return its objective."""
    size = len(now) - 1
    for stop in range(tally.cut):
        draft[stop] = now[stop]
    top = draft[size - 1].clock
    pull = moment = 0.0
    for stop in range(size):
        clock, own = draft[stop].clock, vertices[draft[stop].vertex].weight
        if p != 1:
            own = own * _power(clock / top, p - 1, tally) if p < math.inf and top > 0 else 1.0 * (stop == size - 1)
        pull, moment = pull + own, moment + own * clock
        draft[stop + 1].pull, draft[stop + 1].moment = pull, moment
    draft[size].clock = top
    tally.work += 2 * STOP_WORK * size
    return float(moment if p == 1 or top == 0 else top * (moment / top) ** (1 / p))


@inlined
def _power(share: float, exponent: float, tally: Record) -> float:
    """`share` is at most 1. Powers too small to matter are 0, as numbers near underflow are slow."""
    if exponent * (1 - share) > NEGLIGIBLE:
        return 0.0
    if exponent == int(exponent) and exponent < FEW_FACTORS:
        tally.work += 2 * STOP_WORK
        return share ** int(exponent)
    tally.work += POWER_WORK
    return math.pow(share, exponent)


@inlined
def adopt(search: Search, value: float) -> None:
    """Make the measured draft the current walk, and remember it if it is the best."""
    _, goal, now, draft, _, notes = search
    tally, size = notes.tally[0], len(now.stops) - 1
    if not goal.fixed:
        _adopt_steps(now, draft, notes)
    scale = value / draft.stops[size].moment if value else 0.0  # The pulls of a norm make the moments add up to it.
    for stop in range(size + 1):
        now.stops[stop] = draft.stops[stop]
        now.stops[stop].pull *= scale
        now.stops[stop].moment *= scale
    for stop in range(tally.cut, size):
        notes.vertices[now.stops[stop].vertex].place = stop
    tally.work += 2 * STOP_WORK * size
    tally.now = value
    if value < tally.best * (1 - ROUNDING):
        tally.best, tally.best_steps = value, write_steps(search.now, search.goal.fixed, search.best)


@inlined
def _adopt_steps(now: Itinerary, draft: Itinerary, notes: Notes) -> None:
    tally, used_in, last = notes.tally[0], notes.used_in, len(now.stops) - 2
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
        vertex.first_used = first_used_arc(vertex, tally)
    tally.kept_arcs = tally.used_arcs
    tally.work += STEP_WORK * draft.stops[last].step
