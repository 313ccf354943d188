"""The tree of a compiled run, and its delete phase in linear time."""

from typing import NamedTuple

import numpy as np

from dgsearch.model.compiled import kernel
from dgsearch.model.instance import ROOT, Instance, Ints
from dgsearch.primal_dual.compiled_moats import NONE, Flags, Moats, first_dead


class Preorder(NamedTuple):
    """The root's tree in a forest, depth first. Entry 0 is the root, with no edge and no parent."""

    vertices: Ints
    edges: Ints  # The edge that leads up.
    parents: Ints  # The entry that it leads to.


def preorder(instance: Instance, forest: Ints) -> Preorder:
    ends = np.concatenate([instance.tails[forest], instance.heads[forest]])
    order = np.argsort(ends, kind="stable")
    starts = np.searchsorted(ends[order], np.arange(instance.size + 1))
    neighbours = np.concatenate([instance.heads[forest], instance.tails[forest]])[order]
    vertices, edges, parents = np.full((3, instance.size), NONE)
    count = _depth_first(starts, neighbours, np.concatenate([forest, forest])[order], vertices, edges, parents)
    return Preorder(vertices[:count], edges[:count], parents[:count])


def forest_of(instance: Instance, moats: Moats) -> Ints:
    """The edges that went tight, in order."""
    return moats.edge[instance.size :]


def outlasting(instance: Instance, moats: Moats, tree: Preorder) -> Flags:
    """Which entries of the run's `tree` outlast the delete phase."""
    forest = forest_of(instance, moats)
    by_edge = np.argsort(forest)
    joined = np.zeros_like(tree.edges)
    joined[1:] = instance.size + by_edge[np.searchsorted(forest[by_edge], tree.edges[1:])]
    kept = np.ones(len(joined), dtype=bool)
    _prune(tree.parents, joined, tree.vertices.copy(), first_dead(moats), kept)
    return kept


@kernel
def _depth_first(starts: Ints, neighbours: Ints, via: Ints, vertices: Ints, edges: Ints, parents: Ints) -> int:
    """Fill in the entries and count them. `starts[v]` is used up as the cursor of v, so it keeps a copy of the ends."""
    ends = starts[1:].copy()
    vertices[0] = ROOT
    entry, count = 0, 1
    while entry != NONE:
        v = vertices[entry]
        arc = starts[v]
        starts[v] += 1
        if arc == ends[v]:
            entry = parents[entry]
        elif via[arc] != edges[entry]:
            vertices[count], edges[count], parents[count] = neighbours[arc], via[arc], entry
            entry, count = count, count + 1
    return count


@kernel
def _prune(parents: Ints, joined: Ints, around: Ints, dead: Ints, kept: Flags) -> None:
    """From the leaves up, cut each branch that lies in a set that died before the branch `joined` its parent.

    `around` becomes the smallest moat around what is left of a branch, which is the youngest moat of its edges.
    """
    for entry in range(len(parents) - 1, 0, -1):
        if dead[around[entry]] < joined[entry]:
            kept[entry] = False
        else:
            around[parents[entry]] = max(around[parents[entry]], around[entry], joined[entry])
    for entry in range(1, len(parents)):
        kept[entry] &= kept[parents[entry]]
