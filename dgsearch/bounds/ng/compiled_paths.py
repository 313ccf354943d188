"""The cheapest ng-path, by dynamic programming from its end.

A *label* is the rest of a path from one stop on, with a given weight waiting. Its memory has a bit for each later stop
that this stop remembers. It is dropped if another costs no more and remembers no more.
Where a stop has too many, the two dearest become one that has the lower cost and remembers what both do. That keeps
the bound but weakens it much, as the multipliers find the gap. Dropping the dearest misleads them just as badly.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dgsearch.kernels.compiler import inlined, lean_kernel
from dgsearch.kernels.records import Records, fields
from dgsearch.model.instance import Floats, Ints

Labels = NDArray[Any]

NONE = -1

# The path goes on with the label `rest` of the stop `next`. If that is NONE, it goes on to a stranger, or ends.
LABEL = np.dtype([("cost", np.float64), ("memory", np.int64), ("next", np.int32), ("rest", np.int32)])
# A label of the stop `head` is barred if it remembers `ban`. Otherwise it gains `gain`, and retains the bits in `keep`.
LINK = fields("head around ban gain keep", "distance")

# In about nanoseconds.
PAIR_WORK, STOP_WORK, LINK_WORK, TRY_WORK, RIVAL_WORK = 0.4, 40, 5, 25, 1.5


class Network(NamedTuple):
    """A link is in `links[starts[v]:starts[v + 1]]` if a memory can bar it or outlast it.

    The others join `strangers`, which holds their lengths by head and tail, and inf for the rest. `smallest` and the
    `turns[first_turns[v]:first_turns[v + 1]]` are those of a `Family`.
    """

    units: Ints
    strangers: Floats
    starts: Ints
    links: Records
    smallest: Ints
    first_turns: Ints
    turns: Records


class Prices(NamedTuple):
    """By the weight that waits: a link costs `pull` times its length, plus `inside` of the smallest set around it."""

    pull: Floats
    inside: Floats
    visit: Floats


class Table(NamedTuple):
    """Stop v with r waiting has `labels[first[r, v]:][:counts[r, v]]` by rising cost. With none, `least` is inf."""

    labels: Labels
    first: Ints
    counts: Ints
    least: Floats
    around: Floats
    onward: Floats


@lean_kernel
def fill(
    network: Network, prices: Prices, table: Table, begin: int, end: int, used: int, width: int
) -> tuple[int, int]:
    """Extend the paths of the weights `begin:end` by a stop. Each makes up to `width` labels, after the `used` ones.

    Returns how many are used then, and the work that it took.
    """
    units, size, total = network.units, len(network.units), len(prices.pull) - 1
    work = (end - begin) * size * (PAIR_WORK * size + STOP_WORK)
    for waiting in range(begin, end):
        _to_strangers(network, prices, table, waiting)
        for v in range(size):
            before = waiting + units[v]
            if before <= total:
                labels, visit = table.labels[used : used + width + 1], prices.visit[before, v]
                labels[0].cost, labels[0].memory, labels[0].next = table.onward[v] if waiting else 0.0, 0, NONE
                count, spent = _to_neighbours(network, prices, table, waiting, v, labels)
                count -= labels[count - 1].cost == np.inf
                for rank in range(count):
                    labels[rank].cost += visit
                table.first[before, v], table.counts[before, v], table.least[before, v] = used, count, labels[0].cost
                used, work = used + count, work + spent
    return used, int(work)


@inlined
def _to_strangers(network: Network, prices: Prices, table: Table, waiting: int) -> None:
    """Set `onward` to the cheapest way on through a stranger. The inner loop is one that the compiler can vectorise."""
    around, onward, pull, inside = table.around, table.onward, prices.pull[waiting], prices.inside[waiting]
    for v in range(len(onward)):
        onward[v], around[v] = np.inf, 0.0
    for u in range(len(onward)):
        for turn in network.turns[network.first_turns[u] : network.first_turns[u + 1]]:
            price, members = inside[turn.set], around[turn.begin : turn.end]
            for v in range(len(members)):
                members[v] = price
        rest, distances = table.least[waiting, u], network.strangers[u]
        if rest < np.inf:
            for v in range(len(onward)):
                cost = rest + pull * distances[v] + around[v]
                onward[v] = min(onward[v], cost)


@inlined
def _to_neighbours(
    network: Network, prices: Prices, table: Table, waiting: int, v: int, labels: Labels
) -> tuple[int, float]:
    """Add to the one label of `v`. Returns how many it then has, and the work."""
    pull, inside, least = prices.pull[waiting], prices.inside[waiting], table.least[waiting]
    count, limit, work = 1, labels[0].cost, 0.0
    for link in network.links[network.starts[v] : network.starts[v + 1]]:
        price, work = pull * link.distance + inside[link.around], work + LINK_WORK
        if least[link.head] + price < limit:
            first = table.first[waiting, link.head]
            for rest in range(first, first + table.counts[waiting, link.head]):
                cost, memory = table.labels[rest].cost + price, table.labels[rest].memory
                if cost >= limit:
                    break
                if not memory & link.ban:
                    work += TRY_WORK + RIVAL_WORK * count
                    count = _insert(labels, count, cost, (memory | link.gain) & link.keep, link.head, rest)
                    if count == len(labels):
                        count -= 1
                        labels[count - 1].memory &= labels[count].memory
                    if labels[count - 1].memory == 0:
                        limit = labels[count - 1].cost
                    if not memory & link.keep:  # This one beats all that follow.
                        break
    return count, work


@inlined
def _insert(labels: Labels, count: int, cost: float, memory: int, head: int, rest: int) -> int:
    place = 0
    while place < count and labels[place].cost <= cost:
        if not labels[place].memory & ~memory:
            return count
        place += 1
    kept = place
    for other in range(place, count):
        if memory & ~labels[other].memory:
            labels[kept] = labels[other]
            kept += 1
    for other in range(kept, place, -1):
        labels[other] = labels[other - 1]
    labels[place].cost, labels[place].memory, labels[place].next, labels[place].rest = cost, memory, head, rest
    return kept + 1


@lean_kernel
def trace(network: Network, prices: Prices, table: Table, start: int, path: Ints) -> int:
    """Write the cheapest path from the stop `start`, and return its number of stops."""
    v, waiting, steps = start, len(prices.pull) - 1, 0
    label = table.labels[table.first[waiting, v]]
    while waiting:
        path[steps], steps, waiting = v, steps + 1, waiting - network.units[v]
        if label.next != NONE:
            v, label = label.next, table.labels[label.rest]
        elif waiting:
            cheapest, tail = np.inf, v
            for u in range(len(network.units)):
                cost = table.least[waiting, u] + prices.pull[waiting] * network.strangers[u, tail]
                cost += prices.inside[waiting, network.smallest[tail, u]]
                if cost < cheapest:
                    cheapest, v = cost, u
            label = table.labels[table.first[waiting, v]]
    return steps
