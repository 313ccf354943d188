"""Tell an edge list, a matrix and a list of points apart, and find the header among the first rows."""

import re
from collections import Counter

from dgsearch.formats import cost_column
from dgsearch.formats.assemble import assemble
from dgsearch.formats.numerals import is_number, parse
from dgsearch.formats.reading import Reading
from dgsearch.formats.tables import edge_list, header, matrix, points
from dgsearch.formats.tables.header import Columns
from dgsearch.formats.tables.table import SAMPLE, Row, Table, column, is_numeric, usual_width
from dgsearch.formats.wording import counted, shown
from dgsearch.model.errors import InputError

_TITLE_ROWS = 30


def read(table: Table, cost: str | None) -> Reading:
    if not table.rows:
        raise InputError("The file is empty.")
    if all(len(row.cells) < 2 for row in table.rows):
        raise InputError(
            f"The file fits no known format, and is no table: {table.rows[0].place} is "
            f"{shown(table.rows[0].cells[0])}. An edge list has lines such as `A,B,3`."
        )
    if found := _find_matrix(table):
        return matrix.read(table, found, cost)
    start = next((i for i in range(min(_TITLE_ROWS, len(table.rows))) if _is_known_header(table, i)), None)
    if start is None:
        return _read_by_shape(table, cost)
    table.skip(start)
    names = _take_header(table)
    if ends := header.end_columns(names):
        return assemble(edge_list.parse(table, names, ends), cost)
    globe = header.globe_columns(names)
    return points.read(table, names, globe or header.plane_columns(names) or (0, 1), on_globe=bool(globe))


def _is_count(row: Row) -> bool:
    return all(cell.isascii() and cell.isdigit() and len(cell) < 100 for cell in row.cells)


def _find_matrix(table: Table) -> matrix.Matrix | None:
    rows = table.rows
    if len(rows[0].cells) == 1 and _is_count(rows[0]):
        size = int(rows[0].cells[0])
        rest = rows[size + 1 :]
        if len(rows) > size and len(rest) <= size and (len(rest) == 1 or all(len(row.cells) == 1 for row in rest)):
            found = matrix.find(rows[1 : size + 1])
            if found and len(found.names) == size and (size > 3 or len(rest) != 1):
                table.notices += [f"{counted(len(rest), 'line')} after the matrix ignored."] if rest else []
                return found
    for start, row in enumerate(rows[:_TITLE_ROWS]):
        if found := matrix.find(rows[start:]):
            table.skip(start)
            return found
        is_prose = table.spaced and not is_number(row.cells[0]) and not header.is_recognised(row.cells)
        if not (
            sum(map(bool, row.cells)) == 1
            or (is_prose and len(row.cells) != usual_width(rows))
            or _is_caption(rows, start)
        ):
            break
    return None


def _is_caption(rows: list[Row], index: int) -> bool:
    """Whether a row is a short line of text above a wider table."""
    cells = rows[index].cells
    return not is_number(cells[0]) and len(cells) < usual_width(rows) - 1


def _is_known_header(table: Table, index: int) -> bool:
    cells, below = table.rows[index].cells, table.rows[index + 1 : index + 1 + SAMPLE]
    if not header.is_recognised(cells):
        return False
    if not below:
        return not any(map(is_number, cells)) and index == 0 and len("".join(cells)) > len(cells)
    if table.spaced and len(cells) > max(len(row.cells) for row in below) + 1:
        return False
    if any(len(row.cells) == len(cells) and is_number(row.cells[-1]) for row in table.rows[:index]):
        return False
    ends = header.end_columns(cells)
    if ends is None:
        axes = header.globe_columns(cells) or header.plane_columns(cells) or ()
        return len(cells[axes[0] if axes else 0]) > 1 or any(is_numeric(below, i) for i in axes)
    if cost_column.words(cells[ends[0]]) in (["source"], ["from"]) and not is_number(cells[-1]):
        return True
    # Vertices may well be called u and v, or stop1 and stop2.
    if any(map(is_number, cells)):
        return False
    if any(is_numeric(below, i) for i in range(len(cells))):
        return True
    stems = {re.sub(r"\d+|\b\w$", "", cell) for i in ends for cell in column(below, i)}
    return index == 0 and re.sub(r"\d+|\b\w$", "", cells[ends[0]]) not in stems


