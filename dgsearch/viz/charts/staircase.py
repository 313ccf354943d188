"""The tree's size and cost over λ."""

from collections.abc import Sequence
from itertools import pairwise

import plotly.graph_objects as go

from dgsearch.moats.staircase import Step
from dgsearch.viz.charts.base import chart, line, marks
from dgsearch.viz.theme import BLUE, GREY, ORANGE
from dgsearch.viz.words import exactly, figure

MOST_EXACT_TICKS = 5


def staircase_chart(steps: Sequence[Step], drops: Sequence[int], height: int) -> go.Figure:
    """A drop's marker carries its rank among the drops as its custom data."""
    end = 1.25 * float(steps[-1].start) or 1.0
    xs = [*(float(step.start) for step in steps), end]
    padded = [*steps, steps[-1]]
    tips = [f"{exactly(s.start)} &lt; λ &lt; {exactly(s.end)}: k = {s.k}, cost {figure(s.cost)}" for s in padded]
    hover = {"hovertext": tips, "hoverinfo": "text"}
    middles = [(steps[i - 1].k + steps[i].k) / 2 for i in drops]
    traces = [
        line("k", xs, [step.k for step in padded], BLUE, 3, shape="hv") | hover,
        line("cost", xs, [step.cost for step in padded], GREY, 2, shape="hv", dash="dot") | hover | {"yaxis": "y2"},
        marks("drop", [xs[i] for i in drops], middles, ORANGE, "triangle-down", 18)
        | {
            "customdata": list(range(len(drops))),
            "hovertext": [f"k falls from {steps[i - 1].k} to {steps[i].k} at {exactly(steps[i].start)}" for i in drops],
            "hoverinfo": "text",
        },
    ]
    x: dict[str, object] = {"title": "λ", "range": [0, end]}
    if len(steps) <= MOST_EXACT_TICKS and all(b - a > end / 40 for a, b in pairwise(xs[:-1])):
        x |= {"tickvals": xs[:-1], "ticktext": [exactly(step.start) for step in steps]}
    top = max(step.k for step in steps)
    cost = {"overlaying": "y", "side": "right", "title": {"text": "cost"}, "showgrid": False, "automargin": True}
    # The cost is drawn lower than k, or the two lines would often hide each other.
    cost |= {"range": [0, 1.6 * max(step.cost for step in steps) or 1], "fixedrange": True, "tickmode": "auto"}
    return chart(
        "The tree over λ",
        traces,
        x,
        {"title": "k", "range": [0, 1.1 * top]},
        height,
        yaxis2=cost,
        margin={"l": 10, "r": 10, "t": 28, "b": 10},
        legend={"orientation": "h", "y": 1, "yanchor": "bottom", "x": 1, "xanchor": "right"},
    )
