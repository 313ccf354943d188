"""The auxiliary graph H on good trees (p = 1), whose shortest path chooses the sequence."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from dgsearch.model.instance import Floats
from dgsearch.model.trees import Subtree


@dataclass(frozen=True)
class AuxiliaryGraph:
    """H has a vertex for each k. The `hull` holds the real trees, and every k between them is a phantom tree."""

    hull: Sequence[Subtree]
    alpha: float

    @cached_property
    def real(self) -> dict[float, Subtree]:
        return {tree.k: tree for tree in self.hull}

    @cached_property
    def costs(self) -> Floats:
        """c(T_k) for every k, on a countable instance."""
        return np.asarray(np.interp(np.arange(self.hull[-1].k + 1), *self.corners))

    @cached_property
    def corners(self) -> tuple[Floats, Floats]:
        """The sizes and the costs of the real trees."""
        return np.array(list(self.real), dtype=np.float64), np.array([tree.cost for tree in self.hull])

    def cost(self, k: float) -> float:
        """c(T_k). A phantom tree's is interpolated."""
        return self.real[k].cost if k in self.real else float(np.interp(k, *self.corners))

    def arc(self, i: float, j: float) -> float:
        """ℓ(i, j): the j − i new vertices wait for half the tour of T_j on average, and the others for all of it."""
        return ((j - i) + (1 + self.alpha) * (self.hull[-1].k - j)) * self.cost(j)

    def length(self, path: Sequence[float]) -> float:
        return sum(self.arc(i, j) for i, j in pairwise(path) if i < j)

    def shortest_path(self, beside: Sequence[float] | None = None) -> list[float]:
        """A shortest path from 0 to n. The paper's lemma on phantom trees shows that the real ones suffice.

        With `beside`, it keeps to the ends of the segments that hold those sizes. By the same lemma, no path through
        these segments is shorter.
        """
        corners = list(self.real)
        if beside is not None:
            sides = ((bisect_right(corners, k) - 1, bisect_right(corners, k)) for k in beside)
            corners = [corners[i] for i in sorted({i for ends in sides for i in ends if i < len(corners)})]
        best: dict[float, tuple[float, list[float]]] = {0: (0.0, [0])}
        for j in corners[1:]:
            length, path = min((length + self.arc(i, j), path) for i, (length, path) in best.items())
            best[j] = length, [*path, j]
        return best[self.hull[-1].k][1]

    def without_phantoms(self, path: Sequence[float]) -> list[float]:
        """Slide each phantom tree to its better side. The length is concave on the way, so it does not grow."""
        corners, result = list(self.real), [path[0]]
        for k, after in pairwise([*path[1:], path[-1]]):
            if k not in self.real:
                right = bisect_left(corners, k)
                sides = max(result[-1], corners[right - 1]), min(after, corners[right])
                k = min((self.length([result[-1], side, after]), side) for side in sides)[1]
            if k > result[-1] and k in self.real:
                result.append(k)
        return result
