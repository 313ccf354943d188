"""The tree of a compiled run, and its delete phase in linear time."""

from typing import NamedTuple

import numpy as np

from dgsearch.kernels.compiler import kernel
from dgsearch.moats.compiled_growth import NONE, Moats
from dgsearch.model.instance import ROOT, Flags, Instance, Ints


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
    via = np.concatenate([forest, forest])[order]
    count = _depth_first(starts[:-1].copy(), starts[1:], neighbours, via, Preorder(vertices, edges, parents))
    return Preorder(vertices[:count], edges[:count], parents[:count])


def first_dead(moats: Moats) -> Ints:
    """For each moat, the first one at or around it that had a set event, or the number of moats if none had."""
    first = np.where(moats.died, np.arange(len(moats.died)), len(moats.died))
    _least_from_parents(moats.parent, first)
    return first


def outlasting(instance: Instance, moats: Moats, tree: Preorder) -> Flags:
    """Which entries of the run's `tree` outlast the delete phase."""
    forest = moats.forest
    by_edge = np.argsort(forest)
    joined = np.zeros_like(tree.edges)
    joined[1:] = instance.size + by_edge[np.searchsorted(forest[by_edge], tree.edges[1:])]
    kept = np.ones(len(joined), dtype=bool)
    _prune(tree.parents, joined, tree.vertices.copy(), first_dead(moats), kept)
    return kept


@kernel
def _depth_first(cursors: Ints, ends: Ints, neighbours: Ints, via: Ints, tree: Preorder) -> int:
    """Fill in the entries and count them. The arcs from `cursors[v]` to `ends[v]` are those that v has yet to try."""
    vertices, edges, parents = tree
    vertices[0] = ROOT
    entry, count = 0, 1
    while entry != NONE:
        v = vertices[entry]
        arc = cursors[v]
        cursors[v] += 1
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


@kernel
def _least_from_parents(parent: Ints, values: Ints) -> None:
    for moat in range(len(parent) - 1, -1, -1):
        if parent[moat] != NONE and values[parent[moat]] < values[moat]:
            values[moat] = values[parent[moat]]
