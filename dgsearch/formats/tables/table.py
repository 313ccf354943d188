"""Rows of text cells, wherever they came from."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from dgsearch.formats import limits
from dgsearch.formats.syntax.measures import is_amount
from dgsearch.formats.syntax.numerals import Formula, Typed
from dgsearch.formats.wording import shown
from dgsearch.model.questions import note

SAMPLE = 500
WORKING_FORM = (
    "Write each edge on a line of its own, as in `A, B, 3`, or write points under the header `name,x,y` or "
    "`name,lat,lon`."
)


class Row(NamedTuple):
    """Trimmed cells, of which the last is not empty."""

    place: str
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Table:
    """`spaced` says that white space parts the cells, so that none can be left empty.

    Typed notation can show that the rows `are_edges`, that they are not `directed`, and which `vertices` there are.
    """

    rows: list[Row]
    spaced: bool = False
    likely_mark: str = ""
    terminals: Row | None = None
    vertices: list[str] = field(default_factory=list)
    are_edges: bool = False
    directed: bool = True
    may_give_size: bool = True

    def skip(self, count: int) -> None:
        """Drop the first rows as a title."""
        note_skipped(self.rows[:count])
        self.rows = self.rows[count:]


def note_skipped(rows: Sequence[Row]) -> None:
    if rows:
        more = f" and {len(rows) - 1:,} more" if rows[1:] else ""
        note(f"Skipped: {shown(' '.join(rows[0].cells).strip())} ({rows[0].place}){more}.")


def tidy_rows(raw: Iterable[tuple[str, list[str]]]) -> list[Row]:
    """The rows that hold something, without the empty columns to their left."""
    rows: list[Row] = []
    size = 0
    for place, given in raw:
        size += len(given)
        limits.check_values(size)
        cells = [cell.strip() if type(cell) is str and cell.isascii() else _plain(cell) for cell in given]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            limits.check_edges(len(rows) - 100)
            rows.append(Row(place, cells))
    body = [row for row in rows if len(row.cells) > 1]
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in body), default=0)
    return [Row(place, cells[margin:] or cells) for place, cells in rows] if margin else rows


def _plain(cell: str) -> str:
    """Names that look the same must be the same vertex."""
    if isinstance(cell, Typed | Formula):
        return cell
    return unicodedata.normalize("NFC", cell).replace("\u00a0", " ").replace("\u200b", "").strip()


def usual_width(rows: list[Row]) -> int:
    """The commonest number of cells. Titles come first, so later rows break ties."""
    return Counter(len(row.cells) for row in reversed(rows[:SAMPLE])).most_common(1)[0][0]


def column(rows: list[Row], index: int) -> list[str]:
    return [row.cell(index) for row in rows]


def is_numeric(rows: list[Row], index: int) -> bool:
    """Whether most filled cells of a column are numbers. One typing error must not change what a table is."""
    filled = [cell for cell in column(rows[:SAMPLE], index) if cell]
    return 2 * sum(map(is_amount, filled)) > len(filled)
