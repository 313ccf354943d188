"""Lists and dictionaries that follow no format, from JSON or a program: rows, records, neighbours or a matrix."""

from typing import Any

from dgsearch.formats.building.assemble import assemble
from dgsearch.formats.building.draft import Draft
from dgsearch.formats.readers import inner_matrix, node_link
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.json_text import vertex_name
from dgsearch.formats.syntax.numerals import is_number
from dgsearch.formats.tables import adjacency, coordinates, header, points, records, shapes
from dgsearch.formats.wording import listed, shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import note

_NEIGHBOUR = ("to", "target", "node", "vertex", "neighbor", "neighbour", "id")


def parse(document: Any, cost: str | None) -> Reading:
    if node_link.fits(document):
        return assemble(node_link.parse(document), cost)
    found = None
    if isinstance(document, list) and document:
        found = _read_list(document, cost)
    elif isinstance(document, dict) and document:
        found = _read_by_key(document, cost) or inner_matrix.parse(document, cost) or _read_inside(document, cost)
    if found is None and isinstance(document, dict) and not document.keys().isdisjoint(inner_matrix.FLEETS):
        raise InputError(
            "This is a routing request with no matrix of costs. Add the matrix that the service gives for its places, "
            "or list them under the header `name,lat,lon` for straight-line distances."
        )
    if found is None:
        keys = f" Its keys are {listed(map(str, document))}." if isinstance(document, dict) and document else ""
        raise InputError(
            f"The data has no list `edges` or `links`, no square matrix, no points and no neighbours.{keys}"
        )
    return found


def _read_list(items: list[Any], cost: str | None) -> Reading | None:
    if all(isinstance(item, dict) for item in items):
        table = records.from_records((f"entry {i}", item) for i, item in enumerate(items, 1))
        return shapes.read(table, cost) if table.rows and header.is_recognised(table.rows[0].cells) else None
    if not all(isinstance(item, list) for item in items):
        return None
    if not all(map(_is_flat, items)):
        pairs = (cell for row in items for cell in row)
        if all(isinstance(pair, list) and len(pair) == 2 and pair[0] in range(len(items)) for pair in pairs):
            return _neighbours(dict(enumerate(items)), cost)
        return assemble(node_link.parse(items), cost)
    table = records.from_rows(items)
    if not shapes.is_matrix(table) and adjacency.is_by_position(items):
        return _neighbours(dict(enumerate(items)), cost)
    # In a table, the names would lose their types.
    if all(len(row) in (2, 3) for row in items) and shapes.is_bare_edge_list(table):
        return assemble(node_link.parse(items), cost)
    return shapes.read(table, cost)


def _is_flat(row: Any) -> bool:
    return isinstance(row, list) and not any(isinstance(cell, list | dict) for cell in row)


def _read_by_key(given: dict[Any, Any], cost: str | None) -> Reading | None:
    """A dictionary whose keys are pairs of vertices, vertices, or the names of columns."""
    if all(isinstance(key, tuple) and len(key) == 2 and not isinstance(value, list) for key, value in given.items()):
        if not all(isinstance(value, dict) and given.keys() >= value.keys() for value in given.values()):
            return assemble(node_link.parse([[*pair, value] for pair, value in given.items()]), cost)
    elif not all(isinstance(value, list | dict) for value in given.values()):
        return None
    names = [str(key) for key in given]
    items = [item for value in given.values() for item in _items(value, given)]
    others = {str(other) for other, _ in items}
    if all(map(_is_flat, given.values())) and (reading := _read_rows(names, list(given.values()), others, cost)):
        return reading
    is_star = len(given) == 1 and all(
        type(other) is str and (value == {} or is_number(value)) for other, value in items
    )
    if not others.isdisjoint(names) or (is_star and others):
        return _neighbours(given, cost)
    if all(isinstance(value, dict) for value in given.values()):
        table = records.from_records((f"the key {shown(key)}", {"name": key} | given[key]) for key in given)
        return shapes.read(table, cost) if header.axis_columns(table.rows[0].cells) else None
    return None


def _read_rows(names: list[str], rows: list[list[Any]], cells: set[str], cost: str | None) -> Reading | None:
    """Lists of one length under `names`: the columns of a table, the rows of a matrix, or points."""
    if len({len(row) for row in rows}) > 1:
        return None
    is_header = header.end_columns(names, vague=False) or header.axis_columns(names)
    if is_header and cells.isdisjoint(names):
        return shapes.read(records.from_rows([names, *zip(*rows, strict=True)]), cost)
    labelled = [[name, *row] for name, row in zip(names, rows, strict=True)]
    if all(len(row) == len(rows) and not row[i] for i, row in enumerate(rows)) and not cells <= set(names):
        return shapes.read(records.from_rows([["", *names], *labelled]), cost)
    are_vertices = cells <= set(names) or adjacency.are_numbered({*names, *cells})
    if len(rows[0]) not in (2, 3) or are_vertices or not all(map(is_number, cells)):
        return None
    table = records.from_rows(labelled)
    return points.read(table, coordinates.named(table, ["name", "x", "y", "column 4"][: len(labelled[0])], 1))


def _read_inside(given: dict[Any, Any], cost: str | None) -> Reading | None:
    """The one list or dictionary that is wrapped in `given`, or that a program calls its graph."""
    inner = [key for key, value in given.items() if isinstance(value, list | dict) and value]
    inner = [key for key in inner if str(key).lower() in ("graph", "g", "adj", "adjacency_list")] or inner
    if len(inner) != 1:
        return None
    reading = parse(given[inner[0]], cost)
    for key in (key for key in given if key != inner[0]):
        if str(key).lower() in ("start", "root", "source", "src") and given[key] in reading.graph:
            reading.graph.graph["root"] = given[key]
        else:
            note(f"Ignored: {listed([str(key)])}.")
    return reading


def _items(neighbours: Any, vertices: dict[Any, Any]) -> list[tuple[Any, Any]]:
    """Each neighbour with its cost or its attributes, from `{b: 4}`, `[(b, 4)]`, `[{"to": b, "km": 4}]` or `[b]`."""
    if isinstance(neighbours, dict):
        return list(neighbours.items())
    items: list[tuple[Any, Any]] = []
    for item in neighbours:
        if isinstance(item, dict):
            key = next((key for key in _NEIGHBOUR if key in item), None)
            items += [(item[key], {k: v for k, v in item.items() if k != key})] if key else item.items()
        elif _is_flat(item) and len(item) == 2 and tuple(item) not in vertices:
            # Dijkstra's algorithm likes the cost first.
            items.append(
                (item[1], item[0]) if isinstance(item[1], str) and not isinstance(item[0], str) else (item[0], item[1])
            )
        else:
            items.append((tuple(item) if _is_flat(item) else item, {}))
    return items


def _neighbours(given: dict[Any, Any], cost: str | None) -> Reading:
    draft = Draft(adjacency.FORMAT)
    # The keys of JSON are text, also where the lists hold numbers.
    known = {str(key): vertex_name(key, "a key") for key in given}
    for key, neighbours in given.items():
        place = f"the neighbours of {shown(key)}"
        draft.mention(known[str(key)])
        for other, value in _items(neighbours, given):
            vertex = vertex_name(other, place)
            data = {str(k): v for k, v in value.items()} if isinstance(value, dict) else {"weight": value}
            draft.link(known[str(key)], known.setdefault(str(vertex), vertex), data, place, directed=True)
    draft.mention_ends()
    return assemble(draft, cost)
