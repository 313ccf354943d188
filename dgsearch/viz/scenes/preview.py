"""A graph by itself, before anything has run on it. The graph need not be connected."""

import networkx as nx

from dgsearch.model.validation import build_instance
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene, Step

# A dense graph shows its edges up to this number, though the pictures of runs leave them out.
MOST_DENSE_EDGES = 300


def preview_scene(G: nx.Graph) -> Scene:
    drawing = Drawing.of(G, build_instance(G, connected=False))
    edges = range(len(drawing.instance.costs))
    lines = [drawing.lines(edges, "edge")] if edges and (len(edges) <= MOST_DENSE_EDGES or not drawing.dense) else []
    return Scene(
        "The graph", [drawing.view([*lines, *(drawing.dot(v, "vertex") for v in drawing.stops_last)])], [Step("")]
    )
