"""The rows that frame the data: a title, a line of counts, a header, totals, notes, terminals, an end marker."""

import math
import re
from collections import Counter

from dgsearch.formats.building import cost_column
from dgsearch.formats.syntax.measures import is_amount
from dgsearch.formats.syntax.numerals import is_gap, is_number, parse
from dgsearch.formats.tables import header
from dgsearch.formats.tables.table import SAMPLE, Row, Table, column, is_numeric, note_skipped, usual_width
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import ask

TITLE_ROWS = 30
END = re.compile(r"(?i)(the )?end( of \w+)?[.;]?|eof|ende|fin|[-=*.$_]+")
_TERMINALS = re.compile(r"(?i)(terminals|stops|(terminal|required) (nodes|vertices))( ?[:=]|$)")
_ENDS_IN_COST = re.compile(r"^[^:]*+(?<=\d)$(?<!\d{4})")


def is_count(row: Row) -> bool:
    return all(cell.isascii() and cell.isdigit() and len(cell) < 100 for cell in row.cells)


def find_known_header(table: Table) -> int | None:
    """The index of the first row that names columns as an edge list or a list of points usually does."""
    return next((i for i in range(min(TITLE_ROWS, len(table.rows))) if _is_known_header(table, i)), None)


def starts_with_header(rows: list[Row]) -> bool:
    """Whether the first row is a header with names of its own, which shows as words above numbers."""
    top, below = rows[0], rows[1 : 1 + SAMPLE]
    if not below or is_number(top.cells[0]) or is_number(top.cell(1)):
        return False
    if any(not is_number(cell) for cell in _vertices(below).intersection(top.cells)):
        return False
    # In a matrix x marks a gap, but here it names a column.
    texts = [i for i, cell in enumerate(top.cells[:200]) if cell in ("x", "X") or not (is_amount(cell) or is_gap(cell))]
    if any(cost_column.is_usual(top.cells[i]) for i in texts if i > 1):
        return True
    numeric = [i for i in range(min(len(top.cells), 200)) if is_numeric(below, i)]
    return any(i in texts for i in (numeric[-1:] if any(map(is_amount, top.cells)) else numeric))


def take_header(table: Table) -> list[str]:
    """Remove the header, with its repeats and a row of totals, and return a distinct name for each named column."""
    top = table.rows[0]
    table.rows = [row for row in table.rows[1:] if row.cells != top.cells]
    if not table.rows:
        raise InputError(f"The table has a header ({top.place}), but no rows below it.")
    check_widths(table, len(top.cells), "the header")
    if _ends_in_totals(table.rows):
        note_skipped([table.rows.pop()])
    uses = Counter(top.cells)
    return [name if uses[name] == 1 or not name else f"{name} (column {i})" for i, name in enumerate(top.cells, 1)]


def check_widths(table: Table, width: int, model: str) -> None:
    for place, cells in table.rows:
        if len(cells) > width:
            raise InputError(
                f"There are {len(cells):,} cells on {place}, but {model} has {width:,}. Name every column, and put "
                "quotes round a name or number that holds the delimiter."
            )


def count_titles(table: Table) -> int:
    """How many rows of a table with no known header are a title."""
    most = min(TITLE_ROWS, len(table.rows) - 1)
    return next((i for i in range(most) if not _is_title(table, i)), most)


def drop_footer(table: Table) -> None:
    """Remove an end marker and notes below the data."""
    for _ in range(min(TITLE_ROWS, len(table.rows) - 1)):
        if not _is_footer(table.rows):
            return
        note_skipped([table.rows.pop()])


def _is_footer(rows: list[Row]) -> bool:
    cells = rows[-1].cells
    line = " ".join(cells)
    if END.fullmatch(line):
        return len(cells) > 1 or not any(line in row.cells for row in rows[:-1])
    is_note = (len(cells) == 1 and " " in line and bool(re.search(r"[^\W\d]{3}", line))) or (
        cells[0].endswith(":") and not rows[-2].cells[0].endswith(":")
    )
    if not is_note or len(rows) < 3 or _TERMINALS.match(line):
        return False
    # A row of data that was cut short, or has other delimiters, must be reported.
    starts = {cells[0], re.split(r"[\s,;|:]", line)[0]}
    return not _ENDS_IN_COST.search(line) and all(starts.isdisjoint(row.cells) for row in rows[:-1])


def drop_closing_zeros(table: Table) -> None:
    """Remove a last row `0 0 0` or `-1`, which ends the edges for many programs."""
    if len(table.rows) > 2 and set(table.rows[-1].cells) in ({"0"}, {"-1"}):
        note_skipped([table.rows.pop()])


def take_terminals(table: Table) -> None:
    """Remove a list of vertices after the edges, which a word such as `terminals` or their number leads."""
    rows, below = table.rows, 0
    edges = int(rows[0].cells[1]) if len(rows[0].cells) == 2 and is_count(rows[0]) else None
    for i in range(len(rows) - 1, max(1, len(rows) - SAMPLE), -1):
        place, cells = rows[i]
        title = _TERMINALS.match(cells[0])
        if title and cells[0] not in _vertices(rows[: min(i, SAMPLE)]):
            own = [name for cell in (cells[0][title.end() :], *cells[1:]) if (name := cell.strip(" ,;:="))]
            own = [] if own == [str(below)] else own
        elif cells == [str(below)] and below and len(rows[i - 1].cells) > (1 if edges == i - 1 else 2):
            own = []
        elif (
            edges == i - 1
            and not below
            and len(rows[1].cells) == 3 != len(cells)
            and _vertices(rows[1:i]) >= set(cells)
        ):
            own = cells
        else:
            below += len(cells)
            continue
        table.rows, table.terminals = rows[:i], Row(place, own + [cell for row in rows[i + 1 :] for cell in row.cells])
        drop_footer(table)
        return