def _take_header(table: Table) -> list[str]:
    top = table.rows[0]
    table.rows = [row for row in table.rows[1:] if row.cells != top.cells]
    if not table.rows:
        raise InputError(f"The table has a header ({top.place}), but no rows below it.")
    _check_widths(table, len(top.cells), "the header")
    uses = Counter(top.cells)
    return [name if uses[name] == 1 or not name else f"{name} (column {i})" for i, name in enumerate(top.cells, 1)]


def _check_widths(table: Table, width: int, model: str) -> None:
    for place, cells in table.rows:
        if len(cells) > width:
            raise InputError(
                f"There are {len(cells):,} cells on {place}, but {model} has {width:,}. Name every column, and put "
                "quotes round a name or number that holds the delimiter."
            )


def _read_by_shape(table: Table, cost: str | None) -> Reading:
    """Read a table whose header, if it has one, does not say what it is."""
    table.skip(_count_titles(table))
    counts = _take_counts(table)
    if _is_header(table.rows):
        names = _take_header(table)
    else:
        width = usual_width(table.rows) if table.spaced else max(len(row.cells) for row in table.rows)
        _check_widths(table, width, "a usual row")
        names = [f"column {i}" for i in range(1, width + 1)]
        table.notices.append("The table has no header.")

    is_edges = (counts and len(counts.cells) > 1) or any(map(cost_column.is_usual, names[2:]))
    if not is_edges and (axes := _point_columns(table.rows, len(names))):
        if counts and int(counts.cells[0]) != len(table.rows):
            raise InputError(f"The first line gives {counts.cells[0]} points, but {len(table.rows):,} follow.")
        table.notices.append("The rows look like points in the plane. If not, name the columns in a header.")
        return points.read(table, names, axes)
    ends = _end_columns(table, names)
    table.notices.append(f"Each row is read as an edge from `{names[ends[0]]}` to `{names[ends[1]]}`.")
    if (
        cost is None
        and len(names) == 3
        and ends == (0, 1)
        and _has_digits(table.rows, 2)
        and not is_numeric(table.rows, 2)
    ):
        cost = names[2]
    return assemble(edge_list.parse(table, names, ends, counts), cost)


def _has_digits(rows: list[Row], index: int) -> bool:
    return any(re.search(r"\d", cell) for cell in column(rows[:SAMPLE], index))


def _count_titles(table: Table) -> int:
    width = usual_width(table.rows)
    for i, row in enumerate(table.rows[: min(_TITLE_ROWS, len(table.rows) - 1)]):
        below = table.rows[i + 1 : i + 1 + SAMPLE]
        vertices = {*column(below, 0), *column(below, 1)}
        alone = sum(map(bool, row.cells)) == 1
        unlike = len(row.cells) != width if table.spaced else len(row.cells) < width
        is_edge = (
            row.cells[0] in vertices
            or row.cell(1) in vertices
            or (table.spaced and is_number(row.cells[-1]) and is_number(row.cells[0]))
        )
        if (
            is_number(row.cells[0])
            or not (alone or unlike)
            or (is_edge and not (alone and row.cells[0] not in vertices))
        ):
            return i
    return min(_TITLE_ROWS, len(table.rows) - 1)


