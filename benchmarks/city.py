"""Time `solve` on road networks of a city's size.

python -m benchmarks DATA city

DATA holds formats/rome99.gr. The other networks are made here. Each is solved in a process of its own, with the kernels
loaded. Times are wall time from the networkx graph to the Solution, and memory is the peak with the graph included.
"""

import math
import multiprocessing
import random
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import networkx as nx
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

from benchmarks.rows import Row, growth, judged, peak_bytes
from dgsearch.formats import read_graph
from dgsearch.solve import solve

DEGREE = 2.8
NORMS = (1, 2, math.inf)
SIZES = (1_000, 3_000, 10_000, 30_000, 100_000)
SECONDS = {10_000: 5, 100_000: 60}
MOST_BYTES = 2e9


class Case(NamedTuple):
    """A file or the size of a network, and what is sought on it. Without `stops`, every junction is one."""

    network: Path | int
    alpha: float = 0.5
    stops: int | None = None
    weighted: bool = False


class Result(NamedTuple):
    """The time and the walk over its bound, for each of the `NORMS`, and the peak bytes."""

    seconds: list[float]
    ratios: list[float]
    peak: int


def roads(size: int, seed: int = 0) -> nx.Graph:
    """A planar network of towns in open country, in whole metres.

    Its roads are sides of the Delaunay triangles: a spanning tree, and those that are short for their neighbourhood.
    """
    rng = np.random.default_rng(seed)
    towns, side = max(3, math.isqrt(size) // 5), 150 * math.sqrt(size)
    shares = 1 / np.arange(1, towns + 1)
    town = rng.choice(towns, size, p=shares / shares.sum())
    spread = 0.3 * np.sqrt(shares / shares.sum()) * rng.uniform(0.3, 1, towns)
    places = rng.normal(rng.random((towns, 2))[town], spread[town, None])
    places = side * np.where(rng.random((size, 1)) < 0.25, rng.random((size, 2)), places)

    triangles = Delaunay(places).simplices
    sides = np.unique(np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)), axis=0)
    lengths = np.ceil(np.hypot(*(places[sides[:, 0]] - places[sides[:, 1]]).T) * rng.uniform(1, 1.3, len(sides)))
    usual = np.bincount(sides.ravel(), np.repeat(lengths, 2)) / np.bincount(sides.ravel())
    rank = lengths / usual[sides].min(axis=1) * rng.uniform(1, 3, len(sides))
    tree = minimum_spanning_tree(coo_array((rank, tuple(sides.T)), shape=(size, size)))
    rank[np.isin(rank, tree.data)] = 0
    kept = np.sort(np.argsort(rank)[: int(DEGREE * size / 2)])

    G = nx.Graph()
    G.add_nodes_from((v, {"pos": tuple(place)}) for v, place in enumerate(places.tolist()))
    G.add_weighted_edges_from(zip(*sides[kept].T.tolist(), lengths[kept].tolist(), strict=True))
    return G


def graph_of(case: Case) -> tuple[nx.Graph, list[object] | None]:
    G = roads(case.network) if isinstance(case.network, int) else read_graph(case.network, assume="two-way")
    rng = random.Random(0)
    if case.weighted:
        nx.set_node_attributes(G, {v: rng.lognormvariate(0, 1.5) for v in G}, "count")
    return G, rng.sample(list(G), case.stops) if case.stops else None


def measure(data: Path) -> Iterator[Row]:
    plain = {size: _in_a_new_process(Case(size)) for size in SIZES}
    for size, limit in SECONDS.items():
        yield _row(f"{size:,} junctions, α = 0.5", limit, plain[size])
        for what, case in {
            "α = 0": Case(size, alpha=0),
            "α = 1": Case(size, alpha=1),
            "50 stops": Case(size, stops=50),
            f"{size // 5:,} stops": Case(size, stops=size // 5),
            "uneven weights": Case(size, weighted=True),
        }.items():
            yield _row(f"{size:,} junctions, {what}", limit, _in_a_new_process(case))

    for i, p in enumerate(NORMS):
        times = [plain[size].seconds[i] for size in SIZES]
        what = f"`solve` at p = {p:g}, {' / '.join(f'{size:,}' for size in SIZES)} junctions".replace("inf", "∞")
        tenfold = plain[100_000].seconds[i] / plain[10_000].seconds[i]
        measured = f"{_listed(times)} s ({growth(SIZES, times)}; {tenfold:.0f} times)"
        yield what, "100,000 in 15 times the time of 10,000", judged(measured, tenfold <= 15)

    rome = data / "formats/rome99.gr"
    if rome.exists():
        yield _row("rome99, 50 stops", 3, _in_a_new_process(Case(rome, stops=50)))
    else:
        yield "rome99, 50 stops", "under 3 s", f"NOT RUN: {rome} is missing"


def _row(what: str, limit: float, result: Result) -> Row:
    measured = f"{_listed(result.seconds)} s, {result.peak / 1e6:.0f} MB; walk over bound {_listed(result.ratios)}"
    met = max(result.seconds) < limit and result.peak < MOST_BYTES
    return f"`solve` at p = 1 / 2 / ∞, {what}", f"under {limit} s and 2 GB", judged(measured, met)


def _listed(values: list[float]) -> str:
    return " / ".join(f"{value:.{2 if value < 10 else 1}f}" for value in values)


def _in_a_new_process(case: Case) -> Result:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
        return fresh.submit(_solve, case).result()


def _solve(case: Case) -> Result:
    for p in NORMS:
        solve(roads(1_000), alpha=0.5, p=p, stops=range(500))
    (G, stops), seconds, ratios = graph_of(case), [], []
    for p in NORMS:
        began = time.perf_counter()
        solution = solve(G, alpha=case.alpha, p=p, stops=stops)
        seconds.append(time.perf_counter() - began)
        ratios.append(solution.objective / solution.lower_bound)
    return Result(seconds, ratios, peak_bytes())
