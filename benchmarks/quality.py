"""How good the walks of `best` and the lower bounds are, and how far `exact` reaches.

python -m benchmarks DATA quality

DATA holds best_known.tsv, tsplib/, expanding/ and formats/rome99.gr. Time limits run by the wall clock, so measure on
an idle machine. Other times are CPU seconds with the kernels compiled.
"""

import csv
import itertools
import math
import multiprocessing
import random
import statistics
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import TypeVar

import networkx as nx

from benchmarks.rows import Row, judged, peak_bytes
from benchmarks.trees import clustered_points, even_points
from dgsearch import generators
from dgsearch.analysis import hardness
from dgsearch.analysis.tradeoffs import explore
from dgsearch.formats import read_graph
from dgsearch.model.methods import BEST, EXACT, GOOD_TREES
from dgsearch.model.validation import build_instance
from dgsearch.solve import Request, Solution, solve, solve_instance
from dgsearch.ui.visit.warm_up import run_every_kernel

T = TypeVar("T")

# Up to so many vertices: the seconds, the gap allowed, and the number of seeds.
LATENCY_TARGETS = {107: (1, 0.0, 3), 226: (10, 0.002, 1), 439: (30, 0.01, 1)}
BOUNDED_UP_TO = 200
BETWEEN = list(itertools.product((0.1, 0.3, 0.6, 0.9), (1, 2, 1000, math.inf)))
NEEDED = ("best_known.tsv", "tsplib", "expanding/optima.tsv", "formats/rome99.gr")


def measure(data: Path) -> Iterator[Row]:
    """Rows of (what, target, measured)."""
    run_every_kernel()
    if missing := [name for name in NEEDED if not (data / name).exists()]:
        yield "`best` on published instances", "as published", f"NOT RUN: {data / missing[0]} is missing"
    else:
        yield from minimum_latency(data)
        yield from expanding_search(data)
        yield from free_returns_on_tsplib(data)
        yield from road_network(data)
    yield from between_the_ends()
    yield from without_a_time_limit()
    yield from reach_of_exact()


def minimum_latency(data: Path) -> Iterator[Row]:
    """A gap can be negative: a walk may revisit a vertex where rounding has broken the triangle inequality."""
    bounds, papers = [], []
    for row in _table(data / "best_known.tsv"):
        G, known = _rounded_down(data / "tsplib" / f"{row['instance']}.tsp"), float(row["latency"])
        seconds, allowed, seeds = next(target for most, target in LATENCY_TARGETS.items() if len(G) <= most)
        found = [solve(G, alpha=1, method="best", seed=seed, time_limit=seconds) for seed in range(seeds)]
        gaps = [solution.objective / known - 1 for solution in found]
        target = f"within {allowed:.1%} of the best known" if allowed else "the best known"
        what = f"`best` at α = 1 in {seconds} s, {row['instance']}"
        yield what, target, judged(" / ".join(f"{gap:+.3%}" for gap in gaps), max(gaps) <= allowed)
        papers.append(solve(G, alpha=1).objective / known)
        if len(G) <= BOUNDED_UP_TO:
            bounds.append(found[0].lower_bound / known)
    yield "The paper's walk over the best known, α = 1", "under 3.59", judged(_spread(papers), max(papers) < 3.59)
    yield _bound_row("the best known, α = 1", bounds, 0.88)


def expanding_search(data: Path) -> Iterator[Row]:
    gaps, papers = [], []
    for row in _table(data / "expanding" / "optima.tsv"):
        G, optimum = _matrix(data / "expanding" / row["file"]), float(row["optimum"])
        gaps.append(solve(G, alpha=0, method="best", time_limit=1).objective - optimum)
        papers.append(solve(G, alpha=0).objective / optimum)
    measured = judged(f"{gaps.count(0)} of {len(gaps)}", not any(gaps))
    yield "`best` at α = 0 in 1 s, published optima reached", "all", measured
    yield "The paper's walk over the optimum, α = 0", "under 5.44", judged(_spread(papers), max(papers) < 5.44)


def free_returns_on_tsplib(data: Path) -> Iterator[Row]:
    paths = sorted((data / "tsplib").glob("*.tsp"))
    graphs = [read_graph(path) for path in paths if int("".join(filter(str.isdigit, path.stem))) <= BOUNDED_UP_TO]
    found = [solve(G, alpha=0, method="best", time_limit=0.5) for G in graphs]
    yield _bound_row("its own walk, α = 0", [solution.lower_bound / solution.objective for solution in found], 0.80)
    equal = [
        math.isclose(solve(G, alpha=0, p=math.inf, method="best").objective, nx.minimum_spanning_tree(G).size("weight"))
        for G in graphs
    ]
    measured = judged(f"{sum(equal)} of {len(equal)}", all(equal))
    yield "`best` at α = 0, p = ∞ equals the minimum spanning tree", "all", measured


def road_network(data: Path) -> Iterator[Row]:
    instance = build_instance(read_graph(data / "formats" / "rome99.gr", assume="two-way"))
    for alpha in (0.0, 0.5, 1.0):
        paper = solve_instance(instance, Request(alpha, 1.0, GOOD_TREES))
        best, seconds = _timed(partial(solve_instance, instance, Request(alpha, 1.0, BEST)))
        share = best.objective / paper.objective
        what = f"`best` over the paper's walk, rome99 ({instance.size:,} vertices), α = {alpha:g}"
        yield what, "under 1, in about 10 s", judged(f"{share:.3f} in {seconds:.1f} s", share < 1 and seconds < 12)


