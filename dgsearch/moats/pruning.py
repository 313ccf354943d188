"""The delete phase: cut off the sets that ran out of budget and lead nowhere."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from dgsearch.model.instance import ROOT


class Deletion(NamedTuple):
    """What was left of `moat` hung on the tree by the one edge `stem`. It goes, with its `edges`, the stem too."""

    moat: int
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
