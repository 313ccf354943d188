"""Trade-offs: what α and p do to the guarantee, to the best walk, and to the vertices that wait longest."""

import streamlit as st

from dgsearch.ui.components import text, widgets
from dgsearch.ui.components.chart import HEIGHT, plot
from dgsearch.ui.shell import frame
from dgsearch.ui.views import trade_offs
from dgsearch.ui.visit import parameters
from dgsearch.viz.charts.tradeoffs import gamma_curve, guarantee_curve, guarantee_heatmap

frame.require()

VIEWS = {"corners": "Four corners", "plane": "This graph's plane", "fairness": "Mean or worst", "paper": "Guarantees"}

view = widgets.switch("View", "trade-view", VIEWS)

if view == "corners":
    trade_offs.corners()
elif view == "plane":
    trade_offs.grid()
elif view == "fairness":
    trade_offs.fairness(parameters.alpha())
else:
    alpha, p = parameters.alpha(), parameters.p()
    heatmap, curves = st.columns([3, 2])
    with heatmap:
        plot(guarantee_heatmap(HEIGHT), "The guarantee over α and p")
        text.note(
            "At p = 1 a larger α helps, as good trees compare with walks. Other p need k-MSTs, and pay 1 + α for the "
            "way back. At p = ∞ the method Spanning does far better than this limit.",
            "quiet",
        )
    with curves:
        plot(guarantee_curve(alpha, HEIGHT), "The guarantee for p = 1 over α")
        plot(gamma_curve(alpha, p, parameters.gamma(), HEIGHT), "The ladder's bound over γ")