def between_the_ends() -> Iterator[Row]:
    instances = [build_instance(make(13, 1)) for make in (even_points, clustered_points, generators.grid)]
    cases = [(instance, alpha, float(p)) for instance in instances for alpha, p in BETWEEN]
    optima = [solve_instance(instance, Request(alpha, p, EXACT)) for instance, alpha, p in cases]
    for effort in (0.02, 1.0):
        gaps = [
            solve_instance(instance, Request(alpha, p, BEST, seed=1, effort=effort)).objective / optimum.objective - 1
            for (instance, alpha, p), optimum in zip(cases, optima, strict=True)
            if optimum.optimal
        ]
        measured = f"optimal in {sum(gap < 1e-9 for gap in gaps)} of {len(gaps)}, at worst {max(gaps):+.2%}"
        yield f"`best` at effort {effort:g} beside `exact`, 13 vertices, 0 < α < 1", "none", measured


def without_a_time_limit() -> Iterator[Row]:
    for size, effort, target, limit in ((50, 0.02, "about 20 ms", 0.03), (100, 1.0, "about 1 s", 1.5)):
        instance = build_instance(even_points(size))
        requests = [Request(alpha, p, BEST, effort=effort) for alpha in (0.0, 0.5, 1.0) for p in (1.0, 2.0)]
        for request in requests[:2]:
            solve_instance(instance, request)  # The trees and bounds are made once for an instance.
        seconds = statistics.mean(
            _timed(partial(solve_instance, instance, request), time.monotonic)[1] for request in requests
        )
        yield f"`best` at effort {effort:g}, {size} points", target, judged(f"{seconds * 1000:.0f} ms", seconds < limit)
    seconds = _timed(partial(explore, build_instance(even_points(30))))[1]
    yield "The α × p plane, 30 points", "under 5 s", judged(f"{seconds:.1f} s", seconds < 5)


def reach_of_exact() -> Iterator[Row]:
    base = hardness.one_two_instance(_complete(4, lambda u, v: 1 if v == u + 1 else 2), 0)
    gadget = hardness.star_gadget(base, hardness.shortest_tour(base)[0], 3).graph
    ends = [(0, 1), (1, 1)]
    yield exact_row("18 vertices, α = 0 and 1, p = 1", _complete_graphs(18), ends, 10)
    yield exact_row("21 vertices, α = 0 and 1, p = 1", _complete_graphs(21)[:1], ends, 10)
    yield exact_row("10 vertices, 0 < α < 1, p from 1 to ∞", _complete_graphs(10), BETWEEN, 10)
    yield exact_row("13 vertices, 0 < α < 1, p from 1 to ∞", _complete_graphs(13), BETWEEN, 10)
    yield exact_row("the star gadget of 13 vertices", [gadget], [(i / 20, 1) for i in range(1, 21)], 3)


def exact_row(
    what: str, graphs: list[nx.Graph], cases: Iterable[tuple[float, float]], limit: float, gigabytes: int = 1
) -> Row:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
        proved, seconds, peak = fresh.submit(_prove_all, graphs, list(cases), limit).result()
    measured = f"{sum(proved)} of {len(proved)} proved, the slowest in {seconds:.2f} s, {peak / 1e6:.0f} MB"
    met = all(proved) and seconds < limit and peak < gigabytes * 1e9
    return f"`exact`, {what}", f"under {limit} s and {gigabytes} GB", judged(measured, met)


def _prove_all(graphs: list[nx.Graph], cases: list[tuple[float, float]], limit: float) -> tuple[list[bool], float, int]:
    """Which cases were proved, the longest time, and the peak bytes of the whole process."""
    run_every_kernel()
    runs: list[tuple[Solution, float]] = [
        _timed(partial(solve, G, alpha=alpha, p=p, method="exact", time_limit=limit), time.monotonic)
        for G in graphs
        for alpha, p in cases
    ]
    return [solution.optimal for solution, _ in runs], max(seconds for _, seconds in runs), peak_bytes()


def _complete_graphs(size: int) -> list[nx.Graph]:
    """Points, clusters, costs without a triangle inequality, and costs full of ties."""
    rng = random.Random(size)
    drawn = [_complete(size, lambda *_, costs=costs: rng.choice(costs)) for costs in (range(1, 100), (1, 2, 2))]
    return [even_points(size), clustered_points(size), *drawn]


def _complete(size: int, cost: Callable[[int, int], float]) -> nx.Graph:
    return nx.Graph((u, v, {"weight": cost(u, v)}) for u, v in itertools.combinations(range(size), 2))


def _rounded_down(path: Path) -> nx.Graph:
    """The published latencies round distances down, where TSPLIB rounds to the nearest."""
    places = [place for _, place in read_graph(path).nodes(data="pos")]
    return _complete(len(places), lambda u, v: math.floor(math.dist(places[u], places[v])))


def _matrix(path: Path) -> nx.Graph:
    size, *numbers = path.read_text().split()
    return _complete(int(size), lambda u, v: int(numbers[u * int(size) + v]))


def _table(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text().splitlines(), delimiter="\t"))


def _timed(work: Callable[[], T], clock: Callable[[], float] = time.process_time) -> tuple[T, float]:
    start = clock()
    return work(), clock() - start


def _spread(ratios: list[float]) -> str:
    return f"{statistics.mean(ratios):.3f} on average ({min(ratios):.3f} to {max(ratios):.3f}, {len(ratios)} instances)"


def _bound_row(against: str, ratios: list[float], target: float) -> Row:
    what = f"The bound of `best` over {against}, TSPLIB up to {BOUNDED_UP_TO} vertices"
    return what, f"{target:.2f} on average", judged(_spread(ratios), statistics.mean(ratios) >= target)
