"""Evaluate any walk, and write a solution's walk as a file."""

import math
import os
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from pathlib import Path

from dgsearch.model.checks import check_alpha, check_p
from dgsearch.model.errors import InputError
from dgsearch.model.inputs import GraphLike, Weight, as_graph
from dgsearch.model.questions import Answers
from dgsearch.model.validation import build_instance
from dgsearch.model.walks import latencies, norm
from dgsearch.solve import Solution

ON_A_MAP = (".geojson", ".gpx")
EXTENSIONS = (".csv", ".json", *ON_A_MAP)


@dataclass(frozen=True)
class Evaluation:
    latencies: dict[Hashable, float]
    objective: float


def evaluate(
    G: GraphLike,
    walk: Iterable[Hashable],
    *,
    alpha: float,
    p: float = 1,
    weight: Weight = "weight",
    stops: Iterable[Hashable] | None = None,
    assume: Answers = None,
) -> Evaluation:
    """The α-latencies of any walk, and their p-norm. Its first vertex is the root.

    As in the paper, a vertex that the walk misses has an infinite latency. Only at a stop does that count.

    >>> import networkx as nx
    >>> G = nx.Graph([("s", "a", {"weight": 2}), ("s", "b", {"weight": 3})])
    >>> evaluate(G, ["s", "a", "s", "b"], alpha=0.5)
    Evaluation(latencies={'s': 0.0, 'a': 2.0, 'b': 6.0}, objective=8.0)
    """
    alpha, p = check_alpha(alpha), check_p(p)
    names = list(walk) if isinstance(walk, Iterable) else []
    if not names:
        raise InputError("The walk must be a list of vertices that starts with the root.")
    instance = build_instance(as_graph(G, weight, stops, assume), names[0])
    steps = [instance.vertex(name, f"At step {step} of the walk,") for step, name in enumerate(names)]
    times = latencies(instance, steps, alpha)
    return Evaluation(dict(zip(instance.names, times.tolist(), strict=True)), norm(times, instance.weights, p))


def write_walk(
    G: GraphLike,
    solution: Solution,
    path: str | os.PathLike[str],
    *,
    weight: Weight = "weight",
    stops: Iterable[Hashable] | None = None,
    assume: Answers = None,
) -> None:
    """Write the walk that `solve` found in `G`. The extension of `path` names the format.

    `weight`, `stops` and `assume` default to those that `solve` had, except that a function for `weight` must be passed
    again. If `G` does not give the latencies of the solution, the call raises `InputError` and writes nothing.

    `.csv` has a row for each step, and `.json` the fields of the solution. `.geojson` and `.gpx` have the walk's line
    and each stop with its latency. They need `lat` and `lon` on the vertices, or OSMnx's `x` and `y` in degrees.
    """
    from dgsearch.viz.export import results, routes

    extension = extension_of(path)
    if not isinstance(solution, Solution):
        raise InputError(f"write_walk needs the Solution that solve returns, not {type(solution).__name__}.")
    given = solution._graph_arguments
    weight = given.get("weight", weight) if weight == "weight" else weight
    stops = given.get("stops") if stops is None else stops
    G = as_graph(G, weight, stops, given.get("assume") if assume is None else assume)
    instance = build_instance(G, solution.walk[0])
    walk = [instance.vertex(name) for name in solution.walk]
    if missed := set(instance.stops.tolist()).difference(walk):
        name = instance.names[min(missed)]
        raise InputError(f"The walk does not visit {name!r}. Pass the graph and the `stops` that solve was given.")
    times = latencies(instance, walk, solution.alpha)
    for name, latency in solution.latencies.items():
        if not math.isclose(found := times[instance.vertex(name)], latency, rel_tol=1e-9):
            raise InputError(
                f"In this graph the walk reaches {name!r} at {found:g}, but in the solution at {latency:g}. Pass the "
                "graph and the `weight` that solve was given."
            )
    if extension in ON_A_MAP:
        write = routes.gpx if extension == ".gpx" else routes.geojson
        data = write(routes.route_of(G, instance, walk, solution.alpha)).encode()
    elif extension == ".csv":
        data = results.steps_csv(instance, walk, solution.alpha)
    else:
        data = f"{results.solution_json(solution)}\n".encode()
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def extension_of(path: str | os.PathLike[str]) -> str:
    extension = Path(path).suffix.lower() if isinstance(path, str | os.PathLike) else ""
    if extension not in EXTENSIONS:
        raise InputError(f"A walk is written to a file that ends in {', '.join(EXTENSIONS)}, not to {str(path)!r}.")
    return extension
