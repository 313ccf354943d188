"""The α × p plane: the paper's guarantees, and one graph's walks."""

import math
from collections.abc import Sequence
from itertools import product

import networkx as nx
import numpy as np
import plotly.graph_objects as go

from dgsearch.analysis.tradeoffs import ALPHAS, CORNERS, NORMS, Plane
from dgsearch.guarantees import best_gamma, guarantee
from dgsearch.model.instance import Floats, Ints
from dgsearch.model.methods import SPANNING, ladder_at, shortest_path_at
from dgsearch.viz.charts.base import Trace, categories, chart, heat, line, marks
from dgsearch.viz.theme import BLUE, HUES, ORANGE, PALETTE, PURPLE
from dgsearch.viz.words import figure, letter

MEASURES = {
    "regions": "Each letter is one walk: the best found there",
    "objective": "The objective of the best walk found (2k means 2,000)",
    "gap": "The gap of the best walk found, in %",
}
NORM_LABELS = tuple(map(figure, NORMS))


def guarantee_curve(alpha: float) -> go.Figure:
    alphas = np.linspace(0, 1, 41).tolist()
    traces = [line("", alphas, [guarantee(a) for a in alphas], BLUE), _here(alpha, guarantee(alpha))]
    title = f"The guarantee at p = 1 is ρ({figure(alpha)}) = {guarantee(alpha):.2f}"
    return chart(title, traces, {"title": "discount α"}, {"title": "guarantee"})


def gamma_curve(alpha: float, p: float, gamma: float | None) -> go.Figure:
    method, best = ladder_at(p).name, best_gamma(ladder_at(p), alpha, p)
    least, gammas = guarantee(alpha, p, method), np.geomspace(1.1, 8, 80).tolist()
    traces = [
        line("on average", gammas, [guarantee(alpha, p, method, value) for value in gammas], BLUE),
        marks("best γ", [best], [least], ORANGE, "diamond", 13),
    ]
    if gamma is not None:
        traces.append(marks("your γ", [gamma], [guarantee(alpha, p, method, gamma)], PURPLE, "circle-open", 13))
    title = f"A ladder's guarantee is least at γ = {best:.2f}"
    return chart(title, traces, {"title": "growth γ"}, {"title": "guarantee", "range": [0.8 * least, 2.6 * least]})


def guarantee_heatmap() -> go.Figure:
    """The factor of the paper's choice. At p = ∞ that is `spanning`, and a row below has the sequences' limit."""
    rows = {figure(p): (p, shortest_path_at(p)) for p in NORMS[:-1]}
    rows |= {"∞, touring trees": (math.inf, shortest_path_at(math.inf)), "∞, Spanning": (math.inf, SPANNING)}
    table = np.array([[guarantee(alpha, p, method.name) for alpha in ALPHAS] for p, method in rows.values()])
    corners = [
        {
            "x": alpha,
            "y": int(p > 1),
            "xref": "paper",
            "yref": "paper",
            "xanchor": "right" if alpha else "left",
            "yanchor": "top" if p > 1 else "bottom",
            "text": f"<b>{name}</b>",
            "showarrow": False,
        }
        for name, (alpha, p) in CORNERS.items()
    ]
    trace = _cells(table, [[f"{value:.1f}" for value in row] for row in table], "guarantee", list(rows))
    y = categories("norm p", list(rows), range=[-1, len(rows)])
    return chart("The guarantee at each α and p", [trace], _alpha_axis(), y, annotations=corners)


def plane_chart(plane: Plane, measure: str, cell: tuple[int, int]) -> go.Figure:
    """One measure over the plane, with `cell` (row, column) framed. The custom data numbers the cells row by row."""
    trace: Trace
    if measure == "regions":
        scale = [[i / (HUES - 1), PALETTE[f"paint{i}"][0]] for i in range(HUES)]
        letters = [[letter(region) for region in row] for row in plane.region.tolist()]
        trace = _cells(_map_colours(plane.region), letters, "walk") | {
            "colorscale": scale,
            "zmin": 0,
            "zmax": HUES - 1,
        }
    elif measure == "gap":
        gap = 100 * (np.divide(plane.objective, plane.bound, out=np.ones_like(plane.bound), where=plane.bound > 0) - 1)
        labels = np.where(plane.is_proved, "✓", np.ceil(gap).astype(int).astype(str)).tolist()
        trace = _cells(gap, labels, "gap in %") | {"zmin": 0, "zmax": max(1.0, float(gap.max()))}
    else:
        values = [[figure(value) for value in row] for row in plane.objective]
        trace = _cells(np.log(plane.objective + 1e-300), values, "objective")
        trace["text"] = [[_compact(value) for value in row] for row in plane.objective]
    # The app finds clicks among points, so each cell has an unseen marker.
    rows, columns = zip(*product(range(len(plane.norms)), range(len(plane.alphas))), strict=True)
    tips = [tip for row in trace.pop("hovertext") for tip in row]
    targets = marks("", columns, rows, "rgba(0,0,0,0)", "square", 30) | {"hovertext": tips, "hoverinfo": "text"}
    targets["customdata"] = list(range(len(rows)))
    frame = {"type": "rect", "x0": cell[1] - 0.5, "x1": cell[1] + 0.5, "y0": cell[0] - 0.5, "y1": cell[0] + 0.5}
    frames = [frame | {"line": {"color": colour, "width": width}} for colour, width in (("white", 6), ("black", 3))]
    y = categories("norm p", [figure(p) for p in plane.norms], range=[-0.6, len(plane.norms) - 0.4])
    traces = [trace | {"hoverinfo": "skip", "hovertemplate": None}, targets]
    return chart(MEASURES[measure], traces, _alpha_axis(), y, shapes=frames)


def _map_colours(region: Ints) -> Floats:
    """A hue for each cell, such that neighbouring regions differ."""
    borders = nx.empty_graph(int(region.max()) + 1)
    for first, second in ((region[1:], region[:-1]), (region[:, 1:], region[:, :-1])):
        borders.add_edges_from(zip(first[first != second].tolist(), second[first != second].tolist(), strict=True))
    hues = nx.greedy_color(borders)
    return np.array([[hues[cell] % HUES for cell in row] for row in region.tolist()], dtype=float)


def _alpha_axis() -> Trace:
    return categories("discount α", [figure(alpha) for alpha in ALPHAS], range=[-0.6, len(ALPHAS) - 0.4])


def _cells(table: Floats, labels: Sequence[Sequence[str]], what: str, norms: Sequence[str] = NORM_LABELS) -> Trace:
    hover = [
        [f"α = {figure(alpha)}, p = {p}: {what} {label}" for alpha, label in zip(ALPHAS, row, strict=True)]
        for p, row in zip(norms, labels, strict=True)
    ]
    look = {"texttemplate": "%{text}", "textfont": {"size": 13}, "showscale": False, "xgap": 1, "ygap": 1}
    return heat(table.tolist(), hover, text=labels, **look)


def _compact(value: float) -> str:
    """Four characters or so, to fit a cell."""
    for unit, suffix in ((1e6, "M"), (1e3, "k")):
        if unit <= value < 1000 * unit:
            return f"{value / unit:.{0 if value >= 10 * unit else 1}f}{suffix}"
    return f"{value:.3g}" if 0.1 <= value < 1000 else f"{value:.0e}"


def _here(x: float, y: float) -> Trace:
    return marks("", [x], [y], ORANGE, "diamond", 13)
