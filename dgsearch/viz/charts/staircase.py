"""The tree's size and cost over λ."""

from collections.abc import Sequence

import plotly.graph_objects as go

from dgsearch.formats.wording import counted
from dgsearch.moats.staircase import Step
from dgsearch.viz.charts.base import chart, line, marks
from dgsearch.viz.theme import BLUE, GREY, ORANGE
from dgsearch.viz.words import exactly, figure

MOST_EXACT_TICKS = 5
# The share of the axis that a label takes on a narrow screen.
LABEL = 1 / 8


def staircase_chart(steps: Sequence[Step], drops: Sequence[int]) -> go.Figure:
    """A drop's marker carries its rank among the drops as its custom data."""
    end = 1.25 * float(steps[-1].start) or 1.0
    xs = [*(float(step.start) for step in steps), end]
    padded = [*steps, steps[-1]]
    tips = [
        f"{exactly(s.start)} &lt; λ &lt; {exactly(s.end)}: k = {figure(s.k)}, cost {figure(s.cost)}" for s in padded
    ]
    hover = {"hovertext": tips, "hoverinfo": "text"}
    middles = [(steps[i - 1].k + steps[i].k) / 2 for i in drops]
    traces = [
        line("size k", xs, [step.k for step in padded], BLUE, 3, shape="hv") | hover,
        line("cost", xs, [step.cost for step in padded], GREY, 2, shape="hv", dash="dot") | hover | {"yaxis": "y2"},
        marks("drop", [xs[i] for i in drops], middles, ORANGE, "triangle-down", 18)
        | {
            "customdata": list(range(len(drops))),
            "hovertext": [
                f"k falls from {figure(steps[i - 1].k)} to {figure(steps[i].k)} at {exactly(steps[i].start)}"
                for i in drops
            ],
            "hoverinfo": "text",
        },
    ]
    x: dict[str, object] = {"title": "budget λ", "range": [0, end]}
    if labels := _exact_labels(steps, end):
        x |= {"title": "", "tickvals": xs[:-1], "ticktext": [f"λ = {labels[0]}", *labels[1:]], "tickangle": 0}
    top = max(step.k for step in steps)
    cost = {"overlaying": "y", "side": "right", "title": {"text": "cost"}, "showgrid": False, "automargin": True}
    # The cost is drawn lower than k, or the two lines would often hide each other.
    cost |= {"range": [0, 1.6 * max(step.cost for step in steps) or 1], "fixedrange": True, "tickmode": "auto"}
    return chart(
        f"The tree at each λ: {counted(len(drops), 'drop') if drops else 'k never falls'}",
        traces,
        x,
        {"title": "size k", "range": [0, 1.1 * top or 1]},
        yaxis2=cost,
        margin={"l": 10, "r": 10, "t": 28, "b": 10},
        legend={"orientation": "h", "y": 1, "yanchor": "bottom", "x": 1, "xanchor": "right"},
    )


def _exact_labels(steps: Sequence[Step], end: float) -> list[str] | None:
    """Where each step starts. A label that would touch the one before goes a line lower; None if that is not enough."""
    if len(steps) > MOST_EXACT_TICKS:
        return None
    labels, free_from = [], [0.0, 0.0]
    for step in steps:
        row = next((row for row, start in enumerate(free_from) if start <= step.start), None)
        if row is None:
            return None
        free_from[row] = float(step.start) + LABEL * end
        labels.append(" <br>" * row + exactly(step.start))
    return labels
