"""The weights of the vertices: their `count`, or any other column that is asked for."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

import networkx as nx

from dgsearch.formats.building.cost_column import DRAWING, IDENTIFIERS, NO_COST, find_column, words
from dgsearch.formats.building.geometry import LATITUDE, LONGITUDE
from dgsearch.formats.reading import TERMINALS, Reading
from dgsearch.formats.syntax.numerals import Notation, is_blank, parse
from dgsearch.formats.wording import counted, listed, shown
from dgsearch.model.checks import check_count
from dgsearch.model.errors import InputError
from dgsearch.model.questions import note

NO_COUNT = NO_COST

_TICKS = dict.fromkeys(("yes", "y", "true", "x", "✓", "ja"), 1) | dict.fromkeys(("no", "n", "false", "nein"), 0)
_NO_WEIGHTS = {*DRAWING, *IDENTIFIERS, *LATITUDE, *LONGITUDE, "name", "label", "ref", "height", "parent", "selected"}
_NO_WEIGHTS |= {"dgsearch", "zip", "postcode", "phone", "year", "date", "due", "ready", "group", "class", "ele"}


def weigh(reading: Reading, wanted: str | None) -> Reading:
    """Set each `count` from the column that is `wanted`. By itself, only a column called `count` is used."""
    G = reading.graph
    columns = dict(reading.columns)
    if saved := nx.get_node_attributes(G, "count"):
        columns["count"] = saved
    own = next((name for name in columns if name.lower() == "count" and _filled(columns[name])), None)
    offers = [name for name, values in columns.items() if name == own or _could_count(name, values)]
    chosen = own if wanted is None else find_column(wanted, columns, offers, "vertices", "count")
    if chosen and not _filled(columns[chosen]):
        raise InputError(f"The column `{chosen}` is empty, so it gives no counts.")
    for v in saved:
        del G.nodes[v]["count"]
    if chosen:
        counts = _read(chosen, columns[chosen], reading.likely_mark)
        if chosen == own:
            note(f"`{own}` says how much each vertex counts.")
        else:
            counts = dict.fromkeys(G, 0) | counts
            note(f"The vertices are weighed by `{chosen}`.")
            if passed := sum(not count for count in counts.values()):
                note(f"With no weight, so only passed through: {counted(passed, 'vertex', 'vertices')}.")
        nx.set_node_attributes(G, counts, "count")
    if others := [name for name in offers if name != chosen]:
        offer = f"also come from {listed(others)}" if chosen else f"come from {listed(others)}, if asked for"
        note(f"Counts could {offer}.")
    if reading.format in ("points", "distance matrix") and (unused := columns.keys() - {*offers, chosen}):
        note(f"Ignored: {listed(name for name in columns if name in unused)}.")
    marked = next((values for name, values in columns.items() if name.lower() in (TERMINALS, "terminal")), {})
    terminals = [v for v, value in marked.items() if _number(value)]
    candidates = list(dict.fromkeys([*offers, chosen] if chosen else offers))
    return replace(reading, columns={}, count=chosen, counts=candidates, terminals=terminals)


def _could_count(name: str, values: Mapping[Hashable, object]) -> bool:
    """Whether a column is worth offering. Any other can still be asked for by its name."""
    if _NO_WEIGHTS.intersection(words(name)) and name.lower() != "size":
        return False
    numbers = [_number(value) for value in list(_filled(values).values())[:200]]
    sound = [number for number in numbers if number is not None and not number < 0]
    return any(sound) and 10 * len(sound) >= 9 * len(numbers)


def _filled(values: Mapping[Hashable, object]) -> dict[Hashable, object]:
    return {v: value for v, value in values.items() if not is_blank(value)}


def _tick(value: object) -> int | None:
    return _TICKS.get(str(value).strip().lower()) if isinstance(value, str | bool) else None


def _number(value: object) -> float | None:
    return parse(value) if (tick := _tick(value)) is None else tick


def _read(name: str, values: Mapping[Hashable, object], likely_mark: str) -> dict[Hashable, float]:
    notation = Notation(values.values(), likely_mark)
    counts: dict[Hashable, float] = {}
    for v, value in _filled(values).items():
        what = f"The `{name}` of vertex {shown(v)}"
        counts[v] = check_count(notation.read(value, what) if (tick := _tick(value)) is None else tick, what)
    return counts
