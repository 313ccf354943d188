"""The delete phase: cut off the sets that ran out of budget and lead nowhere, or the edges that no pair needs."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import networkx as nx

from dgsearch.model.instance import ROOT

Pair = tuple[int, int]


class Deletion(NamedTuple):
    """What was left of `moat` hung on the tree by the one edge `stem`. It goes, with its `edges`, the stem too.

    An edge that no pair needs goes alone, and has no `moat`.
    """

    moat: int | None
    stem: int
    vertices: tuple[int, ...]
    edges: tuple[int, ...]


def delete_phase(
    forest: Mapping[int, tuple[int, int]], dead: Mapping[int, Collection[int]]
) -> tuple[set[int], list[Deletion]]:
    """The edges of the root's tree in `forest` that outlast the pruning, and the deletions in order.

    `forest` gives the ends of each edge, and `dead` the members of each set that had a set event, in order of death.
    One deletion can leave another set hanging, so this runs to a fixpoint; the bound on the tree's cost needs that.
    """
    around: dict[int, dict[int, int]] = defaultdict(dict)
    for edge, (u, v) in forest.items():
        around[u][v] = around[v][u] = edge
    tree, stack = {ROOT}, [ROOT]
    while stack:
        found = around[stack.pop()].keys() - tree
        tree |= found
        stack += found

    deletions: list[Deletion] = []
    before = -1
    while len(deletions) > before:
        before = len(deletions)
        for moat in reversed(list(dead)):
            inside = tree.intersection(dead[moat])
            stems = [(u, v) for u in inside for v in around[u] if v not in inside]
            if len(stems) == 1:
                u, v = stems[0]
                edges = {edge for member in inside for edge in around[member].values()}
                deletions.append(Deletion(moat, around[v].pop(u), tuple(sorted(inside)), tuple(sorted(edges))))
                tree -= inside
    return {edge for v in tree for edge in around[v].values()}, deletions


def delete_unneeded(forest: Mapping[int, Pair], pairs: Sequence[Pair]) -> tuple[set[int], list[Deletion]]:
    """The edges of `forest` on the path of some pair, and the deletions of the others, the last to go tight first."""
    F = nx.Graph((u, v, {"number": edge}) for edge, (u, v) in forest.items())
    paths = (nx.shortest_path(F, u, v) for u, v in pairs if u != v)
    kept = {F.edges[step]["number"] for path in paths for step in nx.utils.pairwise(path)}
    return kept, [Deletion(None, edge, (), (edge,)) for edge in reversed(list(forest)) if edge not in kept]
