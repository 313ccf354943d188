"""The commands and their options."""

import io
import os
import sys
from collections.abc import Callable, Hashable
from fractions import Fraction
from pathlib import Path
from typing import Any

import click
import networkx as nx

from dgsearch import __version__, animate, solve, write_walk
from dgsearch.cli.common import SHORTCUTS, explaining_errors
from dgsearch.cli.experiments import experiment
from dgsearch.cli.output import as_text, count_hint, notices_text, stops_notice
from dgsearch.formats import CHOICES, Reading, read_bytes
from dgsearch.formats.name_list import parse_names
from dgsearch.formats.read import load
from dgsearch.formats.reading import TERMINALS
from dgsearch.formats.syntax.text import decode
from dgsearch.model import parts
from dgsearch.model.errors import InputError
from dgsearch.model.methods import METHODS
from dgsearch.model.mistakes import named
from dgsearch.model.validation import choose_root
from dgsearch.public.animation import SHOWS
from dgsearch.public.walks import ON_A_MAP, extension_of
from dgsearch.viz.export.results import solution_json
from dgsearch.viz.export.routes import places_of

_ENCODING = click.option("--encoding", help="The code page of FILE, such as cp1250 or gbk.  [default: a guess]")
_ASSUME = click.option(
    "--assume",
    multiple=True,
    metavar="ANSWER",
    help="The answer to a question about how to read FILE. May be repeated.",
)
_SOLVER_OPTIONS = (
    click.option("--p", type=float, default=1, show_default=True, help="The norm of the latencies, from 1 to inf."),
    click.option("--root", help="Where the search starts.  [default: the file's root or first vertex]"),
    click.option("--method", type=click.Choice(list(METHODS)), default="paper", show_default=True),
    click.option("--gamma", type=float, help="Run a ladder with this growth factor.  [default: the best]"),
    click.option("--offset", type=float, help="Run a ladder with this offset, from 0 to 1.  [default: by the seed]"),
    click.option("--seed", type=int, default=0, show_default=True, help="Draws a ladder's offset, and drives best."),
    click.option("--time-limit", type=float, help="Seconds for best and exact."),
    SHORTCUTS,
    click.option("--cost", help="The column or edge attribute that holds the costs, or none."),
    click.option("--count", metavar="COLUMN", help="The column that weighs the vertices, such as population, or none."),
    click.option(
        "--stops",
        metavar="NAMES_OR_FILE",
        help="Visit only these: names with commas, a file of names, or terminals for those that FILE marks.",
    ),
    click.option("--largest-part", is_flag=True, help="Keep only the largest connected part of the graph."),
    _ENCODING,
    _ASSUME,
)


