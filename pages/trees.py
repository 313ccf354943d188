"""Trees: which trees are on offer, how a sequence is chosen from them, and its phases on the graph."""

import streamlit as st

from dgsearch.model.methods import DERANDOMIZED
from dgsearch.ui.components import text
from dgsearch.ui.components.player import play
from dgsearch.ui.shell import frame
from dgsearch.ui.views import trees
from dgsearch.ui.visit import graphs, parameters, settings
from dgsearch.viz.scenes.sequence import trees_scene

frame.require()

drawing = graphs.drawing()
asked = parameters.request().for_the_paper()
outcome = parameters.solved(asked)

if not asked.method.chooses_trees:
    with st.container(horizontal=True, vertical_alignment="center"):
        text.note("Spanning uses one tree, whatever p and γ are. It shortcuts these two walks, and takes the better.")
        st.button("Let p choose trees", on_click=lambda: settings.put(method=DERANDOMIZED.name, p=min(asked.p, 10)))
    play((asked, "trees"), lambda: trees_scene(drawing, outcome))
else:
    picture, beside = st.columns([4, 3])
    with picture:
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            trees.controls(asked)
        play((asked, "trees"), lambda: trees_scene(drawing, outcome))
    with beside:
        trees.trees_on_offer(outcome)
        if asked.method.uses_gamma:
            trees.all_offsets(outcome)
        else:
            trees.shortest_path(outcome)
