"""Iterated local search, on walks, orders or trees.

A *round* heats a region of the graph, which is the kick, and cools it until hardly a move improves. A *descent*
takes the best of a few rounds on the whole graph, which settle the walk's broad course, and refines it by many short
rounds on regions of all sizes. Descents follow each other while the allowance lasts.
"""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from dgsearch.model.allowance import SECOND, SLICE, Allowance
from dgsearch.model.instance import Instance, Ints
from dgsearch.search.annealing import Annealer
from dgsearch.search.roads import region_around


class Ranges(NamedTuple):
    """What a round on a region draws from: its heat, its number of stops, and its work for each of them."""

    heat: tuple[float, float]
    vertices: tuple[float, float]
    work: tuple[float, float]


THOROUGH = Ranges(heat=(0.07, 0.35), vertices=(12, math.inf), work=(3e3, 3e4))
# With less work than SCARCE for each pair of stops, a walk that has melted would not have time to set again.
SCARCE = 2000
CAUTIOUS = Ranges(heat=(0.015, 0.2), vertices=(12, 150), work=(1e4, 1e5))
# A GLANCE of work is best spent in few rounds: on a busy server each return to Python waits for the interpreter.
GLANCE = SECOND // 50
BRIEF = Ranges(heat=(0.06, 0.5), vertices=(math.inf, math.inf), work=(3e4, 6e4))


class Course(NamedTuple):
    """Rounds on the whole graph: their heat, their share of a descent, and the work that one wants for each pair."""

    heat: tuple[float, float]
    share: float
    work: int


# Warming wants next to no work, so it always gets all BROAD_ROUNDS.
WARMING = Course(heat=(0.07, 0.6), share=0.3, work=1)
# Where hot moves are cheap, and there is WORK_TO_MELT for each stop, one slow cooling beats any number of kicks.
MELTING, WORK_TO_MELT = Course(heat=(0.2, 0.5), share=0.6, work=3000), 100_000
# A walk has SET when its broad course no longer changes. The last tenth of such a round takes it from there to COLD.
SET, COLD = 0.025, 0.004

# The work for each pair of stops that the start gets, cold, before any heat.
SETTLING_WORK = 200

# The work of a descent for each pair of stops. It has so many rounds on the whole graph, with this share, at most.
DESCENT_WORK, BROAD_ROUNDS, MOST_SHARE = 25_000, 4, 0.92

# A round may end worse than the best of its descent by about this share of one vertex's part in the objective.
DRIFT = 0.18


@dataclass
class Rounds:
    """Drives `search` until the allowance is used up, or its best objective is as low as `enough`."""

    instance: Instance
    search: Annealer
    enough: Callable[[], float]
    allowance: Allowance
    rng: random.Random

    @cached_property
    def stops(self) -> Ints:
        return np.flatnonzero(self.instance.needed)

    def drive(self) -> None:
        size, pairs, afresh = len(self.stops), len(self.stops) ** 2, False
        melts = self.search.melts_freely and self.allowance.left >= max(GLANCE, WORK_TO_MELT * size)
        if not melts:
            self._cool(self.stops, min(self.allowance.left // 3, SETTLING_WORK * pairs), COLD)
        while self._goes_on():
            end, left = self.allowance.spent + DESCENT_WORK * pairs, self.allowance.left
            ranges = CAUTIOUS if left < SCARCE * pairs else BRIEF if left < GLANCE else THOROUGH
            if melts or ranges is THOROUGH:
                self._choose_course(MELTING if melts else WARMING, min(left, DESCENT_WORK * pairs), afresh)
            self._refine(ranges, end)
            afresh = True

    def _choose_course(self, course: Course, work: int, afresh: bool) -> None:
        search = self.search
        ends = [] if afresh else [(search.now, search.save())]
        wanted = course.work * len(self.stops) ** 2
        rounds = max(1, min(BROAD_ROUNDS, work // wanted))
        share = int(max(work * course.share / rounds, min(work * MOST_SHARE / rounds, wanted)))
        for _ in range(rounds):
            self._cool(self.stops, share - share // 10, self._between(*course.heat), SET, spare=share // 10)
            self._cool(self.stops, share // 10, SET)
            ends.append((search.now, search.save()))
        search.restore(min(ends, key=lambda end: end[0])[1])

    def _refine(self, ranges: Ranges, end: int) -> None:
        search, size = self.search, len(self.stops)
        lowest, value, home = search.now, search.now, search.save()
        while self._goes_on() and self.allowance.spent < end:
            count = round(self._between(*(min(size, limit) for limit in ranges.vertices)))
            region = region_around(self.instance, self.stops[self.rng.randrange(size)], count)
            self._cool(region, int(count * self._between(*ranges.work)), self._between(*ranges.heat))
            if search.now <= max(value, lowest * (1 + self.rng.expovariate(size / DRIFT))):
                lowest, value, home = min(lowest, search.now), search.now, search.save()
            else:
                search.restore(home)

    def _cool(self, region: Ints, work: int, hot: float, cold: float = COLD, spare: int = 0) -> None:
        """It ends cold, with `spare` work left, even if the clock leaves less time than it seemed to."""
        spent, heat = 0, hot
        while self.search.best > self.enough() and (left := min(work - spent, self.allowance.left - spare)) > 0:
            part = min(left, SLICE)
            before, heat = heat, heat * (cold / heat) ** (part / left)
            self.search.anneal(region, part, before, heat)
            self.allowance.spend(part)
            spent += part

    def _goes_on(self) -> bool:
        return self.search.best > self.enough() and self.allowance.left > 0

    def _between(self, low: float, high: float) -> float:
        """As likely at each scale as at any other."""
        return low * math.pow(high / low, self.rng.random())
