"""A visitor clicks a walk of their own, and tries to beat the algorithm."""

import json

import streamlit as st

from dgsearch.analysis.attempt import walk_through
from dgsearch.model.tolerances import OPTIMAL_WITHIN
from dgsearch.model.walks import Walk, objective
from dgsearch.solve import Outcome
from dgsearch.ui.components import text
from dgsearch.ui.components.player import play
from dgsearch.ui.shell import share
from dgsearch.ui.views import handouts
from dgsearch.ui.visit import graphs, settings
from dgsearch.viz.counting import sought
from dgsearch.viz.scenes.walk import attempt_scene

MOST_VERTICES = 100


def board(alpha: float) -> Walk | None:
    """The graph to click on. Returns the walk, once it has found every stop."""
    drawing = graphs.drawing(MOST_VERTICES, "Clicking a walk")
    instance = drawing.instance
    numbers = {str(name): v for v, name in enumerate(instance.names)}
    walk = walk_through(instance, [numbers[name] for name in _clicks() if name in numbers], alpha)
    play(
        ("attempt", tuple(walk), alpha),
        lambda: attempt_scene(drawing, walk, alpha),
        on_pick=lambda v: settings.put(walk=[*_clicks(), str(instance.names[v])]),
    )
    return walk if set(drawing.stops) <= set(walk) else None


def verdict(walk: Walk | None, rival: Outcome) -> None:
    share.offer(lambda: handouts.attempt_files(walk, rival))
    mine = None if walk is None else objective(rival.instance, walk, rival.request.alpha, rival.request.p)
    if mine is None:
        text.note(
            f"Click the {sought(rival.instance).many} in the order in which you want to find them. To walk back at the "
            "discount, click the vertices on the way. Your objective shows when all are found.",
            "result",
        )
    elif abs(mine - rival.objective) <= OPTIMAL_WITHIN * mine:
        text.note("A tie with the algorithm.", "result")
    else:
        winner = "You beat the algorithm" if mine < rival.objective else "The algorithm beats you"
        text.note(f"{winner} by {100 * abs(mine - rival.objective) / max(mine, rival.objective):.1f} %.", "result")
    with st.container(horizontal=True):
        st.button("Take back", disabled=not _clicks(), on_click=lambda: settings.put(walk=_clicks()[:-1]))
        st.button("Start again", disabled=not _clicks(), on_click=lambda: settings.put(walk=None))


def _clicks() -> list[str]:
    return settings.get("walk", lambda spelled: [str(name) for name in json.loads(spelled)], [])
