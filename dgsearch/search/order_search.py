"""The compiled search on orders of the stops, behind plain walks."""

import math

import numpy as np

from dgsearch.kernels.records import Records, records
from dgsearch.model.distances import along_shortest_paths
from dgsearch.model.instance import Instance, Ints
from dgsearch.model.walks import Walk, stops_in_order
from dgsearch.search import compiled_orders as compiled
from dgsearch.search.annealing import Annealer
from dgsearch.search.roads import roads_between_stops


class OrderSearch(Annealer):
    """Searches at full price, until the objective is as low as `enough`. It is exact for p = 1 and p = ∞.

    For any other p it mixes those two. If the clock runs evenly and the share x of the weight is found, a link counts
    1 − x^p times in the p-norm. The line that fits this best is the weight that waits, plus (p − 1)/6 of the whole.
    """

    melts_freely = True

    def __init__(self, instance: Instance, p: float, enough: float, walk: Walk, seed: int) -> None:
        # The kernel numbers the stops along `walk`, so that the distances between near ones lie close in memory.
        self._instance, self._vertices = instance, np.array(stops_in_order(instance, walk))
        size, weights, roads = len(self._vertices), instance.weights[self._vertices], roads_between_stops(instance)
        self._numbers = np.zeros(instance.size, dtype=np.int64)
        self._numbers[self._vertices] = np.arange(size)
        rows, near = (np.cumsum(instance.needed) - 1)[self._vertices], records(len(roads.near.arcs), compiled.NEAR_STOP)
        near["head"] = self._numbers[instance.needed][roads.near.arcs["head"].reshape(size, -1)[rows]].ravel()
        vertices, at_the_end = records(size, compiled.VERTEX), 1 - 6 / (p + 5)
        vertices["weight"] = (1 - at_the_end) * weights
        self._search = compiled.Search(
            distances=roads.distances[np.ix_(rows, rows)],
            near=roads.near._replace(arcs=near),
            total=1.0 if p == math.inf else float(weights.sum()),
            enough=float(enough),
            stops=records(size + 1, compiled.STOP),
            draft=records(size + 1, compiled.STOP),
            vertices=vertices,
            lags=records((size >> compiled.BLOCK_BITS) + 1, compiled.LAG),
            best=np.zeros(size, dtype=np.int64),
            tally=records(1, compiled.TALLY),
        )
        super().__init__(self._search.tally, seed)
        compiled.start_from(self._search, np.arange(size))

    def anneal(self, region: Ints, work: int, hot: float, cold: float) -> None:
        compiled.anneal(self._search, self._numbers[region], work, hot, cold)

    def save(self) -> Records:
        return self._search.stops[:-1].copy().view(np.recarray)

    def restore(self, saved: Records) -> None:
        compiled.start_from(self._search, np.array(saved["vertex"]))

    def best_walk(self) -> Walk:
        order = self._vertices[self._search.best].tolist()
        return along_shortest_paths(self._instance, order, roads_between_stops(self._instance).distances)
