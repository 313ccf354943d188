"""The ladder of thresholds scale · γ^(j + offset): each rung picks the largest tree that costs no more."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dgsearch.model.instance import Floats


class Rung(NamedTuple):
    threshold: float
    k: int


@dataclass(frozen=True)
class Ladder:
    """A ladder on trees whose `costs` by k do not fall. The offset is the paper's U, with b = γ^U."""

    costs: Floats
    scale: float
    gamma: float

    def heights(self) -> Floats:
        """The costs in rungs. Logarithms keep a huge γ from overflowing, and a free tree lies below every rung."""
        with np.errstate(divide="ignore"):
            return np.asarray((np.log(self.costs) - math.log(self.scale)) / math.log(self.gamma))

    def rungs(self, offset: float) -> list[Rung]:
        """The rungs that pick a larger tree than the one before. The last picks k = n."""
        first = np.ceil(self.heights() - offset)
        picks = np.flatnonzero(np.append(first[:-1] < first[1:], True))
        with np.errstate(over="ignore"):
            thresholds = self.scale * self.gamma ** (first[picks] + offset)
        return [Rung(float(threshold), int(k)) for threshold, k in zip(thresholds, picks, strict=True) if k > 0]

    def path(self, offset: float) -> list[int]:
        return [0, *(rung.k for rung in self.rungs(offset))]

    def stretches(self) -> list[tuple[float, float]]:
        """The stretches of [0, 1] inside which the offset does not change the picks."""
        heights = self.heights()
        return list(pairwise(np.unique([0.0, *heights[np.isfinite(heights)] % 1, 1.0]).tolist()))
