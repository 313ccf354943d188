"""Tables with a point in each row, in the plane or on the globe."""

import math
from collections import Counter
from collections.abc import Hashable
from itertools import combinations

import networkx as nx
import numpy as np

from dgsearch.formats import limits
from dgsearch.formats.building.cost_column import words
from dgsearch.formats.building.dense import matrix_graph
from dgsearch.formats.building.draft import Attributes
from dgsearch.formats.building.geometry import Point, check_coordinate, great_circles, project
from dgsearch.formats.building.vertices import add_counts, check_names
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.numerals import Notation
from dgsearch.formats.tables.header import Columns
from dgsearch.formats.tables.table import Table, column, is_numeric
from dgsearch.formats.wording import listed

_NAMING = ("name", "label", "vertex", "node", "city", "point", "id")


def read(table: Table, names: list[str], axes: Columns, *, on_globe: bool = False) -> Reading:
    """`axes` are the columns of x and y, or of longitude and latitude."""
    limits.check_complete(len(table.rows))
    points = _points(table, names, axes, on_globe)
    naming = _name_column(table, names, axes)
    vertices = _vertices(table, naming)
    source = f"`{names[axes[0]]}` and `{names[axes[1]]}`"
    if on_globe:
        G = matrix_graph(vertices, great_circles(np.array(points)), table.notices)
        nx.set_node_attributes(G, dict(zip(vertices, project(np.array(points)), strict=True)), "pos")
        table.notices.append(f"All pairs are joined at their great-circle distance in km, from {source}.")
    else:
        G = _plane_graph(dict(zip(vertices, points, strict=True)))
        table.notices.append(f"All pairs are joined at their straight-line distance, from {source}.")

    counting = next((i for i, name in enumerate(names) if name.lower() == "count"), None)
    if counting is not None:
        counts = column(table.rows, counting)
        given: dict[Hashable, Attributes] = {v: {"count": count} for v, count in zip(vertices, counts, strict=True)}
        add_counts(G, given, table.notices)
    if unused := [name for i, name in enumerate(names) if name and i not in (*axes, naming, counting)]:
        table.notices.append(f"Ignored: {listed(unused)}.")
    return Reading(G, "points", table.notices)


def _points(table: Table, names: list[str], axes: Columns, on_globe: bool) -> list[Point]:
    cells = column(table.rows, axes[0]) + column(table.rows, axes[1])
    notation = Notation(cells, table.notices, "," if on_globe else table.likely_mark)

    def coordinates(index: int, *bound: float) -> list[float]:
        cells = ((row.cell(index), f"`{names[index]}` on {row.place}") for row in table.rows)
        return [check_coordinate(notation.read(cell, what), what, *bound) for cell, what in cells]

    xs, ys = (coordinates(axes[0], 360), coordinates(axes[1], 90)) if on_globe else map(coordinates, axes)
    return list(zip(xs, ys, strict=True))


def _name_column(table: Table, names: list[str], axes: Columns) -> int | None:
    free = [i for i in range(len(names)) if i not in axes and any(column(table.rows, i))]
    usual = [i for word in _NAMING for i in free if word in words(names[i])]
    texts = [i for i in free if not is_numeric(table.rows, i)]
    serial = [
        i for i in free[:1] if i == 0 and names[i].lower() != "count" and all(map(str.isdigit, column(table.rows, i)))
    ]
    distinct = [i for i in usual + texts + serial if len(set(column(table.rows, i)) - {""}) == len(table.rows)]
    return next(iter(distinct + usual + texts), None)


def _vertices(table: Table, naming: int | None) -> list[str]:
    given = [(row.cell(naming) if naming is not None else "") or str(i) for i, row in enumerate(table.rows, 1)]
    uses = Counter(given)
    vertices = [name if uses[name] == 1 else f"{name} ({i})" for i, name in enumerate(given, 1)]
    if vertices != given:
        table.notices.append("Some points share a name, so their position in the table is added to it.")
    check_names(vertices)
    return vertices


def _plane_graph(points: dict[str, Point]) -> nx.Graph:
    G = nx.Graph(complete=True)
    G.add_nodes_from((v, {"pos": point}) for v, point in points.items())
    for (u, p), (v, q) in combinations(points.items(), 2):
        G.add_edge(u, v, weight=math.dist(p, q), drawn=True)
    return G
