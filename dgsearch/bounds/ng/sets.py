"""Nested sets of stops that a relaxed path might circle in: clusters, or the branches of a sparse network."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dgsearch.kernels.records import Records, fields, records
from dgsearch.model.instance import Floats, Ints

# A cluster is kept only if the next one around it is larger by this factor.
THINNING = 1.3
SMALLEST = 2

# The branches are those of a tree between Prim's, at 0, and Dijkstra's, at 1.
TOWARDS_THE_ROOT = 0.5

SET = fields("begin end parent")
TURN = fields("at set begin end")


class Family(NamedTuple):
    """In this `order` of the stops each of the `sets` is a range. Set 0 holds all, and parents come first."""

    order: Ints
    sets: Records

    def smallest_around(self) -> Ints:
        """The smallest set around each pair of stops."""
        smallest = np.zeros((len(self.order), len(self.order)), dtype=np.int64)
        for number, (begin, end, _) in enumerate(self.sets.tolist()):
            smallest[begin:end, begin:end] = number
        return smallest

    def held(self, units: Ints) -> Ints:
        """The sum for each set of the `units`, which are in the family's order."""
        before = np.cumsum([0, *units])
        held: Ints = before[self.sets["end"]] - before[self.sets["begin"]]
        return held

    def gaps(self, distances: Floats) -> Floats:
        """From each set to the nearest stop outside it, under `distances` in the family's order."""
        outward = (np.delete(distances[begin:end], slice(begin, end), axis=1) for begin, end, _ in self.sets.tolist())
        return np.array([part.min() if part.size else 0.0 for part in outward])

    def turns(self) -> Records:
        """How a row of `smallest_around` becomes the next: from the stop `at` on, the range has this `set`."""
        sets = list(enumerate(self.sets.tolist()))[1:]
        closing = [(end, parent, begin, end) for _, (begin, end, parent) in reversed(sets)]
        opening = [(begin, number, begin, end) for number, (begin, end, _) in sets]
        turns = records(2 * len(sets), TURN)
        turns[:] = sorted(closing + opening, key=lambda turn: turn[0])
        return turns


def clusters(distances: Floats, thinning: float = THINNING) -> Family:
    """By average linkage."""
    from scipy.cluster.hierarchy import linkage

    size = len(distances)
    merges = linkage(distances[np.triu_indices(size, 1)], "average")[:, :2].astype(int).tolist() if size > 1 else []
    return _laid_out([*[[]] * size, *merges], size, thinning)


def branches(distances: Floats, from_root: Floats) -> Family:
    """Each stop with all that a tree from the root reaches through it."""
    size = len(distances)
    parent, key, outside = np.full(size, size), from_root.copy(), np.ones(size, dtype=bool)
    children: list[list[int]] = [[] for _ in range(size + 1)]
    for _ in range(size):
        v = int(np.where(outside, key, np.inf).argmin())
        outside[v] = False
        children[parent[v]].append(v)
        through = distances[v] + TOWARDS_THE_ROOT * from_root[v]
        parent[through < key], key = v, np.minimum(key, through)
    return _laid_out(children, size, 1.0)


def _laid_out(children: Sequence[Sequence[int]], size: int, thinning: float) -> Family:
    """The subtrees of a tree whose last node is its top, and whose first `size` nodes are the stops."""
    preorder: list[tuple[int, int]] = []
    stack = [(len(children) - 1, -1)]
    while stack:
        node, above = stack.pop()
        stack += [(child, len(preorder)) for child in children[node]]
        preorder.append((node, above))
    held = [int(node < size) for node, _ in preorder]
    for place in range(len(preorder) - 1, 0, -1):
        held[preorder[place][1]] += held[place]

    order: list[int] = []
    rows, around = [(0, size, 0)], {-1: 0}
    for place, (node, above) in enumerate(preorder):
        around[place] = outer = around[above]
        room = rows[outer][1] - rows[outer][0]
        if SMALLEST <= held[place] < room and held[place] * thinning <= room:
            around[place] = len(rows)
            rows.append((len(order), len(order) + held[place], outer))
        order += [node] * (node < size)
    sets = records(len(rows), SET)
    sets[:] = rows
    return Family(np.array(order), sets)
