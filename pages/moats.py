"""Moats: the primal–dual method event by event, for each problem that it solves, and the proof of its guarantee."""

import streamlit as st

from dgsearch.course.exercises import growth
from dgsearch.moats.problems import PROBLEMS
from dgsearch.ui.components import layout, text, widgets
from dgsearch.ui.shell import navigation, share
from dgsearch.ui.views import handouts
from dgsearch.ui.views.moats import by_hand, inputs, pictures, tour_links
from dgsearch.ui.visit import graphs, settings
from dgsearch.viz.counting import unit_of_k

tour_links.lead_into_the_course()

CHAPTERS = {"path": "moat", "prize": "budgets", "stroll": "subroutine"}
VIEWS = {"growth": "The growth", "hand": "Grow it by hand", "proof": "Why it works"}

with layout.lead():
    titles = {key: problem.title for key, problem in PROBLEMS.items()}
    if settings.everything().get("moat-view") == "hand":
        titles = by_hand.TITLES
    key = widgets.select("Moats for", "problem", titles, next(iter(titles)), width=215, label_visibility="collapsed")
    problem, view = PROBLEMS[key], widgets.switch("View", "moat-view", VIEWS)
    navigation.course_link(CHAPTERS.get(problem.key, "twice" if view == "proof" else "forest"))

drawing = graphs.drawing()
with st.sidebar:
    posed = inputs.pose(problem, drawing)
    look = "discs" if view == "hand" else pictures.choose_look(drawing)
run = posed.question.run(drawing.instance)
share.offer(
    lambda: handouts.run_files(run),
    lambda: handouts.own_sheet("this run", lambda: growth.exercise(drawing, run)),
    defaults=inputs.as_settings(run),
)

if view == "growth":
    unit = unit_of_k(drawing.instance)
    statement = problem.statement.replace("as many vertices", f"as many {unit.many}")
    text.note(f"{statement} {posed.hint} Drag any vertex.", terms=posed.marked is None)
    pictures.growth(posed, look)
elif view == "hand":
    by_hand.show(run)
else:
    pictures.proof(posed.question, look)
pictures.mark_changes(posed.question, drawing.instance)
