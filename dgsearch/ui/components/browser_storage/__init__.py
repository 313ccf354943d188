"""An invisible component on every page, which keeps the browser's storage and the visit's `Records` in step.

It also carries the editor's edits. Streamlit drops the value of a widget whose page is left, and this component belongs
to no page.
"""

from pathlib import Path

import streamlit as st

from dgsearch.ui.components.browser_storage import messages
from dgsearch.ui.components.browser_storage.messages import collect
from dgsearch.ui.visit.state import visit
from dgsearch.viz.player import join_modules

__all__ = ["collect", "tell"]

LARGE = 2000  # characters

_mount = st.components.v2.component(
    "dgsearch_browser_storage",
    js=join_modules(
        *(Path(__file__).with_name(f"{name}.js") for name in ("streamlit", "messages", "records", "storage"))
    ),
)


def tell(lost: int | None) -> None:
    """Send the browser what to store. Large records have an element of their own, which a slider leaves unchanged."""
    now, inbox = visit(), messages.inbox()
    written = dict(now.records.written)
    large = {key: written.pop(key) for key, value in list(written.items()) if len(value or "") > LARGE}
    stamp = str(hash(tuple(large.items()))) if large else None
    data = {"visit": now.id, "heard": now.heard, "lost": lost, "written": written, "stamp": stamp}
    _mount(key=messages.NOTICE_BOARD, data=data, on_notice_change=lambda: None)
    _mount(key=messages.inbox_key(inbox), data={"inbox": inbox}, on_message_change=lambda: None)
    if large:
        _mount(key="browser-storage-large", data={"written": large, "stamp": stamp})
