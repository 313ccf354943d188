"""How close `best` brings the walk and the bound, what `exact` proves, and OR-Tools beside `best`.

python -m benchmarks DATA gap

Nearly all of it runs by the wall clock on two cores, so measure on an idle machine.
"""

import itertools
import math
import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

from benchmarks import peers
from benchmarks.quality import exact_row
from benchmarks.rows import Row, judged
from benchmarks.trees import clustered_points, even_points
from dgsearch import generators, read_graph, solve
from dgsearch.model.distances import along_shortest_paths, stop_distances
from dgsearch.model.validation import build_instance
from dgsearch.model.walks import objective
from dgsearch.ui.visit.warm_up import run_every_kernel

NORMS = (1, 2, math.inf)
PEER_PACKAGES = ["ortools==9.15.6755"]
# The peer takes whole numbers, so its distances are in this many parts of the longest.
PEER_PARTS = 10**6


def measure(data: Path) -> Iterator[Row]:
    run_every_kernel()
    for part in (bounds, proofs, growth_with_size):
        yield from part(data)
    yield from peers.beside(PEER_PACKAGES, "OR-Tools beside `best`", partial(beside_the_peer, data))


def tsplib(data: Path, *names: str) -> list[nx.Graph]:
    return [read_graph(data / "tsplib" / f"{name}.tsp") for name in names]


def tube(data: Path) -> nx.Graph:
    return read_graph(data / "formats" / "london_tube_connections.csv", cost="time")


def zeeland(data: Path) -> nx.Graph:
    return read_graph(data / "formats" / "osmnx_zeeland_streets.graphml", cost="length")


def bounds(data: Path) -> Iterator[Row]:
    sparse = [read_graph(data / "formats" / "steinlib_b01.stp"), generators.grid(70, 1)]
    groups = [
        ("berlin52, st70, kroA100 and pr107", tsplib(data, "berlin52", "st70", "kroA100", "pr107"), 10, (0.985, 0.93)),
        ("SteinLib's b01 and a grid of 66", sparse, 10, (0.98, 0.93)),
        ("70 points in five tight clusters", [clustered_points(70, clusters=5)], 10, (0.95, 0.92)),
        ("70 points in eight", [clustered_points(70)], 10, (0.95, 0.92)),
        ("London's tube", [tube(data)], 60, (0.90, 0.90)),
    ]
    for what, graphs, seconds, targets in groups:
        for alpha, target in zip((1, 0.5), targets, strict=True):
            by_norm = [statistics.mean(_share(G, alpha, p, seconds) for G in graphs) for p in NORMS]
            mean = statistics.mean(by_norm)
            measured = f"{mean:.3f} ({' / '.join(f'{share:.3f}' for share in by_norm)})"
            yield (
                f"Bound over walk in {seconds} s, {what}, α = {alpha:g}",
                str(target),
                judged(measured, mean >= target),
            )


def proofs(data: Path) -> Iterator[Row]:
    for name in ("att48", "berlin52", "st70"):
        yield exact_row(f"{name}, α = 1, p = 1", tsplib(data, name), [(1, 1)], 60, gigabytes=2)
    between = list(itertools.product((0.1, 0.5, 0.8), (1, 2, 8, math.inf)))
    for what, graphs in (
        ("16 points, even or in tight clusters", [even_points(16), clustered_points(16), clustered_points(16, 1)]),
        ("16 points in clusters of many scales", [generators.clusters(16, seed) for seed in range(2)]),
    ):
        yield exact_row(f"{what}, 0 < α < 1, p from 1 to ∞", graphs, between, 10)


def growth_with_size(_data: Path) -> Iterator[Row]:
    sizes = (50, 100, 200, 400)
    shares = " / ".join(f"{_share(even_points(size), 1, 1, 10):.3f}" for size in sizes)
    yield f"Bound over walk in 10 s, {' / '.join(map(str, sizes))} even points, α = 1, p = 1", "none", shares


def beside_the_peer(data: Path, python: Path) -> Iterator[Row]:
    cases = [(name, G, 3) for name in ("berlin52", "kroA100", "rat195") for G in tsplib(data, name)]
    cases += [("London's tube", tube(data), 3), ("Zeeland's streets", zeeland(data), 10)]
    for name, G, seconds in cases:
        instance = build_instance(G)
        distances = stop_distances(instance)
        whole = np.rint(distances / distances.max() * PEER_PARTS).astype(int).tolist()
        order = peers.ask(python, "ortools_peer.py", {"distances": whole, "seconds": seconds})
        measured = "it finds no walk in that time"
        if order:
            theirs = objective(instance, along_shortest_paths(instance, order, distances), 1, 1)
            measured = f"{theirs / solve(G, alpha=1, method='best', time_limit=seconds).objective - 1:+.1%}"
        yield f"OR-Tools' walk over that of `best`, {name}, α = 1, p = 1, {seconds} s", "none", measured


def _share(G: nx.Graph, alpha: float, p: float, seconds: float) -> float:
    solution = solve(G, alpha=alpha, p=p, method="best", time_limit=seconds)
    return solution.lower_bound / solution.objective
