"""The trees on offer, and how a sequence is chosen from them."""

import math
from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise

import numpy as np
import plotly.graph_objects as go

from dgsearch.lessons.offsets import Stretch, mean
from dgsearch.model.instance import Floats
from dgsearch.model.trees import Subtree
from dgsearch.sequences.auxiliary import AuxiliaryGraph
from dgsearch.sequences.ladder import Ladder
from dgsearch.sequences.time_expanded import Labels
from dgsearch.viz.charts.base import Trace, categories, chart, line, marks
from dgsearch.viz.theme import BLUE, GREY, ORANGE, PURPLE
from dgsearch.viz.words import figure

MOST_POINTS, MOST_RUNGS, MOST_ARC_ENDS = 600, 25, 12
TWO_LEGEND_ROWS = {"l": 10, "r": 10, "t": 74, "b": 10}
K_AXIS = {"title": "vertices k"}


def hull_chart(H: AuxiliaryGraph, chosen: Sequence[Subtree], rungs: Sequence[Trace], height: int) -> go.Figure:
    phantoms = [k for k in _some(len(H.costs), 31) if k not in H.real]
    real = marks("real", list(H.real), [tree.cost for tree in H.hull], BLUE, "circle", 9)
    traces = [
        real | {"mode": "lines+markers", "line": {"color": BLUE, "width": 1.5}},
        marks("phantom", phantoms, H.costs[phantoms].tolist(), GREY, "circle-open", 6),
    ]
    return _costs_chart("Good trees: the hull", traces, H.costs, chosen, rungs, height)


def k_mst_chart(
    costs: Floats, bounds: Floats, chosen: Sequence[Subtree], rungs: Sequence[Trace], height: int
) -> go.Figure:
    ks = _some(len(costs), MOST_POINTS)
    traces = [
        line("cost", ks, costs[ks].tolist(), BLUE),
        line("bound", ks, bounds[ks].tolist(), GREY, dash="dot") | {"fill": "tonexty", "fillcolor": "#2f7fdc22"},
    ]
    return _costs_chart("k-MSTs, within twice their lower bounds", traces, costs, chosen, rungs, height)


def rung_traces(ladder: Ladder, offset: float) -> list[Trace]:
    """The thresholds from the dearest tree downwards, each as long as the largest tree that it affords."""
    if not ladder.costs[-1]:
        return []
    top = math.ceil(ladder.heights()[-1] - offset)
    xs: list[float | None] = []
    ys: list[float | None] = []
    for j in range(top, top - MOST_RUNGS, -1):
        threshold = ladder.scale * ladder.gamma ** (j + offset)
        if threshold > ladder.costs[-1] / 100:
            xs += [0, int(np.searchsorted(ladder.costs, threshold, "right")) - 1, None]
            ys += [threshold, threshold, None]
    return [line("rungs", xs, ys, PURPLE, 2, dash="dash")]


def auxiliary_chart(H: AuxiliaryGraph, path: Sequence[int], height: int) -> go.Figure:
    """The real trees in a row, with the arcs of H above them and the shortest path below."""
    others = [k for k in H.real if k not in path]
    ks = sorted([*path, *(others[i] for i in _some(len(others), max(1, MOST_ARC_ENDS - len(path))))])
    place = {k: i for i, k in enumerate(ks)}
    turn = np.linspace(0, math.pi, 17)

    def arcs(pairs: Sequence[tuple[int, int]], rise: float, name: str, colour: str, width: float) -> Trace:
        xs, ys, tips = [], [], []
        for i, j in pairs:
            half = (place[j] - place[i]) / 2
            xs += [*(place[i] + half * (1 - np.cos(turn))).tolist(), None]
            ys += [*(np.sin(turn) * (rise * half / len(ks) if rise > 0 else rise)).tolist(), None]
            tips += [f"ℓ({i}, {j}) = {figure(H.arc(i, j))}"] * (len(turn) + 1)
        return line(name, xs, ys, colour, width) | {"hovertext": tips, "hoverinfo": "text"}

    lengths = [
        {"x": (place[i] + place[j]) / 2, "y": -0.3, "yshift": -10 - 14 * (step % 2), "text": figure(H.arc(i, j))}
        for step, (i, j) in enumerate(pairwise(path))
    ]
    traces = [
        arcs(list(combinations(ks, 2)), 2, "arcs", GREY, 1),
        arcs(list(pairwise(path)), -0.3, "shortest path", ORANGE, 3.5),
        marks("", range(len(ks)), [0] * len(ks), BLUE, "circle", 10) | {"showlegend": False, "hoverinfo": "skip"},
    ]
    which = "real trees" if len(ks) == len(H.real) else f"{len(ks)} of {len(H.real)} real trees"
    return chart(
        f"The path in H has length {figure(H.length(path))}",
        traces,
        categories(f"{which} by k", [str(k) for k in ks]),
        {"visible": False, "range": [-0.75, 1]},
        height,
        annotations=[length | {"showarrow": False, "font": {"size": 13}} for length in lengths],
    )


def labels_chart(labels: Labels, costs: Floats, height: int) -> go.Figure:
    shown = _some(len(labels.k), MOST_POINTS)
    path = line("chosen path", labels.path, list(accumulate(costs[labels.path].tolist())), ORANGE, 3)
    traces = [
        marks("labels", labels.k[shown].tolist(), labels.z[shown].tolist(), GREY, "circle", 4),
        path | {"mode": "lines+markers", "marker": {"size": 10, "symbol": "diamond"}},
    ]
    title = f"Time-expanded graph: {len(labels.k):,} labels" + ", thinned" * labels.thinned
    return chart(title, traces, K_AXIS, {"title": "cost so far z"}, height)


def offsets_chart(stretches: list[Stretch], offset: float, drawn: float, shortest: float, height: int) -> go.Figure:
    xs = [*(stretch.start for stretch in stretches), 1]
    padded, average = [*stretches, stretches[-1]], mean(stretches)
    traces = [
        line("shortest path", [0, 1], [shortest, shortest], PURPLE, 1),
        line("ladder's path", xs, [stretch.bound for stretch in padded], PURPLE, 1.5, shape="hv", dash="dot"),
        line("objective", xs, [stretch.objective for stretch in padded], BLUE, shape="hv"),
        line("mean", [0, 1], [average, average], GREY, dash="dash"),
        marks("U", [offset], [drawn], ORANGE, "diamond", 13) | {"showlegend": False},
    ]
    title = f"Over all offsets, the mean objective is {figure(average)}"
    return chart(title, traces, {"title": "offset U"}, {"rangemode": "tozero"}, height, margin=TWO_LEGEND_ROWS)


def _costs_chart(
    title: str, traces: list[Trace], costs: Floats, chosen: Sequence[Subtree], rungs: Sequence[Trace], height: int
) -> go.Figure:
    picks = marks("chosen", [tree.k for tree in chosen], [tree.cost for tree in chosen], ORANGE, "diamond-open", 15)
    top = float(costs[-1]) or 1.0
    y = {"title": "cost", "range": [-0.05 * top, 1.15 * top]}
    return chart(title, [*traces, picks, *rungs], K_AXIS, y, height)


def _some(count: int, most: int) -> list[int]:
    """At `most` so many of the numbers below `count`, evenly spread."""
    spread: list[int] = np.linspace(0, count - 1, min(count, most)).round().astype(int).tolist()
    return spread
