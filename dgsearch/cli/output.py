"""What the command line prints: progress while it works, and the results."""

import shlex
import sys
import threading
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from dgsearch.experiments.ratios import Summary
from dgsearch.experiments.worst_case import Find, WorstCaseSearch
from dgsearch.formats import Reading
from dgsearch.formats.reading import TERMINALS
from dgsearch.formats.wording import counted
from dgsearch.model.methods import METHODS
from dgsearch.model.mistakes import LikelyMistake
from dgsearch.model.progress import watching
from dgsearch.solve import Solution

QUIET_SECONDS, REDRAW_SECONDS, BAR = 1.0, 0.2, 20


@contextmanager
def showing_progress() -> Iterator[None]:
    """Keep a line of progress on a terminal's stderr, from the first second on. It ticks while Numba compiles, too."""
    latest, finished = ("Working", 0.0), threading.Event()

    def hear(task: str, done: float) -> None:
        nonlocal latest
        latest = task, done

    def draw() -> None:
        seconds, width = QUIET_SECONDS, 0
        finished.wait(QUIET_SECONDS)
        while not finished.is_set():
            task, done = latest
            line = f"[{'#' * round(done * BAR):{BAR}}] {done:4.0%} {seconds:.0f} s  {task}"
            width = max(width, len(line))
            print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)
            finished.wait(REDRAW_SECONDS)
            seconds += REDRAW_SECONDS
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)

    painter = threading.Thread(target=draw if sys.stderr.isatty() else None, daemon=True)
    painter.start()
    try:
        with watching(hear):
            yield
    finally:
        finished.set()
        painter.join()


def notices_text(notices: Sequence[str]) -> str:
    return "\n".join(f"Warning: {notice}" if isinstance(notice, LikelyMistake) else notice for notice in notices)


def count_hint(reading: Reading) -> str:
    """The flags that take up what a file offers, if none has been used."""
    flags = [f"--count {shlex.quote(name)}" for name in reading.counts if name.lower() != TERMINALS]
    flags = [f"--stops {TERMINALS}", *flags] if reading.terminals else flags
    return (
        f"To use {'one' if flags[1:] else 'it'}, add {' or '.join(flags[:2])}." if flags and not reading.count else ""
    )


def stops_notice(stops: Sequence[Hashable], vertices: int) -> str:
    return f"Searching for {counted(len(stops), 'stop')} among {counted(vertices, 'vertex', 'vertices')}."


def as_text(solution: Solution, shortcuts: bool) -> str:
    gamma = "" if solution.gamma is None else f", gamma {solution.gamma:.4g}, offset {solution.offset}"
    plain = "" if shortcuts else ", no shortcuts"
    mean = " in expectation" if METHODS[solution.method].in_expectation else ""
    quality = "optimal"
    if not solution.optimal and solution.lower_bound:
        gap = np.ceil(1000 * (solution.objective / solution.lower_bound - 1) - 1e-9) / 1000
        quality = f"the walk is at most {gap:.1%} above the optimum"
    lines = {
        "method": f"{solution.method} (alpha {solution.alpha:g}, p {solution.p:g}{gamma}{plain})",
        "objective": f"{solution.objective:.10g}",
        "lower bound": f"{solution.lower_bound:.10g} ({quality})" if solution.optimal or solution.lower_bound else "0",
        "guarantee": "none proved" if solution.guarantee is None else f"{solution.guarantee:.6g}{mean}",
        "trees": ", ".join(f"k={tree.k} (cost {tree.cost:.6g})" for tree in solution.trees) or "none",
        "walk": " -> ".join(map(str, solution.walk)),
    }
    return "\n".join(f"{label:<12} {value}" for label, value in lines.items())


def ratios_text(summaries: Sequence[Summary]) -> str:
    table = [
        ["method", "alpha", "p", "gamma", "mean", "middle half", "worst", "in graph", "guarantee", "optima proved"]
    ]
    for rows, mean, (lower, upper), worst in summaries:
        asked = [worst.method, f"{worst.alpha:g}", f"{worst.p:g}", "-" if worst.gamma is None else f"{worst.gamma:.3g}"]
        found = [f"{mean:.3f}", f"{lower:.3f} to {upper:.3f}", f"{worst.ratio:.3f}", str(worst.graph)]
        proved = f"{sum(row.optimum_proved for row in rows)} of {len(rows)}"
        table.append([*asked, *found, _factor(worst.guarantee), proved])
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = [f"The walk's objective over the optimum, on graphs of {summaries[0].worst.vertices} vertices:"]
    lines += ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
    if any(summary.worst.gamma for summary in summaries):
        lines.append("A ladder's objective is its mean over the random offset.")
    if not all(row.optimum_proved for summary in summaries for row in summary.rows):
        lines.append("Where no optimum is proved, a lower bound stands in for it, so the true ratio may be smaller.")
    return "\n".join(lines)


def worst_case_text(search: WorstCaseSearch, find: Find, tries: int, path: Path) -> str:
    request = search.request
    problem = f"{shlex.quote(str(path))} --alpha {request.alpha} --p {request.p}"
    flag = "" if request.shortcuts else " --no-shortcuts"
    against = "the optimum" if find.is_proved else "the best walk found, so the true ratio may be larger"
    lines = {
        "method": f"{request.method.name} (alpha {request.alpha:g}, p {request.p:g}), "
        + ("with shortcuts" if request.shortcuts else "no shortcuts"),
        "ratio": f"{find.ratio:.4f} times {against}",
        "guarantee": _factor(find.guarantee),
        "graph": f"{counted(len(find.case.counts), 'vertex', 'vertices')} and {counted(len(find.case.edges), 'edge')}, "
        f"after {tries:,} tries",
        "its walk": f"dgsearch solve {problem} --method {request.method.name}{flag}",
        "its optimum": f"dgsearch solve {problem} --method exact",
    }
    return "\n".join(f"{label:<12} {value}" for label, value in lines.items())


def _factor(guarantee: float | None) -> str:
    return "none proved" if guarantee is None else f"{guarantee:.3f}"
