"""TSPLIB, with every symmetric weight type and matrix layout, after Reinelt's specification of 1995."""

import re
from collections.abc import Callable, Hashable

import networkx as nx
import numpy as np

from dgsearch.formats import limits
from dgsearch.formats.building.draft import ask_first_vertex
from dgsearch.formats.building.geometry import Array, check_coordinate, project
from dgsearch.formats.building.places import set_places
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.numerals import real, whole
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.wording import listed, shown
from dgsearch.model.errors import InputError
from dgsearch.model.matrices import ZERO_IS_A_COST, matrix_graph
from dgsearch.model.questions import note

Lines = list[tuple[str, str]]

_KEYWORD = re.compile(r"([A-Za-z_]{3,})\s*:?\s*(.*)")
_USED = ("NODE_COORD", "EDGE_WEIGHT", "EDGE_DATA", "DISPLAY_DATA", "DEPOT")
_VERTEX_SECTIONS = {"DEMAND_SECTION": "demand", "PRIZE_SECTION": "prizes", "NODE_SCORE_SECTION": "score"}
_TRIANGLE = re.compile(r"(UPPER|LOWER)(_DIAG)?_(ROW|COL)")


def parse(text: str) -> Reading:
    header, sections = _split(text)
    size = whole(header.get("DIMENSION", ""), "The TSPLIB DIMENSION")
    kind = _word(header, "EDGE_WEIGHT_TYPE") or ("EXPLICIT" if "EDGE_WEIGHT_SECTION" in sections else "")
    if _word(header, "TYPE") in ("TOUR", "SOP", "HCP"):
        raise InputError(f"A TSPLIB file of TYPE {_word(header, 'TYPE')} has no symmetric costs. Use one of TYPE TSP.")
    metric = _METRICS.get(re.sub("_[23]D$", "", kind))
    if kind != "EXPLICIT" and not metric:
        raise InputError(f"The EDGE_WEIGHT_TYPE is {shown(kind)}, but must be EXPLICIT or of {listed(_METRICS)}.")
    limits.check_complete(size)

    names, points = list(range(1, size + 1)), None
    if metric is None:
        layout = _word(header, "EDGE_WEIGHT_FORMAT")
        costs = _explicit(sections.get("EDGE_WEIGHT_SECTION", []), layout, size)
    else:
        axes = 3 if kind.endswith("3D") or "XRAY" in kind else 2
        names, points = _coordinates(sections, "NODE_COORD_SECTION", size, axes)
        costs = metric(points)
        note(f"Costs are {kind} distances, rounded as TSPLIB specifies.")
    if "EDGE_DATA_SECTION" in sections:
        costs = _only_listed(costs, names, sections["EDGE_DATA_SECTION"], _word(header, "EDGE_DATA_FORMAT"))
    G = matrix_graph(names, costs, ZERO_IS_A_COST)
    _place(G, sections, points, kind)
    if unused := [name for name in sections if name not in _VERTEX_SECTIONS and not name.startswith(_USED)]:
        note(f"Ignored: {listed(unused)}.")
    _root_at_depot(G, sections.get("DEPOT_SECTION", []))
    if header.get("NAME"):
        G.graph["name"] = header["NAME"]
    columns = {name: _by_vertex(G, sections[key]) for key, name in _VERTEX_SECTIONS.items() if key in sections}
    return Reading(G, "TSPLIB", columns=columns)


def _root_at_depot(G: nx.Graph, lines: Lines) -> None:
    depots = [(place, word) for place, line in lines for word in line.split() if word != "-1"]
    vertices = {str(v): v for v in G}
    has_coordinates = any(len(line.split()) == 2 and "-1" not in line for _, line in lines)
    if has_coordinates or not all(word in vertices for _, word in depots):
        ask_first_vertex(f"The `DEPOT_SECTION` ({depots[0][0]}) is no list of vertices.")
    elif depots:
        G.graph["root"] = vertices[depots[0][1]]
        note(f"The {'first depot' if depots[1:] else 'depot'}, {depots[0][1]}, is the root.")


def _by_vertex(G: nx.Graph, lines: Lines) -> dict[Hashable, object]:
    vertices = {str(v): v for v in G}
    rows = (line.split() for _, line in lines)
    return {vertices[row[0]]: row[1] for row in rows if len(row) > 1 and row[0] in vertices}


def _split(text: str) -> tuple[dict[str, str], dict[str, Lines]]:
    header: dict[str, str] = {}
    sections: dict[str, Lines] = {}
    current: Lines | None = None
    for place, line in numbered_lines(text, ("#",)):
        match = _KEYWORD.fullmatch(line)
        key = match[1].upper() if match else ""
        if key == "EOF":
            break
        if match and key.endswith("_SECTION"):
            current = sections.setdefault(key, [])
            current.extend([(place, match[2])] if match[2] else [])
        elif match and (current is None or ":" in line):
            header[key] = match[2]
        elif current is not None:
            current.append((place, line))
        elif header:
            raise InputError(f"Expected a TSPLIB keyword on {place}, not {shown(line)}.")
    return header, sections


def _word(header: dict[str, str], key: str) -> str:
    return "".join(header.get(key, "").upper().split()[:1])


