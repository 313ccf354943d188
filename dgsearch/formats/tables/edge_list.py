"""Tables with an edge in each row."""

import re

from dgsearch.formats import limits
from dgsearch.formats.building.draft import Draft, check_claim, claimed_edges
from dgsearch.formats.syntax.numerals import whole
from dgsearch.formats.tables.header import Columns
from dgsearch.formats.tables.table import Row, Table, column
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError


def parse(table: Table, names: list[str], ends: Columns, counts: Row | None = None) -> Draft:
    """`names` name the columns, and `counts` is a first line that gives the numbers of vertices and edges."""
    draft = Draft("edge list", notices=table.notices, styled=False, likely_mark=table.likely_mark)
    others = [(i, name) for i, name in enumerate(names) if i not in ends and name]
    limits.check_values(len(others) * len(table.rows))
    for row, u, v in zip(table.rows, *_ends(table, ends), strict=True):
        if not u or not v:
            raise InputError(f"An edge needs two vertices, but {row.place} has {shown(' '.join(row.cells).strip())}.")
        draft.link(u, v, {name: row.cell(i) for i, name in others}, row.place)
    if counts:
        _declare(draft, counts)
    return draft


def _ends(table: Table, ends: Columns) -> list[list[str]]:
    both = [column(table.rows, i) for i in ends]
    # pandas turns a column of whole numbers into floats, and may leave the other column alone.
    if any(all(map(str.isdigit, names)) for names in both):
        for names in both:
            if all(re.fullmatch(r"\d+\.0", name) for name in names):
                table.notices.append(f"Vertices such as {names[0]} are read as {names[0][:-2]}.")
                names[:] = [name[:-2] for name in names]
    spellings: dict[str, str] = {}
    for name in dict.fromkeys(both[0] + both[1]):
        if (other := spellings.setdefault(name.casefold().removesuffix(".0"), name)) != name:
            table.notices.append(f"Names that differ only as {shown(other)} and {shown(name)} do are two vertices.")
            break
    return both


def _declare(draft: Draft, counts: Row) -> None:
    size = whole(counts.cells[0], f"The number of vertices ({counts.place})")
    limits.check_vertices(size)
    if len(counts.cells) > 1:
        check_claim(claimed_edges(counts.cells[1], counts.place), len(draft.links))
    used = dict.fromkeys(str(end) for link in draft.links for end in (link.source, link.target))
    first = 0 if "0" in used else 1
    numbers = [str(number) for number in range(first, first + size)]
    if used.keys() <= set(numbers):
        draft.vertices = {name: {} for name in numbers}
    elif len(used) != size:
        raise InputError(
            f"The first line gives {size:,} vertices, but the edges name {len(used):,}, which are not numbered "
            f"{first} to {first + size - 1}."
        )
    draft.notices.append(f"The first line gives the number of vertices{' and edges' * (len(counts.cells) > 1)}.")
