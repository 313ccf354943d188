"""The course and the exercises as Streamlit components. The server hears only of what it must do itself."""

from pathlib import Path

import streamlit as st

from dgsearch.course import renderer
from dgsearch.ui.components import layout, widgets

KEY = layout.filling("course")

_mount = st.components.v2.component(
    "dgsearch_course",
    css=renderer.style_sheet(),
    js=renderer.script() + Path(__file__).with_name("host.js").read_text(encoding="utf-8"),
)

# A class arrives all at once, and this lets one visitor record the scenes for all.
_data = st.cache_resource(show_spinner="Loading the course")(renderer.data)


def show_course(start: str | None) -> None:
    """`start` is a place, as in `forest/2`."""
    _mount(key=KEY, data={"course": _data(), "start": start}, on_wish_change=lambda: None)


def show_exercise(exercise: str) -> None:
    _mount(key=KEY, data={"exercise": exercise, "kinds": renderer.kinds()}, on_wish_change=lambda: None)


def wish() -> list[str]:
    """What the reader has just asked for, with its argument: to `leave` a chapter, `practise`, `another` or `share`."""
    return list(map(str, (widgets.value_of(KEY) or {}).get("wish") or []))
