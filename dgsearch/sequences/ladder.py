"""The ladder of thresholds scale · γ^(j + offset): each rung picks the largest tree that costs no more."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dgsearch.model.checks import plain
from dgsearch.model.instance import Floats


class Rung(NamedTuple):
    threshold: float
    k: float


@dataclass(frozen=True)
class Ladder:
    """A ladder on trees whose `costs` do not fall. The offset is the paper's U, with b = γ^U.

    The trees have the rising `sizes`, and else 0, 1, 2, …. With `phantoms`, every k between two of them is a tree too.
    """

    costs: Floats
    scale: float
    gamma: float
    sizes: Floats | None = None
    phantoms: bool = False

    def heights(self) -> Floats:
        """The costs in rungs. Logarithms keep a huge γ from overflowing, and a free tree lies below every rung."""
        with np.errstate(divide="ignore"):
            return np.asarray((np.log(self.costs) - math.log(self.scale)) / math.log(self.gamma))

    def rungs(self, offset: float) -> list[Rung]:
        """The rungs that pick a larger tree than the one before. The last picks k = n.

        Of the rungs that pick phantoms between the same two trees, only the highest is given.
        """
        first = np.ceil(self.heights() - offset)
        picks = np.flatnonzero(np.append(first[:-1] < first[1:], True))
        sizes = np.arange(len(first)) if self.sizes is None else self.sizes
        steps = np.append(first[picks[:-1] + 1] - 1, first[-1]) if self.phantoms else first[picks]
        with np.errstate(over="ignore"):
            thresholds = self.scale * self.gamma ** (steps + offset)
        ks = sizes[picks]
        if self.phantoms:  # Rounding must not move a pick on to the next segment.
            ends = np.append(np.nextafter(sizes[picks[:-1] + 1], 0), sizes[-1])
            ks = np.clip(np.interp(thresholds, self.costs, sizes), ks, ends)
        return [Rung(float(threshold), plain(k)) for threshold, k in zip(thresholds, ks, strict=True) if k > 0]

    def path(self, offset: float) -> list[float]:
        return [0, *(rung.k for rung in self.rungs(offset))]

    def stretches(self) -> list[tuple[float, float]]:
        """The stretches of [0, 1] inside which the offset does not change the picks."""
        heights = self.heights()
        return list(pairwise(np.unique([0.0, *heights[np.isfinite(heights)] % 1, 1.0]).tolist()))
