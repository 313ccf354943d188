"""Latencies by vertex, over α or over p."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from dgsearch.model.instance import Floats
from dgsearch.model.walks import norm
from dgsearch.viz.charts.base import categories, chart, heat, line, text
from dgsearch.viz.counting import is_weighted, sought
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.theme import BLUE, ORANGE
from dgsearch.viz.words import figure

MOST_ROWS = 120


def latency_heatmap(
    title: str, drawing: Drawing, parameter: str, values: Sequence[float], columns: Sequence[Floats]
) -> go.Figure:
    """A row for each stop, the earliest on top, and a column of latencies for each value of the parameter."""
    table, stops = np.array(columns).T, drawing.instance.stops
    order = stops[table[stops].mean(axis=1).argsort(kind="stable")]
    rows = order[:: -(-len(order) // MOST_ROWS) or 1].tolist()
    names, labels = [text(drawing.names[v]) for v in rows], [figure(value) for value in values]
    hover = [
        [f"{name} at {parameter} = {label}: {figure(time)}" for label, time in zip(labels, table[v], strict=True)]
        for name, v in zip(names, rows, strict=True)
    ]
    some = "" if len(rows) == len(order) else f"shown: {len(rows)} of {sought(drawing.instance).times(len(order))}"
    # On an axis of this type, Plotly names as many rows as the height allows.
    y = {"type": "category", "autorange": "reversed", "ticks": "", "tickfont": {"size": 12}}
    ticks = [label if len(labels) <= 8 or i % 5 == 0 else "" for i, label in enumerate(labels)]
    x = categories(some, [f"{parameter} = {ticks[0]}", *ticks[1:]])
    return chart(
        title, [heat(table[rows].tolist(), hover, y=names, zmin=0)], x, y, margin={"l": 10, "r": 10, "t": 28, "b": 0}
    )


def fairness_chart(drawing: Drawing, norms: Sequence[float], columns: Sequence[Floats]) -> go.Figure:
    instance, places = drawing.instance, range(len(norms))
    mean = [norm(column, instance.weights, 1) / (instance.n or 1) for column in columns]
    worst, noun = [float(column[instance.needed].max()) for column in columns], sought(instance)
    traces = [
        line(f"worst: the {noun.one} found last", places, worst, ORANGE, dash="dash"),
        line(f"{'weighted ' * is_weighted(instance)}mean of all {noun.many}", places, mean, BLUE),
    ]
    x = categories("norm p that the walk was made for", [figure(p) for p in norms])
    marked = [trace | {"mode": "lines+markers"} for trace in traces]
    return chart("Mean against worst latency", marked, x, {"title": "latency", "rangemode": "tozero"})
