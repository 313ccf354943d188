"""Small random graphs for working by hand. Each is part of a wheel, so no two edges cross."""

import math
import random
from collections.abc import Sequence

import networkx as nx

from dgsearch.model.validation import build_instance
from dgsearch.viz.drawing import Drawing


def wheel(rng: random.Random, names: Sequence[str], extra_edges: int) -> nx.Graph:
    """A random spanning tree and some more edges, with no costs yet. The first name is at the left of the rim."""
    first, *others = names
    rng.shuffle(others)
    hub, rim = others[0], [first, *others[1:]]
    G = nx.Graph()
    G.add_nodes_from(names)
    G.nodes[hub]["pos"] = (rng.uniform(-0.1, 0.1), rng.uniform(-0.1, 0.1))
    for i, v in enumerate(rim):
        angle = math.pi + math.tau * (i + rng.uniform(-0.1, 0.1)) / len(rim)
        G.nodes[v]["pos"] = (1.15 * math.cos(angle), math.sin(angle))
    edges = [*((hub, v) for v in rim), *nx.utils.pairwise(rim, cyclic=True)]
    rng.shuffle(edges)
    parts = nx.utils.UnionFind()
    for u, v in edges:
        if parts[u] != parts[v] or (extra_edges := extra_edges - 1) >= 0:
            parts.union(u, v)
            G.add_edge(u, v)
    return G


def with_costs(rng: random.Random, G: nx.Graph, most: int) -> nx.Graph:
    nx.set_edge_attributes(G, {edge: rng.randint(2, most) for edge in G.edges}, "weight")
    return G


def drawing_of(G: nx.Graph) -> Drawing:
    return Drawing.of(G, build_instance(G))
