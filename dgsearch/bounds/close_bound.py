"""The close bound for every α and p, from that of the ng-paths for a weighted sum of latencies at one discount.

By Hölder's inequality, the p-norm of the latencies is at least their sum under any weights of dual norm 1. The best
weights follow the latencies to the power p − 1. The least such sum over all walks is a minimum of linear functions of
α, and so concave. So at a smaller α than that of the ng-paths, it lies above the chord from the bound of the moats to
theirs.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dgsearch.bounds.lower_bound import ALPHAS, strong_table
from dgsearch.bounds.ng.ascent import Ascent
from dgsearch.bounds.ng.relaxation import Relaxation
from dgsearch.bounds.sizes import widths
from dgsearch.model.allowance import Allowance
from dgsearch.model.distances import stop_distances
from dgsearch.model.instance import Floats, Instance, Ints, per_instance
from dgsearch.model.walks import Walk, norm, stops_in_order
from dgsearch.trees.kruskal_bound import SAFETY

# A step takes time cubic in the stops. With fewer steps than FEWEST_STEPS, the moats give the better bound.
MOST_STOPS, FEWEST_STEPS = 600, 40
# Weights that are not small multiples of one unit are rounded down to so many units for all stops together.
MOST_UNITS, UNITS_TIMES_STOPS = 1024, 20_000
# The ng-paths know of a discount only where they keep every vertex. Below this one, the moats' chord is as good.
LEAST_DISCOUNT = 0.2
# Shorter distances lose digits.
SHORTEST = 1e-280

# The memory grows between these shares of the time, and while there is time for WANTED_STEPS.
LEARNING, WANTED_STEPS, LEARN_EVERY = (0.08, 0.75), 250, 5
# The cycles that it forbids have ever more stops.
LONGEST_CYCLE = (4, 20)
# Hölder's weights follow the paths between these shares of the time, at this rate.
FOLLOWING, NEW_WEIGHTS = (0.2, 0.7), 0.01
TRY_THE_MEAN_EVERY = 20
# Python's own part of a step, in about nanoseconds.
STEP_WORK = 150_000


class WeightedBound(NamedTuple):
    """Bounds on one sum of latencies that no p-norm of them is below: at the `ALPHAS`, and a `value` at `discount`."""

    by_alpha: Floats
    discount: float
    value: float

    def at(self, alpha: float) -> float:
        if alpha >= self.discount:
            return SAFETY * self.value
        below = alpha >= ALPHAS
        shares = (self.discount - alpha) / (self.discount - ALPHAS[below])
        return SAFETY * float((shares * self.by_alpha[below] + (1 - shares) * self.value).max())


def known_bound(instance: Instance, alpha: float, p: float) -> float:
    """The best that any `CloseBound` on this instance has shown for this p. It serves every α."""
    return max((bound.at(instance.least_discount(alpha)) for bound in _found(instance).get(p, ())), default=0.0)


@per_instance
def _found(_instance: Instance) -> dict[float, list[WeightedBound]]:
    return {}


def is_worthwhile(instance: Instance, alpha: float, p: float, work: int) -> bool:
    """Whether `work` covers the distances and enough steps, each estimated in nanoseconds."""
    stops = len(instance.stops)
    if not 1 < stops <= MOST_STOPS or instance.least_discount(alpha) == 0:
        return False
    step = int(_in_units(instance, p)[1].sum()) * stops * (stops / 2 + 200) + STEP_WORK
    distances = stops * (200 * instance.size + 10 * len(instance.costs))
    return work >= distances + FEWEST_STEPS * step and stop_distances(instance).max() > SHORTEST


class CloseBound:
    """`value` rises while `tighten` runs, and another thread may read it. `walk` is a good one to start from."""

    def __init__(self, instance: Instance, walk: Walk, alpha: float, p: float) -> None:
        self.instance, self.alpha, self.p, self.value = instance, instance.least_discount(alpha), p, 0.0
        unit, units = _in_units(instance, p)
        self._discount = max(self.alpha, LEAST_DISCOUNT) if np.count_nonzero(units) == instance.size - 1 else 1.0
        self.relaxation = relaxation = Relaxation(instance, units, self._discount)
        # The objective for each unit of the relaxation's cost.
        self.scale = math.pow(unit, 1 / p) * relaxation.longest
        self._moats = _by_unit(instance, unit, int(units.sum()), p) / relaxation.longest
        places = {v: place for place, v in enumerate(relaxation.stops.tolist())}
        order = np.array([places[v] for v in stops_in_order(instance, walk) if v in places])
        self._weights = np.zeros(units.sum())
        self._follow(relaxation.latencies(order), 1.0)
        self._ascent, self._best = Ascent(relaxation, order), WeightedBound(np.zeros(len(ALPHAS)), 1.0, 0.0)

    def tighten(self, allowance: Allowance, enough: float, goes_on: Callable[[], bool]) -> None:
        """Until the allowance is used up, the bound is `enough`, or `goes_on` says no."""
        ascent, relaxation, steps, work = self._ascent, self.relaxation, 0, 0
        while self.value < enough and (left := allowance.left) > 2 * work:
            if (cheapest := relaxation.cheapest(ascent.multipliers, goes_on)) is None:
                break
            self._offer(cheapest.value)
            done, steps, work = allowance.spent / (allowance.spent + left), steps + 1, cheapest.work + STEP_WORK
            ascent.step(cheapest.path, done)
            allowance.spent += work
            if steps % LEARN_EVERY == 0 and _within(done, LEARNING) and WANTED_STEPS * work < allowance.spent + left:
                relaxation.remember_more(cheapest.path, int(np.interp(done, LEARNING, LONGEST_CYCLE)))
            if 1 < self.p < math.inf and _within(done, FOLLOWING):
                self._follow(ascent.latencies, NEW_WEIGHTS)
            if steps % TRY_THE_MEAN_EVERY == 0:
                self.settle(goes_on)
                allowance.spent += work
        if self.value < enough:
            self.settle(goes_on)
        _found(self.instance).setdefault(self.p, []).append(self._best)

    def settle(self, goes_on: Callable[[], bool]) -> float | None:
        """Try the mean multipliers. Returns what they add to the price of a path, or None if that was cut short."""
        mean = self._ascent.mean
        if (cheapest := self.relaxation.cheapest(mean, goes_on)) is None:
            return None
        self._offer(cheapest.value)
        return self.relaxation.constant(mean)

    def _offer(self, least_sum: float) -> None:
        bound = WeightedBound(
            self.scale * (self._moats * self._weights).sum(axis=1), self._discount, self.scale * least_sum
        )
        if (value := bound.at(self.alpha)) > self.value:
            self._best, self.value = bound, value

    def _follow(self, at_full_price: Floats, rate: float) -> None:
        p, latencies = self.p, self.alpha * at_full_price + (1 - self.alpha) * self._moats[0]
        if p == math.inf or not latencies[-1]:
            self._weights[-1] = 1.0
        else:
            with np.errstate(under="ignore"):
                self._weights += rate * (_dual_unit((latencies / latencies[-1]) ** (p - 1), p) - self._weights)
            self._weights = _dual_unit(self._weights, p)
        self.relaxation.prices.pull[1:] = np.cumsum(self._weights[::-1])


def _within(done: float, shares: tuple[float, float]) -> bool:
    return shares[0] < done < shares[1]


def _dual_unit(weights: Floats, p: float) -> Floats:
    return weights / norm(weights, np.ones(len(weights)), p / (p - 1) if p > 1 else math.inf)


def _in_units(instance: Instance, p: float) -> tuple[float, Ints]:
    """A unit, and the whole units in the weight of each stop. Less weight only lowers the objective."""
    weights, stops = instance.weights[instance.stops], len(instance.stops)
    if p == math.inf:
        return 1.0, np.ones(stops, dtype=np.int64)
    most = max(2 * stops, min(MOST_UNITS, UNITS_TIMES_STOPS // stops))
    common = float(np.gcd.reduce(weights.astype(np.int64))) if instance.is_whole else instance.lightest
    if weights.sum() > most * common or (weights % common).any():
        common = weights.sum() / most
    return common, (weights // common).astype(np.int64)


def _by_unit(instance: Instance, unit: float, total: int, p: float) -> Floats:
    """For each of the `ALPHAS`, what the moats show of the latency of each of the last `total` units of weight."""
    table = np.maximum.accumulate(np.maximum(0.0, strong_table(instance)), axis=1)
    if p == math.inf:
        return np.repeat(table[:, -1:], total, axis=1)
    waiting = widths(instance)[::-1] / unit
    sums = (
        np.interp(np.arange(total + 1), np.cumsum([0, *waiting]), np.cumsum([0, *waiting * row[::-1]])) for row in table
    )
    return np.array([np.diff(row)[::-1] for row in sums])
