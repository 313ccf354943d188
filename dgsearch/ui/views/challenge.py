"""The task of a challenge and its verdict, above the page, while the graph on show is that of a challenge."""

import streamlit as st

from dgsearch.analysis.challenges import CHALLENGES
from dgsearch.model.errors import InputError
from dgsearch.ui.components import text
from dgsearch.ui.shell.navigation import Page, script_of
from dgsearch.ui.visit import graphs, parameters, results


def show(page: Page) -> None:
    G = graphs.current().graph
    challenge = CHALLENGES.get(G.graph.get("name"))
    # The container keeps the places of the page's elements the same with and without a challenge.
    with st.container(key="challenge", gap="xsmall"):
        if not challenge or not page.uses_graph or set(G) != set(challenge.vertices):
            return
        if page.path != challenge.page:
            st.page_link(script_of(challenge.page), label="Go to the page of this graph's challenge →")
            return
        try:
            instance, alpha = graphs.drawing().instance, parameters.alpha()
            is_solved, state = results.remember(("challenge", alpha), lambda: challenge.check(instance, alpha))
        except InputError:  # The page itself says what is wrong with the graph.
            return
        if is_solved:
            text.note(f"✓ Solved. {state} {challenge.lesson}", "result", terms=False)
        else:
            text.folded(f"Challenge: {challenge.task} Now: {state} Click for a hint.", [challenge.hint])
