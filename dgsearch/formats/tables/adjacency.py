"""Adjacency lists: a vertex and then its neighbours, with or without costs."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import dropwhile
from typing import NamedTuple

from dgsearch.formats import limits
from dgsearch.formats.building.cost_column import words
from dgsearch.formats.building.draft import Draft
from dgsearch.formats.syntax.edge_grammar import BULLET
from dgsearch.formats.syntax.measures import is_amount
from dgsearch.formats.syntax.numerals import is_number
from dgsearch.formats.syntax.text import COMMENTS, numbered_lines
from dgsearch.formats.tables import spellings
from dgsearch.formats.tables.frame import END, TITLE_ROWS
from dgsearch.formats.tables.table import Row, Table, column, note_skipped
from dgsearch.model.questions import ask

FORMAT = "adjacency list"

_MARKED = re.compile(r"([^,;:\t]{1,200}?)\s*+(:|->|=>|→|(?<=\s)-(?=\s))\s*+(.*)")
_PACKED = re.compile(r"([^\s:>]++)(\s)\s*+((?:[^\s,:(]++[,:(][\d.]++\)?\s*+)++)")
_TUPLE = re.compile(r"[(\[]([^(),\[\]]++),([^()\[\]]++)[)\]]")
_BEFORE_COST = re.compile(r"\s*+[(\[:=,]\s*+|\s++")
_WORD = re.compile(r"""(?:"[^"]*+"|\([^()]*+\)|\S)++""")
_TITLES = {"neighbours", "neighbors", "adjacent", "adjacency", "adj", "connections", "nachbarn"}
_TITLE = re.compile(r"[^\W\d]{3}")
_LEAD = re.compile(r"(?i)^(vertex|node) (?=\S)")

# The place, the vertex and the text of its neighbours.
Line = tuple[str, str, str]


class Entry(NamedTuple):
    """Each of a vertex's `neighbours` has its cost, or "" for none."""

    place: str
    vertex: str
    neighbours: list[tuple[str, str]]


def from_text(text: str, only_symmetric: bool) -> Draft | None:
    """Lines such as `A: B 4, C 7`, `A -> B(4) C(7)` or `1 2,4 3,7`, if the text is such lines."""
    titles: list[Row] = []
    lines: list[Line] = []
    marks = set()
    for i, (place, given) in enumerate(numbered_lines(text, COMMENTS)):
        line = given[bullet.end() :] if (bullet := BULLET.match(given)) and not given[0].isalpha() else given
        if match := _PACKED.fullmatch(line) or _MARKED.fullmatch(line):
            lines.append((place, _name(match[1]), match[3]))
            marks.add(match[2].strip())
        elif (not lines and i < TITLE_ROWS) or END.fullmatch(line):
            titles.append(Row(place, [line]))
        else:
            return None
    if len(lines) <= len(titles) or len(marks) > 1 or (only_symmetric and len({v for _, v, _ in lines}) < len(lines)):
        return None
    rests = "\n".join(rest for *_, rest in lines)
    if not re.search(r"(?i)\b(vertex|node) \S", rests):
        lines = [(place, _LEAD.sub("", vertex), rest) for place, vertex, rest in lines]
    entries = _without_title(_entries(lines, may_ask=False))
    if not _mentioned(entries) or not (
        _is_symmetric(entries) or (not only_symmetric and _are_lists(entries, marks.pop(), rests))
    ):
        return None
    note_skipped(titles)
    return _draft(_entries(lines), "")


def _are_lists(entries: list[Entry], mark: str, rests: str) -> bool:
    """Whether what follows the `mark` is neighbours, and not coordinates, a cost or a remark."""
    heads, others = {entry.vertex for entry in entries}, _mentioned(entries)
    if not mark:
        return _is_closed(entries)
    if re.search("->|→", rests):  # `A -> B -> C` may be a path.
        return False
    if mark != ":" and not (len(heads) == len(entries) and re.search(r"[,;(\[]|\S +\S++ +\S", rests)):
        # `A -> B 3` is a row of an edge list.
        return False
    if any(map(is_amount, others)):
        return 2 * len(others & heads) >= len(others) or are_numbered(heads | others)
    is_star = len(entries) == 1 and not any(" " in name and not cost for name, cost in entries[0].neighbours)
    return is_star or not others.isdisjoint(heads)


