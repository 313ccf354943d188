"""Walks for the largest latency, which also serve for large p: the doubled tree, and Christofides' path."""

from collections import defaultdict
from itertools import combinations

import networkx as nx
import numpy as np

from dgsearch.model.instance import ROOT, Floats, Instance, per_instance
from dgsearch.model.progress import report
from dgsearch.model.sparse import cost_matrix
from dgsearch.model.trees import hang
from dgsearch.model.walks import Walk, objective, until_last_stop
from dgsearch.sequences.shortcuts import shortcut
from dgsearch.sequences.tours import euler_tour
from dgsearch.trees.steiner import connecting_edges, steiner_tree

# networkx takes cubic time for a minimum matching. On more vertices than this, the matching is greedy.
EXACT_MATCHING = 160


def spanning_walk(instance: Instance, alpha: float, p: float) -> tuple[Walk, float]:
    """The better of the two walks, and the factor that their construction proves for the largest latency."""
    path, matched_exactly = christofides_path(instance)
    walks = [shortcut(instance, walk, alpha, p) for walk in (deepest_last(instance), path)]
    # A Steiner tree costs up to twice the cheapest one.
    doubled = (1 + alpha) * (2 if instance.has_junctions else 1)
    factor = min(doubled, 3 / (1 + alpha)) if matched_exactly else doubled
    return min(walks, key=lambda walk: objective(instance, walk, alpha, p)), factor


@per_instance
def deepest_last(instance: Instance) -> Walk:
    """Around the tree on the stops, ending at its deepest vertex. It costs at most 1 + α times the tree."""
    parents = hang(instance, steiner_tree(instance))
    depth: dict[int, float] = defaultdict(float)
    for v, (u, edge) in reversed(list(parents.items())):
        depth[v] += float(instance.costs[edge])
        depth[u] = max(depth[u], depth[v])
    return until_last_stop(instance, euler_tour(parents, sorted(parents, key=depth.__getitem__)))


@per_instance
def christofides_path(instance: Instance) -> tuple[Walk, bool]:
    """Hoogeveen's variant with one fixed end, within 3/2 of the shortest walk if its matching is a minimum one."""
    from scipy.sparse.csgraph import dijkstra

    joined = nx.MultiGraph(map(instance.ends, connecting_edges(instance)))
    if not joined:
        return [ROOT], True
    wrong = [v for v, degree in joined.degree if (degree % 2 == 1) != (v == ROOT)]
    matrix = cost_matrix(instance)
    distances = np.empty((len(wrong), len(wrong)))
    for i, v in enumerate(wrong):
        report("Matching odd vertices", i / len(wrong))
        distances[i] = dijkstra(matrix, indices=v)[wrong]

    exactly = len(wrong) <= EXACT_MATCHING
    for i, j in (_minimum_matching if exactly else _greedy_matching)(distances):
        before = dijkstra(matrix, indices=wrong[i], return_predecessors=True, limit=distances[i, j] * 2 + 1e-300)[1]
        v = wrong[j]
        while v != wrong[i]:
            joined.add_edge(v, v := int(before[v]))
    return until_last_stop(instance, [ROOT, *(v for _, v in nx.eulerian_path(joined, source=ROOT))]), exactly


def _minimum_matching(distances: Floats) -> list[tuple[int, int]]:
    """Pair all but one vertex, which is where the path ends. Whole weights keep networkx exact."""
    whole = np.rint(distances / (distances.max() or 1) * 2**50).astype(np.int64)
    pairs = nx.Graph((i, j, {"weight": 2**51 - int(whole[i, j])}) for i, j in combinations(range(len(distances)), 2))
    return sorted((min(pair), max(pair)) for pair in nx.max_weight_matching(pairs, maxcardinality=True))


def _greedy_matching(distances: Floats) -> list[tuple[int, int]]:
    """Pair the two nearest free vertices until one is left."""
    free = distances + np.diag(np.full(len(distances), np.inf))
    pairs: list[tuple[int, int]] = []
    while len(pairs) < len(distances) // 2:
        nearest = free.argmin(axis=1)
        for i, j in enumerate(nearest.tolist()):
            if np.isfinite(free[i, j]) and free[i, j] <= free[j].min() * (1 + 1e-9):
                pairs.append((i, j))
                free[[i, j], :] = free[:, [i, j]] = np.inf
    return pairs
