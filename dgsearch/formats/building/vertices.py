"""The names and positions of a draft's vertices."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from statistics import median
from typing import Any

import networkx as nx
import numpy as np

from dgsearch.formats.building.crs import System
from dgsearch.formats.building.draft import Attributes, Draft
from dgsearch.formats.building.geometry import Point, project
from dgsearch.formats.building.places import place_of, set_places
from dgsearch.formats.reading import Columns
from dgsearch.formats.syntax.numerals import Formula, parse
from dgsearch.formats.wording import counted, shown
from dgsearch.model.checks import MAX_COST
from dgsearch.model.errors import InputError
from dgsearch.model.mistakes import named
from dgsearch.model.questions import note


def check_names(names: Iterable[Hashable]) -> None:
    """Refuse names that cannot be shown, or told apart when shown."""
    seen: dict[str, Hashable] = {}
    for name in names:
        if isinstance(name, Formula):
            raise name.refusal("The name of a vertex")
        text = str(name)
        if text in seen:
            raise InputError(f"The vertices {shown(seen[text])} and {shown(name)} have the same name. Rename one.")
        if printable(text) != text:
            raise InputError(f"The name of vertex {shown(name)} is not valid Unicode.")
        seen[text] = name


def printable(text: str) -> str:
    """`text` without the lone surrogates that JSON escapes can smuggle in."""
    return text.encode(errors="replace").decode()


def name_vertices(draft: Draft) -> dict[Hashable, Hashable]:
    """The name of each identifier: its label, with the identifier added where labels repeat."""
    names = {v: draft.labels.get(v, v) for v in draft.vertices}
    uses = Counter(map(str, names.values()))
    repeated = [v for v, name in names.items() if uses[str(name)] > 1 and v in draft.labels]
    if repeated:
        names.update({v: f"{names[v]} ({v})" for v in repeated})
        note(f"{len(repeated):,} vertices share labels, so they are named like {names[repeated[0]]!r}.")
    check_names(names.values())
    return names


def distinct_names(given: list[str]) -> list[str]:
    """Names for the rows of a table. A row with none goes by its number, which is also added where names repeat."""
    filled = [name or str(i) for i, name in enumerate(given, 1)]
    uses = Counter(filled)
    names = [name if uses[name] == 1 else f"{name} ({i})" for i, name in enumerate(filled, 1)]
    if changed := [name for name, old in zip(names, filled, strict=True) if name != old]:
        note(f"Some points share a name, so their position in the table is added: {named(changed)}.")
    check_names(names)
    return names


def vertex_columns(given: Mapping[Any, Attributes]) -> Columns:
    columns: dict[str, dict[Hashable, object]] = {}
    for v, data in given.items():
        for name, value in data.items():
            columns.setdefault(name, {})[v] = value
    return columns


def add_positions(
    G: nx.Graph, given: Mapping[Any, Attributes], system: System = System.PLANE, *, as_drawn: bool = False
) -> None:
    """Set `pos`, `lat` and `lon`. They give no costs here, so a faulty position is left out and not refused.

    Latitude and longitude also give `pos`, unless the vertices are to stay `as_drawn`.
    """
    plane = {v: point for v, data in given.items() if (point := _plane_point(data))}
    globe = {v: point for v, data in given.items() if (point := place_of(data, system))}
    set_places(G, globe.items())
    if globe and len(globe) >= len(plane) and not as_drawn:
        plane = projected(G, globe)
    nx.set_node_attributes(G, plane, "pos")
    if 0 < len(plane) < len(G):
        note(f"No position is given for {counted(len(G) - len(plane), 'vertex', 'vertices')}.")


def _plane_point(data: Attributes) -> Point | None:
    pos = data.get("pos", data.get("position"))
    if isinstance(pos, str):
        pos = pos.strip("()[]! ").replace(",", " ").split()
    if isinstance(pos, dict):
        pos = [pos.get("x"), pos.get("y")]
    if isinstance(pos, list) and len(pos) >= 2:
        return _point(pos[0], pos[1])
    return _point(data.get("x"), data.get("y")) or _screen_point(data.get("screen"))


def _screen_point(box: object) -> Point | None:
    corner = _point(box[0], box[1]) if isinstance(box, tuple) and len(box) >= 2 else None
    if corner is None or not isinstance(box, tuple):
        return None
    width, height = (_point(*box[2:]) if len(box) == 4 else None) or (0, 0)
    return corner[0] + width / 2, 0.0 - corner[1] - height / 2


def _point(first: object, second: object) -> Point | None:
    x, y = (parse(value, "," if isinstance(value, str) and "," in value else ".") for value in (first, second))
    if x is None or y is None or not (abs(x) < MAX_COST / 10 and abs(y) < MAX_COST / 10):
        return None
    return float(x), float(y)


def projected(G: nx.Graph, globe: dict[Hashable, Point]) -> dict[Hashable, Point]:
    """Longitude and latitude in the plane, in the unit of the costs, which may be metres, miles or minutes."""
    points = dict(zip(globe, project(np.array(list(globe.values()))), strict=True))
    spans = (
        (cost, math.dist(points[u], points[v])) for u, v, cost in G.edges(data="weight") if u in points and v in points
    )
    ratios = [float(cost) / span for cost, span in spans if cost and span > 1e-9]
    scale = min(median(ratios), MAX_COST / 1e6) if ratios else 1.0
    return {v: (x * scale, y * scale) for v, (x, y) in points.items()}