def from_table(table: Table) -> Draft | None:
    """Rows of a vertex and its neighbours, unless they could be edges with a cell too many or too few."""
    rows = table.rows
    if rows[1:] and _are_titles(rows[0].cells[1:]):
        entries = _entries([(place, cells[0], ";".join(cells[1:])) for place, cells in rows[1:]])
    elif len(heads := {row.cells[0] for row in rows} - {""}) < len(rows) or len(rows) < 2:
        return None
    elif all(len(row.cells) < 3 for row in rows) and _holds_lists(column(rows, 1), heads):
        entries = _entries([(row.place, row.cells[0], row.cell(1)) for row in rows])
    else:
        entries = _unmarked(rows)
    return _draft(entries, table.likely_mark) if entries else None


def _without_title(entries: list[Entry]) -> list[Entry]:
    """A first line of words that no edge touches is no vertex."""
    others = _mentioned(entries)
    return list(dropwhile(lambda e: not (e.neighbours or e.vertex in others) and _TITLE.search(e.vertex), entries))


def _unmarked(rows: list[Row]) -> list[Entry]:
    widths = Counter(len(row.cells) for row in rows)
    is_ragged = 4 * max(widths.values()) < 3 * len(rows)
    if max(widths) < 3 and 1 not in widths:
        return []
    plain = [Entry(place, cells[0], [(cell, "") for cell in cells[1:] if cell]) for place, cells in rows]
    if _is_symmetric(plain):
        return plain
    if max(widths) > 3 and (priced := _in_pairs(plain)):
        others = _mentioned(priced)
        named = are_numbered({*others, *column(rows, 0)}) or not any(map(is_number, others))
        if _is_closed(priced) or (is_ragged and named):
            return priced
    joins_all = sum(len(entry.neighbours) for entry in plain) >= len(rows) - 1
    if _is_closed(plain) and joins_all and (1 in widths or (max(widths) > 3 and is_ragged)):
        return plain
    return plain if (is_ragged or min(widths) > 3) and _goes_on_with_vertices(rows) else []


