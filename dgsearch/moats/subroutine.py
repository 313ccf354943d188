"""What the hull sweep asks of moat growth, answered by the recorded growth or by the compiled one."""

from fractions import Fraction
from typing import NamedTuple, Protocol

import numpy as np

from dgsearch.moats import growth as moats
from dgsearch.model.instance import ROOT, Floats, Instance, Ints
from dgsearch.model.trees import Subtree

# Up to this many vertices, a whole sweep in fractions takes less time than importing Numba.
MAX_RECORDED_SIZE = 16

NEVER_DEAD = -1


class Certificate(NamedTuple):
    """The duals of a run without a terminal, as far as they bound walks. The arrays go by the walk's last vertex."""

    lam: float
    total: float  # Y, the sum of all duals.
    reach: Floats  # The sum of the duals of the sets that hold the vertex.
    detour: Floats  # d, the distance from the root when each edge costs only what the duals leave unpaid.

    def walk_bounds(self, n: int, alpha: float) -> Floats:
        """A walk that ends at t having seen k vertices has an α-cost of at least entry t, plus (1 + α)λk.

        It crosses the moats around t once and any other that it meets twice, and pays d(t) beyond the duals. The moats
        that it misses were paid from the budgets of the n − k vertices that it misses.
        """
        return (1 + alpha) * (self.total - self.lam * n) - alpha * self.reach + self.detour

    def condensed(self) -> "Certificate":
        """Without the vertices that another beats in both reach and detour. No α has its least bound at one of them."""
        order = np.lexsort((-self.reach, self.detour))
        records = order[np.diff(np.maximum.accumulate(self.reach[order]), prepend=-np.inf) > 0]
        return self._replace(reach=self.reach[records], detour=self.detour[records])


class FreeRun(NamedTuple):
    """A run without a terminal, in which every vertex has the budget λ."""

    tree: Subtree
    certificate: Certificate
    first_dead: Ints  # For each vertex, the first moat around it that had a set event, or NEVER_DEAD.


def rounding_margin(instance: Instance, lam: float, latest: float) -> float:
    """More than rounding can add to a bound from a run whose clock stopped at `latest` or before.

    Each budget and each edge is overdrawn by at most a few roundings of the clock for each time that a component
    doubled, and a tree has fewer edges than the graph has vertices.
    """
    return 2.0**-46 * instance.size * (lam * instance.n + latest)


class Subroutine(Protocol):
    """The paper's primal–dual subroutine on one instance."""

    def free_run(self, lam: float) -> FreeRun: ...

    def tree(self, lam: float, terminal: int) -> Subtree: ...


def subroutine_for(instance: Instance) -> Subroutine:
    if instance.size <= MAX_RECORDED_SIZE:
        return RecordedSubroutine(instance)
    from dgsearch.moats.compiled_subroutine import CompiledSubroutine

    return CompiledSubroutine(instance)


class RecordedSubroutine(NamedTuple):
    instance: Instance

    def free_run(self, lam: float) -> FreeRun:
        growth = moats.grow(self.instance, moats.budgets_for(self.instance, Fraction(lam)))
        first_dead = np.full(self.instance.size, NEVER_DEAD)
        for index, moat in reversed(list(enumerate(growth.moats))):
            if moat.died:
                first_dead[list(moat.members)] = index
        reach = np.array(growth.reach(), dtype=np.float64)
        return FreeRun(growth.tree, Certificate(lam, float(growth.total()), reach, self._detours(growth)), first_dead)

    def tree(self, lam: float, terminal: int) -> Subtree:
        return moats.grow(self.instance, moats.budgets_for(self.instance, Fraction(lam), [terminal])).tree

    def _detours(self, growth: moats.Growth) -> Floats:
        size, tails, heads = self.instance.size, self.instance.tails, self.instance.heads
        inside = np.zeros((len(growth.moats), size), dtype=bool)
        for row, moat in zip(inside, growth.moats, strict=True):
            row[list(moat.members)] = True
        paid = np.array([float(moat.dual) for moat in growth.moats]) @ (inside[:, tails] != inside[:, heads])
        unpaid = np.maximum(0.0, self.instance.costs - paid)
        distance = np.where(np.arange(size) == ROOT, 0.0, np.inf)
        for _ in range(size - 1):  # Bellman–Ford
            np.minimum.at(distance, heads, distance[tails] + unpaid)
            np.minimum.at(distance, tails, distance[heads] + unpaid)
        return distance
