"""Non-monotonicity: a larger budget can give a smaller tree. Where that happens, why, and on how small a graph."""

import streamlit as st

from dgsearch.ui import counterexamples, parameters, settings, stairs, workspace
from dgsearch.ui.components.player import play
from dgsearch.viz.scenes.envelope import envelope_scene
from dgsearch.viz.words import exactly

VIEWS = {"stairs": "The staircase", "search": "The search over λ", "find": "Find a counterexample"}
MOST_VERTICES = 80

controls = st.container(horizontal=True, vertical_alignment="bottom")
with controls:
    view = settings.select("Show", "drop-view", VIEWS, "stairs", width=205)

if view == "find":
    counterexamples.show(controls)
else:
    drawing = workspace.drawing(MOST_VERTICES, "The exact search over λ")
    instance = drawing.instance
    with controls:
        terminal = parameters.choose_terminal(instance)

    if view == "stairs":
        with controls:
            stairs.change_a_number(drawing)
        stairs.show(drawing, terminal, controls)
    else:
        stops, lam = parameters.lambda_stops(instance)
        with controls:
            settings.stepped("Follow the pieces that hold this λ", "lam", lam, stops, exactly)
        play(("envelope", terminal, lam), lambda: envelope_scene(drawing, terminal, lam), reserved=78)
