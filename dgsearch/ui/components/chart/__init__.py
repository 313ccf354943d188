"""Plotly charts on a page. `st.plotly_chart` builds a changed chart from nothing, which blinks and loses clicks."""

import json
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from pathlib import Path

import plotly.graph_objects as go
import streamlit as st
from plotly.offline import get_plotlyjs_version
from plotly.utils import PlotlyJSONEncoder

from dgsearch.ui.components import events, layout, player
from dgsearch.viz.player import join_modules

_mount = st.components.v2.component(
    "dgsearch_chart", js=join_modules(events.SERVER_MODULE, Path(__file__).with_name("host.js")), isolate_styles=False
)


def plot(figure: go.Figure, name: str, on_click: Callable[[int], None] | None = None) -> None:
    """Show `figure`. `name` is what a screen reader hears, and `on_click` gets the `customdata` of a clicked point."""
    player.let_it_paint()
    if on_click:
        events.on(f"chart-{name}", lambda number: on_click(int(number)))
    data = {"figure": as_json(figure), "name": name, "library": _library()}
    _mount(key=layout.filling(f"chart-{name}"), data=data | {"stamp": events.stamp() if on_click else None})


def as_json(figure: go.Figure) -> str:
    """The browser adds the theme."""
    spec = figure.to_dict()
    spec["layout"].pop("template", None)
    return json.dumps(spec, cls=PlotlyJSONEncoder)


@cache
def _library() -> list[str]:
    """Two addresses of plotly.js. Hosts that block our routes pass on the second, which browsers do not cache."""
    folder = st.components.v1.declare_component("plotly", path=str(files("plotly") / "package_data"))
    return [f"api/plotly.js?v={get_plotlyjs_version()}", f"component/{folder.name}/plotly.min.js"]
