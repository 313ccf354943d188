"""Non-monotonicity: a larger budget can give a smaller tree. Where that happens, why, and on how small a graph."""

import streamlit as st

from dgsearch.moats.problems import STROLL
from dgsearch.ui.components import layout, slider, text, widgets
from dgsearch.ui.components.player import follow
from dgsearch.ui.shell import navigation, share
from dgsearch.ui.views.non_monotonicity import counterexamples, how_often, problem, staircase
from dgsearch.ui.views.non_monotonicity.envelope import EnvelopeView
from dgsearch.ui.views.terminal import choose_terminal, require_two_vertices
from dgsearch.ui.visit import graphs, parameters
from dgsearch.viz.words import exactly

VIEWS = {
    "stairs": "The staircase",
    "search": "The search over λ",
    "find": "Find a counterexample",
    "often": "How often?",
}
MOST_VERTICES = 80
PURPOSES = {
    "stairs": "The walk needs a tree of each size k. The subroutine grows them with moats, and only their budget λ can "
    "be chosen. At a drop, a larger λ gives a smaller tree, so the trees are not nested, and bisection can miss the "
    "least λ for a size. A vertex marked ×10 counts as ten. Drag any vertex.",
    "search": "Since k is not monotone in λ, the paper follows all λ at once. The wait until each event is a line "
    "over λ, and the lowest line comes next. So each event splits the range of λ into pieces, and no tree is missed.",
    "find": "A counterexample is a graph on which a larger budget λ gives a smaller tree. Search tries random graphs "
    "until one has such a drop, and then simplifies it so that the cause is easy to see.",
    "often": "At a drop, a larger budget λ gives a smaller tree. Is that common? Each dot is a random graph, checked "
    "exactly for every λ. Click one to open it.",
}

with layout.lead():
    view = widgets.switch("View", "drop-view", VIEWS)
    navigation.course_link("non-monotonicity")
text.note(PURPOSES[view])

chosen = problem.choose()
if view == "find":
    counterexamples.show(has_terminal=chosen == STROLL.key)
elif view == "often":
    how_often.show(chosen)
else:
    drawing = graphs.drawing(MOST_VERTICES, "The exact search over λ")
    instance = drawing.instance
    require_two_vertices(instance)
    with st.sidebar:
        terminal = choose_terminal(instance) if chosen == STROLL.key else None
    share.offer(defaults={} if terminal is None else {"terminal": str(instance.names[terminal])})

    if view == "stairs":
        with st.sidebar:
            staircase.change_a_number(drawing)
        staircase.show(drawing, terminal)
    else:
        stops, lam = parameters.lambda_stops(instance)
        with st.sidebar:
            slider.stepped("Budget λ to follow", "lam", lam, stops, exactly)
        follow(EnvelopeView(terminal, lam))