def _take_counts(table: Table) -> Row | None:
    """Remove a first line `n` or `n m`, and return it."""
    rows = table.rows
    if len(rows) > 2 and all(len(row.cells) == 1 and _is_count(row) for row in rows[:2]):
        rows = [Row(rows[0].place, rows[0].cells + rows[1].cells), *rows[2:]]
    top, below = rows[0], rows[1:]
    if not below or not _is_count(top) or len(top.cells) > 3:
        return None
    if len(top.cells) > 1 and len(top.cells) >= usual_width(below):
        ends = [parse(cell) for i in (0, 1) for cell in column(below, i)]
        size, count = int(top.cells[0]), int(top.cells[1])
        if count != len(below) or not all(
            end is None or (end in range(size + 1) and type(end) is int) for end in ends[:SAMPLE]
        ):
            return None
        if len(top.cells) == 3 or len(set(ends)) > size:
            table.notices.append(f"The first row ({top.place}) is read as data, though it could give the table's size.")
            return None
    table.rows = below
    return top


def _is_header(rows: list[Row]) -> bool:
    top, below = rows[0], rows[1 : 1 + SAMPLE]
    if not below or is_number(top.cells[0]) or is_number(top.cell(1)):
        return False
    if {*top.cells[:2]} & ({*column(below, 0), *column(below, 1)} - {""}):
        return False
    texts = [i for i, cell in enumerate(top.cells) if cell and not is_number(cell)]
    if any(cost_column.is_usual(top.cells[i]) for i in texts if i > 1):
        return True
    numeric = [i for i in range(len(top.cells)) if is_numeric(below, i)]
    return bool(numeric) and numeric[-1] in texts


def _identifiers(rows: list[Row], index: int) -> list[int] | None:
    """A column as whole numbers from 0, if it could number vertices."""
    values = [value for cell in column(rows, index) if (value := parse(cell)) is not None]
    return [int(value) for value in values] if all(0 <= value < 2**63 and value % 1 == 0 for value in values) else None


def _point_columns(rows: list[Row], width: int) -> Columns | None:
    numeric = [is_numeric(rows, i) for i in range(min(width, 4))]
    if width == 3 and numeric == [False, True, True]:
        names = column(rows, 0)
        return (1, 2) if len(set(names)) == len(names) and not set(names) & set(column(rows, 1)) else None
    if width not in (2, 3) or not all(numeric):
        return None
    first, second = _identifiers(rows, 0), _identifiers(rows, 1)
    if width == 2:
        if first is None or second is None:
            return 0, 1
        # As edges these rows would leave most numbers unused, and could not connect the rest.
        used = {*first, *second}
        return (0, 1) if len(used) > len(rows) + 1 and max(used) > 2 * len(used) else None
    if first is None:
        raise InputError(
            f"Three columns of numbers that start with {shown(rows[0].cells[0])} could be points or edges. "
            "Add a header, such as `x,y,z` or `source,target,weight`."
        )
    serial = first == list(range(first[0], first[0] + len(rows))) and first[0] <= 1
    if serial and (second is None or (len(rows) > 2 and max(second) > 2 * len(rows))):
        return 1, 2
    return None


def _end_columns(table: Table, names: list[str]) -> Columns:
    rows = table.rows[:SAMPLE]
    if len(names) < 2:
        raise InputError(f"An edge needs two vertices, but {rows[0].place} has {shown(rows[0].cells[0])}.")
    free = [i for i, name in enumerate(names[:20]) if not cost_column.is_usual(name) and any(column(rows, i))]
    texts = [i for i in free if not is_numeric(rows, i)]
    if len(texts) > 1 and set(column(rows, texts[0])) & set(column(rows, texts[1])):
        return texts[0], texts[1]
    if len(free) > 2 and (not names[0] or cost_column.words(names[0])[-1:] == ["id"]) and "id" not in names[1].lower():
        free = free[1:]
    first, second = free[:2] if len(free) > 1 else (0, 1)
    apart = not set(column(rows, first)) & set(column(rows, second))
    measured = is_numeric(rows, second) and (first in texts or _identifiers(rows, second) is None)
    if apart and measured and (len(rows) > 1 or len(names) == 2) and len(set(column(rows, second))) > 1:
        raise InputError(
            f"It is not clear what the columns of {rows[0].place} are. Add a header, such as `source,target,weight`, "
            "`name,x,y` or `name,latitude,longitude`. A matrix needs as many rows as columns."
        )
    return first, second
