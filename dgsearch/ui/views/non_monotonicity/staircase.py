"""The staircase, with the two runs that explain a drop."""

from collections.abc import Hashable

import streamlit as st

from dgsearch.moats.staircase import drops, staircase
from dgsearch.model.checks import check_cost, check_count
from dgsearch.ui.components import layout, text, widgets
from dgsearch.ui.components.chart import plot
from dgsearch.ui.components.player import play
from dgsearch.ui.visit import graphs, results, settings
from dgsearch.viz.charts.staircase import staircase_chart
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scenes.moats.twins import twin_scene
from dgsearch.viz.words import exactly


def show(drawing: Drawing, terminal: int | None) -> None:
    instance = drawing.instance
    steps = results.remember_job(("staircase", terminal), staircase, instance, terminal)
    falls = drops(steps)
    chart, picture = layout.strip() if falls else st.columns(1)[0], st.container()
    if falls:
        with st.sidebar, widgets.labelled("Drop at"):
            titles = {rank: f"λ = {exactly(steps[i].start)}" for rank, i in enumerate(falls)}
            at = steps[falls[widgets.select("Drop at", "drop", titles, 0, **widgets.BESIDE)]].start
        with picture:
            play(("twins", terminal, at), lambda: twin_scene(drawing, terminal, at))
    else:
        with picture:
            text.note(
                "On this graph the size k never falls as λ grows, and that is the usual case. "
                f"{'Change' if terminal is None else 'Try another terminal, change'} a cost, or let the app find a "
                "counterexample.",
                "result",
            )
    with chart:
        plot(staircase_chart(steps, falls), "Size and cost of the tree over λ", lambda rank: settings.put(drop=rank))


def change_a_number(drawing: Drawing) -> None:
    """One cost or count, editable in place. The changed graph becomes the visitor's own."""
    G, instance = graphs.current().graph, drawing.instance
    items: dict[str, tuple[Hashable, ...]] = {f"cost of {u}–{v}": (u, v) for u, v in G.edges}
    items |= {f"count of {v}": (v,) for v in instance.names[1:]}
    item = items[widgets.select("Change the", "item", {label: label for label in items}, next(iter(items)))]

    def store(value: float) -> None:
        changed = G.copy()
        if len(item) == 1:
            changed.nodes[item[0]]["count"] = check_count(value, f"The count of {item[0]}")
        else:
            data = changed.edges[item]
            data.pop("drawn", None)
            data["weight"] = check_cost(value, f"The cost of {item[0]}–{item[1]}")
            if "costs" in data:
                data["costs"] = [value, *(min(value, cost) for cost in data["costs"][1:])]
        graphs.use_own(changed, edited=True)

    if len(item) == 1:
        count = float(G.nodes[item[0]].get("count", 1))
        st.number_input("to", 0.0, step=1.0, format="%g", **widgets.bound("count", count, store, item))
    else:
        cost = float(G.edges[item]["weight"])
        st.number_input("to", 0.0, step=1.0, format="%g", **widgets.bound("weight", cost, store, item))
