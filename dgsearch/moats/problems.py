"""The problems that one and the same moat growth solves, each by its own budgets."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, Self

from dgsearch.moats.growth import ZERO, Budget, Growth, budgets_for, grow
from dgsearch.model.instance import Instance


@dataclass(frozen=True)
class Run:
    """Moat growth for a `stroll` to one terminal, a `steiner` tree, or a `prize`-collecting one."""

    instance: Instance
    problem: Literal["stroll", "steiner", "prize"]
    budgets: Sequence[Budget]
    lam: Fraction = ZERO

    @classmethod
    def stroll(cls, instance: Instance, terminal: int, lam: Fraction) -> Self:
        """The paper's subroutine. At λ = 0 it finds a shortest path."""
        return cls(instance, "stroll", budgets_for(instance, lam, [terminal]), lam)

    @classmethod
    def steiner(cls, instance: Instance, terminals: Sequence[int]) -> Self:
        return cls(instance, "steiner", budgets_for(instance, ZERO, terminals))

    @cached_property
    def growth(self) -> Growth:
        return grow(self.instance, self.budgets)

    @property
    def terminals(self) -> list[int]:
        return [v for v, budget in enumerate(self.budgets) if budget is None]

    def rate(self, moat: int) -> int:
        """What one unit of this moat's dual adds to the dual value. A stroll leaves every moat but the terminal's."""
        return 2 if self.problem == "stroll" and self.growth.moats[moat].budget is not None else 1

    def dual_value(self) -> Fraction:
        """2Y − reach(t) for a stroll, and Y for a tree. No solution is cheaper, penalties included."""
        return sum((self.rate(i) * moat.dual for i, moat in enumerate(self.growth.moats)), ZERO)

    def penalty(self) -> Fraction:
        """The price of the vertices that the tree leaves out: 2λ each for a stroll, and else their budgets."""
        inside = self.growth.tree.vertices(self.instance)
        left = sum((budget for v, budget in enumerate(self.budgets) if budget and v not in inside), ZERO)
        return 2 * left if self.problem == "stroll" else left
