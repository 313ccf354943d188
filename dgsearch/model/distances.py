"""Shortest paths between the stops. At full price, a walk is no more than an order of the stops."""

from collections.abc import Sequence

import numpy as np

from dgsearch.model.instance import ROOT, Floats, Instance, per_instance
from dgsearch.model.progress import report
from dgsearch.model.sparse import cost_matrix
from dgsearch.model.walks import Walk

TASK = "Measuring distances"

# Dijkstra's algorithm comes back after about so many edges.
EDGES_AT_ONCE = 1_000_000


@per_instance
def stop_distances(instance: Instance) -> Floats:
    """Row and column 0 are the root's, and the others those of `instance.stops`."""
    from scipy.sparse.csgraph import dijkstra

    stops, matrix = np.flatnonzero(instance.needed), cost_matrix(instance)
    distances = np.empty((len(stops), len(stops)))
    batch = max(1, EDGES_AT_ONCE // (instance.size + len(instance.costs)))
    for begin in range(0, len(stops), batch):
        report(TASK, begin / len(stops))
        distances[begin : begin + batch] = dijkstra(matrix, indices=stops[begin : begin + batch])[:, stops]
    return np.minimum(distances, distances.T)


def closure(instance: Instance) -> Instance:
    """The stops alone, each pair joined at its distance. That is the same problem at full price only."""
    stops, distances = np.flatnonzero(instance.needed), stop_distances(instance)
    tails, heads = np.triu_indices(len(stops), 1)
    costs = distances[tails, heads]
    return Instance(tuple(stops.tolist()), instance.counts[stops], tails, heads, costs, costs.tolist(), {})


def along_shortest_paths(instance: Instance, order: Sequence[int], distances: Floats) -> Walk:
    """The walk that goes to each stop of `order` that it has not yet passed, given the `distances` of the stops."""
    from scipy.sparse.csgraph import dijkstra

    matrix, row = cost_matrix(instance), np.cumsum(instance.needed) - 1
    walk, seen = [ROOT], {ROOT}
    for target in order:
        if target not in seen:
            far, edge = distances[row[walk[-1]], row[target]], instance.edge_between(walk[-1], target)
            if edge is not None and instance.costs[edge] <= far:
                way = [target]
            else:
                towards, way = dijkstra(matrix, indices=target, return_predecessors=True, limit=2 * far)[1], []
                while not way or way[-1] != target:
                    way.append(int(towards[way[-1] if way else walk[-1]]))
            walk += way
            seen.update(way)
    return walk
