"""Tables that are a matrix of costs, with or without names on either side."""

import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from dgsearch.formats import limits
from dgsearch.formats.building.dense import matrix_graph
from dgsearch.formats.building.geometry import Array
from dgsearch.formats.building.vertices import check_names
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.numerals import Notation, is_number, parse
from dgsearch.formats.tables import header
from dgsearch.formats.tables.table import Row, Table, column, is_numeric
from dgsearch.formats.wording import counted
from dgsearch.model.errors import InputError

_NO_EDGE = {"", "-", "–", "—", "x", "inf", "infinity", "∞", "na", "n/a", "nan", "none", "null"}
_READINGS = ["entries", "nonzero"]


class Matrix(NamedTuple):
    """Rows of entries only, in the same order as the columns."""

    names: Sequence[Hashable]
    rows: list[Row]


def find(rows: list[Row]) -> Matrix | None:
    """The matrix that `rows` are, if they are one."""
    if len(rows) < 2:
        return None
    if not _is_bare(rows) and (named := _named_on_both_sides(rows)):
        return named
    size, width = len(rows), max(len(row.cells) for row in rows)
    no_diagonal = width == size - 1 and not any(row.cell(i) for i, row in enumerate(rows))
    if (width == size or no_diagonal) and _is_square(rows):
        return Matrix([str(i) for i in range(1, size + 1)], rows)
    if width == size - 1 > 2 and _is_named_above(rows[0].cells, rows[1:]):
        return Matrix(rows[0].cells, rows[1:])
    if width == size + 1 > 3 and not any(is_number(row.cells[0]) for row in rows):
        entries = [Row(place, cells[1:]) for place, cells in rows]
        return Matrix(column(rows, 0), entries) if _is_square(entries) else None
    return None


def refuse_broken(rows: list[Row]) -> None:
    """Refuse a matrix with a row or a column too many or too few, which would otherwise pass for an edge list."""
    top, below = rows[0].cells, rows[1:]
    texts = [i for i in range(min(len(top), 30)) if not is_numeric(below, i)]
    names = set(top) - {""}
    named = any(len(names.intersection(column(below, i))) > 1 for i in texts[:1]) and len(texts) < len(top) / 2
    corner = rows[: min(len(rows), len(top), 30)]
    bare = len(top) > 3 and len(corner) > 2 and all(parse(row.cell(i)) == 0 for i, row in enumerate(corner))
    if named or (bare and _is_symmetric(corner)):
        raise InputError(
            f"The table from {rows[0].place} looks like a matrix, but its {len(rows) - named:,} rows do not match its "
            "columns. It needs a row and a column for each vertex, any names in the first of each, and nothing else."
        )


def _is_named_above(top: list[str], rows: list[Row]) -> bool:
    if len(set(top) - {""}) != len(rows) or not _is_square(rows):
        return False
    doubtful = any(map(is_number, top)) or (len(top) < 4 and header.is_recognised(top))
    return _is_symmetric(rows) or not doubtful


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
    return Reading(G, "distance matrix", table.notices, choice, list(_READINGS) if choice else [])


def _is_bare(rows: list[Row]) -> bool:
    """Whether the first row holds costs. In a symmetric matrix they repeat down the first column, as names would."""
    corner, *rest = rows[0].cells
    if not _is_entry(corner) or not all(map(_is_entry, rest)) or len(rows[1].cells) > len(rows[0].cells):
        return False
    serial = any(rest == [str(first + i) for i in range(len(rest))] for first in (0, 1))
    return is_number(corner) or (not serial and all(row.cell(i) == corner for i, row in enumerate(rows)))


def _named_on_both_sides(rows: list[Row]) -> Matrix | None:
    top, side = rows[0].cells, column(rows[1:], 0)
    names = top[-len(side) :]
    if len(top) - len(side) not in (0, 1) or len(side) < 2 or not all(side):
        return None
    by_name = {row.cells[0].lower(): row for row in rows[1:]}
    if sorted(by_name) == sorted(name.lower() for name in names):
        ordered = [by_name[name.lower()] for name in names]
    elif side == names:
        ordered = rows[1:]
    else:
        entries = [Row(place, cells[1:]) for place, cells in rows[1:]]
        unnamed_corner = len(top) > len(side) and not top[0] and not header.is_recognised(top)
        return Matrix(side, entries) if unnamed_corner and _is_square(entries) else None
    entries = [Row(row.place, row.cells[1:]) for row in ordered]
    # A short edge list can repeat its first row down its first column by chance.
    by_chance = len(top) < 4 and all(top) and (is_number(top[-1]) or len(top) == len(rows[1].cells) == 2)
    if by_chance and not _is_square(entries):
        return None
    return Matrix([row.cells[0] for row in ordered], entries)


def _is_square(rows: list[Row]) -> bool:
    """Whether the entries look like a matrix by themselves, which the diagonal tells."""
    size = len(rows)
    sample = [cell for row in rows[:20] for cell in row.cells[:20]]
    if max(len(row.cells) for row in rows) > size or 10 * sum(map(_is_entry, sample)) < 8 * len(sample):
        return False
    diagonal = [row.cell(i) for i, row in enumerate(rows)]
    if all(is_gap(cell) or parse(cell) in (0, -1) for cell in diagonal):
        return size > 2 or _is_symmetric(rows)
    return size > 3 and (_is_symmetric(rows) or (size > 4 and len(set(diagonal)) == 1))


def is_gap(cell: str) -> bool:
    return cell.lower() in _NO_EDGE


def _is_entry(cell: str) -> bool:
    return is_gap(cell) or is_number(cell)


def _is_symmetric(rows: list[Row]) -> bool:
    return all(row.cell(j) == rows[j].cell(i) for i, row in enumerate(rows[:30]) for j in range(i))


def _entries(table: Table, matrix: Matrix) -> Array:
    size = len(matrix.names)
    notation = Notation((cell for row in matrix.rows for cell in row.cells), table.notices, table.likely_mark)
    lengths = [len(row.cells) for row in matrix.rows]
    triangle = lengths in (list(range(size)), list(range(1, size + 1)))
    costs = np.full((size, size), np.nan)
    for i, (place, cells) in enumerate(matrix.rows):
        if len(cells) > size or (table.spaced and len(cells) < size and not triangle):
            raise InputError(
                f"The matrix has {size:,} rows, but {place} has {counted(len(cells), 'entry', 'entries')}."
            )
        costs[i, : len(cells)] = [
            math.nan if is_gap(cell) else notation.read(cell, f"Entry {j} on {place}")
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
    if wanted not in (None, *_READINGS):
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