@click.group()
@click.version_option(__version__)
def main() -> None:
    """Discounted graph search: an edge costs c the first time, and alpha * c after that."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


main.add_command(experiment)


def _solver_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_SOLVER_OPTIONS):
        command = option(command)
    return command


def _read(file: str, options: dict[str, Any]) -> nx.Graph:
    """The graph in `file`. The options for reading it are taken out, and the `stops` become vertices."""
    choices = {name: options.pop(name, None) for name in CHOICES}
    reading = read_bytes(load(file), Path(file).name, **choices)
    click.echo(notices_text(reading.notices), err=True)
    G = _largest_part(reading.graph) if options.pop("largest_part", False) else reading.graph
    if options.get("stops") is not None:
        options["stops"] = _among(G, _stops(options["stops"], reading, choices["encoding"]))
        click.echo(stops_notice(options["stops"], len(G)), err=True)
    elif "stops" in options and (hint := count_hint(reading)):
        click.echo(hint, err=True)
    return G


def _largest_part(G: nx.Graph) -> nx.Graph:
    """A root that the command names must lie in it. Any other gives way."""
    given = click.get_current_context().params["root"]
    root = choose_root(G, _vertex(G, given))
    part = parts.largest_part(G, root)
    if given is not None and root not in part:
        raise InputError(f"The root {root!r} lies outside the largest part. Choose another, or leave out --root.")
    if len(part) < len(G):
        G = parts.only(G, part, root)
        click.echo(G.graph["notices"][0], err=True)
    return G


def _among(G: nx.Graph, stops: list[Hashable]) -> list[Hashable]:
    """The stops that are left in the largest part."""
    lost = [stop for stop in stops if stop not in G]
    if len(lost) == len(stops) > 0:
        raise InputError("None of the stops lies in the largest part.")
    if lost:
        click.echo(f"Stops outside the largest part, which are not visited: {named(lost)}.", err=True)
    return [stop for stop in stops if stop in G]


def _stops(given: str, reading: Reading, encoding: str | None) -> list[Hashable]:
    """Names of vertices come first, so that no stray file changes what a command means."""
    try:
        stops = parse_names(given, reading.graph)
    except InputError as error:
        if given.lower() == TERMINALS and reading.terminals:
            return reading.terminals
        # Unlike Path.exists, this takes a list of names that is too long for a path.
        if os.path.exists(given):  # noqa: PTH110
            return _stops_in_file(given, reading.graph, encoding or reading.encoding)
        if given.lower() == TERMINALS:
            raise InputError("The file marks no terminals. Give --stops the names of vertices.") from None
        raise InputError(f"{error} --stops takes names of vertices, or a file that exists.") from None
    if not stops:
        raise InputError("--stops names no vertex. To visit every vertex, leave it out.")
    return stops


def _stops_in_file(path: str, G: nx.Graph, encoding: str | None) -> list[Hashable]:
    data = load(path)
    try:
        text, used = decode(data)
        return parse_names(text if used.startswith("utf") else decode(data, encoding)[0], G)
    except InputError as error:
        raise InputError(f"The stops in {path} cannot be used. {error}") from None


def _vertex(G: nx.Graph, name: str | None) -> Hashable:
    """The vertex that prints as `name`, which may be a number."""
    return next((v for v in G if str(v) == name), name)


def _budget(_context: click.Context, _option: click.Parameter, text: str | None) -> Fraction | float | None:
    try:
        return None if text is None else Fraction(text) if "/" in text else float(text)
    except (ValueError, ZeroDivisionError):
        raise click.BadParameter(f"{text!r} is neither a number nor a fraction.") from None


@main.command("solve")
@click.argument("file")
@click.option("--alpha", type=float, required=True, help="The discount, from 0 to 1.")
@_solver_options
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option("--output", "-o", help="Also write the walk to a .csv, .json, .geojson or .gpx file.")
def solve_file(file: str, root: str | None, as_json: bool, output: str | None, **options: Any) -> None:
    """Find a walk for the graph in FILE."""
    with explaining_errors():
        extension = None if output is None else extension_of(output)
        if output and Path(output).resolve() == Path(file).resolve():
            raise InputError(f"The walk would overwrite the graph in {file}. Choose another --output.")
        G = _read(file, options)
        if extension in ON_A_MAP:
            places_of(G, [choose_root(G, _vertex(G, root))])
        solution = solve(G, _vertex(G, root), **options)
    click.echo(solution_json(solution) if as_json else as_text(solution, options["shortcuts"]))
    if output:
        with explaining_errors():
            write_walk(G, solution, output)


@main.command("animate")
@click.argument("file")
@click.option("--output", "-o", required=True, help="The file to write. Its extension names the format.")
@click.option("--show", type=click.Choice(SHOWS), default="walk", show_default=True)
@click.option("--step", type=float, help="The frame for .svg, .png and .tikz.  [default: the last]")
@click.option("--picture-only", is_flag=True, help="Crop frames to the picture, with no legend, panels or caption.")
@click.option("--greyscale", is_flag=True, help="Draw in black and grey, for print.")
@click.option("--alpha", type=float, help="The discount, from 0 to 1. The walk and the trees need it.")
@_solver_options
@click.option("--terminal", help="The moats' terminal.  [default: the file's, or none]")
@click.option("--lam", callback=_budget, metavar="NUMBER", help="The moats' budget: 1.6 or 5/3.  [default: the file's]")
@click.option("--problem", help="What the moats solve: stroll, path, forest, steiner or prize.  [default: the file's]")
@click.option("--pair", "pairs", nargs=2, multiple=True, metavar="A B", help="For forest: once for each pair.")
@click.option("--duals/--no-duals", default=None, help="Write y at each moat.  [default: unless there are many]")
def animate_file(
    file: str,
    output: str,
    step: float | None,
    picture_only: bool,
    greyscale: bool,
    root: str | None,
    terminal: str | None,
    pairs: tuple[tuple[str, str], ...],
    **options: Any,
) -> None:
    """Save the walk, the moats or the trees for the graph in FILE.

    An .html output plays offline, .tex has a Beamer slide for each step, .beamer has those frames for a deck of your
    own, and .svg, .png and .tikz hold one frame.
    """
    from dgsearch.viz.export.files import format_of

    with explaining_errors():
        format_of(Path(output).suffix)
        G = _read(file, options)
        options["pairs"] = [(_vertex(G, u), _vertex(G, v)) for u, v in pairs] or None
        animate(G, _vertex(G, root), terminal=_vertex(G, terminal), **options).save(
            output, step=step, picture_only=picture_only, greyscale=greyscale
        )


@main.command()
@click.option("--output", "-o", required=True, type=click.Path(path_type=Path), help="A new or an empty folder.")
def course(output: Path) -> None:
    """Write the course, its glossary and a stock of exercises as static files that need no server."""
    from dgsearch.course import static

    with explaining_errors():
        static.write(output)
    click.echo(f"Open {output / 'index.html'} in a browser, or put the folder on any web host.")


@main.command()
@click.argument("file", required=False)
@click.option("--output", "-o", required=True, type=click.Path(path_type=Path), help="The sheet: .tex or .html.")
@click.option(
    "--problem", default="forest", show_default=True, help="latency, forest, cover, prize, stroll or sequence."
)
@click.option("--seed", type=click.IntRange(0), help="The number of the first exercise.  [default: 1]")
@click.option("--copies", type=click.IntRange(1, 300), default=1, help="So many different exercises.")
@click.option(
    "--secret",
    default="",
    metavar="WORDS",
    help="For graded work: other exercises than Practice has under these numbers.",
)
@click.option("--root", help="With FILE: its root.  [default: the file's root or first vertex]")
@click.option("--terminal", help="With FILE, for stroll.  [default: the file's]")
@click.option(
    "--lam", callback=_budget, metavar="NUMBER", help="With FILE, for prize and stroll.  [default: the file's]"
)
@click.option(
    "--pair", "pairs", nargs=2, multiple=True, metavar="A B", help="With FILE, for forest: once for each pair."
)
@click.option("--alpha", type=float, help="With FILE, for latency and sequence.  [default: 0.5]")
@click.option("--cost", help="With FILE: the column or edge attribute that holds the costs, or none.")
@_ENCODING
@_ASSUME
def exercise(
    file: str | None, output: Path, problem: str, seed: int | None, copies: int, secret: str, **own: Any
) -> None:
    """Write a printable exercise with its key, for a seed or for the graph in FILE."""
    from dgsearch.course import exercises, sheets
    from dgsearch.course.exercises import own_graph

    with explaining_errors():
        write = sheets.writer_for(output.suffix)
        exercises.check_kind(problem)
        if file is None:
            if given := [name for name, value in own.items() if value not in (None, ()) and name != "assume"]:
                raise InputError(f"--{given[0].removesuffix('s')} needs a FILE. Without one, the seed decides.")
            text = write(exercises.different_ones(problem, 1 if seed is None else seed, copies, secret))
        elif copies > 1 or seed is not None or secret:
            raise InputError("A FILE gives one exercise. --seed, --copies and --secret are for exercises without one.")
        else:
            G = _read(file, own)
            own |= {role: _vertex(G, own[role]) for role in ("root", "terminal")}
            text = write({sheets.OWN: own_graph.from_arguments(G, problem, **own)})
        try:
            output.write_text(text, encoding="utf-8")
        except OSError as error:
            raise InputError(f"Cannot write {output}: {error.strerror}.") from None


@main.command()
@click.option("--port", type=click.IntRange(1, 65535), help="[default: 8501, or the next free one]")
@click.option("--host", help="The address to listen on. 0.0.0.0 lets a class in.  [default: localhost]")
def app(port: int | None, host: str | None) -> None:
    """Open the app in a browser."""
    from dgsearch.ui.launch import serve

    serve(port, host)
