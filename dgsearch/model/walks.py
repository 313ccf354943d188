"""What a walk costs: α-latencies and their p-norm."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dgsearch.model.errors import InputError
from dgsearch.model.instance import ROOT, Floats, Instance

Walk = list[int]


class Traversal(NamedTuple):
    """One step of a walk: `uses` counts earlier traversals of its edge, and `clock` is the α-cost after it."""

    source: int
    target: int
    edge: int
    uses: int
    price: float
    clock: float


def traversals(instance: Instance, walk: Sequence[int], alpha: float) -> Iterator[Traversal]:
    used: dict[int, int] = {}
    clock = 0.0
    for step, (u, v) in enumerate(pairwise(walk), 1):
        edge = instance.edge_between(u, v)
        if edge is None:
            raise _no_edge(instance, walk, step)
        uses = used.get(edge, 0)
        used[edge] = uses + 1
        price = instance.price(edge, uses, alpha)
        clock += price
        yield Traversal(u, v, edge, uses, price, clock)


def latencies(instance: Instance, walk: Sequence[int], alpha: float) -> Floats:
    """The α-cost paid until each vertex's first visit; infinite where the walk never comes."""
    vertices = np.asarray(walk, dtype=np.int64)
    edges = instance.edges_between(vertices[:-1], vertices[1:])
    if (edges < 0).any():
        raise _no_edge(instance, walk, 1 + int(edges.argmin()))
    order = np.argsort(edges, kind="stable")
    uses = np.empty_like(edges)
    uses[order] = np.arange(len(edges)) - np.searchsorted(edges[order], edges[order])
    prices = instance.costs[edges] * np.where(uses, alpha, 1.0)
    if instance.schedules:
        prices = np.array([instance.price(*step, alpha) for step in zip(edges.tolist(), uses.tolist(), strict=True)])
    result = np.full(instance.size, np.inf)
    np.minimum.at(result, vertices[1:], np.cumsum(prices))
    result[ROOT] = 0.0
    return result


def _no_edge(instance: Instance, walk: Sequence[int], step: int) -> InputError:
    u, v = (instance.names[end] for end in walk[step - 1 : step + 1])
    return InputError(f"Step {step} of the walk goes from {u!r} to {v!r}, which is no edge.")


def norm(values: Floats, weights: Floats, p: float) -> float:
    """The p-norm of `values`, each taken `weights` times. Scaling first keeps p = 1000 from overflowing."""
    values, weights = values[weights > 0], weights[weights > 0]
    top = float(values.max(initial=0.0))
    if top in (0, math.inf) or p == math.inf:
        return top
    if p == 1:
        return math.fsum((values * weights).tolist())
    with np.errstate(under="ignore"):
        return top * math.pow(float(weights @ (values / top) ** p), 1 / p)


def objective(instance: Instance, walk: Sequence[int], alpha: float, p: float) -> float:
    return norm(latencies(instance, walk, alpha), instance.weights, p)


def until_last_stop(instance: Instance, walk: Sequence[int]) -> Walk:
    """The walk without the steps after its last first visit to a stop, which no latency pays for."""
    return list(walk[: walk.index(stops_in_order(instance, walk)[-1]) + 1])


def stops_in_order(instance: Instance, walk: Sequence[int]) -> list[int]:
    """The root, and then the stops as the walk finds them."""
    found = np.fromiter(dict.fromkeys(walk), dtype=np.int64)
    return list(found[instance.needed[found]].tolist())
