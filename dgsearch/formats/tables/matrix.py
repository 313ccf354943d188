"""From the entries of a matrix to a graph."""

import math

import numpy as np

from dgsearch.formats import limits
from dgsearch.formats.building.geometry import Array
from dgsearch.formats.building.vertices import add_positions, check_names
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.measures import Measures
from dgsearch.formats.syntax.numerals import is_gap
from dgsearch.formats.tables import header
from dgsearch.formats.tables.matrix_layout import Matrix
from dgsearch.formats.tables.table import Table, note_skipped
from dgsearch.formats.wording import counted
from dgsearch.model.errors import InputError
from dgsearch.model.matrices import ZERO_IS_A_COST, ZERO_IS_NO_EDGE, matrix_graph
from dgsearch.model.questions import note

# A matrix has no columns to take the costs from, so `cost` says what a 0 means.
READINGS = {"entries": ZERO_IS_A_COST, "nonzero": ZERO_IS_NO_EDGE}


def read(table: Table, matrix: Matrix, cost: str | None) -> Reading:
    if cost not in (None, "none", *READINGS):
        raise InputError(f"The cost of a matrix is `entries` or `nonzero`, not `{cost}`.")
    limits.check_complete(len(matrix.names))
    check_names(matrix.names)
    costs = _entries(table, matrix)
    G = matrix_graph(matrix.names, costs, READINGS.get(cost or ""))
    note_skipped(matrix.skipped)
    columns = {title: dict(zip(matrix.names, cells, strict=True)) for title, cells in matrix.beside.items()}
    titles = list(columns)
    axes = {axis: columns.pop(titles[j]) for axis, j in header.axis_columns(titles).items()}
    add_positions(G, {v: {axis: cells[v] for axis, cells in axes.items()} for v in G})
    return Reading(G, "distance matrix", cost, columns=columns, likely_mark=table.likely_mark)


def _entries(table: Table, matrix: Matrix) -> Array:
    size = len(matrix.names)
    notation = Measures((cell for row in matrix.rows for cell in row.cells if cell != "-1"), table.likely_mark)
    lengths = [len(row.cells) for row in matrix.rows]
    triangle = lengths in (list(range(size)), list(range(1, size + 1)), [size] * (size - 1) + [0])
    costs = np.full((size, size), np.nan)
    for i, (place, cells) in enumerate(matrix.rows):
        if len(cells) > size or (table.spaced and len(cells) < size and not triangle):
            entries = counted(len(cells), "entry", "entries")
            raise InputError(f"The matrix has {size:,} rows, but {place} has {entries}.")
        costs[i, : len(cells)] = [
            math.nan if is_gap(cell) or cell == "-1" else notation.read(cell, f"Entry {j} on {place}")
            for j, cell in enumerate(cells, 1)
        ]
    costs[costs == -1] = np.nan
    if gaps := int(np.triu(np.isnan(costs) & np.isnan(costs.T), 1).sum()):
        note(f"No cost is given for {counted(gaps, 'pair')} of vertices, which is read as no edge.")
    return costs
