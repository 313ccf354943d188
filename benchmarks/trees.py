"""Time good trees, k-MSTs, lower bounds and the whole of `solve`, with pcst_fast as the peer.

python -m benchmarks DATA trees

DATA holds tsplib/pr1002.tsp, tsplib/dsj1000.tsp and formats/rome99.gr. Times are CPU seconds with the kernels compiled,
unless a row says otherwise. The peer is installed from PyPI into a temporary environment.
"""

import itertools
import math
import multiprocessing
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx

from benchmarks import peers
from benchmarks.rows import Row, growth, judged, peak_bytes
from dgsearch import good_trees, k_msts
from dgsearch.bounds.lower_bound import lower_bound
from dgsearch.formats import read_graph
from dgsearch.moats.growth import budgets_for, grow
from dgsearch.model.validation import build_instance
from dgsearch.solve import solve

PEER_PACKAGES = ["numpy<2", "pcst_fast==1.0.10"]
FIRST_CALL = """
import dgsearch as dg
dg.solve(dg.read_graph("sample_graphs/cities.csv"), "Berlin", alpha=0.5, p=2, method="best")
"""
LARGE_FILES = {"tsplib/pr1002.tsp": 10, "tsplib/dsj1000.tsp": 10, "formats/rome99.gr": 30}  # With the seconds allowed.


def even_points(size: int, seed: int = 0) -> nx.Graph:
    rng = random.Random(seed)
    return _complete([(rng.random(), rng.random()) for _ in range(size)])


def clustered_points(size: int, seed: int = 0, clusters: int = 8) -> nx.Graph:
    rng = random.Random(seed)
    centres = [(rng.random(), rng.random()) for _ in range(clusters)]
    return _complete([(rng.gauss(x, 0.02), rng.gauss(y, 0.02)) for x, y in rng.choices(centres, k=size)])


LAYOUTS = {"even": even_points, "clustered": clustered_points}


def measure(data: Path) -> Iterator[Row]:
    """Rows of (what, target, measured)."""
    _compile_all()
    yield from small_targets()
    yield from peers.beside(PEER_PACKAGES, "`good_trees` beside pcst_fast", beside_the_peer)
    yield from large_files(data)
    yield from growth_with_size()
    yield from start_up()


def small_targets() -> Iterator[Row]:
    for layout, points in LAYOUTS.items():
        for work, size, limit in ((good_trees, 200, 1), (k_msts, 100, 0.5), (k_msts, 200, 3)):
            yield _timed(f"`{work.__name__}`, {size} {layout} points", limit, partial(work, points(size)))
    instance = build_instance(even_points(100))
    yield _timed("A recorded run, 100 points", 0.5, lambda: grow(instance, budgets_for(instance, Fraction(1, 20), [1])))
    good = partial(lower_bound, instance, 0.3, 2)
    good()
    yield "`lower_bound` after a change of α or p, 100 points", "about 1 ms", _shown(_seconds(good))


def beside_the_peer(python: Path) -> Iterator[Row]:
    for (layout, points), seed in itertools.product(LAYOUTS.items(), range(2)):
        G = points(100, seed)
        # Ours is repeated for as long as the peer runs, so that a slow spell of the machine holds both up alike.
        with ThreadPoolExecutor(1) as pool:
            running, times = pool.submit(_run_peer, python, G), []
            while not (times and running.done()):
                times.append(_seconds(partial(good_trees, G), repeats=1))
        peer, ours = running.result(), statistics.mean(times)
        # Equal areas show that both did the same job.
        area = _area([(tree.k, tree.cost) for tree in good_trees(G)]) / _area(peer["hull"])
        ratio = peer["seconds"] / ours
        measured = f"{ratio:.0f} times ({_shown(ours)} to {_shown(peer['seconds'])}; hull area ratio {area:.3f})"
        what = f"`good_trees` beside pcst_fast, 100 {layout} points, seed {seed}"
        yield what, "100 times as fast", judged(measured, ratio >= 100)


def large_files(data: Path) -> Iterator[Row]:
    for name, limit in LARGE_FILES.items():
        what, target = f"`solve` at p = 1, {Path(name).name}", f"under {limit} s and 1 GB"
        if not (data / name).exists():
            yield what, target, f"NOT RUN: {data / name} is missing"
            continue
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
            seconds, peak = fresh.submit(_solve_file, data / name).result()
        yield what, target, judged(f"{_shown(seconds)}, {peak / 1e6:.0f} MB", seconds < limit and peak < 1e9)


def growth_with_size() -> Iterator[Row]:
    graphs = [even_points(size) for size in (50, 100, 200, 400, 800)]
    works: dict[str, Callable[[nx.Graph], object]] = {
        "`good_trees`": good_trees,
        "`k_msts`": k_msts,
        "Good trees and the strong bound": lambda G: lower_bound(build_instance(G), 0, 1, strong=True),
    }
    sizes = [len(G) for G in graphs]
    for name, work in works.items():
        times = [_seconds(partial(work, G), repeats=3 if len(G) <= 200 else 1) for G in graphs]
        what = f"{name}, {' / '.join(map(str, sizes))} even points"
        yield what, "none", f"{' / '.join(map(_shown, times))} ({growth(sizes, times)})"


def start_up() -> Iterator[Row]:
    command = [sys.executable, "-c", FIRST_CALL]
    with tempfile.TemporaryDirectory() as cache:
        for state in ("compiling", "with the kernels cached on disk"):
            start = time.perf_counter()
            subprocess.run(
                command, check=True, cwd=Path(__file__).parents[1], env=os.environ | {"NUMBA_CACHE_DIR": cache}
            )
            yield (
                f"The README's example in a new process, {state} (wall clock)",
                "none",
                _shown(time.perf_counter() - start),
            )


def _complete(places: list[tuple[float, float]]) -> nx.Graph:
    G = nx.empty_graph(len(places))
    G.add_weighted_edges_from((u, v, math.dist(places[u], places[v])) for u, v in itertools.combinations(G, 2))
    return G


def _compile_all() -> None:
    G = even_points(70)
    k_msts(G)
    lower_bound(build_instance(G), 0, 1, strong=True)


def _seconds(work: Callable[[], object], repeats: int = 5) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times)


def _shown(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.1 else f"{seconds * 1000:.{0 if seconds >= 0.01 else 2}f} ms"


def _timed(what: str, limit: float, work: Callable[[], object]) -> Row:
    seconds = _seconds(work)
    return what, f"under {limit} s", judged(_shown(seconds), seconds < limit)


def _run_peer(python: Path, G: nx.Graph) -> Any:
    costs = [cost for *_, cost in G.edges(data="weight")]
    graph = {"size": len(G), "edges": list(G.edges), "costs": costs, "mst": nx.minimum_spanning_tree(G).size("weight")}
    return peers.ask(python, "pcst_peer.py", graph)


def _area(hull: list[tuple[int, float]]) -> float:
    return sum((right[0] - left[0]) * (left[1] + right[1]) / 2 for left, right in itertools.pairwise(hull))


def _solve_file(path: Path) -> tuple[float, int]:
    """The seconds of a process's first `solve`, which loads the kernels, and its peak bytes, the graph included."""
    G = read_graph(path, assume="two-way")
    return _seconds(lambda: solve(G, alpha=0.5), repeats=1), peak_bytes()
