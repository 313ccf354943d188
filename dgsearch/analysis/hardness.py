"""The paper's two reductions: from TSP(1,2) to its discounted form α-TSP(1,2), and from there to search."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from itertools import combinations, pairwise, permutations
from statistics import median

import networkx as nx

from dgsearch.model.checks import exact
from dgsearch.model.errors import InputError
from dgsearch.model.validation import build_instance
from dgsearch.model.walks import objective

FEWEST, MOST = 3, 8


@dataclass(frozen=True)
class Gadget:
    """A graph of a reduction, and the walk that the proof builds in it.

    The attribute `stage` of each vertex and edge says at which step of the construction it is added. The first is 1.
    """

    graph: nx.Graph
    walk: list[Hashable]

    def total_latency(self, alpha: float) -> float:
        instance = build_instance(self.graph)
        return objective(instance, [instance.vertex(v) for v in self.walk], alpha, 1)


def one_two_instance(G: nx.Graph, root: Hashable) -> nx.Graph:
    """A complete graph with costs 1 and 2. The edges of `G` cost 1; if it has all, its cheaper half does."""
    if not FEWEST <= len(G) <= MOST:
        raise InputError(f"The gadgets need a graph of {FEWEST} to {MOST} vertices, and this one has {len(G):,}.")
    names = [root, *(v for v in G if v != root)]
    costs = [cost for *_, cost in G.edges(data="weight")]
    complete = len(costs) == math.comb(len(G), 2)
    cheap = math.inf if not complete else 1 if set(costs) <= {1, 2} else median(costs)
    base = nx.Graph()
    for u, v in combinations(names, 2):
        base.add_edge(str(u), str(v), weight=1 if G.has_edge(u, v) and G.edges[u, v]["weight"] <= cheap else 2)
    return base


def shortest_tour(base: nx.Graph) -> tuple[list[Hashable], int]:
    """An optimal TSP(1,2) tour from the first vertex back to it, and its cost, by trying all."""
    first, *others = base
    tours = ([first, *order, first] for order in permutations(others))
    tour = min(tours, key=lambda tour: sum(base.edges[pair]["weight"] for pair in pairwise(tour)))
    return tour, int(nx.path_weight(base, tour, "weight"))


def rung_length(alpha: float) -> int:
    """The paper's k: so many vertices lie on each path between the copies, which makes walking back too dear."""
    if alpha == 0:
        raise InputError("At α = 0 the cheapest tour is a minimum spanning tree, so the gadgets need α > 0.")
    # The float for 1/3 lies just below 1/3, so the test is whether 3/k rounds to α or less.
    k = math.ceil(3 / exact(alpha))
    return k - 1 if 3 / (k - 1) <= alpha else k


def twin_gadget(base: nx.Graph, tour: list[Hashable], alpha: float) -> Gadget:
    """Two copies of `base`, with a long path between twins. The walk follows `tour`, changing copy at each vertex."""
    if len(base) % 2:
        raise InputError(f"This gadget needs an even number of vertices, and the graph has {len(base)}.")
    k, G = rung_length(alpha), nx.Graph()
    paths = {}
    for row, v in enumerate(base):
        paths[v] = [(v, i) for i in range(k + 2)]
        # Each copy stands on an arc that opens outwards, so that its edges stay clear of the paths.
        bulge = 0.5 * math.sin(math.pi * (row + 0.5) / len(base))
        for i, name in enumerate(paths[v]):
            place = (2 * i / (k + 1) - 1) * (0.35 + 1.6 * bulge), -row / (len(base) - 1) * 1.3
            G.add_node(name, pos=place, stage=1 if i in (0, k + 1) else 2)
        nx.add_path(G, paths[v], weight=1, stage=2)
    for end in (0, k + 1):
        edges = (((u, end), (v, end), cost) for u, v, cost in base.edges(data="weight"))
        G.add_weighted_edges_from(edges, stage=1)
    walk: list[Hashable] = [name for i, v in enumerate(tour[:-1]) for name in paths[v][:: -1 if i % 2 else 1]]
    return Gadget(G, [*walk, walk[0]])


def spoke_cost(base: nx.Graph) -> int:
    """The paper's a, which is so large that nobody enters a copy twice."""
    return 4 * (len(base) - 1)


def star_gadget(base: nx.Graph, tour: list[Hashable], copies: int, spoke: int | None = None) -> Gadget:
    """Copies of `base` on spokes from a new root, which have the proof's cost unless given. The walk tours each."""
    G = nx.Graph()
    G.add_node("s", pos=(0.0, 0.0), stage=1)
    walk: list[Hashable] = []
    for copy in range(1, copies + 1):
        way, stage = math.pi - 2 * math.pi * (copy - 1) / copies, min(copy, 2)
        for i, v in enumerate(base):
            turn = way + math.pi + 2 * math.pi * i / len(base)
            place = 2 * math.cos(way) + math.cos(turn), 2 * math.sin(way) + math.sin(turn)
            G.add_node((v, copy), pos=place, stage=stage)
        edges = (((u, copy), (v, copy), cost) for u, v, cost in base.edges(data="weight"))
        G.add_weighted_edges_from(edges, stage=stage)
        G.add_edge("s", (tour[0], copy), weight=spoke_cost(base) if spoke is None else spoke, stage=stage)
        walk += ["s", *((v, copy) for v in tour)]
    return Gadget(G, walk)


def star_bounds(base: nx.Graph, tour_cost: float, copies: int, alpha: float) -> tuple[float, float]:
    """The proof's bounds on the least total latency, with the weight 1/n for each vertex.

    They count each copy as found when it is entered, and when its tour of the least α-cost is over.
    """
    up_to, before = math.comb(copies + 1, 2), math.comb(copies, 2)
    spokes = (up_to + alpha * before) * spoke_cost(base)
    return spokes + before * tour_cost, spokes + up_to * tour_cost
