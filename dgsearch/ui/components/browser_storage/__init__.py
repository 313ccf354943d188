"""An invisible component on every page, which keeps the browser's storage and the visit's `Records` in step."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import streamlit as st

from dgsearch.ui.components import events
from dgsearch.ui.visit.state import visit
from dgsearch.viz.player import join_modules

LARGE = 2000  # characters

_mount = st.components.v2.component(
    "dgsearch_browser_storage",
    js=join_modules(events.SERVER_MODULE, *(Path(__file__).with_name(name) for name in ("records.js", "storage.js"))),
)


def mount(on_change: Callable[[dict[str, Any]], None]) -> None:
    """Send the browser what to store. Large records have an element of their own, which a slider leaves unchanged."""
    events.on("records", on_change)
    written = dict(visit().records.written)
    large = {key: written.pop(key) for key, value in list(written.items()) if len(value or "") > LARGE}
    digest = str(hash(tuple(large.items()))) if large else None
    _mount(key="storage", data={"stamp": events.stamp(), "written": written, "digest": digest})
    if large:
        _mount(key="storage-large", data={"written": large, "digest": digest})
