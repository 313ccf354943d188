"""Moats: the primal–dual method, event by event, with the classics that the same growth covers."""

import streamlit as st

from dgsearch.moats.problems import Run
from dgsearch.ui import budgets, parameters, settings, text, tour, workspace
from dgsearch.ui.components.player import play
from dgsearch.viz.scenes.moats import moats_scene
from dgsearch.viz.words import exactly

LESSONS = {
    "stroll": "The paper's subroutine",
    "tour": "Guided tour",
    "path": "Shortest path",
    "steiner": "Steiner tree",
    "prize": "Prize-collecting tree",
}

controls = st.container(horizontal=True, vertical_alignment="bottom", gap="medium")
with controls:
    lesson = settings.select("Moats for", "problem", LESSONS, "stroll", width=215)

if lesson == "tour":
    tour.show(controls, reserved=78)
else:
    drawing = workspace.drawing()
    instance = drawing.instance
    with controls:
        if lesson == "steiner":
            run = Run.steiner(instance, budgets.choose_terminals(instance))
        elif lesson == "path":
            run = Run.stroll(instance, parameters.choose_terminal(instance), budgets.NONE)
            text.note("With λ = 0 only the terminal's moat grows. That is Dijkstra's algorithm.")
        else:
            terminal = parameters.choose_terminal(instance) if lesson == "stroll" else None
            stops, lam = parameters.lambda_stops(instance)
            settings.stepped("Budget λ for each vertex (α, p and γ play no part)", "lam", lam, stops, exactly)
            if terminal is None:
                run = Run(instance, "prize", budgets.edit(instance, lam))
            else:
                run = Run.stroll(instance, terminal, lam)

    predict = settings.one_of("predict", ["0", "1"], "0") == "1"
    play((run.problem, tuple(run.budgets)), lambda: moats_scene(drawing, run), reserved=78, predict=predict)
