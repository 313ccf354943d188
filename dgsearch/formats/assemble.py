"""From a draft to a simple undirected graph."""

from collections.abc import Hashable

import networkx as nx

from dgsearch.formats.draft import Draft
from dgsearch.formats.edges import Pricing, simple_edges
from dgsearch.formats.numerals import is_blank
from dgsearch.formats.reading import Reading
from dgsearch.formats.vertices import add_counts, add_positions, name_vertices, printable
from dgsearch.formats.wording import counted, shown
from dgsearch.model.errors import InputError


def assemble(draft: Draft, cost: str | None) -> Reading:
    _add_undeclared(draft)
    names = name_vertices(draft)
    pricing = Pricing(draft, cost)
    G = nx.Graph()
    G.add_nodes_from(names.values())
    G.add_edges_from((names[u], names[v], data) for (u, v), data in simple_edges(draft, pricing).items())

    given = {names[v]: data for v, data in draft.vertices.items()}
    graph = {key.lower(): value for key, value in draft.graph.items()}
    crs = str(graph.get("crs", "")).lower()
    add_positions(G, given, "epsg:4326" in crs or "longlat" in crs, draft.notices)
    add_counts(G, given, draft.notices)
    if isinstance(graph.get("name"), str) and graph["name"].strip():
        G.graph["name"] = printable(graph["name"].strip())
    for role in ("root", "terminal"):
        if not is_blank(graph.get(role)):
            G.graph[role] = _find_vertex(graph[role], role, names)
    return Reading(G, draft.format, draft.notices, pricing.column, pricing.candidates)


def _add_undeclared(draft: Draft) -> None:
    declared = len(draft.vertices)
    for link in draft.links:
        draft.mention(link.source)
        draft.mention(link.target)
    if 0 < declared < len(draft.vertices):
        extra = list(draft.vertices)[declared:]
        draft.notices.append(
            f"Added {counted(len(extra), 'vertex', 'vertices')} that only edges mention, such as {shown(extra[0])}."
        )


def _find_vertex(given: object, role: str, names: dict[Hashable, Hashable]) -> Hashable:
    known = {str(name): name for name in names.values()} | {str(v): name for v, name in names.items()}
    if str(given) not in known:
        raise InputError(f"The file's {role} {shown(given)} is not one of its vertices.")
    return known[str(given)]
