"""The hull that walks choose their trees from. On a large graph it is swept only as far as they need.

A walk within ρ times a lower bound is a ρ-approximation, whether its trees are good or not. The duals of the λ tried so
far give a floor under the plain length of every walk. With A for its area, the optimum is at least (1 + α)/2 · A.
A path in H has a length that is linear in α, and ρ(α) · (1 + α)/2 is concave. So a path that is short enough at α = 0
and at α = 1 is short enough for every α, and the hull still depends on the graph and the root alone.
"""

import numpy as np

from dgsearch.guarantees import guarantee
from dgsearch.model.instance import Instance, per_instance
from dgsearch.model.progress import report
from dgsearch.sequences.auxiliary import AuxiliaryGraph
from dgsearch.trees.good_trees import TASK, Sweep, hull_sweep, partial_sweeps

# The whole sweep takes about a second on so many vertices, and minutes on ten times as many.
SWEPT_IN_FULL = 1500

# The walk has stopped improving once so many further λ shorten the shortest path in H by less than this share.
PATIENCE, PROGRESS = 8, 0.005

# The floor is summed over so many stretches of k.
STRETCHES = 1024


def is_large(instance: Instance) -> bool:
    return instance.size > SWEPT_IN_FULL


@per_instance
def offered_hull(instance: Instance) -> Sweep:
    if is_large(instance):
        lengths: list[float] = []
        sweep = None
        for sweep in partial_sweeps(instance):
            H = AuxiliaryGraph(sweep.corners, 1.0)
            lengths.append(H.length(H.shortest_path()))
            report(TASK, len(lengths) / (len(lengths) + PATIENCE))
            settled = len(lengths) > PATIENCE and lengths[-1] >= (1 - PROGRESS) * lengths[-1 - PATIENCE]
            if settled and _shows_the_factor(instance, sweep):
                return sweep
        if sweep is not None and _shows_the_factor(instance, sweep):
            return sweep
    return hull_sweep(instance)


def _shows_the_factor(instance: Instance, sweep: Sweep) -> bool:
    """Whether the sweep's own duals put a walk on its trees within ρ(α) of the optimum, at p = 1 and every α."""
    ks = np.linspace(0, instance.n, STRETCHES, endpoint=False)
    lines = [duals.walk_bounds(instance.n, 1.0).min() + 2 * duals.lam * ks for duals in sweep.certificates]
    area = instance.n * float(np.max(lines, axis=0, initial=0.0).mean())
    path = AuxiliaryGraph(sweep.corners, 0.5).shortest_path()
    return all(
        AuxiliaryGraph(sweep.corners, alpha).length(path) <= guarantee(alpha) * (1 + alpha) / 2 * area
        for alpha in (0.0, 1.0)
    )
