"""The search for good multipliers: subgradient steps, scaled for each multiplier as in Adam (Kingma and Ba, 2015)."""

import numpy as np

from dgsearch.bounds.ng.relaxation import SHAPES, Relaxation
from dgsearch.model.instance import Ints

# The steps shrink from the first to the last share of a link's cost. Those of the tolls and fees are longer.
FIRST_STEP, LAST_STEP, TOLL_STEP, FEE_STEP = 0.08, 0.003, 3, 2
# How much of the running means is new after each step.
NEW_DIRECTION, NEW_SPREAD, NEW_MEAN = 0.3, 0.05, 0.05


class Ascent:
    """`mean` follows the `multipliers` without their zigzag, and `latencies` follows the paths."""

    def __init__(self, relaxation: Relaxation, order: Ints) -> None:
        """Starts from what each stop adds to the cost of a good `order`, under the relaxation's present pulls."""
        self.relaxation, self.latencies = relaxation, relaxation.latencies(order)
        distances, pull, units = relaxation.distances, relaxation.prices.pull, relaxation.units[order]
        shares, found = np.diff(pull)[::-1] * self.latencies, np.cumsum(units) - units
        nearest = np.sort(np.column_stack([distances, relaxation.from_root]), axis=1)[:, 1:3].mean(axis=1)
        gaps = relaxation.family.gaps(distances)

        reward_scales = pull.mean() * nearest + shares.sum() * relaxation.units / units.sum() / 2
        toll_scales = np.repeat(TOLL_STEP * pull.mean() * gaps, SHAPES)
        self._scales = np.concatenate([reward_scales, toll_scales, FEE_STEP * pull[-1] * relaxation.likely_fees])
        self.multipliers, self._direction = np.zeros((2, len(self._scales)))
        self._spread = np.ones(len(self._scales))
        self.multipliers[order] = pull[::-1][found] * nearest[order]
        if pull[1] < pull[-1]:  # The largest latency alone is nobody's own.
            self.multipliers[order] += np.add.reduceat(shares, found)
        self.mean = self.multipliers.copy()

    def step(self, path: Ints, done: float) -> None:
        """Move on from the multipliers whose cheapest `path` this is, when the share `done` of the time is over."""
        excess = self.relaxation.subgradient(path)
        self._direction += NEW_DIRECTION * (excess - self._direction)
        self._spread += NEW_SPREAD * (excess**2 - self._spread)
        length = FIRST_STEP * (LAST_STEP / FIRST_STEP) ** done
        self.multipliers += length * self._scales * self._direction / np.sqrt(self._spread + 0.01)
        for signed in self.relaxation.split(self.multipliers)[1:]:
            np.maximum(signed, 0.0, out=signed)
        self.mean += NEW_MEAN * (self.multipliers - self.mean)
        self.latencies += NEW_MEAN * (self.relaxation.latencies(path) - self.latencies)
