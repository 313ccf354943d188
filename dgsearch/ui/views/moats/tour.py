"""The guided tour on the Moats page. Stepping past the end of a chapter opens the next, so a clicker suffices."""

from dataclasses import replace
from functools import cache, partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dgsearch.lessons.tour import Chapter, chapters
from dgsearch.moats.problems import Run
from dgsearch.model.validation import build_instance
from dgsearch.ui.components import widgets
from dgsearch.ui.components.player import play
from dgsearch.ui.visit import settings
from dgsearch.ui.visit.state import visit
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene
from dgsearch.viz.scenes.moats import moats_scene

_chapters = cache(chapters)


def show(controls: DeltaGenerator) -> None:
    titles = {number: f"{number}. {chapter.title}" for number, chapter in enumerate(_chapters(), 1)}

    def turn(way: int) -> None:
        settings.put(chapter=min(len(titles), max(1, number + way)))

    def step_beyond(way: int) -> None:
        visit().chapter_entered_from_behind = number - 1 if way < 0 else None
        turn(way)

    with controls:
        number = widgets.select("Chapter", "chapter", titles, 1, width=230)
        st.button("Previous", disabled=number == 1, on_click=turn, args=(-1,))
        st.button("Next chapter", type="primary", disabled=number == len(titles), on_click=turn, args=(1,))
    at_end = visit().chapter_entered_from_behind == number
    if not at_end:
        visit().chapter_entered_from_behind = None
    record = partial(_scene, _chapters()[number - 1], titles[number], at_end)
    play(("tour", number, at_end), record, on_beyond=step_beyond)


def _scene(chapter: Chapter, title: str, at_end: bool) -> Scene:
    instance = build_instance(chapter.graph)
    drawing = Drawing.of(chapter.graph, instance)
    scene = moats_scene(drawing, Run.stroll(instance, instance.vertex("t"), chapter.lam))
    steps = [replace(scene.steps[0], caption=chapter.idea), *scene.steps[1:]]
    return replace(
        scene, title=title, views=[replace(scene.views[0], label=title)], steps=steps, opens_at=None if at_end else 0
    )
