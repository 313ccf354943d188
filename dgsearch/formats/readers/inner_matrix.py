"""A matrix somewhere inside an object, as routing services answer: OSRM, openrouteservice, Google, Valhalla."""

from collections.abc import Iterator
from typing import Any

from dgsearch.formats import limits
from dgsearch.formats.building import cost_column
from dgsearch.formats.building.draft import Attributes, ask_first_vertex
from dgsearch.formats.building.vertices import add_positions, distinct_names, vertex_columns
from dgsearch.formats.reading import Reading
from dgsearch.formats.tables import matrix, records
from dgsearch.formats.tables.matrix_layout import Matrix
from dgsearch.formats.tables.table import Row, Table
from dgsearch.formats.wording import counted, listed, shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import note

Grid = list[list[Any]]

_NAMING = {"names", "labels", "cities", "nodes", "vertices", "places", "locations", "addresses", "sources", "index"}
_ENDS = [("sources", "destinations"), ("sources", "targets"), ("origin_addresses", "destination_addresses")]
FLEETS = ("vehicles", "agents")
_STARTS = ("start_index", "start_location_index", "depot_index", "starts", "depots", "depot", "start")


def parse(document: dict[Any, Any], cost: str | None) -> Reading | None:
    members = dict(_members(document))
    grids = {name: grid for key, value in members.items() for name, grid in _grids(key, value)}
    if not grids:
        return None
    chosen = _choose(grids, None if cost in matrix.READINGS else cost)
    grid = grids[chosen]
    _check_square(chosen, grid, members)
    others = [name for name in grids if name != chosen]
    note(f"Costs come from `{chosen}`." + (f" They could also come from {listed(others)}." if others else ""))
    about = _about_vertices(members, len(grid))
    names = distinct_names([str(data.pop("name", "")).strip() for data in about])
    rows = [Row(f"row {i} of `{chosen}`", [records.cell(value) for value in row]) for i, row in enumerate(grid, 1)]
    # A routing service writes null for no way, so its 0 is a cost. A program's own `dist` follows the common rule.
    zeros = "entries" if chosen in ("durations", "distances", "duration", "distance", "time") else None
    G = matrix.read(Table([]), Matrix(names, rows), cost if cost in matrix.READINGS else zeros).graph
    given = dict(zip(names, about, strict=True))
    add_positions(G, given)
    reading = Reading(G, "distance matrix", chosen, list(grids), vertex_columns(given))
    _root_at_start(reading, members, names)
    return reading


def _root_at_start(reading: Reading, members: dict[str, Any], names: list[str]) -> None:
    """The depot, or the start of the first vehicle, by its index from 0 or by its name."""
    fleets = (members[key] for key in FLEETS if isinstance(members.get(key), list))
    given = members | next((item for fleet in fleets for item in fleet if isinstance(item, dict)), {})
    key = next((key for key in _STARTS if given.get(key) not in (None, [])), None)
    if key is None:
        return
    start = given[key][0] if key.endswith("s") and isinstance(given[key], list) else given[key]
    root = names[start] if type(start) is int and 0 <= start < len(names) else start
    if root in names:
        reading.graph.graph["root"] = root
        note(f"The root is {shown(root)}, as `{key}` says.")
    else:
        ask_first_vertex(f"`{key}` is {shown(start)}, which is no name of a vertex and no index from 0.")


def _check_square(name: str, grid: Grid, members: dict[str, Any]) -> None:
    limits.check_complete(len(grid))
    for i, row in enumerate(grid, 1):
        if len(row) != len(grid):
            size = f"{counted(len(grid), 'row')}, but row {i} has {counted(len(row), 'entry', 'entries')}"
            raise InputError(f"`{name}` has {size}. A graph needs the costs between all of its places.")
    for here, there in _ENDS:
        if here in members and there in members and _spots(members[here]) != _spots(members[there]):
            raise InputError(f"`{here}` and `{there}` differ. A graph needs the costs among one list of places.")


def _members(document: dict[Any, Any]) -> Iterator[tuple[str, Any]]:
    """All values by their keys, however deep. Those of a service's echo of the question come first, and give way."""
    for value in document.values():
        if isinstance(value, dict):
            yield from _members(value)
    yield from ((str(key), value) for key, value in document.items())


def _grids(key: str, value: Any) -> Iterator[tuple[str, Grid]]:
    """The matrix that `value` is. If its entries are objects, there is one for each of their costs."""
    if not isinstance(value, list) or not value or key in _NAMING:
        return
    rows: list[Any] = [row.get("elements") if isinstance(row, dict) else row for row in value]
    if not all(isinstance(row, list) for row in rows):
        return
    cells = [cell for row in rows[:2] for cell in row]
    if any(isinstance(cell, dict) for cell in cells):
        for name in dict.fromkeys(name for cell in cells if isinstance(cell, dict) for name in cell):
            if cost_column.is_usual(str(name)):
                yield str(name), [[_inside(_inside(cell, name), "value") for cell in row] for row in rows]
    elif all(cell is None or type(cell) in (int, float) for cell in cells):
        has_diagonal = len(rows) > 1 and all(len(row) == len(rows) and not row[i] for i, row in enumerate(rows))
        if has_diagonal or cost_column.is_usual(key) or "matrix" in key.lower():
            yield key, rows


def _inside(cell: Any, key: object) -> Any:
    return cell.get(key) if isinstance(cell, dict) else cell


def _choose(grids: dict[str, Grid], wanted: str | None) -> str:
    names = list(grids)
    if wanted is not None:
        if wanted not in names:
            raise InputError(f"There is no matrix `{wanted}` to take the costs from. It could be {listed(names)}.")
        return wanted
    # A service's `weights` are its own preferences among roads.
    real = [name for name in names if name != "weights"] or names
    first = [name for name in real if cost_column.rank(name) == min(map(cost_column.rank, real))]
    return (first[1:] and cost_column.ask_cost({name: grids[name][0] for name in names})) or first[0]


def _spots(places: Any) -> Any:
    return [_inside(item, "location") or item for item in places] if isinstance(places, list) else places


def _about_vertices(members: dict[str, Any], size: int) -> list[Attributes]:
    """What the lists with an entry for each vertex say."""
    about: list[Attributes] = [{} for _ in range(size)]
    lists = {key: items for key, items in members.items() if isinstance(items, list) and len(items) == size}
    naming = [key for key in lists if _NAMING.intersection(cost_column.words(key))]
    # A program may call its names anything, but a service's two `metrics` are none.
    texts = [key for key, items in lists.items() if size > 2 and all(isinstance(item, str) for item in items)]
    for key, items in lists.items():
        for data, item in zip(about, items, strict=True):
            if isinstance(item, dict) and key in naming:
                data.update((k, item[k]) for k in ("name", "lat", "lon", "lng", "x", "y") if item.get(k) is not None)
                if isinstance(item.get("location"), list):
                    data.update(zip(("lon", "lat"), item["location"], strict=False))
            elif not isinstance(item, list | dict):
                data["name" if key in (naming or texts[:1]) else key] = item
    return about
