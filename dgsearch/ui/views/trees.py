"""The Trees page's story with its controls, and the moats behind a corner of the hull."""

import random

import streamlit as st

from dgsearch.analysis.corners import run_behind
from dgsearch.model.methods import METHODS, Trees, is_papers_choice
from dgsearch.model.trees import Subtree
from dgsearch.sequences.offer import offered_hull
from dgsearch.solve import Outcome, Request
from dgsearch.ui.components import layout, text, widgets
from dgsearch.ui.components.player import Handler, follow, play
from dgsearch.ui.shell import navigation
from dgsearch.ui.shell.method import OFFSETS
from dgsearch.ui.visit import parameters, results, settings
from dgsearch.ui.visit.channel import Frame
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.trees.story import trees_scene
from dgsearch.viz.words import exactly, figure


class TreesView(parameters.Choices):
    def frame(self, drawing: Drawing) -> Frame:
        return Frame(trees_scene(drawing, parameters.papers_outcome(drawing.instance, self.request())))


def show(drawing: Drawing, outcome: Outcome) -> None:
    asked = outcome.request
    corners = offered_hull(drawing.instance).corners if asked.method.trees is Trees.GOOD else []
    opened = settings.one_of("corner", [tree.k for tree in corners], None)
    if opened is not None and _show_moats(drawing, next(tree for tree in corners if tree.k == opened)):
        return
    words = "The paper's walk tours a few trees, from small to large. Step through how they are chosen, and why that "
    words += "is near the optimum."
    if corners:
        words += " Click a blue dot for the moats that made it, or drag a vertex."
    if opened is not None:
        whole = "the tree on all stops" if drawing.instance.has_junctions else "a minimum spanning tree"
        given = whole if opened == corners[-1].k else "the root alone"
        words = f"That corner is {given}, which needs no moats. Click a corner between the two ends of the hull."
    with layout.lead():
        _choose_rule(asked)
        if asked.method.uses_gamma:
            st.button("Draw another offset", on_click=lambda: settings.put(offset=random.choice(OFFSETS[:-1])))
        text.note(words)
        navigation.course_link("sequence" if corners else "trade-offs", "In the course")
    story(lambda i: _open(corners, i))


def story(on_pick: Handler | None = None) -> None:
    follow(TreesView(**vars(parameters.choices())), on_pick=on_pick)


def _open(corners: list[Subtree], position: int) -> None:
    if 0 <= position < len(corners):
        settings.put(corner=corners[position].k)


def _choose_rule(asked: Request) -> None:
    """Switch between the shortest path and the ladder on the same trees."""
    rules = {asked.method.shortest_path.name: "By shortest path", asked.method.ladder.name: "By a ladder"}

    def store(method: str) -> None:
        # The paper's choice follows p, so go back to it where it is the same.
        settings.put(method=None if is_papers_choice(METHODS[method], asked.p) else method, corner=None)

    binding = widgets.bound("rule", asked.method.name, store, rules)
    st.selectbox(
        "Choose trees", list(rules), format_func=rules.__getitem__, width=170, label_visibility="collapsed", **binding
    )


def _show_moats(drawing: Drawing, corner: Subtree) -> bool:
    run = results.remember(("corner", corner.k), lambda: run_behind(drawing.instance, corner))
    if run is None:
        return False
    words = (
        f"The corner of size k = {figure(corner.k)} and cost {figure(corner.cost)} came from these moats, with the "
        "budget "
    )
    terminal = "t" if drawing.is_anonymous else drawing.names[run.terminals[0]]
    words += f"λ = {exactly(run.lam)} and the terminal {terminal}."
    if run.growth.tree != corner:
        words += " Events tie at this λ. The search rounded its numbers and broke the tie the other way."
    with layout.lead():
        st.button("Back to the hull", type="primary", on_click=lambda: settings.put(corner=None))
        text.note(words, terms=False)
    play(("corner", corner.k), lambda: moats_scene(drawing, run))
    return True
