"""Walk: the result first. Who is found when, what it costs, and how far from the optimum that can be."""

import streamlit as st

from dgsearch.course.exercises import own_graph
from dgsearch.ui.components import layout, text, widgets
from dgsearch.ui.components.player import FOLLOWED_UP_TO, play
from dgsearch.ui.shell import share
from dgsearch.ui.views import handouts
from dgsearch.ui.views.walk import beat_it, choose_stops, comparison, one_walk, summary, welcome
from dgsearch.ui.visit import graphs, parameters
from dgsearch.viz.scenes.walk import race_scene

VIEWS = {"one": "The walk", "two": "Side by side", "mine": "Beat it", "stops": "Stops"}
PURPOSES = {
    "one": "The best walk is NP-hard to find, so we take one with a guarantee.",
    "two": "The paper's walk races the best one found, to show how near it comes in practice.",
    "mine": "Try to beat the algorithm, and see the catch: each detour delays all later vertices.",
    "stops": "Choose the stops that the walk must reach. It may pass through the rest.",
}

welcome.show()

drawing = graphs.drawing()
asked = parameters.request()
outcome = parameters.solved(asked)
share.offer(
    lambda: handouts.walk_files(outcome),
    lambda: handouts.own_sheet(
        "the latencies of a walk on this graph", lambda: own_graph.on_the_walk(drawing, asked.alpha)
    ),
)

picture, beside = st.columns([9, 4])
mine = None

with picture:
    with layout.lead():
        view = widgets.switch("View", "walk-view", VIEWS)
        if view == "one" and drawing.instance.size <= FOLLOWED_UP_TO:
            text.note(
                f"Drag a {'city' if graphs.current().sample == 'cities' else 'vertex'}, and the walk follows.",
                "invitation",
            )
        else:
            text.note(PURPOSES[view])
    if view == "one":
        one_walk.show(drawing, outcome)
    elif view == "two":
        paper, best = parameters.solved(asked.for_the_paper()), comparison.best_found()
        share.offer(lambda: handouts.race_files(paper, best))
        walks = {"The paper's walk": (paper.walk, asked.alpha), "Best found": (best.walk, asked.alpha)}
        play((asked, "race", tuple(best.walk)), lambda: race_scene(drawing, walks))
    elif view == "stops":
        choose_stops.board(drawing, outcome)
    else:
        mine = beat_it.board(asked.alpha)

with beside:
    summary.headline(outcome, "Objective to beat" if view == "mine" else "Objective")
    scale = st.container()
    if view == "mine":
        beat_it.verdict(mine, outcome)
    elif view == "one":
        summary.heatmap(outcome)
    if view == "stops":
        choose_stops.listing()
    else:
        with scale:
            comparison.show(outcome, mine, races=view == "two")
    welcome.credit()