def take_vertex_lines(table: Table) -> None:
    """Remove lines above the edges that each name a vertex, if they name all vertices."""
    count = next((i for i, row in enumerate(table.rows) if len(row.cells) > 1), 0)
    ends = _vertices(table.rows[count:]) if count > 1 else set()
    if ends and ends.issubset(names := column(table.rows[:count], 0)):
        is_numbered = any(map(is_number, ends))
        table.vertices = [name for name in names if name in ends or (is_number(name) == is_numbered and name.isalnum())]
        table.rows, table.are_edges = table.rows[count:], True


def take_counts(table: Table) -> Row | None:
    """Remove a first line `n`, `n m` or `n m start`, and return it. `m n` is returned as `n m`."""
    rows = table.rows
    if len(rows) > 2 and all(len(row.cells) == 1 and is_count(row) for row in rows[:2]):
        rows = [Row(rows[0].place, rows[0].cells + rows[1].cells), *rows[2:]]
    (place, cells), below = rows[0], rows[1:]
    if not below or not is_count(rows[0]) or len(cells) > 3 or not table.may_give_size:
        return None
    is_shorter = len(cells) == 1 or len(cells) < usual_width(below)
    if len(cells) == 2 and is_shorter and int(cells[0]) == len(below) != int(cells[1]):
        cells = cells[::-1]
    if not is_shorter:
        ends, size = _vertices(below), int(cells[0])
        fits = len(ends) == size or (len(ends) < size and all((parse(end) or 0) <= size for end in ends))
        if int(cells[1]) != len(below) or not fits:
            return None
        is_new_edge = ends.issuperset(cells) and all({*row.cells[:2]} != {*cells} for row in below)
        is_new_edge |= any((parse(end) or 0) > size for end in ends)
        start = f", and the start is {cells[2]}" if cells[2:] and cells[2] in ends else ""
        choices = {
            "size-line": f"The first line gives the size: {cells[0]} vertices and {cells[1]} edges{start}.",
            "data": f"The first line is an edge between the vertices {cells[0]} and {cells[1]}.",
        }
        cause = f"The first line, {shown(' '.join(cells))}, may give the size of the graph or be an edge."
        if (is_new_edge or (cells[2:] and any(map(is_number, ends)))) and ask(cause, choices) == "data":
            return None
    table.rows = below
    return Row(place, cells)


def is_header_or_ask(rows: list[Row]) -> bool:
    """Two words above two columns of names are a header, or else an edge that is joined to no other."""
    if len(rows) < 3 or usual_width(rows) != 2 or len(rows[0].cells) != 2:
        return False
    u, v = rows[0].cells
    if not all(re.fullmatch(r"\D{3,}", name) for name in (u, v)):
        return False
    choices = {"header": "The first line is a header.", "data": f"The first line is an edge from {u!r} to {v!r}."}
    cause = f"The names {u!r} and {v!r} on the first line occur nowhere else."
    return _vertices(rows[1:]).isdisjoint((u, v)) and ask(cause, choices) == "header"


def _vertices(rows: list[Row]) -> set[str]:
    return {*column(rows, 0), *column(rows, 1)} - {""}


def _is_title(table: Table, index: int) -> bool:
    cells, below = table.rows[index].cells, table.rows[index + 1 : index + 1 + SAMPLE]
    width, vertices = usual_width(table.rows), _vertices(below)
    if is_number(cells[0]) or cells[0] in vertices:
        return False
    if sum(map(bool, cells)) == 1:
        return True
    if len(cells) == width or vertices.intersection(cells[1:2]):
        return False
    if not table.spaced:
        return len(cells) < width and (starts_with_header(below) or len(below[0].cells) < width)
    return not (is_number(cells[-1]) and vertices.intersection(cells))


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
    if ends := header.end_columns(cells):
        return _names_ends(cells, ends, below, index == 0)
    axes = list(header.axis_columns(cells).values())
    return len(cells[axes[0]]) > 1 or any(is_numeric(below, i) for i in axes)


def _names_ends(cells: list[str], ends: header.Columns, below: list[Row], is_first: bool) -> bool:
    """Whether `cells` are a header. Vertices may well be called u and v, or stop1 and stop2."""
    first = cells[ends[0]]
    if first.lower() in ("source", "from") and not is_number(cells[-1]):
        return True
    vertices = {cell for i in ends for cell in column(below, i)}
    if any(map(is_amount, cells)):
        return False
    if any(is_numeric(below, i) for i in range(min(len(cells), 200))):
        return any(map(cost_column.is_usual, cells)) or not vertices.intersection(cells[i] for i in ends)
    return is_first and _stem(first) not in map(_stem, vertices)


def _stem(name: str) -> str:
    return re.sub(r"\d+|\b\w$", "", name)


def _ends_in_totals(rows: list[Row]) -> bool:
    label, *cells = (cell for cell in rows[-1].cells if cell)
    if label.lower().rstrip(":") not in header.TOTALS or len(rows) < 3 or not cells or not all(map(is_number, cells)):
        return False
    values = column(rows, len(rows[-1].cells) - 1)
    readings = ([parse(value, mark) or 0 for value in values] for mark in ".,")
    if not any(math.isnan(total) or math.isclose(sum(parts), total, rel_tol=1e-6) for *parts, total in readings):
        raise InputError(f"The last row ({rows[-1].place}) starts with {shown(label)}. Remove it if it holds totals.")
    return True
