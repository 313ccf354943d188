"""The course as a Streamlit component. The server hears of nothing but the reader's leaving for another page."""

from pathlib import Path

import streamlit as st

from dgsearch.course import renderer
from dgsearch.ui.components import layout

_mount = st.components.v2.component(
    "dgsearch_course",
    css=renderer.style_sheet(),
    js=renderer.script() + Path(__file__).with_name("host.js").read_text(encoding="utf-8"),
)

# A class arrives all at once, and this lets one visitor record the scenes for all.
_data = st.cache_resource(show_spinner="Recording the course's pictures")(renderer.data)


def show_course(start: str | None) -> str | None:
    """`start` is a place, as in `forest/2`. Returns the key of a chapter to try on the reader's own graph."""
    result = _mount(
        key=layout.filling("course"), data={"course": _data(), "start": start}, on_leave_change=lambda: None
    )
    return result.get("leave")
