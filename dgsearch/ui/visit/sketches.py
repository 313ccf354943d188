"""Graphs as the editor holds them: the saved format, with text for every name and a position for every vertex."""

import json
import math

import networkx as nx

from dgsearch.formats import from_document, to_document
from dgsearch.formats.building.places import places, set_places
from dgsearch.formats.syntax import json_text
from dgsearch.model.errors import InputError
from dgsearch.model.stop_choice import FORMER
from dgsearch.viz.layout import positions

# The server builds the whole graph again after each edit, and the browser keeps it in a store of 5 MB.
MOST_VERTICES, MOST_EDGES, MOST_COMPLETE = 5000, 30_000, 500


def sketch_of(G: nx.Graph) -> str:
    """An edge that follows the drawing has no `weight` here, and one that has a `weight` keeps it."""
    complete = bool(G.graph.get("complete")) and G.number_of_edges() == math.comb(len(G), 2)
    if len(G) > (MOST_COMPLETE if complete else MOST_VERTICES) or (not complete and G.number_of_edges() > MOST_EDGES):
        raise InputError(
            f"The editor takes up to {MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges, or {MOST_COMPLETE} points "
            f"with all pairs joined. This graph has {len(G):,} vertices and {G.number_of_edges():,} edges."
        )
    points = positions(G) if G else {}
    H = nx.Graph()
    H.graph.update({key: G.graph.get(key) for key in ("name", "note", "lam", FORMER)}, complete=complete)
    H.graph.update({role: str(G.graph[role]) for role in ("root", "terminal") if G.graph.get(role) is not None})
    H.add_nodes_from((str(v), {"pos": points[v], "count": count}) for v, count in G.nodes(data="count"))
    set_places(H, ((str(v), point) for v, point in places(G).items()))
    for u, v, data in G.edges(data=True):
        drawn = data.get("drawn") and "costs" not in data and data["weight"] == math.dist(points[u], points[v])
        H.add_edge(str(u), str(v))
        H.edges[str(u), str(v)].update(data, drawn=bool(drawn))
    document = to_document(H)
    for edge in document["edges"]:
        if edge.get("drawn"):
            del edge["weight"]
    return json.dumps(document, ensure_ascii=False, separators=(",", ":"))


def graph_of(sketch: str) -> nx.Graph:
    return from_document(json_text.load(sketch))
