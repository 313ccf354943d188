"""Our own versioned format: node-link JSON that restores a graph whole. docs/formats.md specifies it.

Every later release must open what this one writes. A change that an older reader would misread needs a new version.
"""

import json
import math
import re
from collections.abc import Hashable, Iterator, Mapping
from fractions import Fraction
from numbers import Integral
from typing import Any

import networkx as nx

from dgsearch.formats import limits
from dgsearch.formats.building.draft import Attributes
from dgsearch.formats.building.edges import check_edge
from dgsearch.formats.building.geometry import Point, check_coordinate
from dgsearch.formats.building.places import place_of, places, polyline
from dgsearch.formats.building.vertices import check_names, printable
from dgsearch.formats.syntax.json_text import objects, vertex_name
from dgsearch.formats.wording import shown
from dgsearch.model.checks import MAX_COST, check_cost, check_count, number
from dgsearch.model.errors import InputError
from dgsearch.model.stop_choice import FORMER, convert_stop_setting
from dgsearch.model.validation import edge_costs

FORMAT = "dgsearch-graph"
VERSION = 1

Document = dict[str, Any]


def write_json(G: nx.Graph) -> str:
    """`G` as text that `read_bytes` restores, with a line for each vertex and edge."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode
    parts = []
    for key, value in to_document(G).items():
        rows = isinstance(value, list) and value
        parts.append(f'"{key}":' + ("[\n" + ",\n".join(map(encode, value)) + "\n]" if rows else encode(value)))
    text = "{\n" + ",\n".join(parts) + "\n}\n"
    limits.check_bytes(len(text.encode()), "The saved graph")
    return text


def to_document(G: nx.Graph) -> Document:
    """`G` as plain JSON values. Attributes that the format does not define, such as notices, are left out."""
    if G.is_directed() or G.is_multigraph():
        raise InputError("Only a simple undirected graph can be saved.")
    limits.check_vertices(len(G))
    limits.check_edges(G.number_of_edges())
    ids = {v: _identifier(v) for v in G}
    check_names(vertex_name(name, "the graph to save") for name in ids.values())
    globe = places(G)
    vertices = {v: _vertex_fields(v, data, globe.get(v)) for v, data in G.nodes(data=True)}
    graph = graph_fields(G.graph)
    for role in ("root", "terminal"):
        if G.graph.get(role) is not None:
            graph[role] = ids[_member(G, G.graph[role], f"the {role}")]
    if isinstance(graph.get("lam"), Fraction):
        graph["lam"] = str(graph["lam"])
    points = _points(vertices) if graph.get("complete") else {}
    edges = [
        {"source": ids[u], "target": ids[v], **edge_fields(u, v, data, globe)}
        for u, v, data in G.edges(data=True)
        if u != v and not (points and _is_implied(data, points[u], points[v]))
    ]
    nodes = [
        {"id": ids[v], **data} | ({"pos": list(data["pos"])} if "pos" in data else {}) for v, data in vertices.items()
    ]
    head = {"format": FORMAT, "version": VERSION, "directed": False, "multigraph": False}
    document: Document = {**head, "graph": graph, "nodes": nodes, "edges": edges}
    if points and (rows := [[ids[v] for v in row] for row in _unusual_rows(G)]):
        document["rows"] = rows
    return document


def from_document(document: Document) -> nx.Graph:
    """The graph that `to_document` made `document` from. It may come from anywhere, so all of it is checked."""
    _check_version(document)
    graph = document.get("graph", {})
    if not isinstance(graph, dict):
        raise InputError(f"`graph` must be an object, not {shown(graph)}.")
    G = nx.Graph()
    G.graph.update(graph_fields(graph))
    _add_vertices(G, objects(document.get("nodes"), "nodes"))
    for role in ("root", "terminal"):
        if graph.get(role) is not None:
            G.graph[role] = _member(G, graph[role], f"the {role}")
    if G.graph.get("complete"):
        _join_pairs(G, document.get("rows", []))
    _add_edges(G, objects(document.get("edges", []), "edges"))
    convert_stop_setting(G)
    return G


def graph_fields(given: Mapping[str, Any]) -> Attributes:
    """The checked attributes of a graph, other than those that name a vertex."""
    fields: Attributes = {key: printable(str(given[key])) for key in ("name", "note") if given.get(key) is not None}
    if _flag(given, "complete"):
        fields["complete"] = True
    if given.get("lam") is not None:
        fields["lam"] = _budget(given["lam"])
    if given.get("settings") is not None:
        if not isinstance(given["settings"], Mapping):
            raise InputError(f"`settings` must be an object, not {shown(given['settings'])}.")
        fields["settings"] = {printable(str(key)): _setting(key, value) for key, value in given["settings"].items()}
    if former := given.get(FORMER):
        if not isinstance(former, Mapping):
            raise InputError(f"`{FORMER}` must be an object, not {shown(former)}.")
        fields[FORMER] = {
            printable(str(v)): check_count(count, f"The former count of vertex {shown(v)}")
            for v, count in former.items()
        }
    return fields


def _check_version(document: object) -> None:
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f'This is not a saved graph: it lacks "format": "{FORMAT}".')
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise InputError(f"The `version` of a saved graph must be a whole number from 1, not {shown(version)}.")
    if version > VERSION:
        raise InputError(
            f"This graph was saved in format version {shown(version)} by a later release of dgsearch, and this one "
            f"reads up to version {VERSION}. Update dgsearch to open it."
        )


def _identifier(vertex: Hashable) -> Any:
    if isinstance(vertex, tuple):
        return [_identifier(part) for part in vertex]
    if isinstance(vertex, bool | float):
        return vertex
    return int(vertex) if isinstance(vertex, Integral) else str(vertex)


def _plain(value: Any) -> float:
    return int(value) if isinstance(value, Integral) else float(value)


def _flag(given: Mapping[str, Any], key: str) -> bool:
    if given.get(key) not in (None, True, False):
        raise InputError(f"`{key}` must be true or false, not {shown(given[key])}.")
    return bool(given.get(key))


def _budget(value: object) -> float | Fraction:
    if isinstance(value, str) and re.fullmatch(r"[0-9]{1,400}(/[1-9][0-9]{0,400})?", value):
        value = Fraction(value)
    check_cost(value, "The budget `lam`")
    return value if isinstance(value, Fraction) else _plain(value)


def _setting(key: object, value: object) -> object:
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return printable(value)
    if math.isinf(number(value, f"The setting {shown(key)}")):
        raise InputError(f'The setting {shown(key)} is infinite, which JSON cannot hold. Give it as the text "inf".')
    return _plain(value)


def _vertex_fields(vertex: Hashable, data: Mapping[str, Any], on_globe: Point | None) -> Attributes:
    fields: Attributes = {}
    if data.get("pos") is not None:
        what = f"The `pos` of vertex {shown(vertex)}"
        try:
            x, y = data["pos"]
        except (TypeError, ValueError):
            raise InputError(f"{what} must be two numbers, not {shown(data['pos'])}.") from None
        fields["pos"] = (check_coordinate(number(x, what), what), check_coordinate(number(y, what), what))
    if data.get("count") is not None:
        fields["count"] = check_count(data["count"], f"The count of vertex {shown(vertex)}")
    if on_globe:
        fields["lon"], fields["lat"] = on_globe
    return fields


def edge_fields(u: Hashable, v: Hashable, data: Mapping[str, Any], globe: Mapping[Hashable, Point]) -> Attributes:
    weight: Any = data.get("weight")
    if len(data) == 1 and type(weight) in (int, float) and 0 <= weight <= MAX_COST:
        return {"weight": weight}
    first = edge_costs(u, v, data)[0]
    fields: Attributes = {"weight": first if weight is None else _plain(weight)}
    if data.get("alpha") is not None:
        fields["alpha"] = _plain(data["alpha"])
    if data.get("costs") is not None:
        fields["costs"] = [_plain(cost) for cost in data["costs"]]
    if _flag(data, "drawn"):
        fields["drawn"] = True
    if "geometry" in data and (line := polyline(data["geometry"], globe.get(u), globe.get(v))):
        fields["geometry"] = line
    return fields


def _points(vertices: Mapping[Hashable, Attributes]) -> dict[Hashable, Point]:
    for v, data in vertices.items():
        if "pos" not in data:
            raise InputError(f"Vertex {shown(v)} has no `pos`, so there is no drawn distance for its edges to cost.")
    return {v: data["pos"] for v, data in vertices.items()}


def _is_implied(data: Attributes, p: Point, q: Point) -> bool:
    plain = data.get("alpha") is None and data.get("costs") is None
    return plain and data.get("drawn") is True and data.get("weight") == math.dist(p, q)


def _unusual_rows(G: nx.Graph) -> Iterator[list[Hashable]]:
    """Each vertex with its later neighbours, unless those are simply all later vertices in order."""
    order = list(G)
    index = {v: i for i, v in enumerate(order)}
    for i, u in enumerate(order):
        later = [v for v in G[u] if index[v] > i]
        if later != order[i + 1 :]:
            yield [u, *later]


def _member(G: nx.Graph, given: object, place: str) -> Hashable:
    vertex: Hashable = given if given in G else vertex_name(given, place)
    if vertex not in G:
        raise InputError(f"There is no vertex {shown(vertex)} ({place}).")
    return vertex


def _add_vertices(G: nx.Graph, nodes: list[Attributes]) -> None:
    limits.check_vertices(len(nodes))
    for i, node in enumerate(nodes, 1):
        vertex = vertex_name(node.get("id"), f"entry {i} of `nodes`")
        if vertex in G:
            raise InputError(f"The vertex {shown(vertex)} is declared a second time (entry {i} of `nodes`).")
        G.add_node(vertex, **_vertex_fields(vertex, node, place_of(node)))
    check_names(G)


def _join_pairs(G: nx.Graph, rows: object) -> None:
    limits.check_complete(len(G))
    if not isinstance(rows, list) or not all(isinstance(row, list) and row for row in rows):
        raise InputError("`rows` must be a list of lists of vertices.")
    unusual = {_member(G, row[0], "`rows`"): [_member(G, v, "`rows`") for v in row[1:]] for row in rows}
    points, order = _points(G.nodes), list(G)
    for i, u in enumerate(order):
        for v in unusual.get(u, order[i + 1 :]):
            if v != u:
                G.add_edge(u, v, weight=math.dist(points[u], points[v]), drawn=True)


def _add_edges(G: nx.Graph, edges: list[Attributes]) -> None:
    limits.check_edges(len(edges))
    seen: set[tuple[Hashable, Hashable]] = set()
    globe = places(G)
    for i, edge in enumerate(edges, 1):
        place = f"entry {i} of `edges`"
        u, v = _member(G, edge.get("source"), place), _member(G, edge.get("target"), place)
        if u == v or (u, v) in seen or (v, u) in seen:
            raise InputError(f"The edge {shown(u)}–{shown(v)} is a self-loop or is listed twice ({place}).")
        seen.add((u, v))
        data = {
            key: edge[key] for key in ("weight", "alpha", "costs", "drawn", "geometry") if edge.get(key) is not None
        }
        if _flag(data, "drawn") and "weight" not in data and "costs" not in data:
            data["weight"] = math.dist(*_points({u: G.nodes[u], v: G.nodes[v]}).values())
        check_edge(u, v, data, place)
        if G.has_edge(u, v):
            G.edges[u, v].clear()
        G.add_edge(u, v, **edge_fields(u, v, data, globe))
