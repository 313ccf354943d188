"""Moats: the primal–dual method, event by event, with the classics that the same growth covers."""

import streamlit as st

from dgsearch.moats.problems import Run
from dgsearch.ui.components import text, widgets
from dgsearch.ui.components.player import play
from dgsearch.ui.shell import frame
from dgsearch.ui.views.moats import budgets, tour
from dgsearch.ui.views.terminal import choose_terminal
from dgsearch.ui.visit import graphs, parameters, settings
from dgsearch.viz.scenes.moats import moats_scene
from dgsearch.viz.words import exactly

frame.require()

LESSONS = {
    "stroll": "The paper's subroutine",
    "tour": "Guided tour",
    "path": "Shortest path",
    "steiner": "Steiner tree",
    "prize": "Prize-collecting tree",
}

controls = st.container(horizontal=True, vertical_alignment="bottom", gap="medium")
with controls:
    lesson = widgets.select("Moats for", "problem", LESSONS, "stroll", width=215)

if lesson == "tour":
    tour.show(controls)
else:
    drawing = graphs.drawing()
    instance = drawing.instance
    with controls:
        if lesson == "steiner":
            run = Run.steiner(instance, budgets.choose_terminals(instance))
        elif lesson == "path":
            run = Run.stroll(instance, choose_terminal(instance), budgets.NONE)
            text.note("With λ = 0 only the terminal's moat grows. That is Dijkstra's algorithm.")
        else:
            terminal = choose_terminal(instance) if lesson == "stroll" else None
            stops, lam = parameters.lambda_stops(instance)
            widgets.stepped("Budget λ for each vertex (α, p and γ play no part)", "lam", lam, stops, exactly)
            if terminal is None:
                run = Run(instance, "prize", budgets.edit(instance, lam))
            else:
                run = Run.stroll(instance, terminal, lam)

    predict = settings.one_of("predict", ["0", "1"], "0") == "1"
    play((run.problem, tuple(run.budgets)), lambda: moats_scene(drawing, run), predict=predict)
