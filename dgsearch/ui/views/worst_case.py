"""The view of the Trade-offs page that searches for a graph on which the paper's walk does badly."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import streamlit as st

from dgsearch.experiments.simplify import graph_of, search_and_simplify
from dgsearch.experiments.tables import as_csv
from dgsearch.experiments.worst_case import Progress, WorstCaseSearch, records
from dgsearch.model.methods import papers_choice
from dgsearch.solve import Request
from dgsearch.ui.components import text, widgets
from dgsearch.ui.views import experiment
from dgsearch.ui.views.experiment import Findings, Opening
from dgsearch.ui.visit import parameters
from dgsearch.ui.visit.steps import replayed
from dgsearch.viz.charts.experiments import climb_chart
from dgsearch.viz.words import vertices

VERTICES, MOST_VERTICES = 8, 16


class Row(NamedTuple):
    tries: int
    ratio: float
    guarantee: float | None
    vertices: int
    edges: int
    simplified: bool


def show() -> None:
    with st.sidebar:
        size = widgets.whole_number("Vertices", "worst-vertices", VERTICES, 3, MOST_VERTICES)
        text.note("Longer searches at α = 1 found the two samples “Worst known”, which the page Walk offers.", "quiet")
    p = parameters.p()
    search = WorstCaseSearch(
        Request(parameters.alpha(), p, papers_choice(p), shortcuts=parameters.shortcuts()),
        size,
        experiment.seed("worst"),
    )
    climb, findings = partial(replayed, partial(search_and_simplify, search)), partial(_findings, search)
    experiment.show("worst", search, climb, findings, _table, "Open the worst graph")


def _findings(search: WorstCaseSearch, results: Sequence[Progress]) -> Findings:
    steps, (tries, best, is_simplified) = records(results), results[-1]
    worst = steps[-2 if is_simplified else -1].best
    words = f"The worst of {tries:,} graphs has the ratio {worst.ratio:.3f}, "
    words += "with shortcuts." if search.request.shortcuts else "without shortcuts."
    if is_simplified:
        words += f" Shrunk and rounded, it has {vertices(len(best.case.counts))} and the ratio {best.ratio:.3f}."
    words += " The guarantee is an upper limit, and no graph need reach it."

    def opening(number: int) -> Opening:
        return Opening(graph_of(search, steps[number].best), "walk", {"walk-view": None})

    return Findings(climb_chart(steps, tries), words, opening, len(steps) - 1)


def _table(results: Sequence[Progress]) -> str:
    rows = [
        Row(tries, find.ratio, find.guarantee, len(find.case.counts), len(find.case.edges), is_simplified)
        for tries, find, is_simplified in records(results)
    ]
    return as_csv(Row._fields, rows)
