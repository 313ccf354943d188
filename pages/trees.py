"""Trees: which trees are on offer, how a sequence is chosen from them, its phases, and why it is good."""

import streamlit as st

from dgsearch.course.exercises import own_graph
from dgsearch.model.methods import DERANDOMIZED
from dgsearch.ui.components import layout, text
from dgsearch.ui.shell import share
from dgsearch.ui.views import handouts, trees
from dgsearch.ui.visit import graphs, parameters, settings

drawing = graphs.drawing()
asked = parameters.request().for_the_paper()
outcome = parameters.solved(asked)
share.offer(
    lambda: handouts.walk_files(outcome),
    lambda: handouts.own_sheet(
        "the shortest path in this graph's H", lambda: own_graph.on_the_trees(drawing, asked.alpha)
    ),
)

if asked.method.chooses_trees:
    trees.show(drawing, outcome)
else:
    tree = "Steiner tree on the stops" if drawing.instance.has_junctions else "minimum spanning tree"
    with layout.lead():
        text.note(
            f"When the longest wait is what counts, one {tree} is enough. The method Spanning makes "
            f"these two walks from it{', adds shortcuts,' if asked.shortcuts else ''} and takes the better."
        )
        st.button("Let p choose trees", on_click=lambda: settings.put(method=DERANDOMIZED.name, p=min(asked.p, 10)))
    trees.story()
