"""The staircase, with the two runs that explain a drop."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Self

import streamlit as st

from dgsearch.moats.staircase import Step, drops, staircase
from dgsearch.model.checks import check_count
from dgsearch.model.instance import Instance, per_instance
from dgsearch.ui.components import chart, layout, text, widgets
from dgsearch.ui.components.player import follow
from dgsearch.ui.visit import edits, graphs, results, settings
from dgsearch.ui.visit.channel import Frame
from dgsearch.viz.charts.staircase import staircase_chart
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene
from dgsearch.viz.scenes.moats.twins import staircase_scene
from dgsearch.viz.words import exactly

CHART = "Size and cost of the tree over λ"


@dataclass(frozen=True)
class StaircaseView:
    terminal: int | None
    rank: int
    sliders = ()

    def moved(self, name: str, value: object) -> Self:
        return self

    def frame(self, drawing: Drawing) -> Frame:
        if known := _known_frames(drawing.instance).get(self):
            return known
        steps = staircase(drawing.instance, self.terminal)
        return _frame(steps, staircase_scene(drawing, self.terminal, steps, self.rank))


def _frame(steps: list[Step], scene: Scene) -> Frame:
    return Frame(scene, chart=(CHART, chart.as_json(staircase_chart(steps, drops(steps)))))


@per_instance
def _known_frames(_instance: Instance) -> dict[StaircaseView, Frame]:
    """The page computes its frame in jobs, because that may take seconds, and leaves it here for its view."""
    return {}


def show(drawing: Drawing, terminal: int | None) -> None:
    instance = drawing.instance
    steps = results.remember_job(("staircase", terminal), staircase, instance, terminal)
    falls, rank = drops(steps), 0
    with st.sidebar:
        if falls:
            with widgets.labelled("Drop at"):
                titles = {rank: f"λ = {exactly(steps[i].start)}" for rank, i in enumerate(falls)}
                rank = widgets.select("Drop at", "drop", titles, 0, **widgets.BESIDE)
        else:
            text.note(
                "On this graph the size k never falls as λ grows, and that is the usual case. Drag a vertex, "
                f"{'' if terminal is None else 'try another terminal, '}or let the app find a counterexample.",
                "quiet",
            )
    strip = layout.strip()
    view = StaircaseView(terminal, rank)
    scene = results.remember_job(view, staircase_scene, drawing, terminal, steps, rank)
    _known_frames(instance)[view] = _frame(steps, scene)
    follow(view)
    with strip:
        chart.plot(staircase_chart(steps, falls), CHART, lambda rank: settings.put(drop=rank))


def change_a_number(drawing: Drawing) -> None:
    """One cost or count, editable in place. The changed graph becomes the visitor's own."""
    G, instance, board = graphs.current().graph, drawing.instance, edits.board()
    items: dict[str, tuple[Hashable, ...]] = {f"cost of {u}–{v}": (u, v) for u, v in G.edges}
    items |= {f"count of {v}": (v,) for v in instance.names[1:]}
    item = items[widgets.select("Change the", "item", {label: label for label in items}, next(iter(items)))]

    def store(value: float) -> None:
        if len(item) == 1:
            changed = G.copy()
            changed.nodes[item[0]]["count"] = check_count(value, f"The count of {item[0]}")
        else:
            changed = board.with_cost(item[0], item[1], value)
        edits.change(changed)

    if len(item) == 1:
        count = float(G.nodes[item[0]].get("count", 1))
        st.number_input("to", 0.0, step=1.0, format="%g", **widgets.bound("count", count, store, item))
    else:
        cost = float(G.edges[item]["weight"])
        st.number_input("to", 0.0, step=1.0, format="%g", **widgets.bound("weight", cost, store, item))
