"""Simulated annealing, as far as it is the same on walks, orders and trees."""

import math
from abc import ABC, abstractmethod

import numpy as np

from dgsearch.kernels.compiler import inlined
from dgsearch.kernels.random_numbers import below, uniform
from dgsearch.kernels.records import Record, Records
from dgsearch.model.instance import Ints
from dgsearch.model.walks import Walk
from dgsearch.search.roads import NEAR, Arcs

# Where a vertex has more than NEAR arcs, each draw first narrows them to a share of at least this.
NEAREST_SHARE = 0.2

# A power is slow, so the heat is renewed only after so many moves.
MOVES_PER_HEAT = 32

# A look-up misses the cache more often in a larger table of distances: one unit of work for each so many stops.
STOPS_PER_WORK = 50

# Objectives within this share of each other are equal but for the order of their sums.
ROUNDING = 1e-12


class Annealer(ABC):
    """A current solution that moves change, and the best that it has been. It rests once that is low enough."""

    # Whether a hot move costs little more time than a cold one.
    melts_freely = False

    def __init__(self, tally: Records, seed: int) -> None:
        self._tally = tally.view(np.ndarray)[0]
        self._tally["random"], self._tally["best"] = seed, np.inf

    @property
    def now(self) -> float:
        return float(self._tally["now"])

    @property
    def best(self) -> float:
        return float(self._tally["best"])

    @abstractmethod
    def anneal(self, region: Ints, work: int, hot: float, cold: float) -> None:
        """Try random moves in `region`, while the heat falls from `hot` to `cold`."""

    @abstractmethod
    def save(self) -> Records: ...

    @abstractmethod
    def restore(self, saved: Records) -> None: ...

    @abstractmethod
    def best_walk(self) -> Walk: ...


@inlined
def heat_at(done: float, hot: float, cold: float) -> float:
    return hot * math.pow(cold / hot, done)


@inlined
def worst_accepted(tally: Record, heat: float, stake: float) -> float:
    """Metropolis' rule: a move may lose about the share `heat` of its `stake` in the objective."""
    return float(tally.now - heat * stake * math.log(1 - uniform(tally)))


@inlined
def near_arc(near: Arcs, v: int, nearest: int, tally: Record) -> Record:
    """A random arc out of `v`, among the `nearest` and most likely a cheap one."""
    degree = near.starts[v + 1] - near.starts[v]
    share = NEAREST_SHARE + (1 - NEAREST_SHARE) * uniform(tally) if degree > NEAR else 1.0
    return near.arcs[near.starts[v] + below(tally, share * min(nearest, degree))]
