"""Trade-offs: what α and p do to the guarantee, to the best walk, and to the vertices that wait longest."""

from dgsearch.ui.components import layout, text, widgets
from dgsearch.ui.shell import navigation
from dgsearch.ui.views import guarantees, ratios, trade_offs, worst_case
from dgsearch.ui.visit import parameters

VIEWS = {
    "corners": "Four corners",
    "plane": "This graph's plane",
    "fairness": "Mean or worst",
    "paper": "Guarantees",
    "ratios": "Many graphs",
    "worst": "Worst case",
}
PURPOSES = {
    "corners": "At the extremes of α and p lie four classic problems. Each picture plays a walk made for one of them, "
    "and the table shows how it does in the others. One walk seldom serves every purpose.",
    "plane": "Between the four classic problems lies a whole plane of α and p. Click a cell, or move the sliders, to "
    "play the best walk found there, and see how far one walk stays best before another takes over.",
    "fairness": "A small p serves the average vertex, and a large p the one that waits longest. These are the best "
    "walks found for each p at this α. Where the worst latency falls and the mean rises, many wait for the sake of "
    "one.",
    "paper": "What is proved for every graph: the objective of the paper's walk is at most this many times the "
    "optimum, so 1 is exact.",
    "ratios": "How does the paper's walk do on ordinary graphs? Each column has a dot for each random graph: the "
    "walk's objective divided by the optimum, so 1 is exact. Click a dot to open its graph.",
    "worst": "How bad can the paper's walk be? The search changes a graph's costs, weights and edges, and keeps what "
    "raises the ratio of the walk's objective to the optimum. Click a dot to open its graph.",
}
IN_THE_COURSE = {"paper": ("guarantee", 1), "ratios": ("guarantee", 1), "worst": ("guarantee", 8)}

with layout.lead():
    view = widgets.switch("View", "trade-view", VIEWS)
    chapter, page = IN_THE_COURSE.get(view, ("trade-offs", 1))
    navigation.course_link(chapter, "In the course", page)
text.note(PURPOSES[view])

if view == "corners":
    trade_offs.corners()
elif view == "plane":
    trade_offs.grid()
elif view == "fairness":
    trade_offs.fairness(parameters.alpha())
elif view == "ratios":
    ratios.show()
elif view == "worst":
    worst_case.show()
else:
    guarantees.show(parameters.alpha(), parameters.p(), parameters.gamma())
