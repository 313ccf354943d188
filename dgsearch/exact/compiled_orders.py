"""All beginnings of orders of the stops that might beat the best walk at full price, a stop at a time.

A beginning is dropped when its price and that of the cheapest ng-path that could end it reach the best walk, or when
another with the same stops and the same last one is no worse.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dgsearch.bounds.ng.compiled_paths import Network, Prices, Table
from dgsearch.kernels.compiler import inlined, lean_kernel
from dgsearch.kernels.records import Record, Records
from dgsearch.model.instance import Floats, Ints

# The stops that were seen are the bits of two words.
WORD = 63
MOST_STOPS = 2 * WORD

# `so_far` sums weight × latency^p, and `if_done` also counts all that wait as found now. Beginning 0 is the root.
BEGINNING = np.dtype(
    [(name, np.int64) for name in ("low", "high")]
    + [(name, np.float64) for name in ("price", "clock", "so_far", "if_done")]
    + [("parent", np.int32), ("at", np.int16), ("waiting", np.int16)]
)

# Odd numbers with well mixed bits, for the hash.
MIX, STIR = 6364136223846793005, 2862933555777941757


class Orders(NamedTuple):
    """The last row of `distances` is the root's. Stop v remembers the stops `known[v]`, up to a −1, by their `bits`.

    Only a path whose price is below `limit` can be better. The clock runs in units of `horizon`, against overflow.
    """

    distances: Floats
    weights: Floats
    known: Ints
    bits: Ints
    p: float
    limit: float
    horizon: float


class Pool(NamedTuple):
    """`slots` is a hash table of the beginnings from the `layer` on. Earlier ones leave a slot free."""

    beginnings: Records
    slots: NDArray[np.int32]
    layer: int


@lean_kernel
def extend(
    orders: Orders, network: Network, prices: Prices, table: Table, pool: Pool, begin: int, end: int, used: int
) -> int:
    """Add each further stop to the beginnings `begin:end`, after the `used` ones, and say how many are used then."""
    size = len(orders.weights)
    for parent in range(begin, end):
        before, unseen = pool.beginnings[parent], 0.0
        waiting, distances = before.waiting, orders.distances[before.at]
        for v in range(size):
            unseen += 0.0 if _has_seen(before, v) else orders.weights[v]
        for v in range(size):
            if _has_seen(before, v):
                continue
            price = before.price + prices.pull[waiting] * distances[v]
            price += prices.inside[waiting, network.smallest[before.at, v]] if parent else 0.0
            if price + table.least[waiting, v] < orders.limit and _can_end(orders, table, before, v, price):
                after = pool.beginnings[used]
                after.low, after.high = before.low | (v < WORD) << v % WORD, before.high | (v >= WORD) << v % WORD
                after.parent, after.at, after.waiting = parent, v, waiting - network.units[v]
                after.price, after.clock = (
                    price + prices.visit[waiting, v],
                    before.clock + distances[v] / orders.horizon,
                )
                power = after.clock if orders.p == 1 or orders.p == math.inf else after.clock**orders.p
                after.so_far = 0.0 if orders.p == math.inf else before.so_far + orders.weights[v] * power
                after.if_done = power if orders.p == math.inf else before.so_far + unseen * power
                used += _is_new(pool, used, orders.p)
    return used


@inlined
def _has_seen(beginning: Record, v: int) -> bool:
    return bool((beginning.low >> v if v < WORD else beginning.high >> (v - WORD)) & 1)


@inlined
def _can_end(orders: Orders, table: Table, before: Record, v: int, price: float) -> bool:
    """Whether a path from `v` that remembers none of the stops seen is cheap enough."""
    seen = 0
    for w in orders.known[v]:
        if w < 0:
            break
        seen |= orders.bits[w] * _has_seen(before, w)
    first = table.first[before.waiting, v]
    for label in table.labels[first : first + table.counts[before.waiting, v]]:
        if not label.memory & seen:
            return bool(price + label.cost < orders.limit)
    return False


@inlined
def _is_new(pool: Pool, index: int, p: float) -> bool:
    """Enter a beginning in the table, unless it loses to a rival or takes a rival's place."""
    beginnings, slots, layer = pool
    new = beginnings[index]
    slot = (((new.low * MIX + new.high) * STIR + new.at) * MIX >> 32) & (len(slots) - 1)
    while slots[slot] >= layer:
        rival = beginnings[slots[slot]]
        if rival.low == new.low and rival.high == new.high and rival.at == new.at:
            if rival.if_done <= new.if_done and (p == 1 or rival.clock <= new.clock):
                return False
            if new.if_done <= rival.if_done and (p == 1 or new.clock <= rival.clock):
                beginnings[slots[slot]] = new
                return False
        slot = (slot + 1) & (len(slots) - 1)
    slots[slot] = index
    return True
