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
@click.option("--alpha", type=float, help="The discount, from 0 to 1. The walk and the trees need it.")
@_solver_options
@click.option("--terminal", help="The moats' terminal.  [default: the file's, or none]")
@click.option("--lam", callback=_budget, metavar="NUMBER", help="The moats' budget: 1.6 or 5/3.  [default: the file's]")
def animate_file(
    file: str, output: str, step: float | None, root: str | None, terminal: str | None, cost: str | None, **options: Any
) -> None:
    """Save the walk, the moats or the trees for the graph in FILE.

    An .html output plays offline, .tex has a Beamer slide for each step, and .svg, .png and .tikz hold one frame.
    """
    from dgsearch.viz.export.files import format_of

    with _explaining_errors():
        format_of(Path(output).suffix)
        G = _read(file, cost)
        animate(G, _vertex(G, root), terminal=_vertex(G, terminal), **options).save(output, step=step)


@main.command()
@click.option("--port", type=click.IntRange(1, 65535), help="[default: 8501, or the next free one]")
@click.option("--host", help="The address to listen on. 0.0.0.0 lets a class in.  [default: localhost]")
def app(port: int | None, host: str | None) -> None:
    """Open the app in a browser."""
    from dgsearch.ui.launch import serve

    serve(port, host)
