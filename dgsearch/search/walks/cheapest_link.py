"""The cheapest way to the next stop at the draft's prices, by A*."""

from dgsearch.kernels.compiler import inlined
from dgsearch.kernels.heap import drop_top, rise
from dgsearch.kernels.records import Record, Records
from dgsearch.search.annealing import ROUNDING
from dgsearch.search.roads import Roads
from dgsearch.search.walks.estimate import least_distance
from dgsearch.search.walks.walk import Goal, Itinerary, Notes, first_used_arc, take, times_used

# Where all pairs are in a table, A* leaves a vertex by its FAN cheapest fresh edges, and its start by FIRST_FAN.
FAN, FIRST_FAN = 8, 32

ARC_WORK, POP_WORK = 17, 34

# Added to a limit or a divisor that may be 0.
TINY = 1e-300


@inlined
def take_cheapest_link(
    roads: Roads, goal: Goal, draft: Itinerary, notes: Notes, target: int, limit: float, thrift: float
) -> bool:
    """Extend the draft to `target` by its cheapest way within `limit`. A* runs backwards, where the fresh edges are.

    An edge counts as dearer by `thrift` times the discount that it has yet to earn.
    """
    tally, vertices = notes.tally[0], notes.vertices
    source = draft.steps[tally.steps].vertex
    tally.search += 1
    vertices[source].reached_in, vertices[source].towards = tally.search, -1
    vertices[source].far = limit * (1 + max(thrift, 0.0) + ROUNDING) + TINY
    vertices[target].reached_in, vertices[target].far = tally.search, 0.0
    tally.queued = 0
    _enqueue(notes.queue, tally, target, 0.0, 0.0)
    while tally.queued and notes.queue[0].key < vertices[source].far:
        v, far = notes.queue[0].number, notes.queue[0].far
        tally.queued -= 1
        tally.work += POP_WORK
        drop_top(notes.queue, tally.queued, by_number=False, slots=None)
        if far == vertices[v].far:
            _look_around(roads, goal, notes, v, source, thrift)
    if source != target and vertices[source].towards < 0:
        return False
    while source != target:
        take(goal, draft, notes, vertices[source].over, vertices[source].towards)
        source = vertices[source].towards
    return True


@inlined
def _look_around(roads: Roads, goal: Goal, notes: Notes, v: int, source: int, thrift: float) -> None:
    """Relax the direct edge to `source`, the cheapest fresh edges, and all used ones."""
    tally, vertices = notes.tally[0], notes.vertices
    begin, end = roads.starts[v], roads.starts[v + 1]
    if len(roads.direct):
        end = min(end, begin + (FAN if vertices[v].far else FIRST_FAN))
        if roads.direct[source, v] >= 0:
            _relax(roads, goal, notes, v, source, roads.direct[source, v], source, thrift)
    least_share = 1 + min(thrift, 0.0) * (1 - goal.floor)
    for arc in roads.arcs[begin:end]:
        if vertices[v].far + least_share * arc.cost >= vertices[source].far:
            break
        _relax(roads, goal, notes, v, arc.head, arc.edge, source, thrift)
    used = first_used_arc(vertices[v], tally) if goal.floor < 1 else 0
    while used:
        _relax(roads, goal, notes, v, notes.used_arcs[used].head, notes.used_arcs[used].edge, source, thrift)
        used = notes.used_arcs[used].next


@inlined
def _relax(roads: Roads, goal: Goal, notes: Notes, v: int, u: int, edge: int, source: int, thrift: float) -> None:
    tally, vertex = notes.tally[0], notes.vertices[u]
    tally.work += ARC_WORK
    price = goal.prices[edge, times_used(notes, edge)]
    far = notes.vertices[v].far + price + thrift * (price - goal.prices[edge, -1])
    if vertex.reached_in != tally.search or far < vertex.far:
        key = far + goal.floor * least_distance(roads, source, u)
        if key < notes.vertices[source].far and tally.queued < len(notes.queue):
            vertex.reached_in, vertex.far, vertex.towards, vertex.over = tally.search, far, v, edge
            _enqueue(notes.queue, tally, u, key, far)


@inlined
def _enqueue(queue: Records, tally: Record, v: int, key: float, far: float) -> None:
    rise(queue, tally.queued, key, v, by_number=False, slots=None).far = far
    tally.queued += 1
