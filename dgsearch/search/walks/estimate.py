"""What a move can gain at best, in constant time, by concatenating subsequences (Silva, Subramanian, Vidal, Ochi).

Each stop is weighed by its *pull*, the derivative of the objective by its latency. A norm is convex, so a move that
fails with these weights fails in truth.
"""

from dgsearch.kernels.compiler import inlined
from dgsearch.kernels.records import Records
from dgsearch.search.moves import Move, pieces
from dgsearch.search.roads import Roads
from dgsearch.search.walks.walk import Goal

# So many of a vertex's cheapest edges are searched for one that comes from an earlier stop.
ENTRIES_TRIED = 8


@inlined
def link_stake(stops: Records, cut: int) -> float:
    """What a link adds to the objective."""
    return float(stops[cut].link * (stops[len(stops) - 1].pull - stops[cut].pull))


@inlined
def estimate(roads: Roads, goal: Goal, stops: Records, vertices: Records, move: Move) -> tuple[float, float]:
    """The sum of pull times latency after a move, and the last latency, if the new links cost the least they can."""
    at, clock, total = stops[move.i - 1].vertex, stops[move.i - 1].clock, stops[move.i].moment
    for begin, end, flipped in pieces(move, len(stops) - 1):
        if begin < end:
            first, last = stops[begin], stops[end - 1]
            entry = last.vertex if flipped else first.vertex
            if goal.fixed:
                clock += roads.distances[at, entry]
            else:
                clock += least_price(roads, goal.floor, vertices, at, entry, move, begin)
            pull, moment = stops[end].pull - first.pull, stops[end].moment - first.moment
            total += pull * (clock + last.clock) - moment if flipped else pull * (clock - first.clock) + moment
            clock += last.clock - first.clock
            at = first.vertex if flipped else last.vertex
    return total, clock


@inlined
def least_price(roads: Roads, floor: float, vertices: Records, u: int, v: int, move: Move, piece: int) -> float:
    """A link to a piece covers the distance at the best discount, and leaves the earlier stops by a fresh edge."""
    fresh = roads.arcs[roads.starts[v]].cost
    for arc in range(roads.starts[v], min(roads.starts[v + 1], roads.starts[v] + ENTRIES_TRIED)):
        fresh, place = roads.arcs[arc].cost, vertices[roads.arcs[arc].head].place
        if place < move.i or (place < move.k and (piece == move.k or (piece < move.j <= place))):
            break
    distance = least_distance(roads, u, v)
    return float(floor * distance + (1 - floor) * min(fresh, distance))


@inlined
def least_distance(roads: Roads, u: int, v: int) -> float:
    """The plain distance, or what the triangle inequality says of it."""
    if len(roads.direct):
        return float(roads.distances[u, v])
    apart = 0.0
    for landmark in range(roads.distances.shape[1]):
        apart = max(apart, abs(roads.distances[u, landmark] - roads.distances[v, landmark]))
    return apart
