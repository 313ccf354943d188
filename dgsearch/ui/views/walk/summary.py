"""What stands beside a walk: its objective and guarantee, how it compares, and its latencies over α."""

import math
from dataclasses import replace

import streamlit as st

from dgsearch.formats.wording import counted
from dgsearch.lessons.tradeoffs import ALPHAS
from dgsearch.model.instance import Floats, Instance
from dgsearch.model.methods import BEST, Trees
from dgsearch.model.optimality import checked_bound
from dgsearch.model.progress import report
from dgsearch.model.walks import latencies
from dgsearch.sequences.offer import offered_hull
from dgsearch.sequences.plan import has_k_msts, make_plan
from dgsearch.solve import Outcome, Request
from dgsearch.ui.components import text, try_again
from dgsearch.ui.components.chart import plot
from dgsearch.ui.visit import graphs, parameters, results, warm_up
from dgsearch.viz.charts.latency import latency_heatmap
from dgsearch.viz.counting import is_weighted, sought
from dgsearch.viz.words import figure

# The search that runs beside every move of a slider gets this share of the effort of the method `best`.
GLANCE = 0.02
RESOLVED_UP_TO, SEARCHED_UP_TO = 120, 1100  # vertices


def headline(outcome: Outcome, label: str) -> None:
    p, factor = outcome.request.p, outcome.guarantee
    what = {1: "sum of all latencies", math.inf: "largest latency"}.get(p, f"{figure(p)}-norm of the latencies")
    if p < math.inf and is_weighted(outcome.instance):
        what = "sum of weight × latency" if p == 1 else f"weighted {figure(p)}-norm"
    elif outcome.instance.has_junctions:
        what = {1: "sum over the stops", math.inf: "latency of the last stop"}.get(
            p, f"{figure(p)}-norm over the stops"
        )
    promise = f"the optimum, {'on average' if _on_average(outcome) else 'at worst'}"
    text.figures(
        {
            label: (figure(outcome.objective), what),
            "Guarantee": ("none", "proved for this case") if factor is None else (f"× {_factor(factor)}", promise),
        }
    )
    if outcome.guarantee_from_bound:
        text.note(f"{_why_unproved(outcome)}, so it is the lower bound that shows this factor.", "quiet")
    own_discounts(outcome.instance)
    if outcome.timed_out:
        try_again.offer(outcome.request)


def _why_unproved(outcome: Outcome) -> str:
    trees = outcome.request.for_the_paper().method.trees
    if trees is Trees.K_MSTS and not has_k_msts(outcome.instance):
        return "Here the trees of the hull stand in for the k-MSTs"
    if trees is Trees.GOOD and not offered_hull(outcome.instance).is_complete:
        return "The hull of so large a graph is found only in part"
    return "The proof falls short here"


def own_discounts(instance: Instance) -> None:
    if count := len(instance.schedules):
        text.note(f"α does not apply to the {counted(count, 'edge')} with a discount or costs of their own.", "quiet")


def best_found() -> Outcome:
    """The chosen search, or a short one beside the paper's walk."""
    asked = parameters.request()
    if asked.searches:
        return parameters.solved(asked)
    best, chosen = parameters.solved(Request(asked.alpha, asked.p, BEST, effort=GLANCE)), parameters.solved(asked)
    return best if best.objective <= chosen.objective else best.with_walk(chosen.walk)


def comparison(outcome: Outcome, mine: float | None, wait: bool) -> None:
    """The bound and the walks on one scale. The search is left out while it compiles, unless we are to `wait`."""
    paper, size = parameters.solved(outcome.request.for_the_paper()), outcome.instance.size
    wait = wait or outcome.request.searches
    quick = size <= SEARCHED_UP_TO
    searches = wait or quick
    slot = st.container(key="comparison").empty()
    with slot.container():
        _scale(paper, None, mine, searches)
        text.note(
            "Looking for a better walk…" if searches else "For a better walk, choose the method Best found.", "quiet"
        )
    if wait or (quick and warm_up.is_done()):
        best = best_found()
        whose = "The best walk" if outcome.request.searches else "The paper's walk"
        with slot.container():
            _scale(paper, best, mine, searches)
            text.note(
                _distance(whose, outcome.objective, best) if mine is None else _distance("Your walk", mine, best),
                "quiet",
            )
    elif quick:
        _rerun_once_compiled()


def heatmap(outcome: Outcome) -> None:
    drawing, asked = graphs.drawing(), outcome.request
    instance = drawing.instance
    if not len(instance.stops):
        return
    noun = sought(instance).one

    def solved_again() -> list[Floats]:
        columns = []
        for alpha in ALPHAS:
            report("Solving for each α", alpha)
            plan = make_plan(instance, asked.method, alpha, asked.p, asked.gamma, asked.offset or 0)
            columns.append(latencies(instance, plan.walk, alpha))
        return columns

    if asked.searches or instance.size > RESOLVED_UP_TO:
        title, columns = (
            f"This walk's latency of each {noun}, by α",
            [latencies(instance, outcome.walk, a) for a in ALPHAS],
        )
    else:
        title, columns = (
            f"Each {noun}'s latency, solved for each α",
            results.remember((replace(asked, alpha=0), "α"), solved_again),
        )
    plot(latency_heatmap(title, drawing, "α", ALPHAS, columns), "Latency of each vertex over α")


def _scale(paper: Outcome, best: Outcome | None, mine: float | None, searches: bool) -> None:
    """While a search is to come, its rows stand empty."""
    least = best.objective if best else None if searches else paper.objective
    found = best or paper
    values = {
        "Lower bound on any walk": checked_bound(max(paper.lower_bound, found.lower_bound), found.objective),
        "Best found, by local search": least,
        "The paper's walk": paper.objective,
    }
    if paper.guarantee is not None:
        limit = "On average below" if _on_average(paper) else "It cannot exceed"
        values[f"{limit} {_factor(paper.guarantee)} × best found"] = least and paper.guarantee * least
    if mine is not None:
        values["Your walk"] = mine
    text.scale(values)


def _on_average(outcome: Outcome) -> bool:
    return outcome.request.method.in_expectation and not outcome.guarantee_from_bound


def _factor(factor: float) -> str:
    return f"{factor:.2f}" if factor < 1000 else figure(factor)


def _distance(whose: str, objective: float, best: Outcome) -> str:
    gap = best.gap(objective)
    if gap == math.inf:
        return "The lower bound is 0, so it says nothing about this walk."
    if not gap:
        return f"{whose} is optimal."
    return f"{whose} is at most {math.ceil(1000 * gap) / 10:g} % above the optimum, as the lower bound shows."


@st.fragment(run_every=1)
def _rerun_once_compiled() -> None:
    """Streamlit gives a server no way to start a run, so the browser asks."""
    if warm_up.is_done():
        st.rerun()
