"""How far a walk is from the optimum: the lower bound and the best walk close in on it while the visitor watches."""

import math

import streamlit as st

from dgsearch.model.methods import BEST
from dgsearch.model.optimality import checked_bound, meets
from dgsearch.model.walks import Walk, objective
from dgsearch.search import known_walks
from dgsearch.solve import Outcome, Request
from dgsearch.ui.components import progress, text
from dgsearch.ui.visit import parameters, tightening, warm_up

# The search that runs beside every move of a slider gets this share of the effort of the method `best`.
GLANCE, GLANCED_UP_TO = 0.02, 1100  # vertices


def best_found() -> Outcome:
    """The chosen search, or a short one beside the paper's walk."""
    asked = parameters.request()
    return parameters.solved(asked if asked.searches else Request(asked.alpha, asked.p, BEST, effort=GLANCE))


def show(outcome: Outcome, mine: Walk | None, races: bool) -> None:
    """Skip the quick search until Numba has compiled it, unless the picture `races` the best walk and so needs it."""
    instance, asked = outcome.instance, outcome.request
    paper = parameters.solved(asked.for_the_paper())
    for walk in filter(None, (paper.walk, mine)):
        known_walks.keep(instance, walk, asked.alpha, asked.p)
    glances = races or asked.searches or (instance.size <= GLANCED_UP_TO and warm_up.is_done())
    glance = best_found() if glances else None
    pictured = glance.objective if glance and (races or asked.searches) else None
    searches = tightening.searches_from(glance or paper)
    own = None if mine is None else objective(instance, mine, asked.alpha, asked.p)

    def draw() -> None:
        is_over, found = searches.is_over, [*filter(None, [glance]), *searches.results]
        best = tightening.best_of([paper, *found]) if found or is_over else None
        _scale(outcome, paper, best, is_over or bool(best and best.optimal), own, pictured)

    with st.container(key="comparison"):
        progress.follow(searches, draw)


def _scale(
    outcome: Outcome, paper: Outcome, best: Outcome | None, is_over: bool, mine: float | None, pictured: float | None
) -> None:
    """`pictured` is the objective of the walk that the picture calls the best, if it has one."""
    least = best.objective if best else paper.objective
    bound = checked_bound(max(paper.lower_bound, best.lower_bound if best else 0.0), least)
    is_optimal = meets(least, bound)
    values = {
        "Lower bound on any walk": bound,
        "The best walk found": least if best else None,
        "The paper's walk": paper.objective,
    } | ({} if mine is None else {"Your walk": mine})
    text.scale(
        values, "The optimum is at the arrow" if is_optimal else "The optimum is in the striped range", bound, least
    )

    whose = "Your walk" if mine is not None else "The best walk" if outcome.request.searches else "The paper's walk"
    judged = mine if mine is not None else least if outcome.request.searches else outcome.objective
    words = _distance(whose, judged, least if is_optimal else bound, least) if best else ""
    text.note(words if is_over else f"{words} Still searching…", "quiet", terms=False)
    if pictured is not None and not meets(pictured, least) and st.button("Show the new best walk"):
        st.rerun()


def _distance(whose: str, value: float, bound: float, least: float) -> str:
    if meets(value, bound):
        return f"{whose} is optimal."
    if not bound:
        return "The lower bound is 0, so it says nothing about this walk."
    low, high = math.floor(1000 * (value / least - 1)) / 10, math.ceil(1000 * (value / bound - 1)) / 10
    if bound == least and low:
        return f"{whose} is {100 * (value / least - 1):.1f} % above the optimum."
    return f"{whose} is {f'between {low:g} and' if low > 0 else 'at most'} {high:g} % above the optimum."
