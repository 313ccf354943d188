"""Each vertex belongs to the cell of its nearest centre.

A minimum spanning tree of the distances between the centres needs only ways that lead over one edge from a cell into
the next (Mehlhorn, 1988).
"""

from typing import NamedTuple, Self

import numpy as np

from dgsearch.model.instance import Instance, Ints
from dgsearch.model.sparse import cost_matrix


class Cells(NamedTuple):
    """By vertex its `centre`, and the vertex `before` it on the way from there.

    The `bridges` are the ends of the best edge between any two cells that touch, by rising length of the way over it.
    """

    centre: list[int]
    before: list[int]
    bridges: list[tuple[int, int]]

    @classmethod
    def around(cls, instance: Instance, centres: Ints) -> Self:
        from scipy.sparse.csgraph import dijkstra

        tails, heads = instance.tails, instance.heads
        far, before, centre = dijkstra(cost_matrix(instance), indices=centres, return_predecessors=True, min_only=True)
        edges = np.flatnonzero(centre[tails] != centre[heads])
        edges = edges[np.argsort((far[tails] + instance.costs + far[heads])[edges], kind="stable")]
        low, high = np.sort([centre[tails[edges]], centre[heads[edges]]], axis=0).astype(np.int64)
        edges = edges[np.sort(np.unique(low * instance.size + high, return_index=True)[1])]
        bridges = list(zip(tails[edges].tolist(), heads[edges].tolist(), strict=True))
        return cls(centre.tolist(), before.tolist(), bridges)

    def way_over(self, u: int, v: int) -> list[tuple[int, int]]:
        """The bridge u–v, and the steps from each of its ends to the centre."""
        steps = [(u, v)]
        for end in (u, v):
            while end != self.centre[end]:
                steps.append((end, end := self.before[end]))
        return steps
