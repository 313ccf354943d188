"""The proof at full price: the close bound leaves so few orders of the stops that all can be tried."""

import math
import time

import numpy as np

from dgsearch.bounds.close_bound import SHORTEST, CloseBound
from dgsearch.exact.compiled_labels import GAIN
from dgsearch.exact.compiled_orders import BEGINNING, MOST_STOPS, Orders, Pool, extend
from dgsearch.exact.proof import TASK, Proof
from dgsearch.kernels.records import records
from dgsearch.model.distances import along_shortest_paths, stop_distances
from dgsearch.model.instance import Instance
from dgsearch.model.progress import report
from dgsearch.model.walks import Walk, objective

# They take 56 bytes each. A single layer has at most half as many as there are slots.
MOST_BEGINNINGS, LAYER_SHARE, AT_ONCE = 16_000_000, 8, 20_000


def applies(instance: Instance, alpha: float) -> bool:
    return (
        instance.least_discount(alpha) == 1
        and len(instance.stops) <= MOST_STOPS
        and stop_distances(instance).max() > SHORTEST
    )


def prove(close: CloseBound, walk: Walk, most: int, deadline: float) -> Proof:
    """Try all orders that might beat `walk`, unless that takes more than `most` beginnings."""
    instance, relaxation, size = close.instance, close.relaxation, len(close.instance.stops)
    best, most = objective(instance, walk, 1.0, close.p), min(most, MOST_BEGINNINGS)
    constant = close.settle(lambda: time.monotonic() < deadline)
    if constant is None or len(relaxation.stops) < size:
        return Proof(walk, close.value, finished=False, timed_out=constant is None)
    orders = _orders(close, (best - _least_gain(instance, close.p, best)) / close.scale - constant, best)
    beginnings = records(most + AT_ONCE * size, BEGINNING)
    beginnings[0]["at"], beginnings[0]["waiting"] = size, relaxation.units.sum()
    widest = most // LAYER_SHARE
    slots = np.zeros(2 << (widest + AT_ONCE * size).bit_length(), dtype=np.int32)
    start, used = 0, 1
    for seen in range(size):
        pool = Pool(beginnings, slots, used)
        for begin in range(start, pool.layer, AT_ONCE):
            report(TASK, seen / size)
            if (late := time.monotonic() > deadline) or used > min(most, pool.layer + widest):
                return Proof(walk, close.value, finished=False, timed_out=late)
            end = min(pool.layer, begin + AT_ONCE)
            used = extend(orders, relaxation.network, relaxation.prices, relaxation.table, pool, begin, end, used)
        start = pool.layer
    if start < used:
        order, last = [], start + int(beginnings["if_done"][start:used].argmin())
        while last:
            order.append(int(relaxation.stops[beginnings[last]["at"]]))
            last = beginnings[last]["parent"]
        found = along_shortest_paths(instance, order[::-1], stop_distances(instance))
        walk = found if objective(instance, found, 1.0, close.p) < best else walk
    return Proof(walk, objective(instance, walk, 1.0, close.p), finished=True, timed_out=False)


def _orders(close: CloseBound, limit: float, best: float) -> Orders:
    instance, relaxation, knows = close.instance, close.relaxation, close.relaxation.memory.knows
    known = np.argsort(~knows, axis=1, kind="stable")
    known[~np.take_along_axis(knows, known, axis=1)] = -1
    distances, weights = relaxation.lengths, instance.weights[relaxation.stops]
    return Orders(distances, weights, known, relaxation.memory.bits, float(close.p), limit, best / relaxation.longest)


def _least_gain(instance: Instance, p: float, best: float) -> float:
    """Where every objective is a whole number, a better walk gains at least 1."""
    whole = (p == math.inf or (p == 1 and instance.is_whole)) and not (instance.costs % 1).any()
    return max(GAIN * best, (1 - GAIN * best) * whole)
