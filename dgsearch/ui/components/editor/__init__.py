"""The graph editor as a Streamlit component. Its edits come back through the browser's storage."""

from pathlib import Path

import streamlit as st

from dgsearch.ui.components import layout
from dgsearch.ui.visit import graphs, sketches
from dgsearch.ui.visit.state import visit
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


def edit() -> None:
    """Show the current graph for editing, in the height that the page has left."""
    source = graphs.current()
    data = {
        "sketch": graphs.sketch(),
        "entry": source.id,
        "edit": visit().edit,
        "root": str(graphs.root()) if source.graph else None,
        "terminal": None if (terminal := graphs.terminal()) is None else str(terminal),
        "limits": LIMITS,
    }
    with st.container(key="editing"):
        _mount(key=layout.filling("editor"), data=data)
