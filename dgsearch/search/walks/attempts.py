"""The annealing loop: draw a move, estimate it, and walk it at the true prices if it might pay."""

from dgsearch.kernels.compiler import inlined, lean_kernel
from dgsearch.kernels.random_numbers import below, uniform
from dgsearch.model.instance import Ints
from dgsearch.search.annealing import MOVES_PER_HEAT, ROUNDING, STOPS_PER_WORK, heat_at, worst_accepted
from dgsearch.search.moves import ON_WALKS, Move, is_repeat, pieces, random_cuts
from dgsearch.search.walks.cheapest_link import TINY, take_cheapest_link
from dgsearch.search.walks.estimate import estimate, least_price, link_stake
from dgsearch.search.walks.walk import STOP_WORK, Search, adopt, begin_draft, jump, measure, take, times_used

# The work of an estimate at fixed prices, and at others.
ESTIMATE_WORK, BOUND_WORK = 30, 55

# Two bits say which of a move's pieces are flipped.
FLIP_EARLY, FLIP_LATE, FLIP_BOTH, WAYS_TO_FLIP = 1, 2, 3, 4

# The share of drafts whose new links put a random worth on the discounts to come.
THRIFTY = 0.25


@lean_kernel
def anneal(search: Search, region: Ints, work: int, hot: float, cold: float) -> None:
    """Try random moves in `region`. One may lose about the share `heat` of what its cut links cost, as heat falls."""
    roads, goal, now, _, _, notes = search
    stops, tally = now.stops, notes.tally[0]
    begin, tried, heat = tally.work, 0, hot
    while tally.work < begin + work and tally.best > goal.enough:
        if tried % MOVES_PER_HEAT == 0:
            heat = heat_at((tally.work - begin) / work, hot, cold)
        tried += 1
        i, j, k = random_cuts(ON_WALKS, roads.near, stops, notes.vertices, tally, region)
        stake = link_stake(stops, i) + link_stake(stops, j) * (i < j) + link_stake(stops, k) * (j < k)
        limit = worst_accepted(tally, heat, stake)
        turn = below(tally, float(WAYS_TO_FLIP))
        for flips in range(turn, turn + WAYS_TO_FLIP) if i < j < k else range(FLIP_BOTH, FLIP_BOTH + 1):
            move = Move(i, j, k, flips & FLIP_EARLY > 0, flips & FLIP_LATE > 0)
            tally.work += ESTIMATE_WORK + len(stops) // STOPS_PER_WORK if goal.fixed else BOUND_WORK
            if is_repeat(move, goal.fixed):
                continue
            least, duration = estimate(roads, goal, stops, notes.vertices, move)
            spare = limit / goal.duration_share - duration
            if least <= limit and spare >= 0 and _attempt(search, move, limit, limit - least, spare):
                break


@inlined
def _attempt(search: Search, move: Move, limit: float, slack: float, spare: float) -> bool:
    """Draft a move, and adopt it if its objective is within `limit`."""
    _, goal, now, draft, _, notes = search
    tally = notes.tally[0]
    begin_draft(now, draft, notes, move.i)
    if goal.fixed:
        _jump_along(search, move)
    elif not _draft(search, move, slack, spare):
        return False
    value = measure(goal.p, now.stops, draft.stops, notes.vertices, tally)
    if value <= limit:
        adopt(search, value)
    return value <= limit


@inlined
def _jump_along(search: Search, move: Move) -> None:
    """Draft the stops at fixed prices. Only a new link is looked up, as the table outgrows the cache."""
    stops, drafted, tally = search.now.stops, search.draft.stops, search.notes.tally[0]
    for begin, end, flipped in pieces(move, len(stops) - 1):
        if begin < end:
            jump(search.roads, drafted, tally, stops[end - 1 if flipped else begin].vertex)
        for rank in range(1, end - begin):
            old, new = end - 1 - rank if flipped else begin + rank, drafted[tally.stops]
            new.vertex, new.link = stops[old].vertex, stops[old + flipped].link
            new.clock = tally.clock = tally.clock + new.link
            tally.stops += 1
    tally.work += 2 * STOP_WORK * (len(stops) - move.i)


@inlined
def _draft(search: Search, move: Move, slack: float, spare: float) -> bool:
    """Walk the pieces, unless the links pass their estimates by `slack` in the objective or `spare` on the clock."""
    roads, goal, now, draft, _, notes = search
    stops, tally, size = now.stops, notes.tally[0], len(now.stops) - 1
    waiting = stops[size].pull - stops[move.i].pull
    # The cheapest link today need not be the best: a fresh edge may earn its discount later.
    thrift = 2 * uniform(tally) - 1 if uniform(tally) < THRIFTY else 0.0
    for begin, end, flipped in pieces(move, size):
        for rank in range(end - begin):
            stop = end - 1 - rank if flipped else begin + rank
            before, allowed = tally.clock, min(slack / max(waiting, TINY), spare)
            if rank == 0:
                at, v = draft.steps[tally.steps].vertex, stops[stop].vertex
                planned = least_price(roads, goal.floor, notes.vertices, at, v, move, begin)
                if not take_cheapest_link(roads, goal, draft, notes, v, planned + allowed, thrift):
                    return False
                if move.i == move.k and tally.clock == stops[stop].clock:
                    return False
            elif flipped:
                planned = stops[stop + 1].clock - stops[stop].clock
                for step in range(stops[stop + 1].step, stops[stop].step, -1):
                    take(goal, draft, notes, now.steps[step].edge, now.steps[step - 1].vertex)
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
        price += goal.prices[now.steps[step].edge, times_used(notes, now.steps[step].edge)]
    if price - planned > ROUNDING * now.stops[stop].clock:
        return take_cheapest_link(roads, goal, draft, notes, now.stops[stop].vertex, min(price, planned + allowed), 0.0)
    for step in range(begin, end):
        take(goal, draft, notes, now.steps[step].edge, now.steps[step].vertex)
    return True
