"""One two-way edge for each pair of neighbours, by the same rule for files and for graphs in memory."""

import math
from collections import Counter
from collections.abc import Container, Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from dgsearch.model.errors import InputError
from dgsearch.model.mistakes import named
from dgsearch.model.questions import ask, note
from dgsearch.model.validation import edge_costs

# Two directions that differ by this share were only rounded differently, perhaps in single precision.
SAME_COST = 1e-6
# A table may list this share of its pairs in both directions by accident.
RARE = 0.01

Pair = tuple[Hashable, Hashable]


class Edge(NamedTuple):
    """`data` has a checked `weight`."""

    source: Hashable
    target: Hashable
    data: Mapping[str, Any]
    directed: bool


def merge(edges: Sequence[Edge], *, is_table: bool = False) -> dict[Pair, Mapping[str, Any]]:
    """Of all edges between two vertices, in either direction, keep the one that is never dearer than another.

    The pairs are in the order in which they first came, and self-loops are left out. A table does not say whether its
    rows have a direction, so it may repeat a rare pair in reverse without being taken for a list of one-way streets.
    """
    kept: dict[Pair, Mapping[str, Any]] = {}
    undecided: dict[Pair, list[Mapping[str, Any]]] = {}
    arcs: dict[Pair, float] = {}
    proper = [edge for edge in edges if edge.source != edge.target]
    fillers = _free_returns(proper)
    for u, v, data, directed in proper:
        if data["weight"] == 0 and (u, v) in fillers:
            continue
        pair = (v, u) if (v, u) in kept else (u, v)
        if directed and (v, u) not in fillers:
            arcs[u, v] = min(data["weight"], arcs.get((u, v), math.inf))
        if pair not in kept:
            kept[pair] = data
        elif not _is_never_dearer(pair, kept[pair], data):
            if _is_never_dearer(pair, data, kept[pair]):
                kept[pair] = data
            else:
                undecided.setdefault(pair, []).append(data)
    for pair, rivals in undecided.items():
        for rival in rivals:
            if not _is_never_dearer(pair, kept[pair], rival):
                raise _no_cheapest(pair, kept[pair], rival)
    _check_directions(arcs, RARE * len(kept) if is_table else 0)
    return kept


def _check_directions(arcs: Mapping[Pair, float], repeats: float) -> None:
    """A list says nothing about directions unless it gives more pairs than `repeats` in both directions."""
    two_way = [pair for pair in arcs if pair[::-1] in arcs]
    dearer = [(u, v) for u, v in two_way if not math.isclose(arcs[u, v], arcs[v, u], rel_tol=SAME_COST)]
    if dearer or len(arcs) > len(two_way) > 2 * repeats:
        u, v = dearer[0] if dearer else next(pair for pair in arcs if pair[::-1] not in arcs)
        ask_two_way(len(dearer) // 2 + len(arcs) - len(two_way), (u, v), arcs[u, v], arcs.get((v, u), math.nan))
    elif len(arcs) > len(two_way):
        note("Each edge is listed in one direction, and is used in both.")


def ask_two_way(count: int, pair: Pair, there: float = math.nan, back: float = math.nan) -> None:
    """Ask before `count` edges become two-way. The `pair` is an example, with NaN for a direction that it lacks."""
    u, v = (repr(end)[:60] for end in (pair[::-1] if math.isnan(there) and not math.isnan(back) else pair))
    example = f"{u} → {v} has no way back"
    if not math.isnan(there + back):
        example = f"{u} → {v} costs {there:.10g}, and {v} → {u} costs {back:.10g}"
    ask(
        f"{'1 edge is' if count == 1 else f'{count:,} edges are'} one-way or dearer in one direction: {example}. "
        "The search needs two-way edges, so its walk may go the wrong way along a one-way street.",
        {"two-way": "Use every street in both directions, at the cheaper cost."},
    )


def ask_missing_cost(count: int, example: str, beside: object) -> int | None:
    """The cost of the `count` edges that have none, such as the `example`, or None if they are to be left out."""
    edges, more = ("this edge", "") if count == 1 else (f"these {count:,} edges", f", as on {count - 1:,} more")
    others = "" if beside is None else f", while another edge costs {str(beside)[:60]}"
    answer = ask(
        f"The cost of {example} is missing{more}{others}. Add every missing cost, or choose a reading.",
        {"cost-1": f"Let {edges} cost 1.", "no-edge": f"Leave {edges} out."},
    )
    return 1 if answer == "cost-1" else None


def note_open_route(ends: Sequence[Hashable]) -> None:
    cause = f"Between {named(ends)} and all others, one direction costs 0, as in an open route."
    note(f"{cause} The other direction gives the costs.")


def _free_returns(edges: list[Edge]) -> Container[Pair]:
    """An open route makes every way to its end free, or every way from its start. Those zeros are no costs."""
    free = dict.fromkeys(edge[:2] for edge in edges if edge.data["weight"] == 0 and edge.directed)
    if not free:
        return ()
    paid = {edge[:2] for edge in edges if edge.data["weight"] != 0}
    one_sided = [(u, v) for u, v in free if (v, u) in paid]
    others = len({end for edge in edges for end in edge[:2]}) - 1
    fillers: dict[Pair, Hashable] = {}
    for side in (0, 1):
        uses = Counter(pair[side] for pair in free)
        ends = {pair[side] for pair in one_sided if uses[pair[side]] == others > 1}
        fillers |= {pair: pair[side] for pair in free if pair[side] in ends and pair[::-1] not in free}
    if fillers:
        note_open_route(list(dict.fromkeys(fillers.values())))
    return fillers


def _is_never_dearer(pair: Pair, data: Mapping[str, Any], rival: Mapping[str, Any]) -> bool:
    """Whether an edge costs at most what its `rival` does on every traversal, whatever the common α is.

    Costs never rise, so a walk then gains nothing from the rival, not even by using both.
    """
    own, other = edge_costs(*pair, data), edge_costs(*pair, rival)
    if len(own) == len(other) == 1:
        return own <= other
    # One entry alone stands for the common α: 1 at worst for this edge, and 0 at best for the rival.
    other = (other[0], 0.0) if len(other) == 1 else other
    return all(own[min(i, len(own) - 1)] <= other[min(i, len(other) - 1)] for i in range(max(len(own), len(other))))


def _no_cheapest(pair: Pair, *both: Mapping[str, Any]) -> InputError:
    first, second = (
        ", then ".join(f"{cost:g}" for cost in costs) + ("" if costs[1:] else ", then α times that")
        for costs in (edge_costs(*pair, data) for data in both)
    )
    return InputError(
        f"Two edges join {pair[0]!r} and {pair[1]!r}, and neither is always the cheaper: one costs {first}, and the "
        f"other {second}. Remove one, or lead it through a vertex of its own that has the count 0."
    )
