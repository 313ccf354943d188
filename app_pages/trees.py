"""Trees: which trees are on offer, how a sequence is chosen from them, and its phases on the graph."""

import streamlit as st

from dgsearch.model.methods import LADDERS
from dgsearch.sequences.spanning import christofides_path, deepest_last
from dgsearch.sequences.tours import phases
from dgsearch.ui import choosing, parameters, settings, text, workspace
from dgsearch.ui.components.player import play
from dgsearch.viz.scenes.sequence import sequence_scene
from dgsearch.viz.scenes.walk import race_scene

drawing = workspace.drawing()
instance = drawing.instance
asked = parameters.paper_request()
outcome = parameters.solved(asked)
trees = outcome.plan.trees

if asked.method == "spanning":
    with st.container(horizontal=True, vertical_alignment="center"):
        text.note("Spanning uses one tree, whatever p and γ are, and takes the better of these two walks.")
        st.button("Let p choose trees", on_click=lambda: settings.put(method="derandomized", p=min(asked.p, 10)))
    walks = {
        "Around the tree": (deepest_last(instance), asked.alpha),
        "Christofides' path": (christofides_path(instance)[0], asked.alpha),
    }
    play((asked.alpha, "spanning"), lambda: race_scene(drawing, walks), reserved=50)
else:
    picture, beside = st.columns([4, 3])
    with picture:
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            choosing.controls(asked)
        play(
            (asked, "trees"),
            lambda: sequence_scene(drawing, phases(instance, trees, asked.alpha, asked.p), asked.alpha),
            reserved=78,
        )
    with beside:
        choosing.trees_on_offer(outcome)
        if asked.method in LADDERS:
            choosing.all_offsets(outcome)
        else:
            choosing.shortest_path(outcome)
