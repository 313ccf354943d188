"""Cytoscape JSON, from the desktop program and from Cytoscape.js."""

from typing import Any

from dgsearch.formats.building.draft import Attributes, Draft
from dgsearch.formats.readers.node_link import Finder
from dgsearch.formats.syntax.json_text import objects, vertex_name
from dgsearch.model.errors import InputError


def fits(document: Any) -> bool:
    if isinstance(document, dict) and "elements" in document:
        return True
    items = document.get("nodes") if isinstance(document, dict) else document
    first = items[0] if isinstance(items, list) and items else None
    return isinstance(first, dict) and isinstance(first.get("data"), dict) and not {"id", "key", "source"} & set(first)


def parse(document: Any) -> Draft:
    top = document if isinstance(document, dict) else {}
    draft = Draft("Cytoscape JSON", graph=_graph_data(top.get("data")))
    items = _elements(top.get("elements", document))
    parents = {str(data["parent"]) for _, data, _ in items if "parent" in data}
    ends = {str(data.get(end)) for _, data, _ in items for end in ("source", "target")}
    edges = []
    for place, data, item in items:
        if item.get("group") == "edges" or (item.get("group") != "nodes" and "source" in data and "target" in data):
            edges.append((place, data))
        elif str(data.get("id")) not in parents or str(data.get("id")) in ends:  # Any other only groups vertices.
            spot = item.get("position")
            screen = {"screen": (spot.get("x"), spot.get("y"))} if isinstance(spot, dict) else {}
            draft.declare(vertex_name(data.get("id"), place), data | screen, place)
    find = Finder(draft, True, [])
    for place, data in edges:
        u, v = (find(data.pop(end, None), place) for end in ("source", "target"))
        draft.link(u, v, data, place, directed=top.get("directed") is True)
    draft.label_from("label", "name")
    return draft


def _graph_data(data: object) -> Attributes:
    """networkx writes the graph's attributes as a list of pairs."""
    if isinstance(data, list):
        return {str(pair[0]): pair[1] for pair in data if isinstance(pair, list) and len(pair) == 2}
    return data if isinstance(data, dict) else {}


def _elements(given: object) -> list[tuple[str, Attributes, Attributes]]:
    """The place, the data and the whole of each element."""
    groups = {key: given.get(key, []) for key in ("nodes", "edges")} if isinstance(given, dict) else {"elements": given}
    items = []
    for key, group in groups.items():
        for i, item in enumerate(objects(group, key), 1):
            if not isinstance(item.get("data"), dict):
                raise InputError(f"Entry {i} of `{key}` has no `data`.")
            items.append((f"entry {i} of `{key}`", item["data"], item if key == "elements" else item | {"group": key}))
    return items
