"""A move cuts three links and exchanges the two pieces between them, each forwards or backwards.

That includes 2-opt and Or-opt. A cut is named by the stop that its link leads to.
"""

from typing import NamedTuple

from dgsearch.kernels.compiler import inlined
from dgsearch.kernels.random_numbers import below, coin, uniform
from dgsearch.kernels.records import Record, Records
from dgsearch.model.instance import Ints
from dgsearch.search.annealing import near_arc
from dgsearch.search.roads import FAIRLY_NEAR, NEAR, Arcs

SOON = 6  # stops


class Draws(NamedTuple):
    """How the cuts are drawn.

    The first is at the longest of a link and its `rivals`, so many on average. For each of the others, a uniform number
    picks the first kind whose limit lies above it, and past the last limit the cut falls anywhere. *Nearby* is in the
    graph, among the `nearest` stops, and *soon* is in the walk.
    """

    rivals: float
    nearest: int
    second_nearby: float
    second_soon: float
    third_none: float
    third_soon: float
    third_nearby: float
    third_at_end: float


ON_WALKS = Draws(
    rivals=0.5,
    nearest=NEAR,
    second_nearby=0.85,
    second_soon=0.93,
    third_none=0.2,
    third_soon=0.55,
    third_nearby=0.9,
    third_at_end=0.95,
)
# Orders set the broad course, which changes where a long link gives way to another long one.
ON_ORDERS = Draws(
    rivals=2.5,
    nearest=FAIRLY_NEAR,
    second_nearby=0.96,
    second_soon=0.98,
    third_none=0.2,
    third_soon=0.4,
    third_nearby=0.97,
    third_at_end=0.985,
)


class Move(NamedTuple):
    """The stops `j:k` go before the stops `i:j`."""

    i: int
    j: int
    k: int
    flip_early: bool
    flip_late: bool


@inlined
def random_cuts(
    draws: Draws, near: Arcs, stops: Records, vertices: Records, tally: Record, region: Ints
) -> tuple[int, int, int]:
    """Three cuts in rising order. The first lies in `region`, and is more likely at a long link."""
    size = len(stops) - 1
    a = _cut_in(region, vertices, tally)
    for _ in range(int(draws.rivals + uniform(tally))):
        rival = _cut_in(region, vertices, tally)
        a = rival if stops[rival].link > stops[a].link else a
    kind = uniform(tally)
    if kind < draws.second_nearby:
        b = _cut_nearby(near, draws.nearest, stops, vertices, tally, a)
    else:
        b = _cut_soon(tally, a, size) if kind < draws.second_soon else 1 + below(tally, float(size))
    kind, beside = uniform(tally), a if coin(tally) else b
    if kind < draws.third_none:
        c = a
    elif kind < draws.third_soon:
        c = _cut_soon(tally, beside, size)
    elif kind < draws.third_nearby:
        c = _cut_nearby(near, draws.nearest, stops, vertices, tally, beside)
    else:
        c = size if kind < draws.third_at_end else 1 + below(tally, float(size))
    i, k = min(a, b, c), max(a, b, c)
    j = a + b + c - i - k
    return (i, i, i) if k - i == 1 else (i, j, k)


@inlined
def _cut_in(region: Ints, vertices: Records, tally: Record) -> int:
    return max(1, int(vertices[region[below(tally, float(len(region)))]].place))


@inlined
def _cut_nearby(near: Arcs, nearest: int, stops: Records, vertices: Records, tally: Record, cut: int) -> int:
    v = stops[min(cut - below(tally, 2.0), len(stops) - 2)].vertex
    return max(1, int(vertices[near_arc(near, v, nearest, tally).head].place) + below(tally, 2.0))


@inlined
def _cut_soon(tally: Record, cut: int, size: int) -> int:
    gap = 1 + below(tally, SOON * uniform(tally))
    return max(1, min(size, cut + gap if coin(tally) else cut - gap))


@inlined
def is_repeat(move: Move, fixed: bool) -> bool:
    """A single stop is its own reverse. A move without pieces seeks a new link, which fixed prices never have."""
    i, j, k, flip_early, flip_late = move
    return (flip_early and j - i == 1) or (flip_late and k - j == 1) or (fixed and i == k)


@inlined
def pieces(move: Move, size: int) -> tuple[tuple[int, int, bool], ...]:
    return (move.j, move.k, move.flip_late), (move.i, move.j, move.flip_early), (move.k, size, size < 0)
