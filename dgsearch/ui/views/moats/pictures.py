"""The two views of the Moats page: a run, and the picture that proves its guarantee."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Literal, Self

import streamlit as st

from dgsearch.analysis.crossings import walk_around
from dgsearch.moats.problems import Problem
from dgsearch.model.instance import Instance
from dgsearch.ui.components import layout, progress, slider, text, widgets
from dgsearch.ui.components.player import follow
from dgsearch.ui.views.moats.inputs import Posed
from dgsearch.ui.views.moats.question import Question
from dgsearch.ui.visit import graphs, parameters, results, steps
from dgsearch.ui.visit.channel import Frame
from dgsearch.ui.visit.jobs import Job
from dgsearch.viz.drawing import LECTURE_VERTICES, Drawing
from dgsearch.viz.scene import Scene, Shape
from dgsearch.viz.scenes.moats.crossings import crossings_scene
from dgsearch.viz.scenes.moats.degrees import degrees_scene
from dgsearch.viz.scenes.moats.growth import FEW_MOATS, moats_scene
from dgsearch.viz.scenes.moats.record import DETAILED
from dgsearch.viz.scenes.moats.regions import Look, has_regions

LOOKS: dict[Look, str] = {
    "discs": "Discs, where they fit",
    "outlines": "Outlines",
    "stripes": "Stripes on edges",
}
DUALS = {"few": f"For up to {FEW_MOATS} moats", "on": "Always", "off": "Never"}


def choose_look(drawing: Drawing) -> Look:
    if not has_regions(drawing):
        return "stripes"
    return widgets.select("Draw moats as", "look", LOOKS, "discs")


@dataclass(frozen=True)
class MoatsView:
    """Only the picture "growth" can be `clickable`, and only "degrees" can do without `deleting`."""

    question: Question
    picture: Literal["growth", "crossings", "degrees"]
    look: Look
    deleting: bool = True
    clickable: bool = False
    marked: int | None = None
    duals: bool | None = None

    @property
    def sliders(self) -> tuple[str, ...]:
        return ("lam",) if self.question.problem.budgets else ()

    def moved(self, name: str, value: Fraction) -> Self:
        return replace(self, question=replace(self.question, lam=value))

    def frame(self, drawing: Drawing) -> Frame:
        run = self.question.run(drawing.instance)
        if self.picture == "crossings":
            return Frame(crossings_scene(drawing, run, walk_around(run), self.look))
        if self.picture == "degrees":
            return Frame(degrees_scene(drawing, run, self.look, self.deleting))
        scene = moats_scene(drawing, run, self.look, self.duals)
        return Frame(_clickable(scene, drawing, run.problem, self.marked) if self.clickable else scene)


def growth(posed: Posed, look: Look) -> None:
    duals = None
    if graphs.drawing().instance.size <= LECTURE_VERTICES:
        with st.sidebar:
            duals = {"on": True, "off": False}.get(widgets.select("Write y at the moats", "duals", DUALS, "few"))
    view = MoatsView(posed.question, "growth", look, clickable=bool(posed.on_click), marked=posed.marked, duals=duals)
    follow(view, on_pick=posed.on_click)


def proof(question: Question, look: Look) -> None:
    graphs.drawing(DETAILED, "The picture of the proof")
    problem, result = question.problem, question.problem.result
    if problem.proof == "crossings":
        twice = " It must enter the terminal's moats, and both enter and leave any other that it visits."
        text.note(
            "Weak duality, as a picture: a way from the root to the terminal pays for each moat that it crosses, as "
            f"it takes an edge of the cut δ(S) there.{twice if problem.budgets else ''} Step along one such way."
        )
        follow(MoatsView(question, "crossings", look))
        return
    with layout.lead(2):
        text.note(
            f"Why the guarantee is 2: an active component pays its degree towards the {result} while it adds 1 to the "
            "dual value, and the degrees are at most 2 on average. Step through the run."
        )
        deleting = True
        if not problem.budgets:
            deleting = widgets.switch("Delete phase", "deleting", {"1": "With deleting", "0": "Without"}) == "1"
    follow(MoatsView(question, "degrees", look, deleting))


def mark_changes(question: Question, instance: Instance) -> None:
    """Mark the track of λ where the tree changes."""
    if not question.problem.budgets or instance.size > DETAILED:
        return
    trees = partial(question.trees, instance, parameters.lambda_stops(instance)[0])
    job = results.keep(("marks", replace(question, lam=Fraction(0))), Job(partial(steps.once, trees)))
    with st.sidebar:
        progress.follow(job, lambda: slider.marks("lam", dict(*job.results), "Slider marks: the tree changes there."))


def _clickable(scene: Scene, drawing: Drawing, problem: Problem, marked: int | None) -> Scene:
    (view,) = scene.views
    drawing = replace(drawing, rooted=problem.rooted, weighed=problem.budgets)
    shapes = [drawing.target(v, links=[f"vertex {v}"]) for v in range(drawing.rooted, drawing.instance.size)]
    if marked is not None:
        shapes.insert(0, Shape("dot", "chosen", drawing.at(marked)))
        scene = replace(scene, legend=[*scene.legend, ("chosen", "waits for its partner")])
    return replace(scene, views=[replace(view, shapes=[*view.shapes, *shapes])])
