"""The compiled search on walks, behind plain walks."""

import numpy as np

from dgsearch.kernels.records import Records, records
from dgsearch.model.distances import along_shortest_paths
from dgsearch.model.instance import Floats, Instance, Ints
from dgsearch.model.walks import Walk, stops_in_order, until_last_stop
from dgsearch.search.annealing import Annealer
from dgsearch.search.roads import has_table_of_stops, roads, roads_between_stops
from dgsearch.search.walks import attempts
from dgsearch.search.walks import walk as compiled
from dgsearch.search.walks.cheapest_link import FAN

# A walk may grow by so many steps for each vertex.
SPARE_STEPS = 32


class WalkSearch(Annealer):
    """Exchanges pieces of `walk`, until the objective is as low as `enough`."""

    def __init__(self, instance: Instance, alpha: float, p: float, enough: float, walk: Walk, seed: int) -> None:
        prices, floor = instance.prices(alpha), float(instance.least_discount(alpha))
        fixed = floor == 1 and has_table_of_stops(instance)
        goal = compiled.Goal(prices, floor, fixed, float(p), float(enough), instance.lightest ** (1 / p))
        size, room = len(instance.stops) + 1, 2 * len(walk) + SPARE_STEPS * instance.size
        now, draft = (
            compiled.Itinerary(records(size + 1, compiled.STOP), records(room, compiled.STEP)) for _ in range(2)
        )
        # At fixed prices the kernels know the stops alone, and number them afresh.
        self._vertices = np.flatnonzero(instance.needed) if fixed else np.arange(instance.size)
        notes = _blank_notes(instance, self._vertices, prices, room)
        ways = roads_between_stops(instance) if fixed else roads(instance)
        self._search = compiled.Search(ways, goal, now, draft, records(room, compiled.STEP), notes)
        self._instance = instance
        super().__init__(notes.tally, seed)
        vertices = np.array(stops_in_order(instance, walk) if fixed else until_last_stop(instance, walk))
        steps = records(len(vertices), compiled.STEP)
        steps["vertex"] = np.searchsorted(self._vertices, vertices)
        steps["edge"][1:] = 0 if fixed else instance.edges_between(vertices[:-1], vertices[1:])
        self.restore(steps)

    def anneal(self, region: Ints, work: int, hot: float, cold: float) -> None:
        attempts.anneal(self._search, np.searchsorted(self._vertices, region), work, hot, cold)

    def save(self) -> Records:
        saved = records(len(self._search.best), compiled.STEP)
        return saved[: compiled.write_steps(self._search.now, self._search.goal.fixed, saved)].view(np.recarray)

    def restore(self, saved: Records) -> None:
        compiled.start_from(self._search, saved)

    def best_walk(self) -> Walk:
        vertices: Walk = self._vertices[self._search.best["vertex"][: self._tally["best_steps"]]].tolist()
        if self._search.goal.fixed:
            return along_shortest_paths(self._instance, vertices, self._search.roads.distances)
        return vertices


def _blank_notes(instance: Instance, known: Ints, prices: Floats, room: int) -> compiled.Notes:
    vertices = records(len(known), compiled.VERTEX)
    vertices["place"], vertices["weight"] = np.where(instance.needed[known], known, -1), instance.weights[known]
    return compiled.Notes(
        vertices=vertices,
        edges=records(len(prices), compiled.EDGE),
        used_in=np.full((len(prices), prices.shape[1] - 1), compiled.NEVER),
        used_arcs=records(2 * min(2 * room, len(prices)) + 1, compiled.USED_ARC),
        queue=records(FAN * instance.size, compiled.QUEUED),
        tally=records(1, compiled.TALLY),
    )
