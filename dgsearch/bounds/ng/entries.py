"""The lengths of the links at a discount α, where every vertex is a stop.

A link from u to v ends with a fresh edge from a vertex x that was found before, so it costs at least α·d(u, x) + c(x,
v). Left at that, a relaxed path would take a neighbour of v for x, found or not. But the first link into a set has its
x outside. So each of some nested sets has a *fee*. It delays all that wait when the set is first entered, and every
link whose x lies outside the set and whose v lies inside is shorter by it. A true walk gets at least as much back as it
pays.
"""

from typing import NamedTuple

import numpy as np

from dgsearch.bounds.ng.compiled_paths import Network, Prices
from dgsearch.bounds.ng.sets import clusters
from dgsearch.kernels.compiler import inlined, lean_kernel
from dgsearch.model.instance import Floats, Ints

# For each pair of stops, in about nanoseconds.
PAIR_WORK = 25


class Entries(NamedTuple):
    """The root comes after the stops. `costs[v, x]` is inf without an edge, and `nearest[v]` sorts that row.

    `smallest[v, x]` is the smallest set around both. Each set has a parent, its units in all, and the length that its
    fee is likely to have. The rest is scratch.
    """

    discounted: Floats
    costs: Floats
    nearest: Ints
    smallest: Ints
    parents: Ints
    units: Ints
    likely_fees: Floats
    shares: Floats
    owed: Floats
    refunds: Floats
    row: Floats


def entries_for(distances: Floats, costs: Floats, units: Ints, discount: float) -> Entries:
    """The sets are all clusters of the stops."""
    family = clusters(distances[:-1, :-1], thinning=1.0)
    order, places, count = family.order, np.argsort(family.order), len(family.sets)
    return Entries(
        discounted=discount * distances,
        costs=costs,
        nearest=np.argsort(costs, axis=1, kind="stable"),
        smallest=np.pad(family.smallest_around()[np.ix_(places, places)], ((0, 0), (0, 1))),
        parents=np.array(family.sets["parent"]),
        units=family.held(units[order]),
        likely_fees=(1 - discount) * family.gaps(distances[np.ix_(order, order)]),
        shares=np.zeros((count, units.sum() + 1)),
        owed=np.zeros((count, units.sum() + 1)),
        refunds=np.zeros(count),
        row=np.zeros(len(distances)),
    )


@lean_kernel
def charge_fees(entries: Entries, fees: Floats, network: Network, prices: Prices, lengths: Floats) -> None:
    """Add the fees to the visits, and shorten the links by them. A fee is a length times the largest pull."""
    pull, owed, size = prices.pull, entries.owed, len(network.units)
    for s in range(1, len(fees)):
        parent, fee = entries.parents[s], fees[s] / pull[-1]
        entries.refunds[s] = entries.refunds[parent] + fee
        _spread(pull, entries.units[s], entries.shares[s])
        for waiting in range(len(pull)):
            owed[s, waiting] = owed[parent, waiting] + fee * entries.shares[s, waiting]
    for v in range(size):
        s, stay = entries.smallest[v, v], network.units[v]
        for waiting in range(stay, len(pull)):
            prices.visit[waiting, v] += owed[s, waiting] - owed[s, waiting - stay]
        _lengths_to(entries, v)
        for u in range(size + 1):
            if lengths[u, v] < np.inf:
                lengths[u, v] = entries.row[u]
            if u < size and network.strangers[v, u] < np.inf:
                network.strangers[v, u] = entries.row[u]
    for u in range(size):
        for link in network.links[network.starts[u] : network.starts[u + 1]]:
            link.distance = lengths[u, link.head]


@inlined
def _spread(pull: Floats, units: int, shares: Floats) -> None:
    """A path does not know when it first entered a set, so each of the set's units pays a share of that pull.

    The shares never fall with the waiting weight, and no run of `units` of them adds up to more than the pull at its
    start. `shares[r]` is their sum up to r.
    """
    total, excess = len(pull) - 1, -np.inf
    shares[0] = 0.0
    for waiting in range(1, total + 1):
        middle = _pull_at(pull, waiting + (units - 1) // 2) + _pull_at(pull, waiting + units // 2)
        shares[waiting] = shares[waiting - 1] + middle / (2 * units)
        if waiting >= units:
            excess = max(excess, shares[waiting] - shares[waiting - units] - pull[waiting])
    for waiting in range(total + 1):
        shares[waiting] -= excess * waiting / units


@inlined
def _pull_at(pull: Floats, waiting: int) -> float:
    return float(pull[min(waiting, len(pull) - 1)] + max(0, waiting + 1 - len(pull)) * (pull[-1] - pull[-2]))


@inlined
def _last_edge(entries: Entries, x: int, v: int) -> float:
    refund = entries.refunds[entries.smallest[v, v]] - entries.refunds[entries.smallest[v, x]]
    return float(entries.costs[v, x] - refund)


@inlined
def _lengths_to(entries: Entries, v: int) -> None:
    """Set `row`. By the triangle inequality, an x that is no use to itself is no use to any u."""
    row = entries.row
    for u in range(len(row)):
        row[u] = np.inf
    for x in entries.nearest[v]:
        last, discounted = _last_edge(entries, x, v), entries.discounted[x]
        if last < row[x]:
            for u in range(len(row)):
                row[u] = min(row[u], discounted[u] + last)


@lean_kernel
def measure_unrefunded(entries: Entries, network: Network, pull: Floats, path: Ints, fees: Floats) -> None:
    """Set `fees` to what `path` pays of each under the last charges, less what it gets back."""
    for s in range(len(fees)):
        fees[s] = 0.0
    waiting, u = len(pull) - 1, len(network.units)
    for v in path:
        least, around = np.inf, 0
        for x in range(len(entries.row)):
            length = entries.discounted[u, x] + _last_edge(entries, x, v)
            if length < least:
                least, around = length, entries.smallest[v, x]
        s, left, enters = entries.smallest[v, v], waiting - network.units[v], True
        while s:
            enters = enters and s != around
            fees[s] += (entries.shares[s, waiting] - entries.shares[s, left] - enters * pull[waiting]) / pull[-1]
            s = entries.parents[s]
        waiting, u = left, v
