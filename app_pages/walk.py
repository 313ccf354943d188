"""Walk: the result first. Who is found when, what it costs, and how far from the optimum that can be."""

import streamlit as st

from dgsearch.ui import attempt, parameters, results, settings, workspace
from dgsearch.ui.components.player import play
from dgsearch.viz.scenes.walk import race_scene, walk_scene

drawing = workspace.drawing()
asked = parameters.request()
outcome = parameters.solved(asked)

view = settings.switch("View", "walk-view", {"one": "The walk", "two": "Side by side", "mine": "Beat it"})
picture, beside = st.columns([3, 1] if view == "two" else [2, 1])
mine = None

with picture:
    if view == "one":
        play(asked, lambda: walk_scene(drawing, outcome.walk, asked.alpha), reserved=44)
    elif view == "two":
        paper, best = parameters.solved(asked.for_the_paper()), results.best_found()
        walks = {"The paper's walk": (paper.walk, asked.alpha), "Best found": (best.walk, asked.alpha)}
        play((asked, "race"), lambda: race_scene(drawing, walks), reserved=44)
    else:
        mine = attempt.board(asked.alpha, asked.p, reserved=44)

with beside:
    results.headline(outcome, "Objective to beat" if view == "mine" else "Objective")
    scale = st.container()
    if view == "mine":
        attempt.verdict(mine, outcome)
    elif view == "one":
        results.heatmap(outcome)
    with scale:
        results.comparison(outcome, mine, wait=view == "two")
