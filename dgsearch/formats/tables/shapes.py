"""Tell an edge list, a matrix and a list of points apart."""

import re

from dgsearch.formats.building import cost_column
from dgsearch.formats.building.assemble import assemble
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.numerals import is_number, parse
from dgsearch.formats.tables import edge_list, frame, header, matrix, points
from dgsearch.formats.tables.header import Columns
from dgsearch.formats.tables.table import SAMPLE, Row, Table, column, is_numeric, usual_width
from dgsearch.formats.wording import counted, shown
from dgsearch.model.errors import InputError


def read(table: Table, cost: str | None) -> Reading:
    if not table.rows:
        raise InputError("The file is empty.")
    if all(len(row.cells) < 2 for row in table.rows):
        raise InputError(
            f"The file fits no known format, and is no table: {table.rows[0].place} is "
            f"{shown(table.rows[0].cells[0])}. An edge list has lines such as `A,B,3`."
        )
    if found := _counted_matrix(table) or _titled_matrix(table):
        return matrix.read(table, found, cost)
    start = frame.find_known_header(table)
    table.skip(frame.count_titles(table) if start is None else start)
    matrix.refuse_broken(table.rows)
    if start is None:
        return _read_by_shape(table, cost)
    names = frame.take_header(table)
    if ends := header.end_columns(names):
        return assemble(edge_list.parse(table, names, ends), cost)
    if globe := header.globe_columns(names):
        return points.read(table, names, globe, on_globe=True)
    if plane := header.plane_columns(names):
        return points.read(table, names, plane)
    raise InputError("The header names a column of vertices or coordinates twice. Keep one of each.")


def _counted_matrix(table: Table) -> matrix.Matrix | None:
    """A line `n`, then a matrix, then perhaps a weight for each vertex."""
    rows = table.rows
    if len(rows[0].cells) > 1 or not frame.is_count(rows[0]):
        return None
    size = int(rows[0].cells[0])
    rest = rows[size + 1 :]
    weights = all(len(row.cells) == 1 for row in rest) or (len(rest) == 1 and size > 3)
    found = matrix.find(rows[1 : size + 1]) if len(rest) <= size and weights else None
    if not found or len(found.names) != size:
        return None
    if rest:
        table.notices.append(f"{counted(len(rest), 'line')} after the matrix ignored.")
    return found


def _titled_matrix(table: Table) -> matrix.Matrix | None:
    width = usual_width(table.rows)
    for start, (_, cells) in enumerate(table.rows[: frame.TITLE_ROWS]):
        if found := matrix.find(table.rows[start:]):
            table.skip(start)
            return found
        is_text = not is_number(cells[0]) and not is_number(cells[-1]) and not header.is_recognised(cells)
        unlike = len(cells) != width if table.spaced else len(cells) < width - 1
        if sum(map(bool, cells)) > 1 and not (is_text and unlike):
            break
    return None


def _read_by_shape(table: Table, cost: str | None) -> Reading:
    """Read a table whose header, if it has one, does not say what it is."""
    counts = frame.take_counts(table)
    names = frame.take_header(table) if frame.starts_with_header(table.rows) else _number_columns(table)
    size = int(counts.cells[0]) if counts else None
    is_edges = (counts and len(counts.cells) > 1) or any(map(cost_column.is_usual, names[2:]))
    if not is_edges and (axes := _point_columns(table.rows, len(names), size == len(table.rows))):
        if size not in (None, len(table.rows)):
            raise InputError(f"The first line gives {size:,} points, but {len(table.rows):,} follow.")
        table.notices.append("The rows look like points in the plane. If not, name the columns in a header.")
        return points.read(table, names, axes)

    ends = _end_columns(table.rows[:SAMPLE], names)
    table.notices.append(f"Each row is read as an edge from `{names[ends[0]]}` to `{names[ends[1]]}`.")
    if len(names) == 2 and not counts and is_numeric(table.rows, 0):
        table.notices.append("If the rows are points instead, put the header `x,y` above them.")
    if cost is None and len(names) == 3 and ends == (0, 1) and _is_broken_cost(table.rows):
        cost = names[2]
    return assemble(edge_list.parse(table, names, ends, counts), cost)


