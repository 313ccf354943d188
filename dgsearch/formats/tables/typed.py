"""Edges as people type them, in any mixture of notations. A text that is a plain table is left to `delimited`."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from dgsearch.formats import limits
from dgsearch.formats.syntax.edge_grammar import MARKED, TWO_WAY, TypedEdge, readings
from dgsearch.formats.syntax.numerals import is_number
from dgsearch.formats.syntax.text import COMMENTS, numbered_lines
from dgsearch.formats.tables import header
from dgsearch.formats.tables.table import WORKING_FORM, Row, Table, note_skipped, tidy_rows
from dgsearch.formats.wording import shown
from dgsearch.model.questions import ask

_SAMPLE = 100
_VERTICES = re.compile(
    r"(?im)^[ \t]*(?:V ?=|(?:vertices|nodes) ?[:=]) *(?:\{([^{}]*)\}[,;]?|([^{}\[\n:=]*\w[, ]+\w[^:=\n]*$))"
)
_EDGES = re.compile(r"(?im)^([ \t]*)(?:E ?= *(?=\{)|edges ?:|edges ?= *(?=\{\W*\w+ ?[-–]))[ \t]*(\{(?![^{}\n]*\}.+))?")
_TABLE_ROW = re.compile(r'[-\d.,]+[\s,;][-\d\s.,;]+|.*,".*')
_LINK = re.compile(r"\w( ?(--|->|[–→]) ?\w|-\w.*\d)")
_TYPOGRAPHY = str.maketrans("−‐‑－\u00a0：，；（）＝", "---- :,;()=")


def split(text: str) -> tuple[Table, list[Row]] | None:
    """A row for each edge, and the lines that are no edges. None if the text is no list of typed edges."""
    listed = "".join(found.groups("")) if (found := _VERTICES.search(text[:10_000])) else ""
    declared = [name.strip() for name in listed.split("," if "," in listed else None)]
    sample = [line for _, line in numbered_lines(_without_sets(text[:20_000]), COMMENTS)][:_SAMPLE]
    lead = _leading_word(re.split("[,;] ", sample[0]) if len(sample) == 1 else sample)
    if _splits_at_hyphens(sample):
        return split(re.sub(r"(?<=\w)-(?=[^\W\d])", " - ", text))
    if _has_header(sample) or not (lead or (_is_typed(sample, bool(declared)) and not _has_hyphenated_names(sample))):
        return None
    lines = list(numbered_lines(_without_sets(text), COMMENTS))
    limits.check_edges(len(lines) - _SAMPLE)
    before_edge = re.compile(f"(?:^|(?<=[,;] )){re.escape(lead)}")
    chosen = _choose(_readings([before_edge.sub("", line) for _, line in lines]))
    edges = [edge for reading in chosen for edge in reading]
    if not edges:
        return None
    declared = declared if {edge.u for edge in edges}.issubset(declared) else []
    is_marked = bool(declared) or not all(edge.is_plain for edge in edges)
    rows, others = [], []
    for (place, line), reading in zip(lines, chosen, strict=True):
        rows += [(place, list(edge[:3])) for edge in reading] or ([] if is_marked else [(place, line.split())])
        if not reading and is_marked:
            others.append(Row(place, [line]))
    table = Table(tidy_rows(rows), spaced=True, vertices=declared, are_edges=is_marked)
    table.directed = not any(edge.form == TWO_WAY for edge in edges)
    table.may_give_size = edges[0].is_plain
    return table, others


def skip_other_lines(table: Table, others: list[Row]) -> None:
    """Lines that together name all vertices declare them. Ask before leaving out a line that may be an edge."""
    names = {name for row in table.rows for name in row.cells[:2]}
    alone = [row.cells[0] for row in others if re.fullmatch(r"\w+", row.cells[0])]
    if names.issubset(alone):
        table.vertices += [name for name in alone if name in names or len(name) < 3]
    others = [row for row in others if row.cells[0] not in table.vertices]
    first, last = (int(row.place.split()[1]) for row in (table.rows[0], table.rows[-1]))
    for place, (line,) in others:
        words = re.findall(r"[^\W_]+", line)
        is_among_edges = first < int(place.split()[1]) < last and re.search(r"\d", line)
        if is_among_edges or (words[1:] and (names.intersection(words[:2]) or _LINK.search(line))):
            cause = f"The text on {place} is no edge that can be read: {shown(line)}. {WORKING_FORM}"
            ask(cause, {"skip-lines": "Leave out every line that is no edge."})
    note_skipped(others)


def _without_sets(text: str) -> str:
    """The text without `V = {…}`, and without the braces of `E = {…}`. Its lines keep their numbers."""
    text = _VERTICES.sub(lambda found: "\n" * found[0].count("\n"), text.translate(_TYPOGRAPHY), count=1)
    text = _EDGES.sub(r"\1", text, count=1)
    return text.rstrip(" .\n").removesuffix("}") if text.count("}") > text.count("{") else text


def _leading_word(lines: list[str]) -> str:
    """The word `Road ` of `Road A-B 3` and `Road B-C 2`, or "" if the lines share no word that is not a vertex."""
    lead = lines[0].split()[0] + " " if lines[1:] and lines[0][:1].isalpha() else ""
    if not lead or not all(line.startswith(lead) for line in lines):
        return ""
    edges = [edge for line in lines for reading in readings(line.removeprefix(lead))[:1] for edge in reading]
    are_edges = len(edges) >= len(lines) and all(edge.cost or not edge.is_plain for edge in edges)
    return lead if are_edges and {edge.u for edge in edges}.intersection(edge.v for edge in edges) else ""


def _has_header(lines: Sequence[str]) -> bool:
    for delimiter in (",", ";", "\t", "|", None):
        rows = [line.split(delimiter) for line in lines[:10]]
        for cells, below in pairwise(rows):
            if len(cells) == len(below) and header.is_recognised(cells) and not re.search(r"\d|[-–→]", "".join(cells)):
                return any(len(cell.strip()) > 1 for cell in cells) or cells[-2:] == ["x", "y"]
    return False


def _has_hyphenated_names(lines: Sequence[str]) -> bool:
    """Whether lines such as `N-1, N-2` are two names each. As two edges each, none would occur again."""
    name = r"(\w[\w.']*(?:[- ][^\W\d][\w.']*|-\d+)*)"
    for delimiter in (r"[,;] ?", r"\s+"):
        rows = [row for line in lines if (row := re.fullmatch(name + delimiter + name, line))]
        names = [cell for row in rows for cell in row.groups()]
        if len(rows) >= len(lines) - 1 and len(set(names)) < len(names) and not any(map(is_number, names)):
            return True
    return False


def _splits_at_hyphens(lines: Sequence[str]) -> bool:
    """Ask about a star such as `New York-Boston 5` and `New York-Albany 3`, which a space could split as well."""
    rows = [re.fullmatch(r"(\w+) ([^\W\d]\w+)-([^\W\d]\w+) [\d.,/]+", line) for line in lines]
    if not (rows[1:] and (first := rows[0]) and all(row and row.group(1, 2) == first.group(1, 2) for row in rows)):
        return False
    a, b, c = first.groups()
    choices = {"at-hyphen": f"Join “{a} {b}” and “{c}”.", "at-space": f"Join “{a}” and “{b}-{c}”."}
    return ask(f"The edge {shown(first[0])} can be read in two ways.", choices) == "at-hyphen"


def _is_typed(lines: list[str], has_vertices: bool) -> bool:
    """Whether at least half of the lines are edges, and no one delimiter splits all of those as a table."""
    options = _readings(lines)
    edges = [found for found in options if found]
    if not edges or 2 * len(edges) < sum(not re.fullmatch(r"\w+:?", line) for line in lines):
        return False
    if any(_TABLE_ROW.fullmatch(line) for line, found in zip(lines, options, strict=True) if not found):
        return False
    plain = [{reading[0].form for reading in found if reading[0].is_plain and reading[0].form} for found in edges]
    (form, uses), *_ = Counter(form for forms in plain for form in forms).most_common(1) or [("", 0)]
    if has_vertices or 2 * uses <= len(edges):
        return True
    # A title above a table may look like an edge, but has no vertex in common with the table.
    seen = _name_counts(edges)
    odd = (edge for found, forms in zip(edges, plain, strict=True) if form not in forms for edge in found[0])
    return any(
        seen[u] > 1 or (seen[v] > 1 and not is_number(v)) or (cost and form in (TWO_WAY, MARKED))
        for u, v, cost, form in odd
    )


def _readings(lines: list[str]) -> list[list[list[TypedEdge]]]:
    """For each line, those of its readings that the other lines leave plausible."""
    options = [readings(line, is_alone=len(lines) == 1) for line in lines]
    edges = [edge for found in options for reading in found for edge in reading]
    firsts = {edge.u for edge in edges}
    has_costs = any(edge.cost and edge.v in firsts for edge in edges)
    # Where `Room 1` is a vertex, the 2 in `Room 2` is no cost.
    stems = {stem[1] for edge in edges if not edge.is_plain and (stem := re.fullmatch(r"(\D{3,}) \d+", edge.u))}

    priced = ([edge for reading in found for edge in reading if edge.cost] for found in options)
    linked = {name for own in priced if not any(edge.is_plain for edge in own) for edge in own for name in edge[:2]}

    def is_name(name: str) -> bool:
        """`B 4 C`, `Mill Pond` and `Mill-Pond` are several things, if their parts are vertices."""
        if "-" in name and linked & {*name.split("-")} and all(p in linked or not p[1:] for p in name.split("-")):
            return False
        words = name.split()
        if words[1:] and len(words[0]) == 1 and words[0] in linked:
            return False
        parts = sum(len(word) == 1 or word in firsts or is_number(word) for word in words if words[1:])
        return name not in stems and 2 * parts <= len(words)

    options = [[r for r in found if all(is_name(edge.u) and is_name(edge.v) for edge in r)] for found in options]

    def preferred(found: list[list[TypedEdge]]) -> list[list[TypedEdge]]:
        """A last number is a cost, except that `Hub,Gate 2` is a row of two names unless the text shows otherwise."""
        rows = [r for r in found if r[0].form in (",", ";", "\t", "|") and not has_costs and " " in r[0].v]
        return rows or [r for r in found if any(edge.cost for edge in r)] or found

    return list(map(preferred, options))


def _name_counts(options: list[list[list[TypedEdge]]]) -> Counter[str]:
    """How often each name occurs, where the readings of one line count as one."""
    seen: Counter[str] = Counter()
    for found in options:
        own: Counter[str] = Counter()
        for reading in found:
            own |= Counter(name for edge in reading for name in edge[:2])
        seen.update(own)
    return seen


def _choose(options: list[list[list[TypedEdge]]]) -> list[list[TypedEdge]]:
    """For each line, the reading whose vertices recur most, or no edge for a title."""
    seen = _name_counts(options)

    def recurrence(reading: list[TypedEdge]) -> float:
        return sum(seen[name] > 1 for edge in reading for name in edge[:2]) / len(reading)

    chosen = [max(found, key=recurrence, default=[]) for found in options]
    has_costs = any(edge.cost for reading in chosen for edge in reading)
    for i, reading in enumerate(chosen[:-1]):
        for u, v, cost, _ in reading:
            if cost or recurrence(reading) or len(u + v) < 6 or not (has_costs or reading[0].is_plain):
                return chosen
        chosen[i] = []
    return chosen
