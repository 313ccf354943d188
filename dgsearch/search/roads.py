"""What the searches look up about a graph, whatever α and p are: near neighbours and plain distances."""

import heapq
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dgsearch.kernels.compiler import lean_kernel
from dgsearch.kernels.records import Records, fields, records
from dgsearch.model.instance import ROOT, Floats, Instance, Ints, per_instance
from dgsearch.model.progress import report
from dgsearch.model.sparse import cost_matrix
from dgsearch.model.walks import Walk

Table = NDArray[np.int32]

TASK = "Measuring distances"

# A table of all pairs is kept only where it is tiny, or about as large as the edge list and quick to fill.
TINY, PAIRS_PER_EDGE, LARGEST_TABLE = 64, 8, 1500
# A move joins a stop to one of its NEAR nearest.
NEAR, LANDMARKS = 10, 8
PIVOTS_AT_ONCE = 64

ARC = fields("head edge", "cost")


class Arcs(NamedTuple):
    """The arcs out of v are `arcs[starts[v]:starts[v + 1]]`, by rising cost."""

    starts: Ints
    arcs: Records


class Roads(NamedTuple):
    """The graph's arcs as in `Arcs`, and those that lead from each stop to the stops `near` it.

    With a table of all pairs, `distances` is that table and `direct` holds the edge between two vertices, or −1.
    Otherwise `distances` has a column for each of a few landmarks, and `direct` is empty.
    """

    starts: Ints
    arcs: Records
    near: Arcs
    distances: Floats
    direct: Ints


def has_all_pairs(instance: Instance) -> bool:
    size = instance.size
    return size <= TINY or (size <= LARGEST_TABLE and size**2 <= PAIRS_PER_EDGE * len(instance.costs))


@per_instance
def roads(instance: Instance) -> Roads:
    starts, neighbours, edges = instance.adjacency
    order = np.lexsort((instance.costs[edges], np.repeat(np.arange(instance.size), np.diff(starts))))
    arcs = records(len(order), ARC)
    arcs["head"], arcs["edge"], arcs["cost"] = neighbours[order], edges[order], instance.costs[edges[order]]
    near = _near_stops(instance) if instance.has_junctions else Arcs(starts, arcs)
    if has_all_pairs(instance):
        return Roads(starts, arcs, near, _plain_paths(instance)[0], direct_edges(instance))
    return Roads(starts, arcs, near, _to_landmarks(instance), np.zeros((0, 0), dtype=np.int64))


def region_around(instance: Instance, centre: int, size: int) -> Ints:
    """The `size` stops nearest to `centre`, as far as the table tells."""
    distances = roads(instance).distances
    apart = distances[centre] if has_all_pairs(instance) else np.abs(distances - distances[centre]).max(axis=1)
    return np.argsort(np.where(instance.needed, apart, np.inf), kind="stable")[:size]


def _near_stops(instance: Instance) -> Arcs:
    """Dijkstra's algorithm from all stops at once, in which each vertex passes on only the first few to reach it."""
    starts, neighbours, edges = (part.tolist() for part in instance.adjacency)
    costs, needed = instance.costs.tolist(), instance.needed.tolist()
    reached: list[dict[int, float]] = [{} for _ in needed]
    queue = [(0.0, v, v) for v in np.flatnonzero(needed).tolist()]
    while queue:
        far, v, stop = heapq.heappop(queue)
        if len(reached[v]) <= NEAR and stop not in reached[v]:
            reached[v][stop] = far
            for arc in range(starts[v], starts[v + 1]):
                if len(further := reached[neighbours[arc]]) <= NEAR and stop not in further:
                    heapq.heappush(queue, (far + costs[edges[arc]], neighbours[arc], stop))
    rows = [[stop for stop in row if stop != v] if needed[v] else [] for v, row in enumerate(reached)]
    arcs = records(sum(map(len, rows)), ARC)
    arcs["head"] = [stop for row in rows for stop in row]
    return Arcs(np.cumsum([0, *map(len, rows)]), arcs)


def direct_edges(instance: Instance) -> Ints:
    direct = np.full((instance.size, instance.size), -1, dtype=np.int64)
    direct[instance.tails, instance.heads] = direct[instance.heads, instance.tails] = np.arange(len(instance.costs))
    return direct


def shortest_paths(instance: Instance, costs: Floats) -> tuple[Floats, Table]:
    """The distances between all pairs under `costs`, and the first vertex on each way."""
    size, direct = instance.size, direct_edges(instance)
    distances = np.where(direct < 0, np.inf, costs[direct])
    np.fill_diagonal(distances, 0.0)
    first = np.tile(np.arange(size, dtype=np.int32), (size, 1))
    for pivot in range(0, size, PIVOTS_AT_ONCE):
        report(TASK, pivot / size)
        _floyd_warshall(distances, first, pivot, min(size, pivot + PIVOTS_AT_ONCE))
    return distances, first


def along_shortest_paths(instance: Instance, order: list[int]) -> Walk:
    """The walk that goes to each vertex of `order` that it has not yet passed."""
    first = _plain_paths(instance)[1]
    walk, seen = [ROOT], {ROOT}
    for target in order:
        while target not in seen:
            walk.append(int(first[walk[-1], target]))
            seen.add(walk[-1])
    return walk


@per_instance
def _plain_paths(instance: Instance) -> tuple[Floats, Table]:
    return shortest_paths(instance, instance.costs)


@lean_kernel
def _floyd_warshall(distances: Floats, first: Table, begin: int, end: int) -> None:
    for pivot in range(begin, end):
        onward = distances[pivot]
        for u in range(len(distances)):
            row, hops = distances[u], first[u]
            to_pivot, hop = row[pivot], hops[pivot]
            for v in range(len(row)):
                if to_pivot + onward[v] < row[v]:
                    row[v], hops[v] = to_pivot + onward[v], hop


def _to_landmarks(instance: Instance) -> Floats:
    """Each landmark lies as far as can be from the root and the earlier ones, which makes the bounds sharp."""
    from scipy.sparse.csgraph import dijkstra

    matrix = cost_matrix(instance)
    columns = [dijkstra(matrix, indices=ROOT)]
    while len(columns) < LANDMARKS:
        columns.append(dijkstra(matrix, indices=int(np.min(columns, axis=0).argmax())))
    return np.column_stack(columns)
