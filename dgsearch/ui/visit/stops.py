"""The stops of the graph on show, which are its vertices with a count above 0. Choosing stops edits the graph."""

from collections.abc import Hashable, Iterable

import networkx as nx

from dgsearch.model import stop_choice
from dgsearch.ui.visit import graphs, settings


def few(G: nx.Graph, root: Hashable) -> list[Hashable] | None:
    """The stops besides the root, or None if every vertex is one."""
    stops = [v for v, count in G.nodes(data="count") if count != 0 and v != root]
    return stops if len(stops) < len(G) - 1 else None


def choose(stops: Iterable[Hashable]) -> None:
    before = graphs.current()
    G = before.graph.copy()
    stop_choice.choose_stops(G, stops)
    graphs.use_own(G, edited=True)
    graphs.current().layout = before.layout
    settings.put(walk=None, corner=None)


def choose_all() -> None:
    choose(graphs.current().graph)


def convert_setting() -> None:
    """Links and browser tabs of releases 0.2 and 0.3 name their stops in a setting, which becomes counts here."""
    values = settings.everything()
    if stops := stop_choice.stops_in_setting(graphs.current().graph, values.pop("stops", None)):
        kept = dict(values)
        choose(stops)
        settings.put(**kept)
