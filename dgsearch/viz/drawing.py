"""An instance placed on the page: the points, edges and labels that all its scenes share."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import networkx as nx
import numpy as np

from dgsearch.model.instance import ROOT, Floats, Instance
from dgsearch.viz.counting import is_weighted, sought
from dgsearch.viz.layout import positions, routes
from dgsearch.viz.scene import Shape, View, label
from dgsearch.viz.words import figure, short_names

WIDTH, HEIGHT = 620.0, 420.0  # About the pixels that a picture gets at 1280 × 720.
LABELLED_VERTICES, LABELLED_EDGES, SINGLE_EDGES = 32, 40, 300
# Up to so many vertices and edges, a picture leaves nothing out.
LECTURE_VERTICES, LECTURE_EDGES = 15, 25
# Costs count as distances if none is off by more than this on the page, as after rounding.
TOLERANCE = 2.5
# So many junctions crowd a picture as much as one stop does.
JUNCTIONS_TO_A_STOP = 20
LONGEST_WEIGHT = 4  # characters
# Above so many vertices, names of digits tell a reader nothing. Above so many stops, their dots would hide the roads.
NUMBERED_VERTICES, DOTTED_STOPS = 100, 200
# On a map, so many vertices crowd the picture as much as one dot does.
VERTICES_TO_A_DOT = 8
# On up to so many vertices, an edge bends around any other vertex that it would pass within so many pixels.
BENT_UP_TO, CLEARANCE = 60, 13.0


@dataclass(frozen=True, eq=False)
class Drawing:
    """In a problem that is not `rooted`, the root is a vertex like any other. In one that is not `weighed`, so is a
    junction. `tags` follow the names of vertices.
    """

    instance: Instance
    points: Floats
    rooted: bool = True
    weighed: bool = True
    tags: Mapping[int, str] = field(default_factory=dict)

    @classmethod
    def of(cls, G: nx.Graph, instance: Instance) -> Self:
        return cls.placed(positions(G), instance)

    @classmethod
    def placed(cls, placed: Mapping[Hashable, tuple[float, float]], instance: Instance) -> Self:
        points = np.array([placed[name] for name in instance.names]) * [1, -1]
        points -= points.min(axis=0)
        points = points / ((points.max(axis=0) / [WIDTH, HEIGHT]).max() or 1)
        if instance.size <= LECTURE_VERTICES:
            points = routes.separated(points)
        return cls(instance, points - points.min(axis=0))

    @cached_property
    def names(self) -> list[str]:
        return short_names(self.instance.names)

    @cached_property
    def is_anonymous(self) -> bool:
        """Whether the names are mere identifiers, which captions leave to the hover text."""
        numbers = sum(2 * sum(map(str.isdigit, name)) >= len(name) for name in self.names)
        return self.instance.size > NUMBERED_VERTICES and 2 * numbers > self.instance.size

    @property
    def is_map(self) -> bool:
        """Whether the picture is its roads alone, with no dot but the root's."""
        return len(self.stops) > DOTTED_STOPS and not self.dense

    @cached_property
    def weight(self) -> float:
        """Dots and lines get thinner as they get more."""
        crowd = len(self.stops) + (self.instance.size - len(self.stops)) / JUNCTIONS_TO_A_STOP
        return round(min(1.0, max(0.22, (25 * (VERTICES_TO_A_DOT if self.is_map else 1) / crowd) ** 0.33)), 2)

    @property
    def landmark(self) -> float:
        """The scale at which the root, a terminal or the searcher can be found in any crowd."""
        return round(max(1, 0.8 / self.weight), 2)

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
        return len(self.instance.costs) >= max(LECTURE_EDGES + 1, 3 * self.instance.size)

    @property
    def shows_costs(self) -> bool:
        return not self.dense and len(self.instance.costs) <= LABELLED_EDGES

    @cached_property
    def _rounded(self) -> list[list[float]]:
        rounded: list[list[float]] = self.points.round(2).tolist()
        return rounded

    def at(self, *vertices: int) -> list[float]:
        return [x for v in vertices for x in self._rounded[v]]

    @cached_property
    def _routes(self) -> dict[tuple[int, int], Floats]:
        """Short edges choose their route first. A dense graph draws few edges, so `route` adds those on demand."""
        if self.dense or self.instance.size > BENT_UP_TO:
            return {}
        pairs = (sorted(self.instance.ends(edge)) for edge in np.argsort(self.lengths).tolist())
        found = {(u, v): self.points[[u, v]] for u, v in pairs}
        for pair in found:
            others = [line for other, line in found.items() if other != pair]
            found[pair] = routes.route(self.points, *pair, CLEARANCE * self.weight, others)
        return found

    def route(self, u: int, v: int) -> Floats:
        """The corners of the line from `u` to `v`, which bends around any vertex that lies in its way."""
        if self.instance.size > BENT_UP_TO:
            return self.points[[u, v]]
        if u > v:
            return self.route(v, u)[::-1]
        if (u, v) not in self._routes:
            self._routes[u, v] = routes.route(self.points, u, v, CLEARANCE * self.weight)
        return self._routes[u, v]

    def point_on(self, u: int, v: int, share: float) -> list[float]:
        point: list[float] = routes.along(self.route(u, v), share).round(2).tolist()
        return point

    def pieces(self, u: int, v: int) -> list[list[float]]:
        """The segments of the route from `u` to `v`, each as x1, y1, x2, y2."""
        if self.instance.size > BENT_UP_TO:
            return [self.at(u, v)]
        return [[*a, *b] for a, b in pairwise(self.route(u, v).round(2).tolist())]

    def middle(self, u: int, v: int) -> list[float]:
        """The segment that the label of an edge stands beside."""
        pieces = self.pieces(u, v)
        return pieces[len(pieces) // 2]

    def trail(self, u: int, v: int, style: str, begin: float, end: float, **more: Any) -> list[Shape]:
        """A line that grows from `u` to `v` between two times."""
        pieces = self.pieces(u, v)
        times = [round(begin + (end - begin) * i / len(pieces), 4) for i in range(1, len(pieces))]
        spans = zip(pieces, pairwise([begin, *times, end]), strict=True)
        return [Shape("line", style, piece, begin, grow=[(a, 0), (b, 1)], **more) for piece, (a, b) in spans]

    def edge_name(self, edge: int) -> str:
        u, v = self.instance.ends(edge)
        return f"{self.names[u]}–{self.names[v]}"

    def is_junction(self, v: int) -> bool:
        return self.weighed and not self.instance.needed[v]

    @cached_property
    def stops(self) -> list[int]:
        """The vertices that are drawn large, with the root."""
        return [v for v in range(self.instance.size) if not self.is_junction(v)]

    @cached_property
    def stops_last(self) -> list[int]:
        """The vertices that have a dot, in an order in which no junction covers a stop, and nothing the root."""
        if self.is_map:
            return [ROOT] if self.rooted else []
        return sorted(range(self.instance.size), key=lambda v: (not self.is_junction(v), v == ROOT))

    @cached_property
    def meanings(self) -> dict[str, str]:
        """What the legend must say of stops and weights."""
        weights = self.weighed and is_weighted(self.instance)
        if len(self.stops) == self.instance.size and not weights:
            return {}
        how = " (larger if it weighs more)" if self.scales else " (× its weight)" if weights else ""
        return {"vertex": sought(self.instance).one + how, "junction": "junction"}

    @cached_property
    def scales(self) -> dict[int, float]:
        """Where the weights are too long or too many to stand beside the names, the stops' sizes show them."""
        stops = self.instance.stops.tolist()
        weights = self.instance.weights[stops]
        longest = max((len(self._weight(v)) for v in stops), default=0)
        if not longest or (longest <= LONGEST_WEIGHT and len(self.stops) <= LABELLED_VERTICES):
            return {}
        return dict(zip(stops, (0.55 + 0.85 * np.sqrt(weights / weights.max())).round(2).tolist(), strict=True))

    def describe(self, v: int) -> str:
        role = " (root)" if v == ROOT and self.rooted else " (junction)" if self.is_junction(v) else ""
        weight = self._weight(v)
        return f"{self.instance.names[v]}{role}{f', of weight {weight}' if weight else ''}"

    def _weight(self, v: int) -> str:
        """Nothing where it goes without saying."""
        count = self.instance.counts[v]
        return figure(count) if self.weighed and count not in (0, 1) and (v != ROOT or count > 1) else ""

    def line(self, edge: int, style: str, **more: Any) -> Shape:
        more.setdefault("tip", f"{self.edge_name(edge)}: cost {figure(self.instance.costs[edge])}")
        return self.lines([edge], style, **more)

    def lines(self, edges: Iterable[int], style: str, **more: Any) -> Shape:
        points = [x for edge in edges for piece in self.pieces(*self.instance.ends(edge)) for x in piece]
        return Shape("line", style, points, **more)

    def dot(self, v: int, style: str, **more: Any) -> Shape:
        more.setdefault("tip", self.describe(v))
        style = "root" if v == ROOT and self.rooted else "junction" if self.is_junction(v) else style
        scale = self.landmark if style == "root" else self.scales.get(v, 1)
        return Shape("dot", style, self.at(v), scale=scale, **more)

    def target(self, v: int, action: str = "", **more: Any) -> Shape:
        """What makes a vertex open to clicks. The `action` says what one does."""
        return Shape("dot", "target", self.at(v), tip=f"{action} {self.describe(v)}".lstrip(), pick=v, **more)

    def backdrop(self) -> list[Shape]:
        edges = range(0 if self.dense else len(self.instance.costs))
        return [self.line(e, "edge") for e in edges] if len(edges) <= SINGLE_EDGES else [self.lines(edges, "edge")]

    @cached_property
    def labels(self) -> list[Shape]:
        """The names and the costs, unless there are too many. The hover text has them all."""
        instance = self.instance
        stops = self.stops if len(self.stops) <= LABELLED_VERTICES else [ROOT]
        named = list(dict.fromkeys([*stops, *self.tags]))[: LABELLED_VERTICES + len(stops) - 1]
        labels = [label(self._label(v), "name", self.at(v)) for v in named if self._label(v)]
        if instance.size <= LABELLED_VERTICES:
            rest = (v for v in range(instance.size) if v not in named)
            labels += [label(self.names[v], "junction-name", self.at(v)) for v in rest]
        if self.shows_costs:
            labels += [label(figure(c), "cost", self.middle(*instance.ends(e))) for e, c in enumerate(instance.costs)]
        return labels

    def _label(self, v: int) -> str:
        weight, tag = "" if self.scales else self._weight(v), self.tags.get(v)
        if self.is_anonymous and v == ROOT and self.rooted:
            return "root"
        if self.is_anonymous and (v in self.tags or len(self.stops) > LABELLED_VERTICES):
            return tag or ""
        return self.names[v] + (f" ×{weight}" if weight else "") + (f" ({tag})" if tag else "")

    @property
    def is_of_lecture_size(self) -> bool:
        return self.instance.size <= LECTURE_VERTICES and len(self.instance.costs) <= LECTURE_EDGES

    def view(self, shapes: Sequence[Shape], labelled: bool = True, **more: Any) -> View:
        corners = self.points if self.dense else np.vstack([self.points, *self._routes.values()])
        left, top, width, height = np.hstack([corners.min(axis=0), np.ptp(corners, axis=0)]).round(2).tolist()
        if self.instance.size > LABELLED_VERTICES:
            shapes = _with_junctions_beneath(shapes)
        return View(
            (left, top, width, height), [*shapes, *(self.labels if labelled else [])], weight=self.weight, **more
        )


def _with_junctions_beneath(shapes: Sequence[Shape]) -> list[Shape]:
    """Many junctions would hide a walk or a tree, so they go right on top of the plain edges."""
    others = [shape for shape in shapes if shape.style != "junction"]
    end = max((i for i, shape in enumerate(others, 1) if shape.style == "edge"), default=0)
    return [*others[:end], *(shape for shape in shapes if shape.style == "junction"), *others[end:]]
