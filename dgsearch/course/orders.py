"""Walks on a handful of villages, by trying every order. That needs no compiler, and a test shows it to be optimal."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import permutations

from dgsearch.model.instance import ROOT, Instance
from dgsearch.model.walks import Walk, objective, traversals
from dgsearch.sequences.shortcuts import cheapest_way
from dgsearch.viz.drawing import Drawing

Order = tuple[int, ...]


@cache
def quickest(instance: Instance, order: Order, alpha: float) -> Walk:
    """To each village in turn that has not been passed yet, by the quickest way at that moment."""
    walk = [ROOT]
    for target in order:
        if target not in walk:
            uses = Counter(step.edge for step in traversals(instance, walk, alpha))
            walk += (cheapest_way(instance, walk[-1], target, uses, alpha) or [])[1:]
    return walk


def objectives(instance: Instance, alpha: float, p: float) -> dict[Order, float]:
    """Of each order that its walk keeps."""
    walks = {order: quickest(instance, order, alpha) for order in permutations(range(1, instance.size))}
    return {order: objective(instance, walk, alpha, p) for order, walk in walks.items() if order_of(walk) == order}


def best_order(instance: Instance, alpha: float, p: float) -> Order:
    """Of equally good ones, the one with the least sum of latencies."""
    values, sums = objectives(instance, alpha, p), objectives(instance, alpha, 1)
    return min(values, key=lambda order: (round(values[order], 9), sums[order]))


def order_of(walk: Sequence[int]) -> Order:
    return tuple(dict.fromkeys(walk))[1:]


def spelled(drawing: Drawing, order: Order) -> str:
    return ", ".join(drawing.names[v] for v in order)