def from_counted(table: Table) -> Draft | None:
    """METIS: a line `n m`, then the neighbours of vertex 1, of vertex 2, and so on."""
    top, *rows = table.rows
    if top.cells != [str(len(rows)), str(sum(len(row.cells) for row in rows) // 2)]:
        return None
    entries = [Entry(place, str(i), [(cell, "") for cell in cells]) for i, (place, cells) in enumerate(rows, 1)]
    return _draft(entries, "") if _is_symmetric(entries) else None


def is_by_position(rows: Sequence[Sequence[object]]) -> bool:
    """Whether the rows list the neighbours of vertex 0, of vertex 1, and so on."""
    entries = [Entry("", str(i), [(str(cell), "") for cell in row]) for i, row in enumerate(rows)]
    return _is_symmetric(entries) or (_is_closed(entries) and any(len(row) < 2 for row in rows))


def are_numbered(names: Collection[str]) -> bool:
    """Whether these are the numbers from 0 or 1 on, with no gap."""
    return len(names) > 1 and any(set(names) == {str(first + i) for i in range(len(names))} for first in (0, 1))


def _draft(entries: list[Entry], likely_mark: str) -> Draft:
    draft = Draft(FORMAT, styled=False, likely_mark=likely_mark)
    kept = _without_title(entries)
    note_skipped([Row(place, [vertex]) for place, vertex, _ in entries[: len(entries) - len(kept)]])
    for place, vertex, neighbours in kept:
        draft.mention(vertex)
        for other, cost in neighbours:
            draft.link(vertex, other, {"cost": cost} if cost else {}, place, directed=True)
    return spellings.unify(draft)


def _entries(lines: list[Line], may_ask: bool = True) -> list[Entry]:
    """Split what follows each vertex, in the one way that suits all lines."""
    heads = {vertex for _, vertex, _ in lines}
    rests = [_unwrapped(rest) for _, _, rest in lines]
    limits.check_values(sum(map(len, rests)) // 4)
    if all(not _TUPLE.sub("", rest).strip(",; \t->") for rest in rests):
        items = [[(_name(name), cost.strip()) for name, cost in _TUPLE.findall(rest)] for rest in rests]
        return [Entry(place, vertex, found) for (place, vertex, _), found in zip(lines, items, strict=True)]
    joined = "\n".join(rests)
    packed = all(_PACKED.fullmatch(f"v {rest}") for rest in rests if rest) and bool(re.search(r"\d\)?[ \t]+\S", joined))
    delimiter = next((mark for mark in (";", "->", "→", ",") if mark in joined and not packed), "")
    delimiter = delimiter or ("," if any(" " in head for head in heads if head in joined) else "")
    entries = []
    for (place, vertex, _), rest in zip(lines, rests, strict=True):
        entries.append(Entry(place, vertex, [_neighbour(part, heads) for part in _parts(rest, delimiter)]))
    priced = None if delimiter or _is_closed(entries) else _in_pairs(entries)
    if not priced or _is_closed(priced) or not any(map(is_number, _mentioned(priced))):
        return priced or entries
    if not may_ask:
        return entries
    _, vertex, ((other, cost), *_) = next(entry for entry in priced if entry.neighbours)
    choices = {
        "neighbours-with-costs": f"Each neighbour has its cost after it: {vertex} is joined to {other} at cost {cost}.",
        "neighbours": f"All numbers are neighbours: {vertex} is joined to {other} and to {cost}.",
    }
    return entries if ask("The lists of neighbours may include costs.", choices) == "neighbours" else priced


def _unwrapped(rest: str) -> str:
    rest = re.sub(r"(?i)(->\s*)?\b(null|none|nil)$|^[-–—]$", "", rest.rstrip(",;. ")).strip()
    return rest[1:-1] if rest[:1] + rest[-1:] in ("[]", "{}") else rest


def _parts(rest: str, delimiter: str) -> list[str]:
    if not delimiter:
        return _WORD.findall(re.sub(r"(?<!\s)\s++(?=[(\[:=])|(?<=[:=])\s++", "", rest))
    parts = re.sub(rf'("[^"]*+")|{delimiter}', lambda match: match[1] or "\0", rest).split("\0")
    return [part.strip() for part in parts if part.strip()]


def _neighbour(part: str, heads: set[str]) -> tuple[str, str]:
    """`Room 4` is a name if it has a line of its own, and else Room at the cost 4."""
    if _name(part) in heads or len(part) > 300:
        return _name(part), ""
    for gap in _BEFORE_COST.finditer(part, 1):
        if is_amount(cost := part[gap.end() :].rstrip(")] ")):
            return _name(part[: gap.start()]), cost
    return _name(part), ""


def _name(text: str) -> str:
    text = text.strip()
    return text[1:-1] if len(text) > 2 and text[0] == text[-1] and text[0] in "\"'" else text


def _in_pairs(entries: list[Entry]) -> list[Entry] | None:
    """The entries with every second neighbour as the cost of the one before, if it can be."""
    paired = []
    for place, vertex, neighbours in entries:
        cells = [name for name, cost in neighbours if not cost]
        if len(cells) < len(neighbours) or len(cells) % 2 or not all(map(is_amount, cells[1::2])):
            return None
        paired.append(Entry(place, vertex, list(zip(cells[::2], cells[1::2], strict=True))))
    return paired


def _mentioned(entries: list[Entry]) -> set[str]:
    return {name for entry in entries for name, _ in entry.neighbours}


def _is_closed(entries: list[Entry]) -> bool:
    """Whether every neighbour has an entry of its own, and no entry names a vertex twice."""
    others = _mentioned(entries)
    if not others or not others <= {entry.vertex for entry in entries}:
        return False
    return all(len({vertex, *(name for name, _ in found)}) == len(found) + 1 for _, vertex, found in entries)


def _is_symmetric(entries: list[Entry]) -> bool:
    arcs = {(entry.vertex, name) for entry in entries for name, _ in entry.neighbours}
    return _is_closed(entries) and all((v, u) in arcs for u, v in arcs)


def _are_titles(titles: list[str]) -> bool:
    """`neighbours`, or `neighbour 1`, `neighbour 2` and so on. A single `neighbour` heads an edge list."""
    usual = _TITLES | {"neighbour", "neighbor"} if titles[1:] else _TITLES
    return bool(titles) and all(usual.intersection(words(title)) for title in titles)


def _holds_lists(cells: list[str], heads: set[str]) -> bool:
    """Whether any cell is no vertex, but several."""
    vertices = heads.union(cells)
    lists = (re.split(r"[\s,;]+", cell) for cell in cells if cell not in heads)
    return any(len(parts) > 1 and vertices.issuperset(parts) for parts in lists)


def _goes_on_with_vertices(rows: list[Row]) -> bool:
    """Whether the cells are all names, and those after the second are names of vertices rather than notes."""
    later = {cell for row in rows for cell in row.cells[2:]} - {""}
    ends = {cell for row in rows for cell in row.cells[:2]}
    reached = {cell for row in rows for cell in row.cells[1:]}
    is_linked = 2 * sum(row.cells[0] in reached for row in rows) >= len(rows)
    return is_linked and bool(later & ends) and not any(map(is_amount, later | ends))
