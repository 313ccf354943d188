"""An instance placed on the page: the points, edges and labels that all its scenes share."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import networkx as nx
import numpy as np

from dgsearch.model.instance import ROOT, Floats, Instance
from dgsearch.model.trees import minimum_spanning_tree
from dgsearch.viz.labels import Label, place
from dgsearch.viz.layout import positions
from dgsearch.viz.scene import Shape, View
from dgsearch.viz.words import figure, short_names

WIDTH, HEIGHT = 620.0, 420.0  # About the pixels that a picture gets at 1280 × 720.
LABELLED_VERTICES, LABELLED_EDGES, SINGLE_EDGES = 32, 40, 300
# Costs count as distances if none is off by more than this on the page, as after rounding.
TOLERANCE = 2.5


@dataclass(frozen=True, eq=False)
class Drawing:
    """In a problem that is not `rooted`, the root is a vertex like any other. `tags` follow the names of vertices."""

    instance: Instance
    points: Floats
    rooted: bool = True
    tags: Mapping[int, str] = field(default_factory=dict)

    @classmethod
    def of(cls, G: nx.Graph, instance: Instance) -> Self:
        placed = positions(G)
        points = np.array([placed[name] for name in instance.names]) * [1, -1]
        points -= points.min(axis=0)
        return cls(instance, points / ((points.max(axis=0) / [WIDTH, HEIGHT]).max() or 1))

    @cached_property
    def names(self) -> list[str]:
        return short_names(self.instance.names)

    @cached_property
    def lengths(self) -> Floats:
        return np.asarray(np.hypot(*(self.points[self.instance.tails] - self.points[self.instance.heads]).T))

    @cached_property
    def unit(self) -> float | None:
        """The length on the page of a cost of 1, if the costs are distances in the plane."""
        costs = self.instance.costs
        if not costs.any():
            return None
        unit = float(self.lengths.sum() / costs.sum())
        return unit if np.abs(costs * unit - self.lengths).max() <= TOLERANCE else None

    @property
    def dense(self) -> bool:
        """Whether the edges that no run uses would hide the picture."""
        return len(self.instance.costs) >= max(21, 3 * self.instance.size)

    @cached_property
    def _rounded(self) -> list[list[float]]:
        rounded: list[list[float]] = self.points.round(2).tolist()
        return rounded

    def at(self, *vertices: int) -> list[float]:
        return [x for v in vertices for x in self._rounded[v]]

    def edge_name(self, edge: int) -> str:
        u, v = self.instance.ends(edge)
        return f"{self.names[u]}–{self.names[v]}"

    def describe(self, v: int) -> str:
        count = int(self.instance.weights[v]) + (v == ROOT)
        role = " (root)" * (v == ROOT and self.rooted)
        return f"{self.instance.names[v]}{role}{f', counts {count} times' * (count > 1)}"

    def line(self, edge: int, style: str, **more: Any) -> Shape:
        more.setdefault("tip", f"{self.edge_name(edge)}: cost {figure(self.instance.costs[edge])}")
        return Shape("line", style, self.at(*self.instance.ends(edge)), **more)

    def lines(self, edges: Iterable[int], style: str, **more: Any) -> Shape:
        return Shape("line", style, self.at(*(v for edge in edges for v in self.instance.ends(edge))), **more)

    def dot(self, v: int, style: str, **more: Any) -> Shape:
        more.setdefault("tip", self.describe(v))
        return Shape("dot", "root" if v == ROOT and self.rooted else style, self.at(v), **more)

    def target(self, v: int, action: str = "", **more: Any) -> Shape:
        """What makes a vertex open to clicks. The `action` says what one does."""
        return Shape("dot", "target", self.at(v), tip=f"{action} {self.describe(v)}".lstrip(), pick=v, **more)

    def backdrop(self) -> list[Shape]:
        edges = range(0 if self.dense else len(self.instance.costs))
        return [self.line(e, "edge") for e in edges] if len(edges) <= SINGLE_EDGES else [self.lines(edges, "edge")]

    @cached_property
    def labels(self) -> list[Shape]:
        """Names and costs, as far as they fit. The rest is in the hover text."""
        instance = self.instance
        edges = [instance.ends(edge) for edge in range(0 if self.dense else min(SINGLE_EDGES, len(instance.costs)))]
        few = list(dict.fromkeys([ROOT, *self.tags]))[:LABELLED_VERTICES]
        wanted = [
            Label(self._name_and_count(v), "name", self.points[v], 18 if v in self.tags else 13)
            for v in (range(instance.size) if instance.size <= LABELLED_VERTICES else few)
        ]
        if len(edges) <= LABELLED_EDGES:
            middles = [self.points[list(ends)].mean(axis=0) for ends in edges]
            wanted += [Label(figure(instance.costs[e]), "cost", middle, 7) for e, middle in enumerate(middles)]
        if self.dense and instance.size <= LABELLED_VERTICES:
            # Most runs keep close to the spanning tree, so that is where the ink will be.
            edges = [instance.ends(edge) for edge in minimum_spanning_tree(instance).edges]
        return place(wanted, self.points, self.points[np.array(edges, dtype=np.int64).reshape(-1, 2)])

    def _name_and_count(self, v: int) -> str:
        count = int(self.instance.weights[v]) + (v == ROOT)
        return self.names[v] + f" ×{count}" * (count > 1) + (f" ({self.tags[v]})" if v in self.tags else "")

    def view(self, shapes: Sequence[Shape], labelled: bool = True, **more: Any) -> View:
        width, height = self.points.max(axis=0).round(2).tolist()
        weight = round(min(1.0, max(0.22, (25 / self.instance.size) ** 0.33)), 2)
        return View((0, 0, width, height), [*shapes, *(self.labels if labelled else [])], weight=weight, **more)
