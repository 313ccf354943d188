"""Tables with an edge in each row."""

import re

from dgsearch.formats import limits
from dgsearch.formats.building.draft import Draft, check_claim, claimed_edges
from dgsearch.formats.reading import TERMINALS
from dgsearch.formats.syntax.numerals import whole
from dgsearch.formats.tables import header, spellings
from dgsearch.formats.tables.header import Columns
from dgsearch.formats.tables.table import WORKING_FORM, Row, Table, column
from dgsearch.formats.wording import listed, shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import note


def parse(table: Table, names: list[str], ends: Columns, counts: Row | None = None) -> Draft:
    """`names` name the columns, and `counts` is a first line that gives the numbers of vertices and edges."""
    draft = Draft("edge list", {name: {} for name in table.vertices}, styled=False, likely_mark=table.likely_mark)
    located = header.end_coordinates(names, ends)
    used = {*ends, *(i for axes in located for i in axes.values())}
    others = [(i, name) for i, name in enumerate(names) if i not in used and name]
    nameless = (i for i, name in enumerate(names) if not name and i not in used)
    if unnamed := [f"column {i + 1}" for i in nameless if any(column(table.rows, i))]:
        note(f"Columns with no name are ignored: {listed(unnamed)}.")
    limits.check_values(len(others) * len(table.rows))
    directed = table.directed and "Undirected" not in table.rows[0].cells  # Gephi has a column that says so.
    for row, u, v in zip(table.rows, *_ends(table, ends), strict=True):
        if not u or not v:
            text = shown(" ".join(row.cells).strip())
            raise InputError(f"An edge needs two vertices, but {row.place} has {text}. {WORKING_FORM}")
        draft.link(u, v, {name: row.cell(i) for i, name in others}, row.place, directed=directed)
        for end, axes in zip((u, v), located, strict=True) if any(located) else ():
            draft.describe(end, {axis: row.cell(i) for axis, i in axes.items()})
    spellings.unify(draft)
    if counts:
        _declare(draft, counts)
    for name in table.terminals.cells if table.terminals else ():
        if name not in draft.vertices:
            raise InputError(f"The list of terminals after the edges has {shown(name)}, which is no vertex.")
        draft.describe(name, {TERMINALS: 1})
    return draft


def _ends(table: Table, ends: Columns) -> list[list[str]]:
    both = [column(table.rows, i) for i in ends]
    # pandas turns a column of whole numbers into floats, and may leave the other column alone.
    if any(all(map(str.isdigit, names)) for names in both):
        for names in both:
            if all(re.fullmatch(r"\d+\.0", name) for name in names):
                names[:] = [name[:-2] for name in names]
    return both


def _declare(draft: Draft, counts: Row) -> None:
    size, used = whole(counts.cells[0], f"The number of vertices ({counts.place})"), draft.vertices
    limits.check_vertices(size)
    if len(counts.cells) > 1:
        check_claim(claimed_edges(counts.cells[1], counts.place), len(draft.links))
    first = 0 if "0" in used else 1
    numbers = [str(number) for number in range(first, first + size)]
    if used.keys() <= set(numbers):
        draft.vertices = {name: used.get(name, {}) for name in numbers}
    elif size != len(used) and counts.cells != [str(len(draft.links))]:
        raise InputError(
            f"The first line gives {size:,} vertices, but the edges name {len(used):,}, which are not numbered "
            f"{first} to {first + size - 1}."
        )
    if counts.cells[2:] and counts.cells[2] in draft.vertices:
        draft.graph["root"] = counts.cells[2]
