"""Tables with a point in each row: in the plane, in space or on the globe."""

import math
from itertools import combinations

import networkx as nx
import numpy as np

from dgsearch.formats import limits
from dgsearch.formats.building.cost_column import words
from dgsearch.formats.building.geometry import check_coordinate, great_circles, project
from dgsearch.formats.building.places import set_places
from dgsearch.formats.building.vertices import distinct_names
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.degrees import angle
from dgsearch.formats.syntax.numerals import Notation, is_number, parse
from dgsearch.formats.tables import header
from dgsearch.formats.tables.table import Table, column, is_numeric
from dgsearch.formats.wording import listed, shown
from dgsearch.model.errors import InputError
from dgsearch.model.matrices import ZERO_IS_A_COST, matrix_graph
from dgsearch.model.questions import note

_MOST_DEGREES = {"lon": 360, "lat": 90}


def read(table: Table, names: list[str]) -> Reading:
    """The `names` of the columns tell which hold the coordinates."""
    axes = {axis: i for axis, i in header.axis_columns(names).items() if axis != "z" or any(column(table.rows, i))}
    if not axes:
        raise InputError("The header names a column of vertices or coordinates twice. Keep one of each.")
    limits.check_complete(len(table.rows))
    points = list(zip(*(_coordinates(table, names, axes, axis) for axis in axes), strict=True))
    naming = _name_column(table, names, list(axes.values()))
    vertices = distinct_names([row.cell(naming) if naming is not None else "" for row in table.rows])
    if "lat" in axes:
        G = matrix_graph(vertices, great_circles(np.array(points)), ZERO_IS_A_COST)
        nx.set_node_attributes(G, dict(zip(vertices, project(np.array(points)), strict=True)), "pos")
        set_places(G, zip(vertices, points, strict=True))
    else:
        # In space, a cost is not the distance in the drawing, which shows x and y.
        G, drawn = (nx.Graph(), {}) if "z" in axes else (nx.Graph(complete=True), {"drawn": True})
        G.add_nodes_from((v, {"pos": point[:2]}) for v, point in zip(vertices, points, strict=True))
        for (u, p), (v, q) in combinations(zip(vertices, points, strict=True), 2):
            G.add_edge(u, v, weight=math.dist(p, q), **drawn)
    distance = "great-circle distance in km" if "lat" in axes else "straight-line distance"
    note(f"All pairs are joined at their {distance}, from {listed(names[i] for i in axes.values())}.")
    others = (i for i in range(len(names)) if i not in (*axes.values(), naming) and any(column(table.rows, i)))
    columns = {names[i] or f"column {i + 1}": dict(zip(vertices, column(table.rows, i), strict=True)) for i in others}
    return Reading(G, "points", columns=columns, likely_mark=table.likely_mark, unit="km" if "lat" in axes else "")


def _coordinates(table: Table, names: list[str], axes: dict[str, int], axis: str) -> list[float]:
    cells = [cell for i in axes.values() for cell in column(table.rows, i)]
    notation = Notation(() if axis in _MOST_DEGREES else cells, table.likely_mark)
    values = []
    for row in table.rows:
        cell, what = row.cell(axes[axis]), f"`{names[axes[axis]]}` on {row.place}"
        if axis not in _MOST_DEGREES:
            values.append(check_coordinate(notation.read(cell, what), what))
            continue
        found = None if is_number(cell) else angle(cell)
        if found and found.axis not in ("", axis):
            raise InputError(f"{what} is {shown(cell)}, which belongs to the other coordinate.")
        # No angle has thousands, so a comma is a decimal comma.
        value = found.degrees if found else parse(cell, ",") if "," in cell else notation.read(cell, what)
        values.append(check_coordinate(math.nan if value is None else value, what, _MOST_DEGREES[axis]))
    return values


def _name_column(table: Table, names: list[str], axes: list[int]) -> int | None:
    free = [i for i in range(len(names)) if i not in axes and any(column(table.rows, i))]
    usual = [i for word in header.NAMING for i in free if word in words(names[i])]
    texts = [i for i in free if not is_numeric(table.rows, i)]
    serial = [0] if 0 in free and names[0].lower() != "count" and all(map(str.isdigit, column(table.rows, 0))) else []
    distinct = [i for i in usual + texts + serial if len(set(column(table.rows, i)) - {""}) == len(table.rows)]
    return next(iter(distinct + usual + texts), None)
