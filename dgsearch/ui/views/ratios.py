"""The view of the Trade-offs page that compares the paper's walk with the optimum on many graphs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

import streamlit as st

from dgsearch.experiments.family import Family
from dgsearch.experiments.ratios import Row, rows_for
from dgsearch.experiments.tables import as_csv
from dgsearch.formats.wording import counted
from dgsearch.model.methods import ladder_at, papers_choice
from dgsearch.solve import Request
from dgsearch.ui.components import widgets
from dgsearch.ui.shell import method, sidebar
from dgsearch.ui.views import experiment
from dgsearch.ui.views.experiment import Findings, Opening
from dgsearch.ui.visit import parameters, steps
from dgsearch.viz.charts.experiments import AXES, ratios_chart

# The default and the limit.
VERTICES, GRAPHS = (9, 30), (50, 300)
ALPHAS, NORMS, GAMMAS = (0.0, 0.25, 0.5, 0.75, 1.0), (1.0, 1.5, 2.0, 4.0, 10.0), (1.25, 2.0, 3.0, 5.0, 8.0)
REMARKS = {
    "alpha": "",
    "p": "Above p = 1 the paper uses other trees, and proves a weaker guarantee.",
    "gamma": "A ladder chooses the trees here. A dot is the mean over its random offset, and opens with one offset.",
}


def show() -> None:
    with st.sidebar:
        across = widgets.select("Compare across", "across", AXES, "alpha")
        if across != "alpha":
            sidebar.alpha()
        if across != "p":
            sidebar.p()
        method.shortcuts()
    family, requests = experiment.family("ratios", VERTICES, GRAPHS), _requests(across)
    rows = partial(steps.for_each, partial(rows_for, family, requests), family.seeds)
    findings = partial(_findings, family, across)
    experiment.show("ratios", (family, *requests), rows, findings, _table, "Open the worst graph")


def _requests(across: str) -> list[Request]:
    p = parameters.p()
    asked = Request(parameters.alpha(), p, papers_choice(p), shortcuts=parameters.shortcuts())
    if across == "alpha":
        return [replace(asked, alpha=alpha) for alpha in ALPHAS]
    if across == "p":
        return [replace(asked, p=p, method=papers_choice(p)) for p in NORMS]
    return [replace(asked, method=ladder_at(p), gamma=gamma) for gamma in GAMMAS]


def _findings(family: Family, across: str, results: Sequence[list[Row]]) -> Findings:
    rows = [*chain(*results)]
    worst = max(rows, key=lambda row: row.ratio)
    mean, is_proved = sum(row.ratio for row in rows) / len(rows), all(row.optimum_proved for row in rows)
    words = (
        f"On {counted(len(results), 'graph')} and over all columns, the walk "
        f"{'with' if worst.shortcuts else 'without'} shortcuts is "
        f"{'' if is_proved else 'at most '}{100 * (mean - 1):.1f} % above the optimum on average, and "
        f"{100 * (worst.ratio - 1):.0f} % at worst. {REMARKS[across]}"
    )
    if not is_proved:
        words += " At a hollow dot, a lower bound stands in for the optimum, so the true ratio may be smaller."

    def opening(number: int) -> Opening:
        row = rows[number]
        problem = {"alpha": row.alpha, "p": row.p, "gamma": row.gamma, "method": row.method if row.gamma else None}
        return Opening(family.graph(row.graph), "walk", {**problem, "walk-view": "two"})

    return Findings(ratios_chart(rows, across), words, opening, rows.index(worst))


def _table(results: Sequence[list[Row]]) -> str:
    return as_csv(Row._fields, [*chain(*results)])
