"""Single runs of moat growth, and the staircase of all λ."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

import networkx as nx

from dgsearch.moats import growth as moats
from dgsearch.moats import staircase as stairs
from dgsearch.model.checks import check_lambda, plain
from dgsearch.model.errors import InputError
from dgsearch.model.inputs import GraphLike, Weight, as_graph
from dgsearch.model.instance import Instance
from dgsearch.model.questions import Answers
from dgsearch.model.trees import Tree
from dgsearch.model.validation import build_instance


@dataclass(frozen=True)
class MoatEvent:
    """At `time`, `edge` went tight and made the set `vertices`, or that set ran out of budget and `edge` is None."""

    time: Fraction
    kind: Literal["edge", "set"]
    vertices: frozenset[Hashable]
    edge: tuple[Hashable, Hashable] | None


@dataclass(frozen=True)
class MoatGrowth:
    """The pruned tree, the events in order, and the dual y_S of every set that has a positive one."""

    tree: Tree
    events: list[MoatEvent]
    duals: dict[frozenset[Hashable], Fraction]


@dataclass(frozen=True)
class ForestGrowth:
    """The edges that outlast the delete phase and their cost, with events and duals as in `MoatGrowth`."""

    edges: tuple[tuple[Hashable, Hashable], ...]
    cost: float
    events: list[MoatEvent]
    duals: dict[frozenset[Hashable], Fraction]


def grow_moats(
    G: GraphLike,
    root: Hashable | None,
    terminal: Hashable | None,
    lam: float | Fraction,
    *,
    weight: Weight = "weight",
    stops: Iterable[Hashable] | None = None,
    assume: Answers = None,
) -> MoatGrowth:
    """One run of the primal–dual subroutine with the budget `lam` for each vertex, in exact fractions.

    The terminal's budget has no limit, and it may be None. A float counts as the decimal that it prints as.

    >>> G = nx.Graph([("s", "t", {"weight": 3}), ("t", "far", {"weight": 9})])
    >>> run = grow_moats(G, "s", "t", 1.5)
    >>> [(event.kind, str(event.time)) for event in run.events], run.tree.edges
    ([('set', '3/2'), ('edge', '3')], (('s', 't'),))
    """
    instance = build_instance(as_graph(G, weight, stops, assume), root)
    terminals = [] if terminal is None else [instance.terminal(terminal)]
    grown = moats.grow(instance, moats.budgets_for(instance, check_lambda(lam), terminals))
    return MoatGrowth(grown.tree.named(instance), *_events_and_duals(instance, grown))


def grow_forest(
    G: GraphLike, pairs: Iterable[tuple[Hashable, Hashable]], *, weight: Weight = "weight", assume: Answers = None
) -> ForestGrowth:
    """A forest that joins each of the `pairs`, by moat growth with no root, in exact fractions.

    The duals add up to at most the optimum, and the forest costs at most twice their sum. All events are edge events.
    The graph need not be connected, as long as each pair is. It takes O(nm log m) steps.

    >>> G = nx.Graph([("a", "b", {"weight": 4}), ("b", "c", {"weight": 1}), ("c", "d", {"weight": 6})])
    >>> run = grow_forest(G, [("a", "b"), ("c", "d")])
    >>> run.edges, run.cost, str(sum(run.duals.values()))
    ((('a', 'b'), ('c', 'd')), 10.0, '17/2')
    """
    graph = as_graph(G, weight, assume=assume)
    instance = build_instance(graph, next(iter(graph), None), connected=False)
    if isinstance(pairs, str) or not isinstance(pairs, Iterable):
        raise InputError(f"`pairs` must be a list of pairs of vertices, such as [('a', 'b')], not {pairs!r}.")
    numbered = []
    for number, pair in enumerate(pairs.items() if isinstance(pairs, Mapping) else pairs, 1):
        ends = () if isinstance(pair, str) or not isinstance(pair, Iterable) else tuple(pair)
        if len(ends) != 2:
            raise InputError(f"Entry {number} of `pairs` must be two vertices, not {pair!r}.")
        u, v = (instance.vertex(end, f"In pair {number},") for end in ends)
        if not nx.has_path(graph, *ends):
            raise InputError(f"No path joins {ends[0]!r} and {ends[1]!r}, which are pair {number}.")
        numbered.append((u, v))
    grown = moats.connect(instance, numbered)
    forest = grown.tree.named(instance)
    return ForestGrowth(forest.edges, forest.cost, *_events_and_duals(instance, grown))


def _events_and_duals(
    instance: Instance, grown: moats.Growth
) -> tuple[list[MoatEvent], dict[frozenset[Hashable], Fraction]]:
    names = instance.names
    sets = [frozenset(names[v] for v in moat.members) for moat in grown.moats]
    edges = [(names[u], names[v]) for u, v in zip(instance.tails.tolist(), instance.heads.tolist(), strict=True)]
    return (
        [MoatEvent(e.time, e.kind, sets[e.moat], None if e.edge is None else edges[e.edge]) for e in grown.events],
        {members: moat.dual for members, moat in zip(sets, grown.moats, strict=True) if moat.dual},
    )


def staircase(
    G: GraphLike,
    root: Hashable | None,
    terminal: Hashable | None,
    *,
    weight: Weight = "weight",
    stops: Iterable[Hashable] | None = None,
    assume: Answers = None,
) -> list[stairs.Step]:
    """The k and cost of `grow_moats` for all λ, as exact steps. At a breakpoint itself, ties decide.

    >>> G = nx.Graph([("s", "t", {"weight": 3}), ("t", "far", {"weight": 4})])
    >>> [(str(step.start), step.k) for step in staircase(G, "s", "t")]
    [('0', 1), ('2', 2)]
    """
    instance = build_instance(as_graph(G, weight, stops, assume), root)
    steps = stairs.staircase(instance, None if terminal is None else instance.terminal(terminal))
    return [replace(step, k=plain(step.k + instance.beside_root)) for step in steps]
