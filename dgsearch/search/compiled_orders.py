"""Annealing on the order of the stops, where a link costs its distance times the weight that waits for it.

That is the objective at full price, for p = 1 and p = ∞. A move is then priced exactly, in all four ways to flip its
pieces, from the sums at its three cuts. It delays all later stops alike, which is only noted, as a *lag* by block.
"""

from typing import NamedTuple

from dgsearch.kernels.compiler import inlined, lean_kernel
from dgsearch.kernels.records import Records, fields
from dgsearch.model.instance import Floats, Ints
from dgsearch.search.annealing import MOVES_PER_HEAT, ROUNDING, STOPS_PER_WORK, heat_at, worst_accepted
from dgsearch.search.moves import ON_ORDERS, Move, pieces, random_cuts
from dgsearch.search.roads import Arcs

# `link` is the distance from the stop before. `found` (weight) and `moment` (weight times clock) are sums over the
# earlier stops, so there is one record more than stops.
STOP = fields("vertex", "link clock found moment")
VERTEX = fields("place", "weight")
NEAR_STOP = fields("head")
LAG = fields(real="clock moment")
TALLY = fields("random", "now best")
BLOCK_BITS = 5

# A move that loses so many times the heat is refused without a draw.
HOPELESS = 10

# In about nanoseconds.
TRY_WORK, ADOPT_WORK, STOP_WORK = 135, 80, 5
# Moves to fairly near stops range over more of the table than those on walks.
CACHE_MISSES = 2


class Search(NamedTuple):
    """The `total` weight includes one that waits for the last stop, whichever that is."""

    distances: Floats
    near: Arcs
    total: float
    enough: float
    stops: Records
    draft: Records
    vertices: Records
    lags: Records
    best: Ints
    tally: Records


@lean_kernel
def start_from(search: Search, order: Ints) -> None:
    """This also drops the lags, and with them the rounding errors that they have gathered."""
    for place in range(1, len(order)):
        stop, v = search.stops[place], order[place]
        stop.vertex, stop.link, search.vertices[v].place = v, search.distances[order[place - 1], v], place
    for lag in search.lags:
        lag.clock = lag.moment = 0.0
    _add_up(search, 1, len(order))
    _note_objective(search)


@lean_kernel
def anneal(search: Search, region: Ints, work: int, hot: float, cold: float) -> None:
    """Try random moves in `region`. One may lose about the share `heat` of what its cut links cost, as heat falls."""
    tally = search.tally[0]
    spent, tried, heat = 0, 0, hot
    while spent < work and tally.best > search.enough:
        if tried % MOVES_PER_HEAT == 0:
            heat = heat_at(spent / work, hot, cold)
        spent, tried = spent + TRY_WORK + CACHE_MISSES * len(search.stops) // STOPS_PER_WORK, tried + 1
        i, j, k = random_cuts(ON_ORDERS, search.near, search.stops, search.vertices, tally, region)
        if i < k:
            move, change, stake = _best_flips(search, i, i if j == k else j, k)
            if change <= 0 or (
                change < HOPELESS * heat * stake and tally.now + change < worst_accepted(tally, heat, stake)
            ):
                spent += _adopt(search, move)


