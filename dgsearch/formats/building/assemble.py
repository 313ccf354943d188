"""From a draft to a simple undirected graph."""

import math
from collections.abc import Hashable

import networkx as nx

from dgsearch.formats.building.crs import system_of
from dgsearch.formats.building.draft import Draft
from dgsearch.formats.building.edges import Pricing, simple_edges
from dgsearch.formats.building.geometry import Point
from dgsearch.formats.building.places import places, polyline
from dgsearch.formats.building.vertices import add_positions, name_vertices, printable, vertex_columns
from dgsearch.formats.reading import Reading
from dgsearch.formats.saved import graph_fields
from dgsearch.formats.syntax.numerals import is_blank
from dgsearch.formats.wording import counted, shown
from dgsearch.model.errors import InputError, name_hint
from dgsearch.model.questions import note


def assemble(draft: Draft, cost: str | None) -> Reading:
    _add_undeclared(draft)
    names = name_vertices(draft)
    pricing = Pricing(draft, cost)
    G = nx.Graph()
    G.add_nodes_from(names.values())
    G.add_edges_from((names[u], names[v], data) for (u, v), data in simple_edges(draft, pricing).items())

    given = {names[v]: data for v, data in draft.vertices.items() if data}
    graph = {key.lower(): value for key, value in draft.graph.items()}
    add_positions(G, given, system_of(graph.get("crs")), as_drawn=draft.extras is not None)
    _keep_bends(G)
    if isinstance(graph.get("name"), str) and graph["name"].strip():
        G.graph["name"] = printable(graph["name"].strip())
    for role in ("root", "terminal"):
        if not is_blank(graph.get(role)):
            G.graph[role] = _find_vertex(graph[role], role, names)
    _restore_drawing(G, draft.extras)
    columns = vertex_columns(given)
    return Reading(G, draft.format, pricing.column, pricing.candidates, columns, draft.likely_mark)


def _keep_bends(G: nx.Graph) -> None:
    points = places(G)
    for u, v, data in G.edges(data=True):
        if "geometry" in data and (line := polyline(data.pop("geometry"), points.get(u), points.get(v))):
            data["geometry"] = line


def _restore_drawing(G: nx.Graph, extras: object) -> None:
    """Keep what we wrote about a drawing, as far as it is still true after another program's edits."""
    points = nx.get_node_attributes(G, "pos")
    for u, v, data in G.edges(data=True):
        if "drawn" in data and not (u in points and v in points and _is_drawn(data["weight"], points[u], points[v])):
            del data["drawn"]
    if isinstance(extras, dict):
        G.graph.update(graph_fields(extras))
        if len(points) < len(G):
            G.graph.pop("complete", None)


def _is_drawn(cost: float, p: Point, q: Point) -> bool:
    # An editor may round a drawn cost to two decimals.
    return math.isclose(cost, math.dist(p, q), rel_tol=1e-9, abs_tol=0.005)


def _add_undeclared(draft: Draft) -> None:
    declared = len(draft.vertices)
    draft.mention_ends()
    if 0 < declared < len(draft.vertices):
        extra = list(draft.vertices)[declared:]
        note(f"Added {counted(len(extra), 'vertex', 'vertices')} that only edges mention, such as {shown(extra[0])}.")


def _find_vertex(given: object, role: str, names: dict[Hashable, Hashable]) -> Hashable:
    known = {str(name): name for name in names.values()} | {str(v): name for v, name in names.items()}
    if str(given) not in known:
        raise InputError(f"The file's {role} {shown(given)} is not one of its vertices.{name_hint(known, given)}")
    return known[str(given)]
