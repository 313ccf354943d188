"""The run of moat growth that made a corner of the hull."""

from fractions import Fraction

from dgsearch.moats.run import MoatRun
from dgsearch.model.instance import Instance
from dgsearch.model.trees import Subtree
from dgsearch.trees.good_trees import hull_sweep


def run_behind(instance: Instance, corner: Subtree) -> MoatRun | None:
    """With as short a λ as gives the same tree. The two ends of the hull are given, and come from no run."""
    sweep = hull_sweep(instance)
    if corner in (sweep.corners[0], sweep.corners[-1]):
        return None
    lam, terminal = sweep.origins[corner.k, corner.cost]
    for short in dict.fromkeys([*(Fraction(f"{lam:.{digits}g}") for digits in (2, 4, 8)), Fraction(lam)]):
        run = MoatRun.prize(instance, short) if terminal is None else MoatRun.stroll(instance, terminal, short)
        if run.growth.tree == corner:
            break
    return run