def _coordinates(sections: dict[str, Lines], section: str, size: int, axes: int) -> tuple[list[int], Array]:
    points: dict[int, list[float]] = {}
    lines = sections.get(section, [])
    if len(lines) != size:
        raise InputError(f"The DIMENSION is {size:,}, but the {section} has {len(lines):,} lines.")
    for place, line in lines:
        first, *rest = line.split()
        vertex, what = whole(first, f"The vertex on {place}"), f"A coordinate on {place}"
        if len(rest) != axes:
            raise InputError(f"Expected a vertex and {axes} coordinates on {place}, not {shown(line)}.")
        if vertex in points:
            raise InputError(f"The vertex {vertex} is listed a second time on {place}.")
        points[vertex] = [check_coordinate(real(value, what), what) for value in rest]
    return list(points), np.array(list(points.values()), dtype=np.float64).reshape(size, axes)


def _explicit(lines: Lines, layout: str, size: int) -> Array:
    cells = np.ones((size, size), dtype=bool)
    if triangle := _TRIANGLE.fullmatch(layout):
        # The upper triangle by rows is the lower one by columns.
        cells = np.triu(cells, 0 if triangle[2] else 1)
        cells = cells if (triangle[1] == "UPPER") == (triangle[3] == "ROW") else cells.T
    elif layout != "FULL_MATRIX":
        raise InputError(f"The EDGE_WEIGHT_FORMAT is {shown(layout)}, but must be FULL_MATRIX or like UPPER_DIAG_ROW.")
    limits.check_values(sum(line.count(" ") + line.count("\t") for _, line in lines) // 4)
    values = [real(value, f"A cost on {place}") for place, line in lines for value in line.split()]
    if len(values) != cells.sum():
        raise InputError(
            f"A {layout} matrix of DIMENSION {size:,} has {cells.sum():,} entries, but the EDGE_WEIGHT_SECTION "
            f"has {len(values):,}."
        )
    costs = np.full((size, size), np.nan)
    costs[cells] = values
    return costs


def _only_listed(costs: Array, names: list[int], lines: Lines, layout: str) -> Array:
    """`costs` with only the edges of an EDGE_DATA_SECTION, in which -1 ends a list."""
    index = {str(name): i for i, name in enumerate(names)}
    kept = np.zeros(costs.shape, dtype=bool)
    tail: int | None = None
    for place, line in lines:
        for token in line.split():
            if token == "-1":
                tail = None
            elif token not in index:
                raise InputError(f"There is no vertex {shown(token)} ({place}).")
            elif tail is None:
                tail = index[token]
            else:
                kept[tail, index[token]] = kept[index[token], tail] = True
                tail = tail if layout == "ADJ_LIST" else None
    return np.where(kept, costs, np.nan)


def _place(G: nx.Graph, sections: dict[str, Lines], points: Array | None, kind: str) -> None:
    names = list(G)
    drawings = [name for name in ("DISPLAY_DATA_SECTION", "NODE_COORD_SECTION") if sections.get(name)]
    if points is None and drawings:
        names, points = _coordinates(sections, drawings[0], len(G), 2)
    if points is not None and len(G):
        plane = project(_degrees(points)[:, ::-1]) if kind == "GEO" else map(tuple, points[:, :2].tolist())
        nx.set_node_attributes(G, dict(zip(names, plane, strict=True)), "pos")
        if kind == "GEO" and (np.abs(_degrees(points)) <= (90, 360)).all():
            set_places(G, zip(names, _degrees(points)[:, ::-1].tolist(), strict=True))


def _gaps(points: Array) -> Array:
    return np.array([np.abs(axis[:, None] - axis) for axis in points.T])


def _nearest(values: Array) -> Array:
    return np.floor(values + 0.5)


def _degrees(points: Array) -> Array:
    """GEO writes degrees.minutes. The published optima cut the degrees off, though the specification rounds them."""
    return np.trunc(points) + 5 * (points - np.trunc(points)) / 3


def _geographical(points: Array) -> Array:
    # The specification fixes both this π and this radius.
    lat, lon = (3.141592 * _degrees(points) / 180).T
    q1, q2, q3 = np.cos(lon[:, None] - lon), np.cos(lat[:, None] - lat), np.cos(lat[:, None] + lat)
    costs: Array = np.floor(6378.388 * np.arccos((0.5 * ((1 + q1) * q2 - (1 - q1) * q3)).clip(-1, 1)) + 1)
    return costs


def _crystal(points: Array, speeds: tuple[float, float, float]) -> Array:
    """The time that the slowest of a diffractometer's three motors takes. The first turns full circle."""
    phi, chi, theta = _gaps(points)
    times = [np.minimum(phi, np.abs(phi - 360)) / speeds[0], chi / speeds[1], theta / speeds[2]]
    return _nearest(100 * np.max(times, axis=0))


_METRICS: dict[str, Callable[[Array], Array]] = {
    "EUC": lambda points: _nearest(np.linalg.norm(_gaps(points), axis=0)),
    "CEIL": lambda points: np.ceil(np.linalg.norm(_gaps(points), axis=0)),
    "MAN": lambda points: _nearest(_gaps(points).sum(axis=0)),
    "MAX": lambda points: _nearest(_gaps(points).max(axis=0)),
    "ATT": lambda points: np.ceil(np.sqrt((_gaps(points) ** 2).sum(axis=0) / 10)),
    "GEO": _geographical,
    "XRAY1": lambda points: _crystal(points, (1.0, 1.0, 1.0)),
    "XRAY2": lambda points: _crystal(points, (1.25, 1.5, 1.15)),
}
