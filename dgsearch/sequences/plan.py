"""The paper's methods, from an instance to a walk and its guarantee."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from dgsearch import guarantees
from dgsearch.model.instance import Floats, Instance, per_instance
from dgsearch.model.methods import Method, Trees
from dgsearch.model.trees import Subtree, minimum_spanning_tree
from dgsearch.model.walks import Walk
from dgsearch.sequences import time_expanded
from dgsearch.sequences.auxiliary import AuxiliaryGraph
from dgsearch.sequences.ladder import Ladder
from dgsearch.sequences.shortcuts import shortcut
from dgsearch.sequences.spanning import spanning_walk
from dgsearch.sequences.tours import concatenate, phases
from dgsearch.trees.good_trees import good_trees


@dataclass(frozen=True)
class Plan:
    """The chosen trees and their walk. `gamma` is None unless a ladder chose them."""

    trees: list[Subtree]
    walk: Walk
    guarantee: float | None
    gamma: float | None = None


def make_plan(
    instance: Instance, method: Method, alpha: float, p: float, gamma: float | None = None, offset: float = 0.0
) -> Plan:
    """Run one of the paper's methods on checked parameters. `gamma` and `offset` move the ladders only."""
    if method.trees is Trees.SPANNING:
        walk, beta = spanning_walk(instance, alpha, p)
        factor = None if instance.schedules else beta * math.pow(max(1, instance.n), 1 / p)
        return Plan([minimum_spanning_tree(instance)], walk, factor)

    ladder = ladder_for(instance, method, alpha, p, gamma if method.uses_gamma else None)
    trees = choose_trees(instance, method, alpha, p, ladder.path(offset) if method.uses_gamma else None)
    if method.trees is Trees.GOOD:
        factor = guarantees.h(ladder.gamma, *instance.discounts(alpha))
    else:
        factor = None if instance.schedules else guarantees.rho_p(ladder.gamma, alpha, p)
    return Plan(trees, walk_of(instance, trees, alpha, p), factor, ladder.gamma if method.uses_gamma else None)


def choose_trees(
    instance: Instance, method: Method, alpha: float, p: float, picks: Sequence[int] | None
) -> list[Subtree]:
    """The real trees for a ladder's `picks`, or without them for the shortest path."""
    if method.trees is Trees.GOOD:
        H = auxiliary_graph(instance, alpha)
        return [H.real[k] for k in (H.shortest_path() if picks is None else H.without_phantoms(picks))[1:]]
    from dgsearch.trees.k_msts import k_msts

    return [k_msts(instance)[k].tree for k in (picks or labels_by_p(instance)(p).path)[1:]]


def path_bound(instance: Instance, method: Method, trees: Sequence[Subtree], alpha: float, p: float) -> float:
    """What the trees' path in the auxiliary graph of `method` promises for the objective of their walk."""
    path = [0, *(tree.k for tree in trees)]
    if method.trees is Trees.GOOD:
        return auxiliary_graph(instance, alpha).length(path)
    return (1 + instance.discounts(alpha)[1]) * time_expanded.path_norm(k_mst_costs(instance), path, p)


def walk_of(instance: Instance, trees: Sequence[Subtree], alpha: float, p: float) -> Walk:
    return shortcut(instance, concatenate(phases(instance, trees, alpha, p)), alpha, p)


def auxiliary_graph(instance: Instance, alpha: float) -> AuxiliaryGraph:
    # A tour pays for its way back at α_max at worst.
    return AuxiliaryGraph(good_trees(instance), instance.discounts(alpha)[1])


def ladder_for(instance: Instance, method: Method, alpha: float, p: float, gamma: float | None) -> Ladder:
    """The ladder on the trees of `method`, at the best γ unless one is given."""
    low, high = instance.discounts(alpha)
    gamma = gamma or guarantees.best_gamma(method, high, p)
    if method.trees is Trees.GOOD:
        return Ladder(auxiliary_graph(instance, alpha).costs, 2 / (1 + low), gamma)
    return Ladder(k_mst_costs(instance), 2, gamma)


@per_instance
def labels_by_p(instance: Instance) -> Callable[[float], time_expanded.Labels]:
    """The time-expanded search on this instance's k-MSTs, which remembers the last few p."""
    return lru_cache(maxsize=4)(partial(time_expanded.shortest_path, k_mst_costs(instance)))


@per_instance
def k_mst_costs(instance: Instance) -> Floats:
    from dgsearch.trees.k_msts import k_msts

    return np.array([certified.tree.cost for certified in k_msts(instance)])
