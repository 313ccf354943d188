"""The `dgsearch` command."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from dgsearch import read_graph, solve
from dgsearch.model.errors import InputError
from dgsearch.model.methods import METHODS
from dgsearch.terminal import as_text, showing_progress
from dgsearch.viz.export.results import solution_json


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
@click.version_option(package_name="dgsearch")
def main() -> None:
    """Discounted graph search: an edge costs c the first time, and alpha * c after that."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


@main.command("solve")
@click.argument("file")
@click.option("--alpha", type=float, required=True, help="The discount, from 0 to 1.")
@click.option("--p", type=float, default=1, show_default=True, help="The norm of the latencies, from 1 to inf.")
@click.option("--root", help="Where the search starts.  [default: the file's root or first vertex]")
@click.option("--method", type=click.Choice(METHODS), default="paper", show_default=True)
@click.option("--gamma", type=float, help="The growth factor of a ladder.  [default: the best]")
@click.option("--seed", type=int, default=0, show_default=True, help="Draws a ladder's offset, and drives best.")
@click.option("--time-limit", type=float, help="Seconds for best and exact.")
@click.option("--cost", help="The column or edge attribute that holds the costs, or none.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def solve_file(
    file: str,
    alpha: float,
    p: float,
    root: str | None,
    method: str,
    gamma: float | None,
    seed: int,
    time_limit: float | None,
    cost: str | None,
    as_json: bool,
) -> None:
    """Find a walk for the graph in FILE."""
    with _explaining_errors():
        G = read_graph(file, cost=cost)
        click.echo("\n".join(G.graph["notices"]), err=True)
        start = next((v for v in G if str(v) == root), root)
        solution = solve(G, start, alpha=alpha, p=p, method=method, gamma=gamma, seed=seed, time_limit=time_limit)
    click.echo(solution_json(solution) if as_json else as_text(solution))


@main.command()
@click.option("--port", type=click.IntRange(1, 65535), help="[default: 8501, or the next free one]")
@click.option("--host", help="The address to listen on. 0.0.0.0 lets a class in.  [default: localhost]")
def app(port: int | None, host: str | None) -> None:
    """Open the app in a browser."""
    from dgsearch.ui.launch import serve

    serve(port, host)
