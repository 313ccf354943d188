"""What the public functions take for a graph, turned into a simple undirected one with `weight` and `count`."""

import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from numbers import Real
from typing import Any, Protocol

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from dgsearch.model.errors import InputError, no_vertex
from dgsearch.model.matrices import from_matrix
from dgsearch.model.merging import Edge, ask_missing_cost, merge
from dgsearch.model.mistakes import likely_mistakes
from dgsearch.model.questions import Answers, dialogue
from dgsearch.model.validation import edge_costs


class NetworkxGraph(Protocol):
    """networkx ships no types, so its own class would let every argument pass."""

    def is_multigraph(self) -> bool: ...


class ArrayOrFrame(Protocol):
    def __array__(self) -> NDArray[Any]: ...


GraphLike = NetworkxGraph | ArrayOrFrame | Sequence[Sequence[float | None]]
Weight = Hashable | Callable[[Hashable, Hashable, Mapping[Any, Any]], float | None] | None


def as_graph(
    given: GraphLike, weight: Weight = "weight", stops: Iterable[Hashable] | None = None, assume: Answers = None
) -> nx.Graph:
    """`given` itself if it needs no change, and else a copy. What a file would get a notice for is a warning."""
    with dialogue(assume) as said:
        if isinstance(given, nx.Graph):
            G = _simple(_with_weights(given, weight))
        elif weight == "weight":
            G = from_matrix(given)
        else:
            raise InputError("The entries of a matrix are its costs. Leave out `weight`.")
    # A graph with notices came from a file, whose reader has looked for mistakes already.
    for notice in [*said.notices, *([] if "notices" in G.graph else likely_mistakes(G))]:
        warnings.warn(notice, stacklevel=3)
    return G if stops is None else with_stops(G, stops)


def with_stops(G: nx.Graph, stops: Iterable[Hashable]) -> nx.Graph:
    """A copy in which all other vertices have the count 0. A stop keeps its count, or gets 1 if that was 0."""
    if isinstance(stops, str | bytes) or not isinstance(stops, Iterable):
        raise InputError(f"`stops` must be a list of vertices. For a single one, write stops=[{stops!r}].")
    if isinstance(stops, Mapping):
        raise InputError(
            "`stops` must be a list of vertices. For weights, write nx.set_node_attributes(G, …, 'count')."
        )
    stops = list(stops)
    if _is_mask(G, stops):
        raise InputError(
            "`stops` must be a list of vertices, and this looks like a mask. Write "
            "stops=[v for v, wanted in zip(G, mask) if wanted], or np.flatnonzero(mask) for an array."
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


def _is_mask(G: nx.Graph, stops: Sequence[Hashable]) -> bool:
    """True and False would pass for the vertices 1 and 0, and so would a 1 or a 0 for each vertex."""
    if any(isinstance(stop, bool | np.bool_) for stop in stops):
        return not any(isinstance(v, bool | np.bool_) for v in G)
    return len(stops) == len(G) > 2 and all(isinstance(stop, Real) and stop in (0, 1) for stop in stops)


def _simple(G: nx.Graph) -> nx.Graph:
    if not G.is_directed() and not G.is_multigraph():
        return G
    edges = []
    for u, v, data in G.edges(data=True):
        first = edge_costs(u, v, data)[0]
        edges.append(Edge(u, v, data | {"weight": first} if data.get("weight") is None else data, G.is_directed()))
    simple = nx.Graph()
    simple.graph.update(G.graph)
    simple.add_nodes_from(G.nodes(data=True))
    simple.add_edges_from((u, v, data) for (u, v), data in merge(edges).items())
    return simple


def _shown_to_function(G: nx.Graph, u: Hashable, v: Hashable, data: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """As in networkx, all parallel edges at once. But a discount must not get the price of another edge."""
    edges: Mapping[Any, Any] = G[u][v]
    if G.is_multigraph() and any("alpha" in other for other in edges.values()):
        return {key: other for key, other in edges.items() if other is data}
    return edges


def _with_weights(G: nx.Graph, weight: Weight) -> nx.Graph:
    if callable(weight):
        return _priced(G, lambda u, v, data: weight(u, v, _shown_to_function(G, u, v, data)))
    if weight is None:
        return _priced(G, lambda *_edge: 1)
    if not isinstance(weight, Hashable):
        raise InputError(f"`weight` must be the name of an edge attribute, a function or None, not {weight!r}.")
    own = ("weight", "costs") if weight == "weight" else (weight,)

    def is_priced(data: Mapping[Any, Any]) -> bool:
        return data.get(weight) is not None or data.get(own[-1]) is not None

    unpriced = [(u, v) for u, v, data in G.edges(data=True) if not is_priced(data)]
    if not unpriced:
        return G if weight == "weight" else _priced(G, lambda u, v, data: _attribute(u, v, data, weight))
    if len(unpriced) == G.number_of_edges():
        _refuse_other_attributes(G, weight)
        return _with_weights(G, None)
    beside = next((cost for *_, cost in G.edges(data=weight) if cost is not None), None)
    cost = ask_missing_cost(len(unpriced), "edge {!r}–{!r}".format(*unpriced[0]), beside)
    filled = nx.create_empty_copy(G)
    filled.add_edges_from(
        (u, v, data if is_priced(data) else data | {weight: cost})
        for u, v, data in G.edges(data=True)
        if is_priced(data) or cost is not None
    )
    return _with_weights(filled, weight)


def _attribute(u: Hashable, v: Hashable, data: Mapping[Any, Any], name: Hashable) -> Any:
    cost = data[name]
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
    """A copy with these costs, in which each edge keeps its own discount. The cost None hides an edge."""
    copy = nx.create_empty_copy(G)
    for u, v, data in G.edges(data=True):
        if (cost := cost_of(u, v, data)) is not None:
            copy.add_edges_from([(u, v, {key: data[key] for key in data if key != "costs"} | {"weight": cost})])
    return copy
