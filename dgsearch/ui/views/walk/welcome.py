"""What a newcomer reads first: the product, the problem, the paper, and the way into the course."""

import streamlit as st

from dgsearch.ui.components import text
from dgsearch.ui.shell import navigation
from dgsearch.ui.visit import graphs, settings, stops
from dgsearch.ui.visit.state import visit

PROBLEM = (
    "A searcher starts at the root and must find every {sought}, but an edge that it has used before costs only α "
    "times as much. The time at which a {sought} is found is its latency, and we want the walk whose latencies are "
    "least: their sum if p = 1, or the largest if p = ∞."
)
PAPER = (
    "After the paper “Approximation Algorithms for Discounted Graph Search with Norm Objectives” by "
    "Svenja M. Griesbach, Felix Hommelsheim and Max Klimm."
)


def show() -> None:
    G = graphs.current().graph
    has_junctions = bool(G) and stops.few(G, graphs.root()) is not None
    problem = PROBLEM.format(sought="stop" if has_junctions else "vertex")
    with st.container(key="welcome", gap=None):
        with st.container(horizontal=True, vertical_alignment="center"):
            text.title(f"{navigation.PRODUCT}: discounted graph search", problem if _is_folded() else "", PAPER)
            navigation.course_link("moat", "Grow a moat", "start")
            navigation.course_link("problem", "New here? Start the course")
        if not _is_folded():
            text.note(problem)


def credit() -> None:
    if not _is_folded():
        text.note(PAPER, "fine", terms=False)


def _is_folded() -> bool:
    """Whoever works with a graph of their own has read the introduction.

    An edit in the picture makes a sample their own, but the picture must not move then, so the text stays as it is.
    """
    source = graphs.current()
    if source.sample:
        visit().introduced = source.id
    return visit().introduced != source.id or settings.everything().get("walk-view") == "stops"
