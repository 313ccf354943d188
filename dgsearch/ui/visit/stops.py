"""The visitor's choice of stops. It is a setting, so the graph keeps its own counts.

`stops` holds a list of names, or `all`. Without it, the stops are the vertices whose count is above 0.
"""

import json
from collections.abc import Hashable, Iterable

import networkx as nx

from dgsearch.ui.visit import settings

ALL = "all"


def chosen(G: nx.Graph) -> tuple[Hashable, ...] | None:
    """Names that are no longer in the graph are left aside."""

    def parse(spelled: str) -> tuple[Hashable, ...] | None:
        if spelled == ALL:
            return tuple(G)
        names = set(map(str, json.loads(spelled)))
        return tuple(v for v in G if str(v) in names) or None

    return settings.get("stops", parse, None)


def of_the_graph(G: nx.Graph) -> list[Hashable]:
    return [v for v, count in G.nodes(data="count") if count != 0]


def few(G: nx.Graph, root: Hashable) -> list[Hashable] | None:
    """The stops besides the root, or None if every vertex is one."""
    stops = [v for v in chosen(G) or of_the_graph(G) if v != root]
    return stops if len(stops) < len(G) - 1 else None


def choose(stops: Iterable[Hashable]) -> None:
    settings.put(stops=[str(v) for v in stops], walk=None, corner=None)


def choose_all(G: nx.Graph) -> None:
    settings.put(stops=None if len(of_the_graph(G)) == len(G) else ALL, walk=None, corner=None)


def leave_to_the_graph() -> None:
    settings.put(stops=None, walk=None, corner=None)
