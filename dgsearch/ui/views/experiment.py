"""What the views of the experiments share: their controls, the chart that fills in, and the way to a dot's graph."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import networkx as nx
import plotly.graph_objects as go
import streamlit as st

from dgsearch.experiments.family import Family
from dgsearch.model.errors import InputError
from dgsearch.ui.components import downloads, layout, progress, text, widgets
from dgsearch.ui.components.chart import plot
from dgsearch.ui.shell import navigation
from dgsearch.ui.views.new_graph import KINDS
from dgsearch.ui.visit import graphs, settings, warm_up
from dgsearch.ui.visit.jobs import TIME_LIMIT, Job
from dgsearch.ui.visit.state import visit

T = TypeVar("T")

MOST_SEED = 9999


class Opening(NamedTuple):
    """A graph, and the page and the settings that show what a dot stands for."""

    graph: nx.Graph
    page: str
    settings: dict[str, object]


class Findings(NamedTuple):
    """The results so far. A dot of the `chart` carries the number that `opening` takes, and `notable` is one such."""

    chart: go.Figure
    words: str
    opening: Callable[[int], Opening]
    notable: int | None


def family(kind: str, vertices: tuple[int, int], graphs: tuple[int, int]) -> Family:
    """The sidebar's controls. Each number comes as its default and its limit."""
    with st.sidebar:
        name = widgets.select("Random graphs", "family", KINDS, "points")
        with st.container(horizontal=True, wrap=False):
            size = widgets.whole_number("Vertices", f"{kind}-vertices", vertices[0], 3, vertices[1], 100)
            number = widgets.whole_number("Graphs", f"{kind}-graphs", graphs[0], 1, graphs[1], 100)
    return Family(name, size, number, seed(kind))


def seed(kind: str) -> int:
    return settings.whole_number(f"{kind}-seed", 0, 0, MOST_SEED)


def show(
    kind: str,
    question: Hashable,
    steps: Callable[[int], Iterator[T]],
    findings: Callable[[Sequence[T]], Findings],
    table: Callable[[Sequence[T]], str],
    open_notable: str,
) -> None:
    """Run `steps` as a job, unless this `question` is under way already."""
    experiments = visit().experiments
    if kind not in experiments or experiments[kind][0] != question:
        experiments[kind] = question, Job(steps)
    job: Job[T] = experiments[kind][1]

    def draw() -> None:
        status = _status(job)
        if job.error:
            text.note(str(job.error) if isinstance(job.error, InputError) else "The experiment failed.", "error")
            if st.button("Try again"):
                del experiments[kind]
                st.rerun()
        elif so_far := list(job.results):
            found = findings(so_far)
            text.note(f"{found.words} {status}", "result", terms=False)
            with st.columns(1)[0]:
                plot(found.chart, "The experiment's results", lambda number: _open(found.opening(number)))
            with layout.lead(2):
                if st.button(open_notable, disabled=found.notable is None) and found.notable is not None:
                    _open(found.opening(found.notable))
                    navigation.go_on()
                if st.button("Draw other graphs"):
                    settings.put(**{f"{kind}-seed": (seed(kind) + 1) % MOST_SEED})
                    st.rerun()
                downloads.button("The table", f"{kind}.csv", "text/csv", lambda: table(list(job.results)))
        else:
            text.note(status, "quiet")

    progress.follow(job, draw)


def _status(job: Job[Any]) -> str:
    if job.is_complete:
        return ""
    if job.is_over:
        return f"Stopped at the limit of {TIME_LIMIT} seconds. The command `dgsearch experiment` has none."
    return "Still running…" if warm_up.is_done() else "Compiling, up to a minute…"


def _open(opening: Opening) -> None:
    graphs.look_at(opening.graph, "From an experiment")
    settings.put(**opening.settings)
    visit().next_page = opening.page
