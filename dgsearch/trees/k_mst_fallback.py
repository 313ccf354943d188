"""What keeps the factor of 2 if a bisection ever ends with no vertex to drop."""

from collections.abc import Iterator

import networkx as nx
import numpy as np

from dgsearch.model.instance import ROOT, Instance, Ints
from dgsearch.model.progress import report


def forests_between(instance: Instance, first: Ints, last: Ints) -> Iterator[Ints]:
    """Turn one spanning tree of a region into another, an edge at a time.

    The ends of a finished bisection differ by tied events only, so each step breaks one tie the other way.
    """
    tree = nx.Graph((*instance.ends(edge), {"number": edge}) for edge in first.tolist())
    wanted = set(last.tolist())
    for edge in last[~np.isin(last, first)].tolist():
        u, v = instance.ends(edge)
        cycle = nx.utils.pairwise(nx.shortest_path(tree, u, v))
        tree.remove_edge(*next(ends for ends in cycle if tree.edges[ends]["number"] not in wanted))
        tree.add_edge(u, v, number=edge)
        yield np.array([number for *_, number in tree.edges(data="number")], dtype=np.int64)


def tree_below(instance: Instance, k: int, limit: float) -> Ints | None:
    """A tree with at least k further vertices that costs less than `limit`, if there is one. Exponential time.

    Prim's algorithm, branching on whether the nearest vertex is in the tree at all.
    """
    tails, heads = instance.tails, instance.heads
    pending = [(np.zeros(0, dtype=np.int64), np.ones(instance.size, dtype=bool))]
    while pending:
        report("Searching for a k-MST", 0.0)
        edges, allowed = pending.pop()
        inside = np.isin(np.arange(instance.size), [ROOT, *tails[edges], *heads[edges]])
        if instance.weights[inside].sum() >= k:
            return edges
        frontier = np.flatnonzero((inside[tails] != inside[heads]) & allowed[tails] & allowed[heads])
        if len(frontier) and instance.weights[allowed].sum() >= k:
            edge = frontier[instance.costs[frontier].argmin()]
            grown = np.append(edges, edge)
            if instance.costs[grown].sum() < limit:
                without = allowed.copy()
                without[heads[edge] if inside[tails[edge]] else tails[edge]] = False
                pending += [(edges, without), (grown, allowed)]
    return None
