"""The view of the Trade-offs page that needs no graph: the proved factors over α, p and γ."""

import math

import streamlit as st

from dgsearch.guarantees import guarantee
from dgsearch.model.methods import SPANNING, shortest_path_at
from dgsearch.ui.components import text
from dgsearch.ui.components.chart import plot
from dgsearch.viz.charts.tradeoffs import gamma_curve, guarantee_curve, guarantee_heatmap
from dgsearch.viz.words import figure


def show(alpha: float, p: float, gamma: float | None) -> None:
    spanning, sequence = (guarantee(alpha, math.inf, method.name) for method in (SPANNING, shortest_path_at(math.inf)))
    heatmap, curves = st.columns([3, 2])
    with heatmap:
        plot(guarantee_heatmap(), "The guarantee over α and p")
        text.note(
            f"At p = ∞ the method Spanning does far better than touring a sequence of trees: {spanning:.2f} against "
            f"{sequence:.2f} at α = {figure(alpha)}. At α = 0 it is exact, as a minimum spanning tree is the optimum.",
            "result",
        )
        text.note(
            "At p = 1 a larger α helps, as it makes going back dear for the optimal walk too. A larger p needs "
            "k-MSTs in place of good trees, and then only our own way back gets dearer in the proof.",
            "quiet",
        )
    with curves:
        plot(guarantee_curve(alpha), "The guarantee for p = 1 over α")
        plot(gamma_curve(alpha, p, gamma), "The ladder's guarantee over γ")
