"""Choose the stops of a graph by changing its counts, in a way that can be taken back.

The counts alone say which vertices are stops. The graph's attribute `former_counts` holds, by the vertex's name as
text, the count that a choice has replaced: the weight of a dropped stop, or 0 for a junction that became a stop.
"""

import json
from collections.abc import Hashable, Iterable

import networkx as nx

FORMER = "former_counts"


def former_counts(G: nx.Graph) -> dict[Hashable, float]:
    """The counts that choices have replaced, except where the count has been changed in another way since."""
    former = G.graph.get(FORMER, {})
    counts = ((v, count, former.get(str(v))) for v, count in G.nodes(data="count", default=1))
    return {v: before for v, count, before in counts if before is not None and count == (0 if before else 1)}


def original_stops(G: nx.Graph) -> list[Hashable]:
    """The vertices that were stops before any choice."""
    former = former_counts(G)
    return [v for v, count in G.nodes(data="count", default=1) if former.get(v, count)]


def choose_stops(G: nx.Graph, stops: Iterable[Hashable]) -> None:
    """Change `G` so that exactly `stops` have a count. Each has its former weight, or 1 if it never had a weight.

    >>> G = nx.Graph(["sa", "sb"])
    >>> G.nodes["a"]["count"] = 20
    >>> choose_stops(G, "b")
    >>> G.nodes["a"]
    {'count': 0}
    >>> choose_stops(G, "ab")
    >>> G.nodes["a"]
    {'count': 20}
    """
    wanted, former, replaced = set(stops), former_counts(G), {}
    for v, data in G.nodes(data=True):
        original = former.get(v, data.get("count", 1))
        data["count"] = (original or 1) if v in wanted else 0
        if data["count"] != original:
            replaced[str(v)] = original
    G.graph[FORMER] = replaced


def stops_in_setting(G: nx.Graph, setting: object) -> list[Hashable]:
    """The vertices that the setting `stops` of releases 0.2 and 0.3 names: `all`, or a JSON list of names.

    Those releases ignored unknown names, and a setting that they could not read.
    """
    if setting == "all":
        return list(G)
    try:
        names = set(map(str, json.loads(str(setting))))
    except (ValueError, TypeError, RecursionError):
        return []
    return [v for v in G if str(v) in names]


def convert_stop_setting(G: nx.Graph) -> None:
    """Turn the setting `stops` of a graph that release 0.2 or 0.3 saved into counts."""
    if stops := stops_in_setting(G, G.graph.get("settings", {}).pop("stops", None)):
        choose_stops(G, stops)
