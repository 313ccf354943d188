"""The graphs of the course, each the smallest that we found to show its point. Vertices are named by one letter."""

from collections.abc import Mapping
from functools import cache

import networkx as nx

from dgsearch.model.validation import build_instance
from dgsearch.samples import load_sample
from dgsearch.viz.drawing import Drawing

GRAPHS: dict[str, tuple[Mapping[str, tuple[float, float]], Mapping[str, int]]] = {
    "three villages": (
        {"s": (4, 1.2), "a": (0, 4.6), "b": (4.4, 7), "c": (8.4, 0)},
        {"sa": 6, "sb": 4, "sc": 5, "ab": 7, "bc": 9},
    ),
    "four villages": (
        {"s": (2, 1.4), "a": (0, 8), "b": (5, 5), "c": (7, 0), "d": (9, 8.6)},
        {"sa": 8, "sb": 4, "sc": 5, "ab": 11, "bc": 7, "bd": 8, "cd": 10},
    ),
    "three points": ({"s": (12, 0), "t": (0, 0), "a": (0, 5)}, {"ta": 5, "ts": 12, "as": 13}),
    "rectangle": (
        {"a": (0, 6), "b": (8, 6), "c": (0, 0), "d": (8, 0), "m": (4, 3)},
        {"ab": 8, "cd": 8, "ac": 6, "bd": 6, "am": 5, "bm": 5, "cm": 5, "dm": 5},
    ),
    "crossroads": (
        {"a": (8, 0), "b": (8, 6), "c": (0, 0), "d": (16, 0)},
        {"ab": 6, "ac": 8, "ad": 8, "bc": 10, "bd": 10},
    ),
    "one path": (
        {"s": (10.4, 4), "t": (0, 4), "a": (3.6, 8.4), "b": (5.8, 4), "c": (4.4, 0)},
        {"ta": 2, "tb": 5, "tc": 3, "ab": 2, "as": 7, "bs": 3, "cs": 6},
    ),
    "relay": (
        {"s": (0, 5), "a": (3.2, 7), "t": (6.6, 5.4), "b": (7.4, 1.6), "c": (5, 0), "e": (0.6, 0.8)},
        {"sa": 6, "at": 7, "tb": 5, "bc": 2, "se": 5, "ec": 9},
    ),
    "five corners": (
        {"A": (0, 3), "B": (3.4, 6), "C": (3.4, 0), "D": (8.4, 6), "E": (8.4, 0)},
        dict.fromkeys(["AB", "AC", "BC", "BD", "CE", "DE"], 1),
    ),
    "hub": (
        {"h": (5, 4), "a": (1.6, 5.4), "b": (6, 7.6), "c": (10.4, 3.4), "d": (3, -1)},
        {"ha": 4, "hb": 4, "hc": 6, "hd": 6},
    ),
    "near and far": (
        {"s": (0, 3), "a": (2.2, 4), "b": (4.2, 2.8), "c": (3, 6.6), "d": (6.6, 2), "e": (5, -0.4), "f": (8.8, 3.2)}
        | {"g": (6, 7), "i": (9.4, 7.6)},
        {"sa": 3, "ab": 1, "ac": 1, "bd": 10, "de": 2, "df": 3, "cg": 12, "fi": 25, "se": 16, "gi": 30},
    ),
}


def graph(name: str) -> nx.Graph:
    """One of `GRAPHS`, or a sample."""
    if name not in GRAPHS:
        return load_sample(name)
    places, costs = GRAPHS[name]
    G = nx.Graph()
    G.add_nodes_from((v, {"pos": place}) for v, place in places.items())
    G.add_weighted_edges_from((ends[0], ends[1], cost) for ends, cost in costs.items())
    return G


@cache
def drawn(name: str) -> Drawing:
    G = graph(name)
    return Drawing.of(G, build_instance(G))
