"""The `dgsearch` command."""

import io
import sys
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any

import click
import networkx as nx

from dgsearch import __version__, animate, read_graph, solve
from dgsearch.animation import SHOWS
from dgsearch.model.errors import InputError
from dgsearch.model.methods import METHODS
from dgsearch.terminal import as_text, showing_progress
from dgsearch.viz.export.results import solution_json

_SOLVER_OPTIONS = (
    click.option("--p", type=float, default=1, show_default=True, help="The norm of the latencies, from 1 to inf."),
    click.option("--root", help="Where the search starts.  [default: the file's root or first vertex]"),
    click.option("--method", type=click.Choice(list(METHODS)), default="paper", show_default=True),
    click.option("--gamma", type=float, help="The growth factor of a ladder.  [default: the best]"),
    click.option("--seed", type=int, default=0, show_default=True, help="Draws a ladder's offset, and drives best."),
    click.option("--time-limit", type=float, help="Seconds for best and exact."),
    click.option("--cost", help="The column or edge attribute that holds the costs, or none."),
)


class _BadInput(click.ClickException):
    exit_code = 2


@contextmanager
def _explaining_errors() -> Iterator[None]:
    try:
        with showing_progress():
            yield
    except InputError as error:
        raise _BadInput(str(error)) from None


@click.group()
@click.version_option(__version__)
def main() -> None:
    """Discounted graph search: an edge costs c the first time, and alpha * c after that."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _solver_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_SOLVER_OPTIONS):
        command = option(command)
    return command


def _read(file: str, cost: str | None) -> nx.Graph:
    G = read_graph(file, cost=cost)
    click.echo("\n".join(G.graph["notices"]), err=True)
    return G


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
def solve_file(file: str, root: str | None, cost: str | None, as_json: bool, **options: Any) -> None:
    """Find a walk for the graph in FILE."""
    with _explaining_errors():
        G = _read(file, cost)
        solution = solve(G, _vertex(G, root), **options)
    click.echo(solution_json(solution) if as_json else as_text(solution))


@main.command("animate")
@click.argument("file")
@click.option("--output", "-o", required=True, help="The file to write. Its extension names the format.")
@click.option("--show", type=click.Choice(SHOWS), default="walk", show_default=True)
@click.option("--step", type=float, help="The frame for .svg, .png and .tikz.  [default: the last]")
@click.option("--picture-only", is_flag=True, help="Crop frames to the picture, with no legend, panels or caption.")
@click.option("--alpha", type=float, help="The discount, from 0 to 1. The walk and the trees need it.")
@_solver_options
@click.option("--terminal", help="The moats' terminal.  [default: the file's, or none]")
@click.option("--lam", callback=_budget, metavar="NUMBER", help="The moats' budget: 1.6 or 5/3.  [default: the file's]")
def animate_file(
    file: str,
    output: str,
    step: float | None,
    picture_only: bool,
    root: str | None,
    terminal: str | None,
    cost: str | None,
    **options: Any,
) -> None:
    """Save the walk, the moats or the trees for the graph in FILE.

    An .html output plays offline, .tex has a Beamer slide for each step, .beamer has those frames for a deck of your
    own, and .svg, .png and .tikz hold one frame.
    """
    from dgsearch.viz.export.files import format_of

    with _explaining_errors():
        format_of(Path(output).suffix)
        G = _read(file, cost)
        animate(G, _vertex(G, root), terminal=_vertex(G, terminal), **options).save(
            output, step=step, picture_only=picture_only
        )


@main.command()
@click.option("--output", "-o", required=True, type=click.Path(path_type=Path), help="A new or an empty folder.")
def course(output: Path) -> None:
    """Write the course, its glossary and a stock of exercises as static files that need no server."""
    from dgsearch.course import static

    with _explaining_errors():
        static.write(output)
    click.echo(f"Open {output / 'index.html'} in a browser, or put the folder on any web host.")


@main.command()
@click.argument("file", required=False)
@click.option("--output", "-o", required=True, type=click.Path(path_type=Path), help="The sheet: .tex or .html.")
@click.option("--problem", default="forest", show_default=True, help="latency, forest, prize, stroll or sequence.")
@click.option("--seed", type=click.IntRange(0), help="The number of the first exercise.  [default: 1]")
@click.option("--copies", type=click.IntRange(1, 300), default=1, help="So many different exercises.")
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
def exercise(file: str | None, output: Path, problem: str, seed: int | None, copies: int, **own: Any) -> None:
    """Write a printable exercise with its key, for a seed or for the graph in FILE."""
    from dgsearch.course import exercises, sheets
    from dgsearch.course.exercises import own_graph

    with _explaining_errors():
        write = sheets.writer_for(output.suffix)
        exercises.check_kind(problem)
        if file is None:
            if given := [name for name, value in own.items() if value not in (None, ())]:
                raise InputError(f"--{given[0].removesuffix('s')} needs a FILE. Without one, the seed decides.")
            text = write(exercises.different_ones(problem, 1 if seed is None else seed, copies))
        elif copies > 1 or seed is not None:
            raise InputError("A FILE gives one exercise. Leave it out, and --seed and --copies give different ones.")
        else:
            G = _read(file, own.pop("cost"))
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
