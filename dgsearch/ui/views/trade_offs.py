"""The views of the Trade-offs page that solve the visitor's graph many times."""

import streamlit as st

from dgsearch.analysis.tradeoffs import ALPHAS, CORNERS, NORMS, corner_walks, explore
from dgsearch.model.tolerances import OPTIMAL_WITHIN
from dgsearch.model.walks import latencies
from dgsearch.ui.components import layout, text, try_again, widgets
from dgsearch.ui.components.chart import plot
from dgsearch.ui.components.player import play
from dgsearch.ui.views.walk.summary import own_discounts
from dgsearch.ui.visit import graphs, parameters, results, settings
from dgsearch.viz.charts.latency import fairness_chart, latency_heatmap
from dgsearch.viz.charts.tradeoffs import plane_chart
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scenes.walk import race_scene, walk_scene
from dgsearch.viz.words import figure, letter

MOST_VERTICES = 150
# The costs of so many edges fit into four pictures on one screen.
ROOMY_EDGES = 12
SHOWN = {"regions": "Which walk", "objective": "Its objective", "gap": "Its gap"}


def corners() -> None:
    drawing = _drawing()
    outcomes, table = results.remember_job("corners", corner_walks, drawing.instance)
    picture, beside = st.columns([2, 1])
    is_crowded = drawing.shows_costs and len(drawing.instance.costs) > ROOMY_EDGES
    with picture, layout.tall() if is_crowded else st.container():
        walks = {name: (outcome.walk, outcome.request.alpha) for name, outcome in zip(CORNERS, outcomes, strict=True)}
        # As in the plane, p grows upwards.
        upwards = dict(sorted(walks.items(), key=lambda item: -CORNERS[item[0]][1]))
        play(("corners", *(tuple(outcome.walk) for outcome in outcomes)), lambda: race_scene(drawing, upwards))
    with beside:
        text.note("Each row is one of the four walks, and each column is its objective in one of the four problems.")
        least = table <= table.min(axis=0) * (1 + OPTIMAL_WITHIN)
        text.table(
            [
                "Walk made for",
                *(f"α\u00a0=\u00a0{figure(alpha)} p\u00a0=\u00a0{figure(p)}" for alpha, p in CORNERS.values()),
            ],
            {name: [figure(value) for value in row] for name, row in zip(CORNERS, table, strict=True)},
            {(i, j) for i in range(4) for j in range(4) if least[i, j]},
        )
        proved = (
            "All four are proved optimal." if all(o.optimal for o in outcomes) else "These are the best walks found."
        )
        text.note(f"The least of each column is marked. {proved}", "quiet")
        if any(outcome.timed_out for outcome in outcomes):
            try_again.offer("corners")
        if drawing.instance.has_junctions:
            text.note("As only the stops must be reached, the spanning tree is a Steiner tree here.", "quiet")
        if drawing.instance.schedules:
            own_discounts(drawing.instance)
            text.note("So these corners are not quite the classic problems whose names they bear.", "quiet")


def grid() -> None:
    drawing = _drawing()
    plane = results.remember_job("plane", explore, drawing.instance)
    row = min(range(len(NORMS)), key=lambda i: abs(1 / NORMS[i] - 1 / parameters.p()))
    column = min(range(len(ALPHAS)), key=lambda i: abs(ALPHAS[i] - parameters.alpha()))
    region, alpha = int(plane.region[row, column]), ALPHAS[column]
    chart, picture = st.columns(2)
    with picture:
        value, bound = figure(plane.objective[row, column]), figure(plane.bound[row, column])
        verdict = "the optimum" if plane.is_proved[row, column] else f"against a lower bound of {bound} on any walk"
        cell = f"α = {figure(alpha)}, p = {figure(NORMS[row])}"
        text.note(f"The objective of walk {letter(region)} at {cell}: {value}, {verdict}.")
        play(("cell", region, alpha), lambda: walk_scene(drawing, plane.walks[region], alpha))
    with chart:
        measure = widgets.switch("Measure", "measure", SHOWN)
        plot(plane_chart(plane, measure, (row, column)), "The best walks over α and p", _pick_cell)
        if measure == "gap":
            text.note(
                "✓ means that the walk is proved optimal. A number says how far it lies above a lower bound, which may "
                "be the fault of a weak bound.",
                "quiet",
            )


def fairness(alpha: float) -> None:
    drawing = _drawing()
    instance = drawing.instance
    line = results.remember_job(("line", alpha), explore, instance, [alpha])
    columns = [latencies(instance, line.walks[region], alpha) for region in line.region[:, 0]]
    curves, heatmap = st.columns(2)
    with curves:
        plot(fairness_chart(drawing, NORMS, columns), "Mean and worst latency over p")
    with heatmap:
        if len(instance.stops):
            plot(
                latency_heatmap("Who waits: the latencies, by p", drawing, "p", NORMS, columns),
                "Latency of each vertex over p",
            )


def _drawing() -> Drawing:
    return graphs.drawing(MOST_VERTICES, "Solving for many α and p")


def _pick_cell(number: int) -> None:
    row, column = divmod(number, len(ALPHAS))
    settings.put(alpha=ALPHAS[column], p=NORMS[row])
