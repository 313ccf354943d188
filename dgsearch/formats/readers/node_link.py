"""Node-link JSON, as networkx, D3, vis.js and graphology write it."""

from collections.abc import Hashable
from typing import Any

from dgsearch.formats import limits
from dgsearch.formats.building.draft import Attributes, Draft
from dgsearch.formats.syntax.json_text import objects, vertex_name
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

_ENDS = [("source", "target"), ("from", "to"), ("u", "v"), ("src", "dst")]


def fits(document: Any) -> bool:
    """Whether there is a list `edges` or `links`, or the document is one."""
    if isinstance(document, list):
        first = _lowered(_flattened(document[0])) if document and isinstance(document[0], dict) else {}
        return any(u in first and v in first for u, v in _ENDS)
    top = _lowered(document) if isinstance(document, dict) else {}
    graph = _lowered(top["graph"]) if isinstance(top.get("graph"), dict) and "nodes" not in top else {}
    return _is_adjacency(top) or bool(
        {"edges", "links"} & set(graph if isinstance(graph.get("nodes"), list | dict) else top)
    )


def parse(document: Any) -> Draft:
    top = _lowered({"edges": document} if isinstance(document, list) else document)
    graph = _lowered(top["graph"]) if isinstance(top.get("graph"), dict) else {}
    if _is_adjacency(top):
        top["edges"] = _adjacent(objects(top["nodes"], "nodes"), top["adjacency"])
    elif "nodes" not in top and isinstance(graph.get("nodes"), list | dict):
        top = graph
    keys = [key for key in ("edges", "links") if key in top]
    if len(keys) > 1 and top["edges"] and top["links"]:
        raise InputError("The JSON has both `edges` and `links`. Keep one of them.")
    key = keys[0] if top[keys[0]] else keys[-1]

    draft = Draft("node-link JSON", graph={role: top[role] for role in ("root", "terminal") if role in top} | graph)
    for role in ("root", "terminal"):
        if isinstance(draft.graph.get(role), list):
            draft.graph[role] = vertex_name(draft.graph[role], f"the {role}")
    has_ids = _declare(draft, top.get("nodes", top.get("vertices", [])))
    edges = _edges(top[key], key)
    find = Finder(draft, has_ids, [end for u, v, _ in edges for end in (u, v)])
    for i, (u, v, data) in enumerate(edges, 1):
        place = f"entry {i} of `{key}`"
        draft.link(find(u, place), find(v, place), data, place, directed=top.get("directed") is not False)
    return draft


def _is_adjacency(top: Attributes) -> bool:
    """Whether this is `networkx.adjacency_data`, with a list of neighbours for each node."""
    nodes, lists = top.get("nodes"), top.get("adjacency")
    if "edges" in top or not (isinstance(nodes, list) and isinstance(lists, list) and len(nodes) == len(lists)):
        return False
    return any(isinstance(item, dict) for items in lists if isinstance(items, list) for item in items)


def _adjacent(nodes: list[Attributes], adjacency: list[Any]) -> list[Attributes]:
    pairs = ((node, item) for node, items in zip(nodes, adjacency, strict=True) for item in objects(items, "adjacency"))
    return [item | {"source": node.get("id"), "target": item.get("id")} for node, item in pairs]


class Finder:
    """The vertex that an edge's end means: an identifier, the same written as text, or a position in `nodes`."""

    def __init__(self, draft: Draft, has_ids: bool, ends: list[object]) -> None:
        self.order = list(draft.vertices)
        self.by_text = {str(v): v for v in self.order}
        positions = bool(self.order and ends) and all(type(end) is int and 0 <= end < len(self.order) for end in ends)
        self.by_position = positions and not (has_ids and any(str(end) in self.by_text for end in ends))

    def __call__(self, end: Any, place: str) -> Hashable:
        if self.by_position:
            return self.order[int(end)]
        vertex = vertex_name(end.get("id") if isinstance(end, dict) else end, place)
        if self.order and str(vertex) not in self.by_text:
            raise InputError(f"There is no vertex {shown(vertex)} in `nodes` ({place}).")
        return self.by_text.get(str(vertex), vertex)


def _lowered(item: Attributes) -> Attributes:
    return {str(key).lower(): value for key, value in item.items()}


def _flattened(item: Attributes) -> Attributes:
    """An object with the attributes that some writers keep one level down."""
    nested = [key for key in ("attributes", "data", "metadata", "properties") if isinstance(item.get(key), dict)]
    inner = {name: value for key in nested for name, value in item[key].items()}
    return {str(key): value for key, value in (inner | item).items() if key not in nested}


def _declare(draft: Draft, nodes: object) -> bool:
    """Declare the vertices, and say whether they have identifiers."""
    if isinstance(nodes, dict):
        nodes = [(data if isinstance(data, dict) else {}) | {"id": key} for key, data in nodes.items()]
    if not isinstance(nodes, list):
        raise InputError(f"`nodes` must be a list, not {shown(nodes)}.")
    limits.check_vertices(len(nodes))
    items = [_lowered(_flattened(node)) if isinstance(node, dict) else {"id": node} for node in nodes]
    key = next((key for key in ("id", "key") if any(key in item for item in items)), None)
    names = (k for k in ("name", "label") if len({str(item[k]) for item in items if k in item}) == len(items))
    naming = key or next(names, None)
    for i, item in enumerate(items):
        place = f"entry {i + 1} of `nodes`"
        draft.declare(vertex_name(item.get(naming), place) if naming else i, item, place)
    return key is not None


def _edges(given: object, key: str) -> list[tuple[object, object, Attributes]]:
    if isinstance(given, list):
        limits.check_edges(len(given))
        given = [_from_row(row) if isinstance(row, list) and len(row) in (2, 3) else row for row in given]
    edges: list[tuple[object, object, Attributes]] = []
    for i, item in enumerate(objects(given, key), 1):
        data = _flattened(item)
        spelling = {name.lower(): name for name in data}
        ends = next((pair for pair in _ENDS if pair[0] in spelling and pair[1] in spelling), None)
        if ends is None:
            raise InputError(f"Entry {i} of `{key}` needs a `source` and a `target`.")
        edges.append((data.pop(spelling[ends[0]]), data.pop(spelling[ends[1]]), data))
    return edges


def _from_row(row: list[Any]) -> Attributes:
    data = {} if len(row) == 2 else row[2] if isinstance(row[2], dict) else {"weight": row[2]}
    return data | {"source": row[0], "target": row[1]}
