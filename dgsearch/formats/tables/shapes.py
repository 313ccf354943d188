"""Tell an edge list, an adjacency list, a matrix and a list of points apart."""

import re
from collections import Counter

from dgsearch.formats.building import cost_column
from dgsearch.formats.building.assemble import assemble
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.numerals import is_number
from dgsearch.formats.tables import (
    adjacency,
    coordinates,
    edge_list,
    frame,
    header,
    matrix,
    matrix_layout,
    points,
    unnamed,
)
from dgsearch.formats.tables.matrix_layout import Matrix
from dgsearch.formats.tables.table import SAMPLE, Row, Table, column, is_numeric, usual_width
from dgsearch.model.errors import InputError


def read(table: Table, cost: str | None) -> Reading:
    if not table.rows:
        raise InputError("The file is empty.")
    frame.drop_footer(table)
    frame.take_vertex_lines(table)
    if table.are_edges:
        counts = frame.take_counts(table)
        names = ["from", "to", "cost"][: max(len(row.cells) for row in table.rows)]
        return assemble(edge_list.parse(table, names, (0, 1), counts), cost)
    coordinates.spread(table)
    if all(len(row.cells) < 2 for row in table.rows):
        raise unnamed.unclear(table.rows[0], " The file fits no known format.")
    if found := _counted_matrix(table) or _titled_matrix(table):
        return matrix.read(table, found, cost)
    frame.take_terminals(table)
    start = frame.find_known_header(table)
    if start is None and (draft := adjacency.from_counted(table) or adjacency.from_table(table)):
        return assemble(draft, cost)
    table.skip(frame.count_titles(table) if start is None else start)
    matrix_layout.refuse_broken(table.rows)
    if start is None:
        return _read_by_shape(table, cost)
    names = frame.take_header(table)
    if ends := header.end_columns(names):
        frame.drop_closing_zeros(table)
        return assemble(edge_list.parse(table, names, ends), cost)
    return points.read(table, names)


def is_matrix(table: Table) -> bool:
    return bool(table.rows and _titled_matrix(table))


def is_bare_edge_list(table: Table) -> bool:
    """Whether rows of two or three cells are edges, with no header."""
    rows = table.rows
    if not rows or is_matrix(table) or frame.find_known_header(table) is not None or frame.starts_with_header(rows):
        return False
    return unnamed.point_columns(rows, usual_width(rows)) is None


def _counted_matrix(table: Table) -> Matrix | None:
    """A line `n`, then a matrix, then perhaps a weight for each vertex, or for each but the first."""
    rows = table.rows
    if len(rows[0].cells) > 1 or not frame.is_count(rows[0]):
        return None
    size = int(rows[0].cells[0])
    rest = rows[size + 1 :]
    is_list = all(len(row.cells) == 1 for row in rest) or (len(rest) == 1 and size > 3)
    found = matrix_layout.find(rows[1 : size + 1]) if len(rest) <= size and is_list else None
    if not found or len(found.names) != size:
        return None
    weights = [cell for row in rest for cell in row.cells]
    if rest and size - len(weights) in (0, 1):
        return found._replace(beside={**found.beside, "weights": [""] * (size - len(weights)) + weights})
    return found._replace(skipped=rest)


def _titled_matrix(table: Table) -> Matrix | None:
    width = usual_width(table.rows)
    for start, (_, cells) in enumerate(table.rows[: frame.TITLE_ROWS]):
        if found := matrix_layout.find(table.rows[start:]):
            return found._replace(skipped=[*table.rows[:start], *found.skipped])
        is_text = not is_number(cells[0]) and not is_number(cells[-1]) and not header.is_recognised(cells)
        unlike = len(cells) != width if table.spaced else len(cells) < width - 1
        if sum(map(bool, cells)) > 1 and not (is_text and unlike):
            break
    return None


def _read_by_shape(table: Table, cost: str | None) -> Reading:
    """Read a table whose header, if it has one, does not say what it is."""
    if not _may_end_in_a_point(table.rows):
        frame.drop_closing_zeros(table)
    counts = frame.take_counts(table)
    if (draft := adjacency.from_table(table)) and (not counts or len(draft.vertices) == int(counts.cells[0])):
        return assemble(draft, cost)
    has_header = frame.starts_with_header(table.rows) or frame.is_header_or_ask(table.rows)
    names = frame.take_header(table) if has_header else _number_columns(table)
    size = int(counts.cells[0]) if counts else None
    is_edges = (counts and len(counts.cells) > 1) or any(map(cost_column.is_usual, names[2:]))
    if not is_edges and (axes := unnamed.point_columns(table.rows, len(names), size)):
        if size not in (None, len(table.rows)):
            raise InputError(f"The first line gives {size:,} points, but {len(table.rows):,} follow.")
        if has_header and len(names) > 3:
            raise unnamed.unclear(table.rows[0])
        return points.read(table, coordinates.named(table, names, axes[0]))

    ends = unnamed.end_columns(table.rows, names, has_header)
    if ends == (1, 2) and not has_header:
        names[0] = "id"
    return assemble(edge_list.parse(table, names, ends, counts), cost)


def _may_end_in_a_point(rows: list[Row]) -> bool:
    """Whether a last row `0 0` would be a point like the others."""
    if len(rows) < 3 or len(rows[-1].cells) != 2 or usual_width(rows) != 2 or len(set(rows[-1].cells)) > 1:
        return False
    return len(rows[0].cells) == 1 or unnamed.point_columns(rows[:-1], 2) is not None


def _number_columns(table: Table) -> list[str]:
    rows = table.rows
    width = usual_width(rows) if table.spaced else max(len(row.cells) for row in rows)
    lengths = Counter(len(row.cells) for row in rows if row.cells[2:] and all(map(is_number, row.cells[2:9])))
    if 4 * (lengths.total() - max(lengths.values(), default=0)) >= len(rows) > 2:
        raise unnamed.unclear(rows[0], " For a list of neighbours, write `a: b, c`, or `a: b 4, c 7` with costs.")
    later = {cell for row in rows[:SAMPLE] for cell in row.cells[2:] if not is_number(cell)}
    if len({len(row.cells) for row in rows}) > 2 and later.intersection(column(rows, 0)):
        raise InputError(
            f"The rows from {rows[0].place} differ in length, and mix neighbours with other values. Keep only each "
            "vertex's neighbours and costs, as in `a: b 4, c 7`."
        )
    frame.check_widths(table, width, "a usual row")
    if table.spaced and (rows[-1].cells[0].endswith(":") or (width > 2 and not is_numeric(rows, 2))):
        raise unnamed.unclear(rows[0], " Put quotes round names that hold spaces, and give costs as plain numbers.")
    if width > 2 and not any(re.search(r"\d", cell) for row in rows[:SAMPLE] for cell in row.cells[2:]):
        raise unnamed.unclear(rows[0], " For a list of neighbours, write `a: b, c`.")
    return [f"column {i}" for i in range(1, width + 1)]
