"""Non-monotonicity: a larger budget can give a smaller tree. Where that happens, why, and on how small a graph."""

import streamlit as st

from dgsearch.ui.components import widgets
from dgsearch.ui.components.player import play
from dgsearch.ui.shell import frame
from dgsearch.ui.views.non_monotonicity import counterexamples, staircase
from dgsearch.ui.views.terminal import choose_terminal
from dgsearch.ui.visit import graphs, parameters
from dgsearch.viz.scenes.envelope import envelope_scene
from dgsearch.viz.words import exactly

frame.require()

VIEWS = {"stairs": "The staircase", "search": "The search over λ", "find": "Find a counterexample"}
MOST_VERTICES = 80

controls = st.container(horizontal=True, vertical_alignment="bottom")
with controls:
    view = widgets.select("Show", "drop-view", VIEWS, "stairs", width=205)

if view == "find":
    counterexamples.show(controls)
else:
    drawing = graphs.drawing(MOST_VERTICES, "The exact search over λ")
    instance = drawing.instance
    with controls:
        terminal = choose_terminal(instance)

    if view == "stairs":
        with controls:
            staircase.change_a_number(drawing)
        staircase.show(drawing, terminal, controls)
    else:
        stops, lam = parameters.lambda_stops(instance)
        with controls:
            widgets.stepped("Follow the pieces that hold this λ", "lam", lam, stops, exactly)
        play(("envelope", terminal, lam), lambda: envelope_scene(drawing, terminal, lam))
