"""`dgsearch experiment`: the commands that run on many graphs."""

import os
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any, TypeVar

import click

from dgsearch.cli.common import SHORTCUTS, explaining_errors
from dgsearch.cli.output import ratios_text, worst_case_text
from dgsearch.cli.workers import Workers, cores
from dgsearch.experiments import drops, ratios, worst_case
from dgsearch.experiments.family import MOST_GRAPHS, Family
from dgsearch.experiments.simplify import graph_of, search_and_simplify
from dgsearch.experiments.tables import as_csv
from dgsearch.formats.saved import write_json
from dgsearch.formats.wording import counted
from dgsearch.generators import GENERATORS, MAX_SIZE
from dgsearch.model.checks import check_time_limit
from dgsearch.model.errors import InputError
from dgsearch.model.methods import METHODS, PAPER
from dgsearch.model.progress import report
from dgsearch.solve import Request

T = TypeVar("T")

# As shells report a command that Ctrl-C has ended.
INTERRUPTED = 130


def _numbers(_context: click.Context, _option: click.Parameter, text: str | None) -> list[float] | None:
    try:
        return None if text is None else list(dict.fromkeys(float(part) for part in text.split(",")))
    except ValueError:
        raise click.BadParameter(f"{text!r} is not a list of numbers with commas, such as 0,0.5,1.") from None


_VERTICES = click.option(
    "--vertices", type=click.IntRange(2, MAX_SIZE), required=True, help="Of each graph, with the root."
)
_GRAPHS = click.option("--graphs", type=click.IntRange(1, MOST_GRAPHS), required=True, help="So many graphs.")
_FAMILY = click.option("--family", type=click.Choice(list(GENERATORS)), default="points", show_default=True)
_METHOD = click.option("--method", type=click.Choice(list(METHODS)), default=PAPER.name, show_default=True)
_SEED = click.option("--seed", type=click.IntRange(0), default=0, show_default=True, help="Draws the graphs.")
_TABLE = click.option(
    "--output", "-o", required=True, type=click.Path(path_type=Path), help="The .csv file to write or replace."
)


@click.group()
def experiment() -> None:
    """Run on many graphs, on all cores. After Ctrl-C, what is finished is written."""


@experiment.command("ratios")
@_VERTICES
@_GRAPHS
@click.option("--alpha", "alphas", required=True, callback=_numbers, metavar="LIST", help="Discounts, as in 0,0.5,1.")
@click.option("--p", "norms", default="1", show_default=True, callback=_numbers, metavar="LIST", help="As in 1,2,inf.")
@click.option("--gamma", "gammas", callback=_numbers, metavar="LIST", help="Run a ladder with these growth factors.")
@_FAMILY
@_METHOD
@SHORTCUTS
@_SEED
@_TABLE
def ratios_command(vertices: int, graphs: int, family: str, seed: int, output: Path, **asked: Any) -> None:
    """Compare a method's walks with the optimum."""
    with explaining_errors():
        requests, chosen = _requests(**asked), Family(family, vertices, graphs, seed)
        _check_output(output, ".csv")
        finished = _for_each_graph(chosen, partial(ratios.rows_for, chosen, requests))
        rows = [row for of_one_graph in finished for row in of_one_graph]
        _write(output, as_csv(ratios.Row._fields, rows))
    click.echo(ratios_text(ratios.summarise(rows)))
    _close(output, len(finished), graphs)


@experiment.command("drops")
@_VERTICES
@_GRAPHS
@_FAMILY
@click.option(
    "--problem",
    type=click.Choice(drops.PROBLEMS),
    default=drops.PROBLEMS[0],
    show_default=True,
    help="The paper's subroutine with its terminal, or plain prize-collecting.",
)
@_SEED
@_TABLE
def drops_command(vertices: int, graphs: int, family: str, problem: str, seed: int, output: Path) -> None:
    """Count where a larger budget gives a smaller tree."""
    with explaining_errors():
        chosen = Family(family, vertices, graphs, seed)
        _check_output(output, ".csv")
        rows = _for_each_graph(chosen, partial(drops.row_for, chosen, problem))
        _write(output, as_csv(drops.Row._fields, rows))
    click.echo(drops.finding(rows))
    _close(output, len(rows), graphs)


