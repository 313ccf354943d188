"""The visitor's list of graphs, as records in the browser. docs/drawing-and-sharing.md specifies them.

Each field of an entry is a record of its own, so a slider in one tab cannot undo an edit or a new name from another.
"""

import json
from collections.abc import Collection
from typing import Any, Literal, get_args

import networkx as nx

from dgsearch.formats import limits, to_document
from dgsearch.samples import SAMPLES
from dgsearch.ui.visit import sketches
from dgsearch.ui.visit.documents import UNNAMED, Source
from dgsearch.ui.visit.packing import pack, unpack
from dgsearch.ui.visit.records import KEPT
from dgsearch.ui.visit.state import visit

Field = Literal["graph", "name", "settings", "deleted"]
LONGEST_NAME = 60


def key(entry: str, field: Field) -> str:
    return f"{KEPT}{entry}/{field}"


def get(entry: str, field: Field) -> str | None:
    return visit().records.get(key(entry, field))


def entries() -> list[str]:
    """The ids of all entries, the deleted ones included, with the newest first."""
    keys = (name for name in list(visit().records.values) if name.startswith(KEPT) and name.endswith("/graph"))
    return sorted((name.removeprefix(KEPT).removesuffix("/graph") for name in keys), reverse=True)


def names() -> dict[str, str]:
    """A different name for each entry, although two tabs may have stored the same name."""
    found: dict[str, str] = {}
    for entry in reversed(entries()):
        found[entry] = free_name(get(entry, "name") or UNNAMED, found.values())
    return dict(reversed(found.items()))


def free_name(name: str, taken: Collection[str]) -> str:
    """`name`, followed by a number if it is taken or is the title of a sample."""
    name = " ".join(name.split())[:LONGEST_NAME] or UNNAMED
    taken = {*taken, *(sample.title for sample in SAMPLES.values())}
    candidates = (name if number == 1 else f"{name} ({number})" for number in range(1, len(taken) + 2))
    return next(candidate for candidate in candidates if candidate not in taken)


def rename(entry: str, name: str) -> None:
    others = [taken for other, taken in names().items() if other != entry]
    visit().records.put(key(entry, "name"), free_name(name, others))


def store(source: Source) -> None:
    """Add the graph to the list, or replace the graph of its entry."""
    visit().records.put(key(source.id, "graph"), source.stored)
    set_deleted(source.id, False)
    if not get(source.id, "name"):
        rename(source.id, source.name)


def set_deleted(entry: str, deleted: bool) -> None:
    """A deleted entry stays in the browser, and can be restored until it is removed."""
    visit().records.put(key(entry, "deleted"), "1" if deleted else None)


def remove(entry: str) -> None:
    for field in get_args(Field):
        visit().records.put(key(entry, field), None)


def settings_of(entry: str) -> dict[str, Any]:
    return visit().records.get_object(key(entry, "settings"))


def unsaved() -> list[str]:
    """The entries that the browser's store had no room for."""
    failed = {name.rpartition("/")[0] for name in visit().records.unsaved}
    return [entry for entry in entries() if KEPT + entry in failed and not get(entry, "deleted")]


def encode(G: nx.Graph) -> str:
    return pack(json.dumps(to_document(G), separators=(",", ":")).encode())


def decode(stored: str, entry: str, name: str) -> Source:
    """The editor stores plain JSON, as it must store an edit without waiting for the server."""
    sketch = stored if stored.startswith("{") else None
    G = sketches.graph_of(sketch or unpack(stored, limits.MAX_BYTES).decode(errors="replace"))
    return Source(G, id=entry, name=name, stored=stored, sketch=sketch)


def load(entry: str) -> Source:
    return decode(get(entry, "graph") or "", entry, names().get(entry, UNNAMED))


def spell_settings(values: dict[str, str]) -> str:
    return json.dumps(values, sort_keys=True)