@inlined
def _best_flips(search: Search, i: int, j: int, k: int) -> tuple[Move, float, float]:
    """The best move with these cuts, its change of the objective, and what the cut links cost."""
    stops, distances, last = search.stops, search.distances, len(search.stops) - 2
    before, after = distances[stops[i - 1].vertex], distances[stops[min(k, last)].vertex]
    entering, leaving = search.total - stops[i].found, (search.total - stops[k].found) * (k <= last)
    stake = stops[i].link * entering + stops[k].link * leaving
    late_head, late_tail, late_weight, late_time, late_turn = _piece(search, j, k)
    forwards, backwards = before[late_head] * entering, before[late_tail] * entering + late_turn
    if i == j:
        return Move(i, j, k, False, True), backwards + after[late_head] * leaving - stake, stake

    head, tail, weight, time, turn = _piece(search, i, j)
    stake, between = stake + stops[j].link * (entering - weight), entering - late_weight
    kept, flipped = after[tail] * leaving, after[head] * leaving + turn
    neither = forwards + distances[head, late_tail] * between + kept
    early = forwards + distances[tail, late_tail] * between + flipped
    late = backwards + distances[head, late_head] * between + kept
    both = backwards + distances[tail, late_head] * between + flipped
    least = min(neither, early, late, both)
    move = Move(i, j, k, min(early, both) < min(neither, late), min(late, both) < min(neither, early))
    return move, least + late_time * weight - time * late_weight - stake, stake


@inlined
def _piece(search: Search, begin: int, end: int) -> tuple[int, int, float, float, float]:
    """Its first and last vertex, its weight, its duration, and how much longer its stops wait if it is turned round."""
    stops, (start, earlier), (later, moment) = search.stops, _sums(search, begin), _sums(search, end)
    weight, time = stops[end].found - stops[begin].found, later - stops[end].link - start
    waiting = moment - earlier - weight * start
    return stops[begin].vertex, stops[end - 1].vertex, weight, time, weight * time - 2 * waiting


@inlined
def _sums(search: Search, place: int) -> tuple[float, float]:
    """The true clock and moment."""
    stop, lag = search.stops[place], search.lags[place >> BLOCK_BITS]
    return stop.clock + lag.clock, stop.moment + lag.moment + lag.clock * stop.found


@inlined
def _adopt(search: Search, move: Move) -> int:
    """Returns the work. Only a new link is looked up, as the table outgrows the cache."""
    stops, draft, size = search.stops, search.draft, len(search.stops) - 1
    place, at = move.i, stops[move.i - 1].vertex
    for begin, end, flipped in pieces(move, min(size, move.k + 1)):
        for rank in range(end - begin):
            old = end - 1 - rank if flipped else begin + rank
            v = stops[old].vertex
            draft[place].vertex, draft[place].link = v, stops[old + flipped].link if rank else search.distances[at, v]
            place, at = place + 1, v
    for moved in range(move.i, place):
        stops[moved].vertex, stops[moved].link = draft[moved].vertex, draft[moved].link
        search.vertices[draft[moved].vertex].place = moved

    edge = min(size, place | ((1 << BLOCK_BITS) - 1))
    clock, moment = _sums(search, edge)
    _add_up(search, move.i, edge)
    new_clock, new_moment = _sums(search, edge)
    delay = new_clock - clock
    arrears = new_moment - moment - delay * stops[edge].found
    for lag in search.lags[(edge >> BLOCK_BITS) + 1 :]:
        lag.clock += delay
        lag.moment += arrears
    _note_objective(search)
    return ADOPT_WORK + STOP_WORK * (edge - move.i)


@inlined
def _add_up(search: Search, first: int, last: int) -> None:
    """Set the sums from the links. The record after the last stop has no link."""
    stops, (clock, moment) = search.stops, _sums(search, first - 1)
    found = stops[first - 1].found
    for place in range(first, last + 1):
        weight, stop, lag = (
            search.vertices[stops[place - 1].vertex].weight,
            stops[place],
            search.lags[place >> BLOCK_BITS],
        )
        found, moment, clock = found + weight, moment + weight * clock, clock + stop.link
        stop.clock, stop.found, stop.moment = clock - lag.clock, found, moment - lag.moment - lag.clock * found


@inlined
def _note_objective(search: Search) -> None:
    tally, size = search.tally[0], len(search.best)
    clock, moment = _sums(search, size)
    tally.now = moment + clock * (search.total - search.stops[size].found)
    if tally.now < tally.best * (1 - ROUNDING):
        tally.best = tally.now
        for place in range(size):
            search.best[place] = search.stops[place].vertex
