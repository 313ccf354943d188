"""What the public functions take for a graph, turned into one whose edges have a `weight` and vertices a `count`."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

import networkx as nx

from dgsearch.model.errors import InputError
from dgsearch.model.matrices import from_matrix
from dgsearch.model.validation import no_vertex

GraphLike = Any  # A networkx graph, or a square array, nested list or DataFrame.
Weight = Hashable | Callable[[Hashable, Hashable, Mapping[Any, Any]], float | None] | None


def as_graph(given: GraphLike, weight: Weight = "weight", stops: Iterable[Hashable] | None = None) -> nx.Graph:
    """`given` itself if it needs no change, and else a copy."""
    if isinstance(given, nx.Graph):
        G = _with_weights(given, weight)
    elif weight == "weight":
        G = from_matrix(given)
    else:
        raise InputError("The entries of a matrix are its costs. Leave out `weight`.")
    return G if stops is None else with_stops(G, stops)


def with_stops(G: nx.Graph, stops: Iterable[Hashable]) -> nx.Graph:
    """A copy in which all other vertices have the count 0. A stop keeps its count, or gets 1 if that was 0."""
    if isinstance(stops, str | bytes) or not isinstance(stops, Iterable):
        raise InputError(f"`stops` must be a list of vertices. For a single one, write stops=[{stops!r}].")
    if isinstance(stops, Mapping):
        raise InputError(
            "`stops` must be a list of vertices. For weights, write nx.set_node_attributes(G, …, 'count')."
        )
    counts = dict.fromkeys(G, 0)
    for stop in stops:
        if stop not in G:
            raise no_vertex(G, stop, "The stop")
        counts[stop] = G.nodes[stop].get("count") or 1
    if not any(counts.values()):
        raise InputError("`stops` is empty. To visit every vertex, leave it out.")
    G = G.copy()
    nx.set_node_attributes(G, counts, "count")
    return G


def _with_weights(G: nx.Graph, weight: Weight) -> nx.Graph:
    if callable(weight):
        # As in networkx, the function sees all parallel edges at once, and hides an edge by returning None.
        return _priced(G, lambda u, v, _data: weight(u, v, G[u][v]))
    if weight is None:
        return _priced(G, lambda *_edge: 1)
    if not isinstance(weight, Hashable):
        raise InputError(f"`weight` must be the name of an edge attribute, a function or None, not {weight!r}.")
    own = {"weight", "costs"} if weight == "weight" else {weight}
    if not any(not own.isdisjoint(data) for *_, data in G.edges(data=True)) and G.number_of_edges():
        _refuse_other_attributes(G, weight)
        return _with_weights(G, None)
    return G if weight == "weight" else _priced(G, lambda u, v, data: _attribute(u, v, data, weight))


def _attribute(u: Hashable, v: Hashable, data: Mapping[Any, Any], name: Hashable) -> Any:
    cost = data.get(name)
    if cost is None:
        advice = f"Give it one, or write weight=lambda u, v, data: data.get({name!r}, 1)."
        raise InputError(f"The edge {u!r}–{v!r} has no {name!r}. {advice}")
    if isinstance(cost, str):
        advice = f"Write `for *_, data in G.edges(data=True): data[{name!r}] = float(data[{name!r}])` first."
        raise InputError(f"The {name!r} of edge {u!r}–{v!r} is the text {cost!r}. {advice}")
    return cost


def _refuse_other_attributes(G: nx.Graph, weight: Hashable) -> None:
    """Where the edges have numbers under another name, a cost of 1 for each is surely not what was meant."""
    names = {name: None for *_, data in G.edges(data=True) for name, value in data.items() if _is_numeric(value)}
    names.pop("alpha", None)
    if names or weight != "weight":
        likely = next((name for name in ("length", "distance", "cost") if name in names), next(iter(names), None))
        advice = f", but they have {', '.join(map(repr, names))}. Write weight={likely!r}, or" if names else ". Write"
        raise InputError(f"No edge has the attribute {weight!r}{advice} weight=None to let each edge cost 1.")


def _is_numeric(value: Any) -> bool:
    try:
        float(value)
    except (TypeError, ValueError):
        return False
    return str(value) not in ("True", "False")


def _priced(G: nx.Graph, cost_of: Callable[[Hashable, Hashable, Mapping[Any, Any]], Any]) -> nx.Graph:
    """A copy with these costs, in which each edge keeps its own discount."""
    copy = nx.create_empty_copy(G)
    for u, v, data in G.edges(data=True):
        if (cost := cost_of(u, v, data)) is not None:
            copy.add_edges_from([(u, v, {key: data[key] for key in data if key != "costs"} | {"weight": cost})])
    return copy
