"""A graph in a picture whose vertices can be moved and whose costs can be changed."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import networkx as nx
import numpy as np

from dgsearch.formats.building.places import places, set_places
from dgsearch.model.checks import check_cost, plain
from dgsearch.model.errors import InputError
from dgsearch.model.instance import ROOT
from dgsearch.model.validation import build_instance
from dgsearch.viz.drawing import WIDTH, Drawing
from dgsearch.viz.scene import Scene

Point = tuple[float, float]

# A cost that was rounded is a distance if it is within this share of one. It is rounded to so many digits again.
TOLERANCE, DIGITS = 0.006, 3
# A vertex may be moved up to so many widths of the picture away from it.
FARTHEST = 20


@dataclass(frozen=True, eq=False)
class Board:
    """`layout` has each vertex's position in the graph's own coordinates, and `drawing` has it on the page.

    The point (a, b) of the page is (x + a · scale, y − b · scale) in the graph, where `corner` is (x, y).
    """

    graph: nx.Graph
    layout: Mapping[Hashable, Point]
    drawing: Drawing
    corner: Point
    scale: float

    @classmethod
    def of(cls, graph: nx.Graph, layout: Mapping[Hashable, Point], drawing: Drawing) -> Self:
        points = np.array([layout[name] for name in drawing.instance.names])
        scale = np.ptp(points, axis=0).max() / (np.ptp(drawing.points, axis=0).max() or 1)
        return cls(graph, layout, drawing, (float(points[:, 0].min()), float(points[:, 1].max())), float(scale) or 1.0)

    def moved(self, points: Mapping[int, Point]) -> Self:
        """The board with some vertices, given by number, at new positions. The others keep their place on the page."""
        instance, (x, y), scale = self.drawing.instance, self.corner, self.scale
        G, layout, on_page = self._with_positions(), dict(self.layout), self.drawing.points.copy()
        for v, point in points.items():
            if not (0 <= v < instance.size and math.dist(point, (x, y)) <= FARTHEST * WIDTH * scale):
                raise InputError("A vertex cannot be moved there.")
            name, decimals = instance.names[v], 1 - math.floor(math.log10(scale))
            layout[name] = G.nodes[name]["pos"] = round(point[0], decimals), round(point[1], decimals)
            on_page[v] = (layout[name][0] - x) / scale, (y - layout[name][1]) / scale
            self._move_on_the_globe(G, name)
        for u, v, data in G.edges([instance.names[v] for v in points], data=True):
            data.pop("geometry", None)
            if self._is_distance(u, v):
                distance = math.dist(layout[u], layout[v])
                data["weight"] = distance if data.get("drawn") else _rounded(distance)
            else:
                data.pop("drawn", None)
        moved = build_instance(G, instance.names[ROOT])
        return replace(self, graph=G, layout=layout, drawing=replace(self.drawing, instance=moved, points=on_page))

    def with_cost(self, u: Hashable, v: Hashable, cost: float) -> nx.Graph:
        """The graph with a typed cost for one edge. Every vertex stays where it is."""
        G = self._with_positions() if self._has_coordinates else self.graph.copy()
        data = G.edges[u, v]
        data.pop("drawn", None)
        data["weight"] = cost = plain(check_cost(cost, f"The cost of {u}–{v}"))
        if "costs" in data:
            data["costs"] = [cost, *(min(cost, later) for later in data["costs"][1:])]
        return G

    def describe(self, scene: Scene) -> dict[str, Any]:
        """What a browser needs to find the vertices and costs in `scene`, and to convert between the coordinates."""
        drawing, instance = self.drawing, self.drawing.instance
        points = [tuple(drawing.at(v)) for v in range(instance.size)]
        dots = ({tuple(shape.points) for shape in view.shapes if shape.kind == "dot"} for view in scene.views)
        labels = (label for label in drawing.labels if label.style == "cost")
        return {
            "corner": self.corner,
            "scale": self.scale,
            "views": [i for i, found in enumerate(dots) if found.issuperset(points)],
            "vertices": [{"name": name, "at": point} for name, point in zip(drawing.names, points, strict=True)],
            "costs": [
                {"name": drawing.edge_name(edge), "at": label.points, "text": f"{instance.costs[edge]:.12g}"}
                for edge, label in enumerate(labels)
            ],
        }

    def _with_positions(self) -> nx.Graph:
        G = self.graph.copy()
        nx.set_node_attributes(G, self.layout, "pos")
        return G

    @cached_property
    def _has_coordinates(self) -> bool:
        """A layout that we made follows the costs, but its distances must not replace costs that were typed."""
        return all(pos is not None for _, pos in self.graph.nodes(data="pos")) or len(self._places) == len(self.graph)

    @cached_property
    def _places(self) -> dict[Hashable, Point]:
        return places(self.graph)

    def _matches(self, u: Hashable, v: Hashable) -> bool:
        data = self.graph.edges[u, v]
        distance = math.dist(self.layout[u], self.layout[v])
        return "costs" not in data and math.isclose(data["weight"], distance, rel_tol=TOLERANCE)

    @cached_property
    def _costs_are_distances(self) -> bool:
        """A few typed costs may equal their distances by chance, so most costs must."""
        matching = sum(self._matches(u, v) for u, v in self.graph.edges)
        return self._has_coordinates and 2 * matching > self.graph.number_of_edges()

    def _is_distance(self, u: Hashable, v: Hashable) -> bool:
        return self._matches(u, v) and bool(self.graph.edges[u, v].get("drawn") or self._costs_are_distances)

    def _move_on_the_globe(self, G: nx.Graph, name: Hashable) -> None:
        """Fit longitude and latitude as linear functions of the position. Without a fit, the vertex loses its place."""
        if name not in self._places:
            return
        old, new = self.layout[name], G.nodes[name]["pos"]
        steps = np.array([self.layout[v] for v in self._places]) - old
        degrees = np.array(list(self._places.values())) - self._places[name]
        fit, _, rank, _ = np.linalg.lstsq(steps, degrees, rcond=1e-6)
        lon, lat = (self._places[name] + np.subtract(new, old) @ fit).round(6).tolist()
        if rank == 2 and abs(lat) <= 90:
            set_places(G, [(name, ((lon + 180) % 360 - 180, lat))])
        else:
            for key in ("lat", "lon"):
                G.nodes[name].pop(key, None)


def _rounded(distance: float) -> float:
    return plain(round(distance, max(0, DIGITS - 1 - math.floor(math.log10(distance or 1)))))
