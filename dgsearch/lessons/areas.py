"""The curves over k whose areas lead from the hull to ρ(α). Entry k − 1 of each belongs to the k-th vertex found.

objective ≤ area under ψ = the path's length in H ≤ the ladder's mean ≤ h(γ) × area under the floor ≤ h(γ) × optimum
"""

from collections.abc import Sequence

import numpy as np

from dgsearch.model.instance import Floats, Instance
from dgsearch.model.walks import latencies
from dgsearch.sequences.auxiliary import AuxiliaryGraph
from dgsearch.sequences.ladder import Ladder


def psi(H: AuxiliaryGraph, path: Sequence[float]) -> Floats:
    """What the analysis charges: the tours of all earlier trees, and the cost of the vertex's own."""
    costs = np.array([H.cost(k) for k in path[1:]])
    return np.repeat(costs + (1 + H.alpha) * (np.cumsum(costs) - costs), np.diff(path).astype(np.int64))


def floor(H: AuxiliaryGraph, least_alpha: float) -> Floats:
    """No walk finds its k-th vertex sooner."""
    return (1 + least_alpha) / 2 * H.costs[1:]


def mean_psi(H: AuxiliaryGraph, ladder: Ladder) -> Floats:
    """ψ of the ladder's path, averaged exactly over its offset. As in the proof, phantom trees count as real."""
    return np.asarray(sum((end - start) * psi(H, ladder.path((start + end) / 2)) for start, end in ladder.stretches()))


def in_order(instance: Instance, walk: Sequence[int], alpha: float) -> Floats:
    """The latencies of `walk`, rising, each as often as its vertex counts."""
    return np.sort(np.repeat(latencies(instance, walk, alpha), instance.weights.astype(np.int64)))
