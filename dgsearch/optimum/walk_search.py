"""The compiled search on walks, behind plain walks."""

from itertools import pairwise

import numpy as np

from dgsearch.model.instance import Floats, Instance, Ints
from dgsearch.model.walks import Walk
from dgsearch.optimum import compiled_walks as compiled
from dgsearch.optimum.lean import Records, records
from dgsearch.optimum.roads import along_shortest_paths, has_all_pairs, roads


class WalkSearch:
    """A current walk that moves change, and the best that it has been. It rests once that is as low as `enough`."""

    def __init__(self, instance: Instance, prices: Floats, p: float, enough: float, walk: Walk, seed: int) -> None:
        paid = prices[:, 0] > 0
        floor = float((prices[paid, -1] / prices[paid, 0]).min(initial=1.0))
        self._instance, self._fixed = instance, floor == 1 and has_all_pairs(instance)
        size = instance.size
        room = 2 * len(walk) + size * min(size, 32)
        now, draft = (
            compiled.Itinerary(records(size + 1, compiled.STOP), records(room, compiled.STEP)) for _ in range(2)
        )
        goal = compiled.Goal(prices, floor, self._fixed, float(p), float(enough))
        notes = _blank_notes(instance, prices, room)
        self._search = compiled.Search(roads(instance), goal, now, draft, records(room, compiled.STEP), notes)
        self._tally = notes.tally[0]
        self._tally["random"], self._tally["best"] = seed, np.inf
        self.restore(self._steps_of(walk))

    @property
    def value(self) -> float:
        return float(self._tally["best"])

    def anneal(self, region: Ints, work: int, hot: float, cold: float) -> None:
        compiled.anneal(self._search, region, work, hot, cold)

    def save(self) -> Records:
        saved: Records = self._search.best[: self._tally["best_steps"]].copy().view(np.recarray)
        return saved

    def restore(self, saved: Records) -> None:
        """Go on from `saved`, and forget the best."""
        self._tally["best"] = np.inf
        compiled.start_from(self._search, saved)

    def forget(self) -> None:
        self._tally["best"] = np.inf

    def walk(self, saved: Records) -> Walk:
        vertices: Walk = saved["vertex"].tolist()
        return along_shortest_paths(self._instance, vertices) if self._fixed else vertices

    def _steps_of(self, walk: Walk) -> Records:
        vertices = list(dict.fromkeys(walk)) if self._fixed else walk
        steps = records(len(vertices), compiled.STEP)
        steps["vertex"] = vertices
        if not self._fixed:
            steps["edge"][1:] = [self._instance.edge_between(u, v) for u, v in pairwise(walk)]
        return steps


def _blank_notes(instance: Instance, prices: Floats, room: int) -> compiled.Notes:
    vertices = records(instance.size, compiled.VERTEX)
    vertices["place"], vertices["weight"] = np.arange(instance.size), instance.weights
    return compiled.Notes(
        vertices=vertices,
        edges=records(len(prices), compiled.EDGE),
        used_in=np.full((len(prices), prices.shape[1] - 1), compiled.NEVER),
        used_arcs=records(2 * min(2 * room, len(prices)) + 1, compiled.USED_ARC),
        queue=records(compiled.FAN * instance.size, compiled.QUEUED),
        tally=records(1, compiled.TALLY),
    )
