"""The names, positions and counts of a draft's vertices."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable
from statistics import median

import networkx as nx
import numpy as np

from dgsearch.formats.building.draft import Attributes, Draft
from dgsearch.formats.building.geometry import LATITUDE, LONGITUDE, Point, project
from dgsearch.formats.syntax.numerals import Notation, is_blank, parse
from dgsearch.formats.wording import counted, shown
from dgsearch.model.checks import MAX_COST, check_count
from dgsearch.model.errors import InputError


def check_names(names: Iterable[Hashable]) -> None:
    """Refuse names that cannot be shown, or told apart when shown."""
    seen: dict[str, Hashable] = {}
    for name in names:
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
        draft.notices.append(f"{len(repeated):,} vertices share labels, so they are named like {names[repeated[0]]!r}.")
    elif any(str(name) != str(v) for v, name in names.items()):
        draft.notices.append("Vertices are named by their labels.")
    check_names(names.values())
    return names


def add_counts(G: nx.Graph, given: dict[Hashable, Attributes], notices: list[str]) -> None:
    counts = {v: data["count"] for v, data in given.items() if not is_blank(data.get("count"))}
    notation = Notation(counts.values(), notices)
    for v, count in counts.items():
        what = f"The `count` of vertex {shown(v)}"
        G.nodes[v]["count"] = check_count(notation.read(count, what), what)
    if counts:
        notices.append("`count` says how many vertices each vertex stands for.")


def add_positions(G: nx.Graph, given: dict[Hashable, Attributes], in_degrees: bool, notices: list[str]) -> None:
    """Set `pos`. It only serves drawing here, so a faulty position is left out and not refused."""
    plane = {v: point for v, data in given.items() if (point := _plane_point(data))}
    globe = {
        v: point for v, data in given.items() if (point := _point(_first(data, LONGITUDE), _first(data, LATITUDE)))
    }
    globe = {
        v: (x, y) for v, (x, y) in (globe or (plane if in_degrees else {})).items() if abs(y) <= 90 and abs(x) <= 360
    }
    if globe and len(globe) >= len(plane):
        plane = _to_scale(G, dict(zip(globe, project(np.array(list(globe.values()))), strict=True)))
        notices.append("Latitude and longitude place the vertices in the drawing, and do not give the costs.")
    nx.set_node_attributes(G, plane, "pos")
    if 0 < len(plane) < len(G):
        notices.append(f"No position is given for {counted(len(G) - len(plane), 'vertex', 'vertices')}.")


def _first(data: Attributes, keys: Iterable[str]) -> object:
    return next((data[key] for key in keys if key in data), None)


def _plane_point(data: Attributes) -> Point | None:
    pos = _first(data, ("pos", "position"))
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


def _to_scale(G: nx.Graph, points: dict[Hashable, Point]) -> dict[Hashable, Point]:
    """Kilometres in the unit of the costs, which may be metres, miles or minutes."""
    spans = (
        (cost, math.dist(points[u], points[v])) for u, v, cost in G.edges(data="weight") if u in points and v in points
    )
    ratios = [cost / span for cost, span in spans if cost > 0 and span > 1e-9]
    scale = min(median(ratios), MAX_COST / 1e6) if ratios else 1.0
    return {v: (x * scale, y * scale) for v, (x, y) in points.items()}
