"""What the columns of a table are, where no header says so."""

import re

import networkx as nx

from dgsearch.formats import limits
from dgsearch.formats.building import cost_column
from dgsearch.formats.syntax.numerals import parse
from dgsearch.formats.tables import header
from dgsearch.formats.tables.header import Columns
from dgsearch.formats.tables.table import SAMPLE, WORKING_FORM, Row, column, is_numeric
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import ask

_MOST_COLUMNS = 6


def point_columns(rows: list[Row], width: int, size: int | None = None) -> Columns | None:
    """The columns of x and y, if the rows are points. `size` is the number that a first line gave."""
    numeric = [is_numeric(rows, i) for i in range(min(width, 4))]
    names = set(column(rows, 0))
    is_named = numeric == [False, True, True] and len(names) == len(rows)
    if numeric != [True, True] and not is_named and not (numeric[:3] == [True] * 3 and _is_serial(rows)):
        return None
    if all("/" in name for name in names) and numeric[0]:  # `1/2 3` is more likely an edge than a point.
        raise unclear(rows[0])
    axes = (0, 1) if width == 2 else (1, 2)
    if len(rows) ** 2 > 2 * limits.MAX_EDGES and width <= _MOST_COLUMNS:  # Too many to be joined as points.
        return None if _are_whole(rows[:SAMPLE], 0) and _are_whole(rows[:SAMPLE], 1) else axes
    verdicts = {ends: _are_edges(rows, *ends, size) for ends in [(0, 1), (1, 2)][: 1 + (width > 3)]}
    if width > _MOST_COLUMNS or set(verdicts.values()) == {False}:
        return axes
    if True in verdicts.values():
        return None
    first, (u, v) = rows[0], next(ends for ends, verdict in verdicts.items() if verdict is None)
    cost = f" of cost {first.cell(2)}" if width == 3 else ""
    choices = {
        "edges": f"Each row is an edge: the first row joins the vertices {first.cell(u)} and {first.cell(v)}{cost}.",
        "points": f"Each row is a point: the first row lies at ({first.cell(axes[0])}, {first.cell(axes[1])}).",
    }
    return axes if ask("The table has no header that says what its rows are.", choices) == "points" else None


def end_columns(rows: list[Row], names: list[str], has_header: bool) -> Columns:
    """The columns of an edge's ends. They must share vertices, or else make a connected graph."""
    if len(names) < 2 or header.is_coordinate(names[0]) or header.is_coordinate(names[1]):
        raise unclear(rows[0])
    # A lone row that is longer than one edge is several edges in a notation that is not known.
    if len(rows) == 1 and not has_header and (len(names) > 3 or re.search(r" .*\d", rows[0].cell(1))):
        raise unclear(rows[0])
    sample = rows[:SAMPLE]
    free = [i for i, name in enumerate(names[:20]) if not cost_column.is_usual(name) and any(column(sample, i))]
    texts = [i for i in free if not is_numeric(sample, i)]
    if len(texts) > 1 and share_vertices(sample, texts[0], texts[1]):
        return texts[0], texts[1]
    is_id = (not names[0] or cost_column.words(names[0])[-1:] == ["id"]) and "id" not in names[1].lower()
    free = free[1:] if len(free) > 2 and (is_id or (len(names) > 3 and _numbers_edges(rows))) else free
    first, second = free[:2] if len(free) > 1 else (0, 1)
    # `A ? B 3` and `A-B ? 3` are edges with a sign or a word that the typed notations do not know.
    is_sign = not re.search(r"\w", "".join(column(sample, second))) and len(set(column(sample, second))) == 1
    is_sign |= not share_vertices(rows, first, second) and (_are_pairs(sample, first) or _are_pairs(sample, second))
    if is_sign or (len(names) > _MOST_COLUMNS and not has_header) or not _are_whole(sample, first):
        raise unclear(rows[0])
    if not share_vertices(rows, first, second):
        unlike = is_numeric(sample, second) and first in texts and len(names) != 3
        if (
            unlike
            or not _are_whole(sample, second)
            or (len(rows) < 4 and any(cell.count(" ") > 3 for cell in rows[0].cells))
        ):
            raise unclear(rows[0])
        if len(rows) > (1 if has_header else 3) and not nx.is_connected(_graph(rows, first, second)):
            raise unclear(rows[0], " As edges, its rows would not join up.")
    elif len(names) > 3 and not _are_whole(sample, second):
        raise unclear(rows[0])
    return first, second


def share_vertices(rows: list[Row], first: int = 0, second: int = 1) -> bool:
    return not set(column(rows, first)).isdisjoint(column(rows, second))


def is_network(rows: list[Row], first: int, second: int) -> bool:
    G = _graph(rows, first, second)
    return not nx.number_of_selfloops(G) and bool(nx.is_connected(G))


def unclear(row: Row, hint: str = "") -> InputError:
    return InputError(f"It is not clear what {row.place} means: {shown(' '.join(row.cells))}.{hint} {WORKING_FORM}")


def _are_edges(rows: list[Row], first: int, second: int, size: int | None = None) -> bool | None:
    """Whether two columns are the ends of edges, or None if they may as well be part of a list of points."""
    if not _are_whole(rows, first) or not _are_whole(rows, second):
        return False
    G = _graph(rows, first, second)
    numbers = [parse(v) for v in G]
    top = max((number for number in numbers if number is not None), default=0)
    has_gaps, is_sound = None in numbers or top > len(G), is_network(rows, first, second)
    if (has_gaps and len(G) > len(rows) + 1) or (size == len(rows) and max(top, len(G)) > size + is_sound):
        return False
    if first == 0 and len(rows[0].cells) > 2:
        # Each vertex has one row here. Long lists of edges are like that only if they are a path or a tree.
        return True if is_sound and not has_gaps else None if is_sound or len(rows) < 10 else False
    is_no_chance = len(rows) > 5 and share_vertices(rows, first, second) and (is_sound or top > 10 * len(G))
    return True if not nx.number_of_selfloops(G) and (not has_gaps or is_no_chance) else None


def _numbers_edges(rows: list[Row]) -> bool:
    """Whether the first column only numbers the rows, and the ends come after it."""
    own, later = (_are_edges(rows, 0, 1), _are_edges(rows, 1, 2)) if _is_serial(rows) else (True, None)
    return own is False or (own is None and later is True)


def _are_pairs(rows: list[Row], index: int) -> bool:
    ends = [re.split("[-–—]+", cell) for cell in column(rows, index)]
    return all(len(pair) == 2 for pair in ends) and not {u for u, _ in ends}.isdisjoint(v for _, v in ends)


def _are_whole(rows: list[Row], index: int) -> bool:
    """Whether the numbers of a column could name vertices. A column of mostly text can."""
    numbers = (number for cell in column(rows, index) if (number := parse(cell)) is not None)
    return not is_numeric(rows, index) or all(number >= 0 and number % 1 == 0 for number in numbers)


def _is_serial(rows: list[Row]) -> bool:
    first = parse(rows[0].cells[0])
    return first in (0, 1) and all(parse(row.cells[0]) == i for i, row in enumerate(rows, int(first or 0)))


def _graph(rows: list[Row], first: int, second: int) -> nx.Graph:
    return nx.Graph((row.cell(first), row.cell(second)) for row in rows)
