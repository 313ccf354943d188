"""Plotly charts on a page."""

from collections.abc import Callable
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from dgsearch.ui.components import layout, player, widgets

_CONFIG = {"displayModeBar": False, "showTips": False}


def plot(figure: go.Figure, name: str, on_click: Callable[[dict[str, Any]], None] | None = None) -> None:
    """Show `figure`. `name` is what a screen reader hears, and `on_click` gets the point that was clicked."""
    key = layout.filling(f"chart-{name}")

    def clicked() -> None:
        if on_click and (points := widgets.value_of(key)["selection"]["points"]):
            on_click(points[0])

    player.let_it_paint()
    st.plotly_chart(
        figure,
        key=key,
        alt=name,
        height="stretch",
        config=_CONFIG,
        on_select=clicked if on_click else "ignore",
        selection_mode="points",
    )
