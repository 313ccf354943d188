"""What the views of the experiments share: their controls, the chart that fills in, and the way to a dot's graph."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeVar

import networkx as nx
import plotly.graph_objects as go
import streamlit as st

from dgsearch.experiments.family import Family
from dgsearch.ui.components import downloads, layout, text, timer, widgets
from dgsearch.ui.components.chart import plot
from dgsearch.ui.shell.navigation import script_of
from dgsearch.ui.views.new_graph import KINDS
from dgsearch.ui.visit import graphs, settings, warm_up
from dgsearch.ui.visit.experiments import TIME_LIMIT, Experiment
from dgsearch.ui.visit.state import visit

T = TypeVar("T")

ASK_EVERY = 1.0  # seconds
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
    steps: Iterator[T],
    findings: Callable[[Sequence[T]], Findings],
    table: Callable[[Sequence[T]], str],
    open_notable: str,
) -> None:
    """Run `steps`, unless this `question` is under way already."""
    experiment = visit().experiments.get(kind)
    if experiment is None or experiment.question != question:
        experiment = visit().experiments[kind] = Experiment(question, steps)
    visit().pause_search, results = experiment.pause, experiment.results
    experiment.go_on()

    clicked: list[Opening] = []

    def pick(found: Findings, dot: dict[str, Any]) -> None:
        if "customdata" in dot:
            clicked.append(found.opening(dot["customdata"]))

    def draw() -> None:
        if experiment.error:
            raise experiment.error
        status = _status(experiment)
        if not (so_far := list(results)):
            text.note(status, "quiet")
            return
        found = findings(so_far)
        # A click's callback cannot switch the page, so it leaves that to this run.
        if clicked:
            _open(clicked.pop())
        text.note(f"{found.words} {status}", "result", terms=False)
        with st.columns(1)[0]:
            plot(found.chart, "The experiment's results", partial(pick, found))
        with layout.lead(2):
            if st.button(open_notable, disabled=found.notable is None) and found.notable is not None:
                _open(found.opening(found.notable))
            if st.button("Draw other graphs"):
                settings.put(**{f"{kind}-seed": (seed(kind) + 1) % MOST_SEED})
                st.rerun()
            downloads.button("The table", f"{kind}.csv", "text/csv", lambda: table(list(results)))

    timer.repeat(draw, ASK_EVERY, lambda: experiment.is_over, experiment.go_on)


def _status(experiment: Experiment[Any]) -> str:
    if experiment.is_complete:
        return ""
    if experiment.is_over:
        return f"Stopped at the limit of {TIME_LIMIT} seconds. The command `dgsearch experiment` has none."
    return "Still running…" if warm_up.is_done() else "Compiling, up to a minute…"


def _open(opening: Opening) -> None:
    graphs.look_at(opening.graph, "From an experiment")
    settings.put(**opening.settings)
    st.switch_page(script_of(opening.page))
