"""The player as a Streamlit component."""

import time
from collections.abc import Callable, Hashable
from dataclasses import replace
from pathlib import Path
from typing import Any

import streamlit as st

from dgsearch.ui import downloads, work, workspace
from dgsearch.viz.player import script, style_sheet
from dgsearch.viz.scene import Scene

Handler = Callable[[int], None]

HEADER, MARGIN = 63, 10  # pixels of the window that no page can use

PATIENCE = 3  # seconds

_mount = st.components.v2.component(
    "dgsearch_player",
    css=style_sheet(),
    js=script() + Path(__file__).with_name("player_host.js").read_text(encoding="utf-8"),
)


def play(
    key: Hashable,
    record: Callable[[], Scene],
    *,
    reserved: int,
    least: int = 380,
    predict: bool = False,
    on_pick: Handler | None = None,
    on_beyond: Handler | None = None,
) -> None:
    """Show the scene that `record` makes, which is remembered under `key`.

    The player fills the window's height but for `reserved` pixels. `on_pick` hears of clicks on a shape, and
    `on_beyond` of a step past either end.
    """
    data = {
        "scene": workspace.remember(("scene", key), lambda: record().to_json()),
        "reserved": HEADER + MARGIN + reserved,
        "least": least,
        "predict": predict,
        "chapters": on_beyond is not None,
        "first": "painting" not in st.session_state,
    }
    st.session_state["painting"] = data["first"]

    def hear() -> None:
        for kind, value in _news():
            if kind == "save":
                st.session_state["saving"] = value
            elif handler := {"pick": on_pick, "beyond": on_beyond}.get(kind):
                handler(int(value))

    _mount(key="player", data=data, on_log_change=hear)
    if saving := st.session_state.pop("saving", None):
        (cursor, open_tabs), scene = saving, work.run(("saving", key), record)
        # A file opens on the first panel of each slot.
        panels = sorted(scene.panels, key=lambda panel: (panel.slot, panel.title not in open_tabs))
        downloads.save_scene(replace(scene, panels=panels), cursor)


def let_it_paint() -> None:
    """Hold back a chart until a visit's first player is on screen, as loading Plotly blocks the browser for a second.

    The player reports that, and the rerun which follows takes over from this one.
    """
    if st.session_state.get("painting"):
        st.session_state["painting"] = False
        time.sleep(PATIENCE)


def _news() -> list[tuple[str, Any]]:
    """What the player has logged since the last look."""
    log = st.session_state["player"].get("log") or {"id": None, "events": []}
    log_id, read = st.session_state.get("player-read", (None, 0))
    st.session_state["player-read"] = log["id"], len(log["events"])
    return [(kind, value) for kind, value in log["events"][read if log["id"] == log_id else 0 :]]
