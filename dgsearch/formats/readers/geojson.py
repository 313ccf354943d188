"""GeoJSON. Points alone are all joined, and lines are roads that meet where they share a point."""

import math
from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import Any, NamedTuple

import numpy as np

from dgsearch.formats import limits
from dgsearch.formats.building import cost_column
from dgsearch.formats.building.assemble import assemble
from dgsearch.formats.building.crs import System, from_web_mercator, system_of
from dgsearch.formats.building.draft import Attributes, Draft
from dgsearch.formats.building.geometry import Point, check_coordinate, great_circle, project, wrapped
from dgsearch.formats.reading import TERMINALS, Reading
from dgsearch.formats.syntax.json_text import objects
from dgsearch.formats.syntax.numerals import parse as parse_number
from dgsearch.formats.tables import header, records
from dgsearch.formats.wording import counted, listed, shown
from dgsearch.model.errors import InputError
from dgsearch.model.mistakes import LikelyMistake, named, rounded
from dgsearch.model.questions import note

# The cost column that holds the length of each line.
MEASURED = "measured length"
_TYPES = ("FeatureCollection", "Feature", "GeometryCollection", "MultiPoint", "LineString", "MultiLineString", "Point")


class Feature(NamedTuple):
    """A point, or lines that share their `properties`."""

    place: str
    properties: Attributes
    parts: list[list[Point]]


def fits(document: Any) -> bool:
    first = document[0] if isinstance(document, list) and document else document
    return isinstance(first, dict) and first.get("type") in _TYPES and not {"edges", "links", "source"} & set(first)


def parse(document: Any, cost: str | None) -> Reading:
    crs = document.get("crs") if isinstance(document, dict) else None
    points: list[Feature] = []
    lines: list[Feature] = []
    others: dict[str, None] = {}
    empty = []
    for place, properties, geometry in _geometries(document):
        kind, given = str(geometry.get("type")), geometry.get("coordinates")
        parts = given if kind.startswith("Multi") and isinstance(given, list) else [given]
        parts = [part for part in parts if part not in (None, [], [[]], [None, None])]
        if geometry and kind.removeprefix("Multi") not in ("Point", "LineString"):
            others[kind] = None
        elif not parts:
            empty.append(place)
        elif kind.endswith("Point"):
            points += (Feature(place, properties, [_positions([part], place)]) for part in parts)
        else:
            lines.append(Feature(place, properties, [_positions(part, place) for part in parts]))
    if not points and not lines:
        raise InputError("The GeoJSON has no points and no lines" + (f", only {listed(others)}." if others else "."))
    if others:
        note(f"Features of the type {listed(others)} were ignored.")
    if empty:
        note(f"Skipped, as they have no position: {counted(len(empty), 'feature')}, first {empty[0]}.")
    paths = [(feature.place, part) for feature in points + lines for part in feature.parts]
    system = System.DEGREES if crs is None else system_of(crs, (point for _, part in paths for point in part))
    on_globe = system is not System.PLANE
    for place, part in paths if on_globe else ():
        part[:] = [_on_globe(point, place, system) for point in part]
    if lines:
        return _Roads(lines, points, on_globe).read(cost)
    rows = [(place, _located(properties, point, on_globe)) for place, properties, ((point,),) in points]
    return records.read_points(rows, "GeoJSON")


def _geometries(document: Any) -> Iterator[tuple[str, Attributes, Attributes]]:
    features = document if isinstance(document, list) else document.get("features", [document])
    features = [feature or {} for feature in features] if isinstance(features, list) else features
    for i, feature in enumerate(objects(features, "features"), 1):
        given = feature.get("properties")
        properties = {str(key): value for key, value in given.items()} if isinstance(given, dict) else {}
        geometry = feature.get("geometry", {} if feature.get("type") == "Feature" else feature) or {}
        if not isinstance(geometry, dict):
            raise InputError(f"The geometry of feature {i} must be an object, not {shown(geometry)}.")
        for part in objects(geometry.get("geometries", [geometry]), "geometries"):
            yield f"feature {i}", ({"id": feature["id"]} if "id" in feature else {}) | properties, part


def _positions(given: Any, place: str) -> list[Point]:
    points = []
    for position in given if isinstance(given, list) else [given]:
        x, y = map(parse_number, position[:2]) if isinstance(position, list) and position[1:] else (None, None)
        if x is None or y is None:
            raise InputError(f"A position in {place} must be two numbers, not {shown(position)}.")
        points.append(
            (check_coordinate(x, f"A coordinate in {place}"), check_coordinate(y, f"A coordinate in {place}"))
        )
    return points


def _on_globe(point: Point, place: str, system: System) -> Point:
    """180 becomes −180, so that the halves of a line that is cut there share a point."""
    lon, lat = from_web_mercator(*point) if system is System.WEB_MERCATOR else point
    if abs(lon) > 360 or abs(lat) > 90:
        raise InputError(
            f"The position {shown(list(point))} in {place} is no longitude and latitude, in that order. Export the "
            "file in WGS 84, or name its `crs`."
        )
    return wrapped((lon, lat))


