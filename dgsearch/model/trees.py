"""Trees that hold the root: by edge numbers for the algorithms, and by vertex names for users."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np

from dgsearch.model.instance import ROOT, Instance, per_instance


@dataclass(frozen=True)
class Tree:
    """A tree that holds the root and `k` further vertices, each as often as it counts.

    A tree from `k_msts` also has a `lower_bound` on the cost of every tree of the size asked for.
    """

    k: int
    cost: float
    edges: tuple[tuple[Hashable, Hashable], ...]
    lower_bound: float | None = None


@dataclass(frozen=True)
class Subtree:
    """A `Tree` as edge numbers of its instance."""

    k: int
    cost: float
    edges: tuple[int, ...]

    @classmethod
    def of(cls, instance: Instance, edges: Iterable[int]) -> Self:
        chosen = np.sort(np.fromiter(edges, dtype=np.int64))
        vertices = np.zeros(instance.size, dtype=bool)
        vertices[ROOT] = vertices[instance.tails[chosen]] = vertices[instance.heads[chosen]] = True
        return cls(int(instance.weights[vertices].sum()), math.fsum(instance.costs[chosen]), tuple(chosen.tolist()))

    def vertices(self, instance: Instance) -> set[int]:
        edges = list(self.edges)
        return {ROOT, *instance.tails[edges].tolist(), *instance.heads[edges].tolist()}

    def named(self, instance: Instance, lower_bound: float | None = None) -> Tree:
        names = instance.names
        edges = tuple((names[u], names[v]) for u, v in map(instance.ends, self.edges))
        return Tree(self.k, self.cost, edges, lower_bound)


EMPTY = Subtree(0, 0.0, ())


@per_instance
def minimum_spanning_tree(instance: Instance) -> Subtree:
    """Prim's algorithm, one NumPy step for each vertex. SciPy's would drop the edges of cost 0."""
    starts, neighbours, edges = instance.adjacency
    cheapest = np.full(instance.size, np.inf)
    link = np.zeros(instance.size, dtype=np.int64)
    outside = np.ones(instance.size, dtype=bool)
    v = ROOT
    for _ in range(instance.size - 1):
        outside[v], cheapest[v] = False, np.inf
        near, via = neighbours[starts[v] : starts[v + 1]], edges[starts[v] : starts[v + 1]]
        better = outside[near] & (instance.costs[via] < cheapest[near])
        cheapest[near[better]], link[near[better]] = instance.costs[via[better]], via[better]
        v = int(cheapest.argmin())
    return Subtree.of(instance, link[1:])