@experiment.command("worst-case")
@click.option(
    "--vertices",
    type=click.IntRange(3, worst_case.MOST_VERTICES),
    required=True,
    help="At most so many, with the root.",
)
@click.option("--alpha", type=float, required=True, help="The discount, from 0 to 1.")
@click.option("--p", type=float, default=1, show_default=True, help="The norm of the latencies, from 1 to inf.")
@_METHOD
@SHORTCUTS
@click.option("--time-limit", type=float, help="In seconds.  [default: a fixed amount of work, the same for a seed]")
@_SEED
@click.option(
    "--output", "-o", required=True, type=click.Path(path_type=Path), help="The .json file to write or replace."
)
def worst_case_command(
    vertices: int,
    alpha: float,
    p: float,
    method: str,
    shortcuts: bool,
    time_limit: float | None,
    seed: int,
    output: Path,
) -> None:
    """Search for the graph on which a method does worst."""
    with explaining_errors():
        deadline = None if time_limit is None else time.monotonic() + check_time_limit(time_limit)
        search = worst_case.WorstCaseSearch(Request.checked(alpha, p, method, None, 0, None, shortcuts), vertices, seed)
        _check_output(output, ".json")
        with Workers() as workers:
            steps, interrupted = _until_ctrl_c(search_and_simplify(search, deadline, workers.map, cores()))
        find = search.judge(steps[-1].best.case) if interrupted else steps[-1].best
        _write(output, write_json(graph_of(search, find)))
    click.echo(worst_case_text(search, find, steps[-1].tries, output))
    if interrupted:
        click.echo(f"Stopped early. Wrote {output}.", err=True)
        click.get_current_context().exit(INTERRUPTED)
    click.echo(f"Wrote {output}.", err=True)


def _requests(
    alphas: Sequence[float], norms: Sequence[float], gammas: Sequence[float] | None, method: str, shortcuts: bool
) -> list[Request]:
    best_gamma: Sequence[float | None] = [None]
    return [
        Request.checked(alpha, p, method, gamma, 0, None, shortcuts)
        for p, alpha, gamma in product(norms, alphas, gammas or best_gamma)
    ]


def _for_each_graph(family: Family, work: Callable[[int], T]) -> list[T]:
    def reporting(results: Iterable[T]) -> Iterable[T]:
        report("Starting", 0)
        for done, result in enumerate(results, 1):
            report(f"{done:,} of {family.graphs:,} graphs", done / family.graphs)
            yield result

    with Workers() as workers:
        return _until_ctrl_c(reporting(workers.map(work, family.seeds)))[0]


def _until_ctrl_c(results: Iterable[T]) -> tuple[list[T], bool]:
    """The results that are finished, and whether Ctrl-C ended them. With none, the command ends here."""
    finished = []
    try:
        for result in results:
            finished.append(result)
    except KeyboardInterrupt:
        if not finished:
            click.echo("\nStopped before anything was finished. No file was written.", err=True)
            click.get_current_context().exit(INTERRUPTED)
        return finished, True
    return finished, False


def _close(output: Path, finished: int, graphs: int) -> None:
    if finished < graphs:
        click.echo(
            f"Stopped early. Wrote the rows of the first {finished:,} of {graphs:,} graphs to {output}.", err=True
        )
        click.get_current_context().exit(INTERRUPTED)
    click.echo(f"Wrote the rows of {counted(graphs, 'graph')} to {output}.", err=True)


def _check_output(path: Path, extension: str) -> None:
    """Before the work, so that none is lost."""
    if path.suffix.lower() != extension:
        raise InputError(f"This experiment writes a {extension} file, so --output must end in that, unlike {path}.")
    try:
        if path.exists():
            path.open("a").close()
        _draft_of(path).touch()
        _draft_of(path).unlink()
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def _write(path: Path, text: str) -> None:
    """An earlier file is replaced only by a whole new one."""
    draft = _draft_of(path)
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(path.resolve())
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _draft_of(path: Path) -> Path:
    return path.resolve().with_name(f".dgsearch-{os.getpid()}.part")
