"""The paper's search over λ, followed towards one value, and the two values that explain a drop."""

import math
from dataclasses import dataclass
from fractions import Fraction

from dgsearch.moats.parametric import EDGE, ParametricGrowth, Pending, State, envelope
from dgsearch.model.instance import Instance
from dgsearch.model.progress import report


@dataclass(frozen=True)
class Candidate:
    """An event that comes after `value + slope · λ`: `edge` goes tight, or else the set `members` runs out."""

    value: Fraction
    slope: Fraction
    edge: int | None
    members: tuple[int, ...]
    number: int = 0  # Of the merge that made the set.


@dataclass(frozen=True)
class Piece:
    first: Candidate
    low: Fraction
    high: Fraction | float


@dataclass(frozen=True)
class Stage:
    """The pending events and the pieces of their lower envelope. The search goes on in `chosen`."""

    candidates: list[Candidate]
    pieces: list[Piece]
    chosen: Piece


def descend(instance: Instance, terminal: int | None, lam: Fraction) -> list[Stage]:
    """One stage for each event of the run just above `lam`."""
    growth = ParametricGrowth(instance, terminal)
    state, stages = growth.start, []
    while state.active:
        events = growth.pending(state, range(len(instance.costs)))
        cuts = envelope(state, events)
        named = {event: _candidate(growth, state, event) for event in events}
        pieces = [Piece(named[event], Fraction(growth.lam(low)), growth.lam(high)) for event, low, high in cuts]
        index = next(i for i, piece in enumerate(pieces) if lam < piece.high)
        stages.append(Stage(list(named.values()), pieces, pieces[index]))
        state = growth.after(state, *cuts[index])
    return stages


def either_side(instance: Instance, terminal: int | None, breakpoint_: Fraction) -> tuple[Fraction, Fraction]:
    """Short decimals below and above a breakpoint, so near that only the tie there tells their runs apart."""
    report("Finding values beside the drop", 0)
    above = descend(instance, terminal, breakpoint_)[-1].chosen
    gap = breakpoint_ / 2
    while (below := descend(instance, terminal, breakpoint_ - gap)[-1].chosen).high < breakpoint_:
        report("Finding values beside the drop", 0.5)
        gap = (breakpoint_ - Fraction(below.high)) / 2
    return shortest_decimal(below.low, breakpoint_), shortest_decimal(breakpoint_, min(above.high, 2 * breakpoint_))


def shortest_decimal(low: Fraction, high: Fraction | float) -> Fraction:
    """The number with the fewest digits strictly between two finite ones.

    >>> str(shortest_decimal(Fraction(16, 15), Fraction(5, 4)))
    '11/10'
    """
    unit = Fraction(10) ** math.ceil(math.log10(high))
    while (candidate := (low // unit + 1) * unit) >= high:
        unit /= 10
    return candidate


def _candidate(growth: ParametricGrowth, state: State, event: Pending) -> Candidate:
    if event.kind == EDGE:
        return Candidate(*growth.wait(state, event), event.item, ())
    merge = event.item - growth.instance.size + 1
    return Candidate(*growth.wait(state, event), None, tuple(sorted(state.members[event.item])), merge)
