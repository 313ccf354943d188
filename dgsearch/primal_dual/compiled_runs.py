"""The primal–dual subroutine on the compiled moat growth."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from dgsearch.model.instance import ROOT, Floats, Instance
from dgsearch.model.trees import Subtree
from dgsearch.primal_dual.compiled_moats import Moats, detours, first_dead, grow, reach
from dgsearch.primal_dual.compiled_pruning import forest_of, outlasting, preorder
from dgsearch.primal_dual.runs import NEVER_DEAD, FreeRun


class CompiledSubroutine(NamedTuple):
    instance: Instance

    def free_run(self, lam: Fraction) -> FreeRun:
        moats, size = grow(self.instance, self._budgets(lam)), self.instance.size
        dead = first_dead(moats)[:size]
        dead[dead == len(moats.died)] = NEVER_DEAD
        total = float(moats.duals.sum())
        return FreeRun(float(lam), self._pruned(moats), total, reach(moats)[:size], detours(self.instance, moats), dead)

    def tree(self, lam: Fraction, terminal: int) -> Subtree:
        budgets = self._budgets(lam)
        budgets[terminal] = np.inf
        return self._pruned(grow(self.instance, budgets))

    def _budgets(self, lam: Fraction) -> Floats:
        budgets = float(lam) * self.instance.weights
        budgets[ROOT] = 0.0
        return budgets

    def _pruned(self, moats: Moats) -> Subtree:
        tree = preorder(self.instance, forest_of(self.instance, moats))
        return Subtree.of(self.instance, tree.edges[outlasting(self.instance, moats, tree)][1:])