def _located(properties: Attributes, point: Point, on_globe: bool) -> Attributes:
    """The geometry replaces any coordinates among the properties."""
    rest = {name: value for name, value in properties.items() if not header.is_axis(name)}
    return rest | dict(zip(("lon", "lat") if on_globe else ("x", "y"), point, strict=True))


class _Roads:
    """Lines, cut into edges at their ends, at junctions and at the file's points."""

    def __init__(self, lines: list[Feature], points: list[Feature], on_globe: bool) -> None:
        self.lines, self.on_globe = lines, on_globe
        self.measure = great_circle if on_globe else math.dist
        self.draft = Draft("GeoJSON", styled=False)
        self.numbers: dict[Point, str] = {}
        self.neighbours: dict[Point, set[Point]] = {}
        for part in (part for line in lines for part in line.parts):
            for p, q in pairwise(part):
                if p != q:
                    self.neighbours.setdefault(p, set()).add(q)
                    self.neighbours.setdefault(q, set()).add(p)
        if not self.neighbours:
            raise InputError("The lines of the GeoJSON have no length.")
        self._add_points(points)
        self.cuts = {point for point, around in self.neighbours.items() if len(around) != 2} | set(self.numbers)
        self.cuts.update(part[end] for line in lines for part in line.parts for end in (0, -1))

    def read(self, cost: str | None) -> Reading:
        for line in self.lines:
            self._add_line(line, cost)
        names = {name for line in self.lines for name in line.properties}
        if cost is None and not any(name.lower() in ("weight", "cost") for name in names):
            cost = MEASURED
            unit = "km" if self.on_globe else "the unit of its coordinates"
            note(f"Each line is measured along its bends, in {unit}.")
        return assemble(self.draft, cost)

    def _vertex(self, point: Point) -> str:
        if point not in self.numbers:
            self.numbers[point] = str(len(self.numbers) + 1)
            self.draft.describe(self.numbers[point], _located({}, point, self.on_globe))
        return self.numbers[point]

    def _add_points(self, points: list[Feature]) -> None:
        for _, properties, ((point,),) in points:
            if point in self.numbers:
                note("Points at the same position are one vertex, with the data of the first.")
                continue
            vertex = self._vertex(point)
            self.draft.describe(vertex, _located(properties, point, self.on_globe) | {TERMINALS: 1})
            names = (self.draft.vertices[vertex].get(key) for key in header.NAMING)
            if label := next((str(name).strip() for name in names if isinstance(name, str | int)), ""):
                self.draft.labels[vertex] = label
        if apart := [point for point in self.numbers if point not in self.neighbours]:
            self._join(apart)

    def _join(self, apart: list[Point]) -> None:
        """Give each point beside the lines a straight way to the nearest of their points."""
        from scipy.spatial import KDTree

        on_lines = list(self.neighbours)
        flat = project(np.array(on_lines + apart)) if self.on_globe else on_lines + apart
        _, nearest = KDTree(flat[: len(on_lines)]).query(flat[len(on_lines) :])
        usual = median(self.measure(p, q) for p, around in self.neighbours.items() for q in around)
        far = {}
        for point, i in zip(apart, nearest, strict=True):
            self.lines.append(Feature(f"the way to the point at {point}", {}, [[point, on_lines[i]]]))
            # A point is far beyond ten usual stretches between bends, and on the globe beyond 1 km as well.
            if (gap := self.measure(point, on_lines[i])) > max(10 * usual, 1 if self.on_globe else 0):
                far[self.draft.labels.get(self.numbers[point], self.numbers[point])] = gap
        beside = counted(len(apart), "point")
        note(f"Joined straight to the nearest bend or junction: {beside} beside the lines.")
        if far:
            names, most = sorted(far, key=lambda v: -far[v]), rounded(max(far.values()), "km" if self.on_globe else "")
            note(LikelyMistake(f"Far from the roads, by up to {most}: {named(names)}."))

    def _add_line(self, line: Feature, cost: str | None) -> None:
        pieces = []
        for part in line.parts:
            stops = [i for i, point in enumerate(part) if point in self.cuts]
            pieces += [part[i : j + 1] for i, j in pairwise(stops)]
        limits.check_edges(len(pieces))
        lengths = [sum(self.measure(p, q) for p, q in pairwise(piece)) for piece in pieces]
        total = sum(lengths)
        for piece, length in zip(pieces, lengths, strict=True):
            data = line.properties | {MEASURED: length, "geometry": piece}
            if length < total:
                data |= _shares(line, cost, length / total)
            self.draft.link(self._vertex(piece[0]), self._vertex(piece[-1]), data, line.place)


def _shares(line: Feature, cost: str | None, share: float) -> Attributes:
    """A piece of a line has its share of the line's costs. What is no plain number cannot be shared, and is refused."""
    costs = [name for name in line.properties if cost_column.is_usual(name) or name.lower() == str(cost).lower()]
    shares: Attributes = {}
    for name in costs:
        value = line.properties[name]
        number = parse_number(value) if "," not in str(value) else None
        if number is None and value is not None:
            shares[name] = f"a part of {value}"
        elif number is not None and 0 < number < 1e300:
            shares[name] = number * share
    return shares
