"""A cheap tree on the stops, from a minimum spanning tree of the distances between them (Mehlhorn, 1988)."""

import networkx as nx
import numpy as np

from dgsearch.model.instance import Instance, per_instance
from dgsearch.model.subgraphs import subgraph
from dgsearch.model.trees import Subtree, minimum_spanning_tree, trimmed
from dgsearch.trees.cells import Cells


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
    """The shortest paths that make up that spanning tree. An edge is listed once for each path that it lies on."""
    if not instance.has_junctions:
        return list(minimum_spanning_tree(instance).edges)
    cells, joined, steps = Cells.around(instance, np.flatnonzero(instance.needed)), nx.utils.UnionFind(), []
    for u, v in cells.bridges:
        if joined[cells.centre[u]] != joined[cells.centre[v]]:
            joined.union(cells.centre[u], cells.centre[v])
            steps += cells.way_over(u, v)
    return [edge for step in steps if (edge := instance.edge_between(*step)) is not None]
