"""Shortest paths that pair an odd number of vertices, all but one: the matching of Christofides' path."""

from itertools import combinations

import networkx as nx
import numpy as np

from dgsearch.model.instance import Instance, Ints
from dgsearch.model.progress import report
from dgsearch.model.sparse import cost_matrix
from dgsearch.model.trees import hang, minimum_spanning_tree
from dgsearch.trees.cells import Cells

TASK = "Matching odd vertices"

# Around a hub, one cell parts all the others, and a round finds a single pair. The rounds end below this share.
LEAST_PAIRED = 0.05


def minimum_matching(instance: Instance, vertices: Ints) -> list[tuple[int, int]]:
    """The steps of the paths. It takes a search from each vertex, and cubic time in their number."""
    from scipy.sparse.csgraph import dijkstra

    matrix, distances = cost_matrix(instance), np.empty((len(vertices), len(vertices)))
    for i, v in enumerate(vertices):
        report(TASK, i / len(vertices))
        distances[i] = dijkstra(matrix, indices=v)[vertices]
    # Whole weights keep networkx exact.
    whole = np.rint(distances / (distances.max() or 1) * 2**50).astype(np.int64)
    pairs = nx.Graph((i, j, {"weight": 2**51 - int(whole[i, j])}) for i, j in combinations(range(len(vertices)), 2))
    steps = []
    for i, j in sorted(map(sorted, nx.max_weight_matching(pairs, maxcardinality=True))):
        before = dijkstra(matrix, indices=vertices[i], return_predecessors=True, limit=distances[i, j] * 2 + 1e-300)[1]
        v = int(vertices[j])
        while v != vertices[i]:
            steps.append((v, v := int(before[v])))
    return steps


def greedy_matching(instance: Instance, vertices: Ints) -> list[tuple[int, int]]:
    """The steps of the paths, with near pairs first. One search of the whole graph serves a round of many pairs.

    A round tries only as many ways as pairs are missing. Beyond those, a nearer partner is likely to lie behind a
    vertex that has just been paired.
    """
    free, steps = set(vertices.tolist()), []
    while len(free) > 1:
        report(TASK, 1 - len(free) / len(vertices))
        cells, before = Cells.around(instance, np.array(sorted(free))), len(free)
        for u, v in cells.bridges[: before // 2]:
            if (pair := {cells.centre[u], cells.centre[v]}) <= free:
                free -= pair
                steps += cells.way_over(u, v)
        if before - len(free) < LEAST_PAIRED * before:
            return steps + _along_the_spanning_tree(instance, free - {max(free)})
    return steps


def _along_the_spanning_tree(instance: Instance, odd: set[int]) -> list[tuple[int, int]]:
    """Pair an even number of vertices: take each edge that has an odd number of them below it."""
    steps = []
    for v, (u, _) in reversed(hang(instance, minimum_spanning_tree(instance)).items()):
        if v in odd:
            odd ^= {u, v}
            steps.append((u, v))
    return steps
