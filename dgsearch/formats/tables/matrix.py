"""From the entries of a matrix to a graph."""

import math

import numpy as np

from dgsearch.formats import limits
from dgsearch.formats.building.counts import name_unused
from dgsearch.formats.building.dense import matrix_graph
from dgsearch.formats.building.geometry import Array
from dgsearch.formats.building.vertices import add_positions, check_names
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.measures import Measures
from dgsearch.formats.syntax.numerals import is_gap
from dgsearch.formats.tables import header
from dgsearch.formats.tables.matrix_layout import Matrix
from dgsearch.formats.tables.table import Table
from dgsearch.formats.wording import counted, shown
from dgsearch.model.errors import InputError

READINGS = ["entries", "nonzero"]


def read(table: Table, matrix: Matrix, cost: str | None) -> Reading:
    limits.check_complete(len(matrix.names))
    check_names(matrix.names)
    costs = _entries(table, matrix)
    np.fill_diagonal(costs, np.nan)
    _drop_empty_triangle(costs)
    if missing := int((costs == -1).sum()):
        table.notices.append(f"-1 is read as no edge ({counted(missing, 'entry', 'entries')}).")
        costs[costs == -1] = np.nan
    choice = _read_zeros(costs, cost, table.notices) if (costs == 0).any() else None
    G = matrix_graph(matrix.names, costs, table.notices)
    if matrix.skipped:
        (place, cells), more = matrix.skipped[0], len(matrix.skipped) - 1
        line = shown(" ".join(cells).strip())
        table.notices.append(f"Skipped as no part of the matrix: {line} ({place}){f' and {more:,} more' * bool(more)}.")
    columns = {title: dict(zip(matrix.names, cells, strict=True)) for title, cells in matrix.beside.items()}
    titles = list(columns)
    axes = {axis: columns.pop(titles[j]) for axis, j in header.axis_columns(titles).items()}
    add_positions(G, {v: {axis: cells[v] for axis, cells in axes.items()} for v in G}, table.notices)
    name_unused(columns, table.notices)
    candidates = list(READINGS) if choice else []
    return Reading(G, "distance matrix", table.notices, choice, candidates, columns, table.likely_mark)


def _entries(table: Table, matrix: Matrix) -> Array:
    size = len(matrix.names)
    notation = Measures(
        (cell for row in matrix.rows for cell in row.cells if cell != "-1"), table.notices, table.likely_mark
    )
    lengths = [len(row.cells) for row in matrix.rows]
    triangle = lengths in (list(range(size)), list(range(1, size + 1)), [size] * (size - 1) + [0])
    costs = np.full((size, size), np.nan)
    for i, (place, cells) in enumerate(matrix.rows):
        if len(cells) > size or (table.spaced and len(cells) < size and not triangle):
            raise InputError(
                f"The matrix has {size:,} rows, but {place} has {counted(len(cells), 'entry', 'entries')}."
            )
        costs[i, : len(cells)] = [
            math.nan if is_gap(cell) else -1 if cell == "-1" else notation.read(cell, f"Entry {j} on {place}")
            for j, cell in enumerate(cells, 1)
        ]
    if gaps := int(np.triu(np.isnan(costs) & np.isnan(costs.T), 1).sum()):
        table.notices.append(f"No cost is given for {counted(gaps, 'pair')} of vertices, which is read as no edge.")
    return costs


def _drop_empty_triangle(costs: Array) -> None:
    """A triangle of zeros only fills the space beside the real one."""
    upper = np.triu(np.ones(costs.shape, dtype=bool), 1)
    for half in (upper, upper.T):
        if (costs[half] == 0).all() and (costs[half.T] > 0).any():
            costs[half] = np.nan


def _read_zeros(costs: Array, wanted: str | None, notices: list[str]) -> str:
    """Zero is a free edge in a distance matrix, but no edge in an adjacency matrix."""
    if wanted not in (None, *READINGS):
        raise InputError(f"The cost of a matrix is `entries` or `nonzero`, not `{wanted}`.")
    choice = wanted or ("nonzero" if _is_adjacency(costs) else "entries")
    if choice == "nonzero":
        costs[costs == 0] = np.nan
        notices.append("0 is read as no edge. To read it as an edge of cost 0, choose the cost `entries`.")
    else:
        notices.append("0 is read as an edge of cost 0. To read it as no edge, choose the cost `nonzero`.")
    return choice


def _is_adjacency(costs: Array) -> bool:
    given = costs[~np.isnan(costs)]
    if np.triu(np.isnan(costs) & np.isnan(costs.T), 1).any():
        return False
    if set(np.unique(given)) == {0, 1}:
        return True
    # Points at distance 0 are equally far from every other point.
    full = np.nan_to_num(np.fmin(costs, costs.T))
    coincide = all(np.array_equal(full[i], full[j]) for i, j in np.argwhere(costs == 0)[:1000])
    return not coincide and 4 * int((given == 0).sum()) >= len(given)
