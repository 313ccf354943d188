"""Tables in CSV, TSV, plain text and xlsx: edge lists, adjacency lists, distance matrices and points."""

import re
from dataclasses import replace

from dgsearch.formats.building.assemble import assemble
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax import latex
from dgsearch.formats.tables import adjacency, delimited, frame, header, shapes, typed, unnamed, vertex_sheet, xlsx
from dgsearch.formats.tables.table import SAMPLE, Row, Table, column, tidy_rows, usual_width
from dgsearch.formats.wording import listed, shown
from dgsearch.model.questions import ask, note

_START = re.compile(
    r"(?im)^[ \t]*(?:start(?:ing)?|root|source|depot)(?: vertex| node| point)?(?: ?[:=]| is | at ) *(\w[\w .'-]*)$"
)


def read_text(text: str, cost: str | None) -> Reading:
    """A line such as `start = A` names the root. In an adjacency list, `start: A` is a vertex and its neighbour."""
    text = latex.as_plain_text(text)
    start = _START.search(text[:10_000]) or _START.search(text, len(text) - 10_000)
    if not start or (":" in start[0] and len(re.findall(r"(?im)^(?!vertices|nodes|edges)\w+:", text[:10_000])) > 1):
        return _read_rows(text, cost)
    reading = _read_rows(text.replace(start[0], "", 1), cost)
    if (root := start[1].rstrip(". ")) in reading.graph:
        reading.graph.graph["root"] = root
    note(f"The root is {shown(root)}." if root in reading.graph else f"Skipped: {shown(start[0].strip())}.")
    return reading


def _read_rows(text: str, cost: str | None) -> Reading:
    spaced = tidy_rows(("", line.split()) for line in text[:100_000].split("\n")[:SAMPLE])
    # In a matrix, the dash of `0 - 3` is a missing edge.
    found = None if shapes.is_matrix(Table(spaced, spaced=True)) else typed.split(text)
    # Where all lines are edges, `1 -> 2, 3` lists two neighbours only if those list 1 in turn.
    if draft := adjacency.from_text(text, only_symmetric=bool(found and not found[1])):
        return assemble(draft, cost)
    if found:
        typed.skip_other_lines(*found)
        return shapes.read(found[0], cost)
    table = delimited.split(text)
    if start := _second_header(table.rows):
        edges = shapes.read(replace(table, rows=table.rows[start:]), cost)
        if joined := vertex_sheet.join(edges, "the first table", table.rows[:start]):
            return joined
    return shapes.read(table, cost)


def _second_header(rows: list[Row]) -> int | None:
    """Where a list of edges starts that has a table of vertices above it."""
    if not rows or header.end_columns(rows[0].cells):
        return None
    starts = (i for i in range(3, len(rows) - 1) if rows[i].cells[0].lower() in ("source", "from", "src", "origin"))
    return next((i for i in starts if header.end_columns(rows[i].cells)), None)


def read_workbook(data: bytes, cost: str | None) -> Reading:
    """Read the sheet that holds a graph, together with a sheet of its vertices."""
    sheets = xlsx.split(data)
    ranks = {title: _rank(title, rows) for title, rows in sheets.items()}
    title = max(ranks, key=ranks.__getitem__)
    rivals = [other for other, rank in ranks.items() if any(rank[:2]) or (rank == ranks[title] and any(rank[:5]))]
    if rivals[1:]:
        choices = {
            f"sheet:{name}": f"Read the sheet `{name}`, which has {len(sheets[name]):,} rows." for name in rivals
        }
        title = ask("Several sheets of the workbook could hold the graph.", choices).removeprefix("sheet:")
    reading = shapes.read(Table(sheets.pop(title)), cost)
    for other in sheets if reading.format != "points" else ():
        if joined := vertex_sheet.join(reading, f"the sheet `{other}`", sheets[other]):
            reading = joined
            del sheets[other]
            break
    if sheets:
        note(f"Read the sheet `{title}`, and not {listed(sheets)}.")
    return reading


def _rank(title: str, rows: list[Row]) -> tuple[bool, ...]:
    """Edges come before a matrix, that before points, and any header above numbers before other rows."""
    top = [row.cells for row in rows[:20]]
    has_ends = any(map(header.end_columns, top)) or title.lower() in ("edges", "links", "roads", "arcs")
    is_known = any(map(header.is_recognised, top))
    body = rows[frame.count_titles(Table(rows)) :]
    has_header = frame.starts_with_header(body)
    joins_up = has_header and not is_known and unnamed.share_vertices(body[1:]) and unnamed.is_network(body[1:], 0, 1)
    # A sheet of numbered vertices may join up by chance, but has each number only once.
    repeats = joins_up and len(set(column(body, 0))) < len(body)
    return has_ends, shapes.is_matrix(Table(rows)), joins_up, repeats, is_known, has_header, usual_width(rows) > 1
