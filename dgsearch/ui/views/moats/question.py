"""What the visitor asks of moat growth, apart from the graph."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from dgsearch.moats.growth import budgets_for
from dgsearch.moats.problems import Problem
from dgsearch.moats.pruning import Pair
from dgsearch.moats.run import MoatRun
from dgsearch.model.instance import Instance
from dgsearch.model.progress import report


@dataclass(frozen=True)
class Question:
    """In a rooted problem, each of the `pairs` is the root and a terminal. `own_budgets` replace λ at some vertices."""

    problem: Problem
    pairs: tuple[Pair, ...] = ()
    lam: Fraction = Fraction(0)
    own_budgets: tuple[tuple[int, Fraction], ...] = ()

    def run(self, instance: Instance) -> MoatRun:
        if not self.problem.budgets:
            return MoatRun(self.problem, instance, self.pairs)
        budgets = budgets_for(instance, self.lam, [terminal for _, terminal in self.pairs])
        for vertex, budget in self.own_budgets:
            budgets[vertex] = budget
        return MoatRun(self.problem, instance, self.pairs, tuple(budgets), self.lam)

    def trees(self, instance: Instance, lambdas: Sequence[Fraction]) -> dict[Fraction, object]:
        """The edges of the tree at each of these values of λ."""
        trees: dict[Fraction, object] = {}
        for lam in lambdas:
            report("Growing moats", len(trees) / len(lambdas))
            trees[lam] = frozenset(replace(self, lam=lam).run(instance).growth.tree.edges)
        return trees
