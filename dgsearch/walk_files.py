"""A solution's walk as a file."""

import os
from collections.abc import Hashable, Iterable
from pathlib import Path

from dgsearch.model.errors import InputError
from dgsearch.model.inputs import GraphLike, Weight, as_graph
from dgsearch.model.validation import build_instance
from dgsearch.solve import Solution

ON_A_MAP = (".geojson", ".gpx")
EXTENSIONS = (".csv", ".json", *ON_A_MAP)


def write_walk(
    G: GraphLike,
    solution: Solution,
    path: str | os.PathLike[str],
    *,
    weight: Weight = "weight",
    stops: Iterable[Hashable] | None = None,
) -> None:
    """Write the walk that `solve` found in `G`, with the same `weight` and `stops`. The extension names the format.

    `.csv` has a row for each step, and `.json` the fields of the solution. `.geojson` and `.gpx` have the walk's line
    and each stop with its latency. They need `lat` and `lon` on the vertices, or OSMnx's `x` and `y` in degrees.
    """
    from dgsearch.viz.export import results, routes

    extension = extension_of(path)
    if not isinstance(solution, Solution):
        raise InputError(f"write_walk needs the Solution that solve returns, not {type(solution).__name__}.")
    G = as_graph(G, weight, stops)
    instance = build_instance(G, solution.walk[0])
    walk = [instance.vertex(name) for name in solution.walk]
    if missed := set(instance.stops.tolist()).difference(walk):
        name = instance.names[min(missed)]
        raise InputError(f"The walk does not visit {name!r}. Pass the graph and the `stops` that solve was given.")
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