def _number_columns(table: Table) -> list[str]:
    rows = table.rows
    width = usual_width(rows) if table.spaced else max(len(row.cells) for row in rows)
    frame.check_widths(table, width, "a usual row")
    if table.spaced and (rows[-1].cells[0].endswith(":") or (width > 2 and not is_numeric(rows, 2))):
        raise _unclear(rows[0], " Put quotes round names that hold spaces, and give costs as plain numbers.")
    if width > 2 and not any(re.search(r"\d", cell) for row in rows[:SAMPLE] for cell in row.cells[2:]):
        raise _unclear(rows[0])
    table.notices.append("The table has no header.")
    return [f"column {i}" for i in range(1, width + 1)]


def _is_broken_cost(rows: list[Row]) -> bool:
    """Whether the third column is like `3 km`, which must be reported and not taken for a label."""
    return not is_numeric(rows, 2) and any(re.search(r"\d", cell) for cell in column(rows[:SAMPLE], 2))


def _identifiers(rows: list[Row], index: int) -> list[int] | None:
    """A column as whole numbers from 0, if it could number vertices."""
    values = [value for cell in column(rows, index) if (value := parse(cell)) is not None]
    return [int(value) for value in values] if all(0 <= value < 2**63 and value % 1 == 0 for value in values) else None


def _point_columns(rows: list[Row], width: int, is_counted: bool) -> Columns | None:
    """The columns of x and y. `is_counted` says that a first line gave the number of rows."""
    numeric = [is_numeric(rows, i) for i in range(min(width, 4))]
    if numeric == [False, True, True]:
        names = set(column(rows, 0))
        return (1, 2) if len(names) == len(rows) and names.isdisjoint(column(rows, 1)) else None
    if width not in (2, 3) or not all(numeric):
        return None
    first, second = _identifiers(rows, 0), _identifiers(rows, 1)
    if width == 2:
        return (
            (0, 1)
            if first is None or second is None or _are_scattered({*first, *second}, len(rows), is_counted)
            else None
        )
    if first is None:
        raise _unclear(rows[0])
    serial = first[0] <= 1 and first == list(range(first[0], first[0] + len(rows)))
    beyond = second is None or (len(rows) > 2 and max(second) > (1 if is_counted else 2) * len(rows))
    return (1, 2) if serial and beyond else None


def _are_scattered(numbers: set[int], rows: int, is_counted: bool) -> bool:
    """Whether, as vertices, these numbers would leave gaps and be too many for the rows to connect."""
    if is_counted:
        return max(numbers) > rows or len(numbers) > rows
    return len(numbers) > rows + 1 and max(numbers) > len(numbers)


def _end_columns(rows: list[Row], names: list[str]) -> Columns:
    if len(names) < 2 or header.is_coordinate(names[0]) or header.is_coordinate(names[1]):
        raise _unclear(rows[0])
    free = [i for i, name in enumerate(names[:20]) if not cost_column.is_usual(name) and any(column(rows, i))]
    texts = [i for i in free if not is_numeric(rows, i)]
    if len(texts) > 1 and set(column(rows, texts[0])) & set(column(rows, texts[1])):
        return texts[0], texts[1]
    if len(free) > 2 and (not names[0] or cost_column.words(names[0])[-1:] == ["id"]) and "id" not in names[1].lower():
        free = free[1:]
    first, second = free[:2] if len(free) > 1 else (0, 1)
    apart = set(column(rows, first)).isdisjoint(column(rows, second))
    if apart and is_numeric(rows, second) and (first in texts or _identifiers(rows, second) is None):
        raise _unclear(rows[0])
    return first, second


def _unclear(row: Row, hint: str = "") -> InputError:
    return InputError(
        f"It is not clear what the columns of {row.place} are: {shown(' '.join(row.cells))}. Add a header, such as "
        f"`source,target,weight`, `name,x,y` or `name,latitude,longitude`.{hint}"
    )
