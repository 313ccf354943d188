"""The compiled search on walks, behind plain walks."""

from itertools import pairwise

import numpy as np

from dgsearch.kernels.records import Records, records
from dgsearch.model.instance import ROOT, Floats, Instance, Ints
from dgsearch.model.walks import Walk, stops_in_order, until_last_stop
from dgsearch.search.annealing import Annealer
from dgsearch.search.roads import along_shortest_paths, has_all_pairs, roads
from dgsearch.search.walks import attempts
from dgsearch.search.walks import walk as compiled
from dgsearch.search.walks.cheapest_link import FAN

# A walk may grow by so many steps for each vertex.
SPARE_STEPS = 32


class WalkSearch(Annealer):
    """Exchanges pieces of `walk`, until the objective is as low as `enough`."""

    def __init__(self, instance: Instance, prices: Floats, p: float, enough: float, walk: Walk, seed: int) -> None:
        paid = prices[:, 0] > 0
        floor = float((prices[paid, -1] / prices[paid, 0]).min(initial=1.0))
        goal = compiled.Goal(
            prices, floor, floor == 1 and has_all_pairs(instance), float(p), float(enough), instance.lightest ** (1 / p)
        )
        size, room = len(instance.stops) + 1, 2 * len(walk) + SPARE_STEPS * instance.size
        now, draft = (
            compiled.Itinerary(records(size + 1, compiled.STOP), records(room, compiled.STEP)) for _ in range(2)
        )
        notes = _blank_notes(instance, prices, room)
        self._search = compiled.Search(roads(instance), goal, now, draft, records(room, compiled.STEP), notes)
        self._instance = instance
        super().__init__(notes.tally, seed)
        self.restore(
            _steps(instance, stops_in_order(instance, walk) if goal.fixed else until_last_stop(instance, walk))
        )

    def anneal(self, region: Ints, work: int, hot: float, cold: float) -> None:
        attempts.anneal(self._search, region, work, hot, cold)

    def save(self) -> Records:
        saved = records(len(self._search.best), compiled.STEP)
        return saved[: compiled.write_steps(self._search.now, self._search.goal.fixed, saved)].view(np.recarray)

    def restore(self, saved: Records) -> None:
        compiled.start_from(self._search, saved)

    def best_walk(self) -> Walk:
        vertices: Walk = self._search.best["vertex"][: self._tally["best_steps"]].tolist()
        return along_shortest_paths(self._instance, vertices) if self._search.goal.fixed else vertices


def _steps(instance: Instance, vertices: list[int]) -> Records:
    """At fixed prices the vertices are stops, which need no edge between them."""
    steps = records(len(vertices), compiled.STEP)
    steps["vertex"] = vertices
    steps["edge"][1:] = [instance.edge_between(u, v) or 0 for u, v in pairwise(vertices)]
    return steps


def _blank_notes(instance: Instance, prices: Floats, room: int) -> compiled.Notes:
    vertices = records(instance.size, compiled.VERTEX)
    vertices["place"], vertices["weight"] = np.where(instance.needed, instance.size, -1), instance.weights
    vertices["place"][ROOT] = 0
    return compiled.Notes(
        vertices=vertices,
        edges=records(len(prices), compiled.EDGE),
        used_in=np.full((len(prices), prices.shape[1] - 1), compiled.NEVER),
        used_arcs=records(2 * min(2 * room, len(prices)) + 1, compiled.USED_ARC),
        queue=records(FAN * instance.size, compiled.QUEUED),
        tally=records(1, compiled.TALLY),
    )
