"""The guided tour of moat growth, from one edge to the whole subroutine. Each chapter adds one idea."""

from fractions import Fraction
from typing import NamedTuple

import networkx as nx

from dgsearch.lessons.samples import load_sample


class Chapter(NamedTuple):
    title: str
    idea: str
    graph: nx.Graph
    lam: Fraction


def chapters() -> list[Chapter]:
    lecture = load_sample("lecture")
    return [
        Chapter(
            "One edge",
            "Any way from t to the root must cross a moat around t. So its width y is a lower bound on the cost.",
            _row(s=0, t=6),
            Fraction(0),
        ),
        Chapter(
            "Moats merge",
            "Two moats pay for an edge from both ends. Once it is paid for, they grow on as one set.",
            _row(s=0, a=7, t=11),
            Fraction(5),
        ),
        Chapter(
            "Budgets run out",
            "A vertex pays at most λ for its moats. One that is too far away gives up, and is left out.",
            _row(s=0, t=5, a=15),
            Fraction(2),
        ),
        Chapter(
            "A dead set wakes",
            "An inactive set keeps its moat. If an active one reaches it, they merge, and it can be a bridge.",
            _row(s=0, a=6, t=13),
            Fraction(2),
        ),
        Chapter(
            "The delete phase",
            "A dead set that leads nowhere has not paid for its edge. The delete phase cuts it off again.",
            _row(s=0, t=8, a=14),
            Fraction(2),
        ),
        Chapter(
            "The whole algorithm",
            "All of it at once. At the end, the duals show that the tree costs no more than any walk to t of its size.",
            lecture,
            Fraction(lecture.graph["lam"]),
        ),
    ]


def _row(**places: int) -> nx.Graph:
    """A path along a line, whose costs are its distances."""
    G = nx.path_graph(places)
    nx.set_node_attributes(G, {v: (x, 0) for v, x in places.items()}, "pos")
    nx.set_edge_attributes(G, {(u, v): places[v] - places[u] for u, v in G.edges}, "weight")
    return G
