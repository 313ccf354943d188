"""Graphs from full matrices of costs, fast enough for a million edges."""

from collections.abc import Hashable, Sequence

import networkx as nx
import numpy as np

from dgsearch.formats.building.geometry import Array
from dgsearch.formats.wording import counted
from dgsearch.model.checks import MAX_COST, check_cost


def matrix_graph(names: Sequence[Hashable], costs: Array, notices: list[str]) -> nx.Graph:
    """The graph whose edge i–j costs the less of costs[i, j] and costs[j, i]. NaN is no edge."""
    given = ~np.isnan(costs)
    np.fill_diagonal(given, False)
    for i, j in np.argwhere(given & ((costs < 0) | (costs > MAX_COST)))[:1]:
        check_cost(float(costs[i, j]), f"The cost of edge {names[i]!r}–{names[j]!r} (row {i + 1}, column {j + 1})")
    if np.triu(given).any() and np.tril(given).any():
        one_way = int(np.triu((given | given.T) & (costs != costs.T)).sum())
        if one_way:
            notices.append(one_way_notice(one_way))

    cheaper = np.fmin(costs, costs.T)
    G = nx.Graph()
    G.add_nodes_from(names)
    for i, u in enumerate(names):
        later = i + 1 + np.flatnonzero(given[i, i + 1 :] | given[i + 1 :, i])
        for j, cost in zip(later.tolist(), _plain(cheaper[i, later]), strict=True):
            G.add_edge(u, names[j], weight=cost)
    return G


def one_way_notice(count: int) -> str:
    return f"Read as two-way at the cheaper cost: {counted(count, 'edge')} one-way, or dearer in one direction."


def _plain(row: Array) -> list[float]:
    whole = (row == np.floor(row)).all() and (row < 2**53).all()
    values: list[float] = (row.astype(np.int64) if whole else row).tolist()
    return values
