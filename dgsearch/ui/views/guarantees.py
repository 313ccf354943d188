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
            "At p = ∞ only the last arrival counts, so one minimum spanning tree is enough. The method Spanning "
            f"follows it, and beats a sequence of trees: {spanning:.2f} against {sequence:.2f} at α = {figure(alpha)}.",
            "result",
        )
        text.note(
            "At p = 1 a larger α helps, as going back is dear for the optimal walk too. The proof for a larger p "
            "cannot use that, so there a larger α only makes our own tours dearer.",
            "quiet",
        )
    with curves:
        plot(guarantee_curve(alpha), "The guarantee for p = 1 over α")
        plot(gamma_curve(alpha, p, gamma), "The ladder's guarantee over γ")
