"""A cheap tree on the stops, from a minimum spanning tree of the distances between them (Mehlhorn, 1988)."""

import networkx as nx
import numpy as np

from dgsearch.model.instance import Instance, per_instance
from dgsearch.model.sparse import cost_matrix
from dgsearch.model.subgraphs import subgraph
from dgsearch.model.trees import Subtree, minimum_spanning_tree, trimmed


@per_instance
def steiner_tree(instance: Instance) -> Subtree:
    """It costs at most twice the cheapest. Without junctions it is the minimum spanning tree."""
    if not instance.has_junctions:
        return minimum_spanning_tree(instance)
    inside, edges = instance.needed.copy(), connecting_edges(instance)
    inside[instance.tails[edges]] = inside[instance.heads[edges]] = True
    among = np.flatnonzero(inside[instance.tails] & inside[instance.heads])
    tree = minimum_spanning_tree(subgraph(instance, np.flatnonzero(inside), among))
    return trimmed(instance, Subtree.of(instance, among[list(tree.edges)]))


@per_instance
def connecting_edges(instance: Instance) -> list[int]:
    """The shortest paths that make up that spanning tree. An edge is listed once for each path that it lies on.

    Each vertex belongs to its nearest stop, and only paths over one edge between two such cells can be in the tree.
    """
    if not instance.has_junctions:
        return list(minimum_spanning_tree(instance).edges)
    from scipy.sparse.csgraph import dijkstra

    stops, tails, heads = np.flatnonzero(instance.needed), instance.tails, instance.heads
    far, before, cell = dijkstra(cost_matrix(instance), indices=stops, return_predecessors=True, min_only=True)
    bridges = np.flatnonzero(cell[tails] != cell[heads])
    joined, edges = nx.utils.UnionFind(), []
    for bridge in bridges[np.argsort((far[tails] + instance.costs + far[heads])[bridges], kind="stable")].tolist():
        u, v = instance.ends(bridge)
        if joined[cell[u]] != joined[cell[v]]:
            joined.union(cell[u], cell[v])
            edges.append(bridge)
            for end in (u, v):
                while not instance.needed[end]:
                    edges.append(instance.edge_between(end, end := int(before[end])))
    return edges
