"""The relaxed problem of one instance: its cheapest path under given multipliers."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dgsearch.bounds.ng import sets
from dgsearch.bounds.ng.compiled_paths import LABEL, Network, Prices, Table, fill, trace
from dgsearch.bounds.ng.compiled_prices import Windows, measure_excess, set_prices
from dgsearch.bounds.ng.entries import PAIR_WORK, Entries, charge_fees, entries_for, measure_unrefunded
from dgsearch.bounds.ng.memory import Memory
from dgsearch.bounds.ng.precedence import impossible_links
from dgsearch.kernels.records import records
from dgsearch.model.distances import stop_distances
from dgsearch.model.instance import Floats, Instance, Ints

SHAPES = 12
# A graph with fewer edges than this for each vertex is a network with branches.
SPARSE = 4
# A stop with so many labels on average learns no more.
MANY_LABELS = 32
# The most labels for a stop and weight, for one call of the kernel, and for a table.
WIDTH, LABELS_AT_ONCE, MOST_LABELS = 400, 1_000_000, 40_000_000


class Cheapest(NamedTuple):
    """No true order costs less than `value`."""

    value: float
    path: Ints
    work: int


class Relaxation:
    """It keeps the stops that have `units`, in an order of its own. Lengths are in units of the `longest`.

    The multipliers are one vector: a reward for each stop, a toll for each set and shape, and below the full
    price a fee for each set of the `entries`. Such a `discount` needs every vertex to be kept.
    """

    def __init__(self, instance: Instance, units: Ints, discount: float = 1.0) -> None:
        kept, whole = np.flatnonzero(units), stop_distances(instance)
        self.longest = float(whole.max())
        from_root, distances = whole[0, 1 + kept] / self.longest, whole[np.ix_(1 + kept, 1 + kept)] / self.longest
        is_sparse = len(instance.costs) < SPARSE * instance.size
        self.family = sets.branches(distances, from_root) if is_sparse else sets.clusters(distances)
        order = self.family.order
        self.stops, self.units = instance.stops[kept[order]], units[kept[order]]
        self.from_root, self.distances = from_root[order], distances[np.ix_(order, order)]
        impossible = impossible_links(instance, self.stops) if is_sparse else False
        # Those of the links, by tail and head, with a last row for the root.
        self.lengths = np.where(impossible, np.inf, np.vstack([self.distances, self.from_root]))
        self.memory = Memory(self.distances, self.lengths[:-1])

        size, total, nested, turns = len(order), int(units.sum()), self.family.sets, self.family.turns()
        smallest, first_turns = self.family.smallest_around(), np.searchsorted(turns["at"], np.arange(size + 1))
        self.network = Network(self.units, *self.memory.links(smallest), smallest, first_turns, turns)
        self.windows = Windows(
            nested, self.family.held(self.units), _elapsed(total), np.zeros((len(nested), total + 1))
        )
        self.prices = Prices(np.zeros(total + 1), np.zeros((total + 1, len(nested))), np.zeros((total + 1, size)))
        first, counts = np.zeros((2, total + 1, size), dtype=np.int64)
        self.table = Table(records(0, LABEL), first, counts, np.full((total + 1, size), np.inf), *np.zeros((2, size)))
        self.entries: Entries | None = None
        if discount < 1:
            rows = np.append(1 + order, 0)
            plain = whole[np.ix_(rows, rows)] / self.longest
            self.entries = entries_for(plain, _edge_costs(instance, self.stops, self.longest), self.units, discount)
        self.likely_fees = self.entries.likely_fees if self.entries else np.zeros(0)

    def split(self, multipliers: Floats) -> tuple[Floats, Floats, Floats]:
        """Views of the rewards, the tolls and the fees."""
        size, fees = len(self.units), len(multipliers) - len(self.likely_fees)
        return multipliers[:size], multipliers[size:fees].reshape(-1, SHAPES), multipliers[fees:]

    def remember_more(self, path: Ints, longest: int) -> None:
        """Forbid the cycles of up to `longest` stops, unless one of them has many labels already."""
        if self.memory.forbid_cycles(path, longest, self.table.counts.mean(axis=0) >= MANY_LABELS):
            strangers, starts, links = self.memory.links(self.network.smallest)
            self.network = self.network._replace(strangers=strangers, starts=starts, links=links)

    def cheapest(self, multipliers: Floats, goes_on: Callable[[], bool]) -> Cheapest | None:
        """None if `goes_on` says no. Otherwise the `prices` and the `table` then hold the proof."""
        network, prices, (rewards, tolls, fees) = self.network, self.prices, self.split(multipliers)
        set_prices(network, self.windows, rewards, tolls, prices)
        size, total = len(self.units), len(prices.pull) - 1
        used, work, width = 0, len(tolls) * total * SHAPES, min(WIDTH, MOST_LABELS // (size * total))
        if self.entries:
            charge_fees(self.entries, fees, network, prices, self.lengths)
            work += PAIR_WORK * size * max(size, total)
        layers = max(1, LABELS_AT_ONCE // (size * width))
        for begin in range(0, total, layers):
            if not goes_on():
                return None
            end = min(total, begin + layers)
            self._make_room(used + (end - begin) * size * width + 1)
            used, spent = fill(network, prices, self.table, begin, end, used, width)
            work += spent
        costs = self.table.least[total] + prices.pull[total] * self.lengths[-1]
        path = np.zeros(total, dtype=np.int64)
        path = path[: trace(network, prices, self.table, int(costs.argmin()), path)]
        return Cheapest(float(costs.min()) + self.constant(multipliers), path, work)

    def constant(self, multipliers: Floats) -> float:
        """All rewards, which every true order earns, less more than rounding can add to the price of a path."""
        margin = 2.0**-50 * len(self.prices.pull) * (np.abs(multipliers).sum() + self.prices.pull[-1])
        return float(self.split(multipliers)[0].sum() - margin)

    def subgradient(self, path: Ints) -> Floats:
        excess = np.empty(len(self.units) + len(self.family.sets) * SHAPES + len(self.likely_fees))
        rewards, tolls, fees = self.split(excess)
        measure_excess(self.network, self.windows, path, rewards, tolls)
        if self.entries:
            measure_unrefunded(self.entries, self.network, self.prices.pull, path, fees)
        return excess

    def latencies(self, path: Ints) -> Floats:
        """Of each unit of weight along `path`."""
        links = np.append(self.from_root[path[0]], self.distances[path[:-1], path[1:]])
        return np.repeat(np.cumsum(links), self.units[path])

    def _make_room(self, needed: int) -> None:
        if needed > len(old := self.table.labels):
            self.table = self.table._replace(labels=records(needed + len(old), LABEL))
            self.table.labels[: len(old)] = old


def _edge_costs(instance: Instance, stops: Ints, longest: float) -> Floats:
    """By stop, and then by stop or root. Capping a cost keeps the bound, and saves it from overflow."""
    places, costs = np.full(instance.size, len(stops)), np.full((instance.size, instance.size), np.inf)
    places[stops] = np.arange(len(stops))
    tails, heads = places[instance.tails], places[instance.heads]
    costs[tails, heads] = costs[heads, tails] = np.minimum(instance.costs, 2 * longest) / longest
    return costs[:-1]


def _elapsed(total: int) -> Floats:
    """The shapes are hats that add up to 1 at every time."""
    hats = np.maximum(0, 1 - np.abs(np.linspace(0, SHAPES - 1, total)[:, None] - np.arange(SHAPES)))
    return np.vstack([np.zeros(SHAPES), np.cumsum(hats, axis=0)])[::-1].copy()
