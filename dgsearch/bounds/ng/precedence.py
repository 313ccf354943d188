"""Links that no walk has, as a stop behind a cut vertex is always found after it."""

import networkx as nx
import numpy as np

from dgsearch.model.instance import ROOT, Flags, Instance, Ints

# Beyond this many vertices, the search for cut vertices takes longer than it is worth.
MOST_VERTICES = 20_000


def impossible_links(instance: Instance, stops: Ints) -> Flags:
    """By tail and head, with a last row for the root.

    No link leads from a stop to one that it lies behind. And none skips a stop that lies between its ends in that way.
    """
    size = len(stops)
    impossible = np.zeros((size + 1, size), dtype=bool)
    if instance.size > MOST_VERTICES:
        return impossible
    graph = nx.Graph(zip(instance.tails.tolist(), instance.heads.tolist(), strict=True))
    gate = nx.immediate_dominators(graph.to_directed(as_view=True), ROOT)
    place = {v: i for i, v in enumerate(stops.tolist())} | {ROOT: size}
    for i, v in enumerate(stops.tolist()):
        gates = []
        while v != ROOT:
            v = gate[v]
            gates += [place[v]] if v in place else []
        impossible[i, gates[:-1]] = impossible[gates[1:], i] = True
    return impossible
