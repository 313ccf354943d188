"""The graph editor as a Streamlit component. Its edits come back through the keeper."""

from pathlib import Path

import streamlit as st

from dgsearch.ui import keeper, sketches, workspace
from dgsearch.ui.components.player import HEADER, MARGIN
from dgsearch.viz import player

HERE = Path(__file__).parent
SHARED = ("dom", "gestures")
MODULES = (
    *("sketch", "edits", "entries", "store"),
    *("viewport", "lettering", "picture", "pointing", "shortcuts"),
    *("fields", "inspector", "tables", "toolbar", "editor", "host"),
)
LIMITS = {"vertices": sketches.MOST_VERTICES, "edges": sketches.MOST_EDGES, "complete": sketches.MOST_COMPLETE}

_mount = st.components.v2.component(
    "dgsearch_editor",
    css=player.colours(".editor") + (HERE / "editor.css").read_text(encoding="utf-8"),
    js=player.join_modules(
        *(player.HERE / f"{name}.js" for name in SHARED), *(HERE / f"{name}.js" for name in MODULES)
    ),
)


def edit(reserved: int) -> None:
    """Show the current graph for editing. The editor fills the window's height but for `reserved` pixels."""
    source = workspace.current()
    data = {
        "sketch": workspace.sketch(),
        "revision": source.revision,
        "heard": keeper.heard(),
        "root": str(workspace.root()) if source.graph else None,
        "terminal": None if (terminal := workspace.terminal()) is None else str(terminal),
        "reserved": HEADER + MARGIN + reserved,
        "limits": LIMITS,
    }
    _mount(key="editor", data=data)
