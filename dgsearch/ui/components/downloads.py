"""Download buttons whose files are made only when asked for, and the dialog that saves a scene."""

import re
from collections.abc import Callable
from functools import partial

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.ui.components import text
from dgsearch.viz.export.files import FORMATS, check_slides
from dgsearch.viz.scene import Scene


def button(label: str, name: str, mime: str, make: Callable[[], str | bytes]) -> None:
    """`make` runs in another thread, where there is no session state."""
    st.download_button(label, make, name, mime, on_click="ignore", icon=":material/download:")


def stem(title: str) -> str:
    """
    >>> stem("2. Moats merge"), stem("../?")
    ('2-moats-merge', 'graph')
    """
    return "-".join(re.findall(r"\w+", title.lower()))[:60] or "graph"


@st.dialog("Save the picture", width="medium")
def save_scene(scene: Scene, cursor: float) -> None:
    last = len(scene.steps) - 1
    cursor, name = min(max(cursor, 0), last), stem(scene.title)
    where = f"step {int(cursor)}" if cursor == int(cursor) else f"between steps {int(cursor)} and {int(cursor) + 1}"
    text.note(f"This frame ({where})")
    _row(scene, cursor, f"{name}-{int(cursor)}", [extension for extension, kind in FORMATS.items() if not kind.whole])
    text.note("The whole animation")
    try:
        check_slides(scene)
    except InputError as error:
        _row(scene, cursor, name, [".html"])
        text.note(str(error), "quiet")
    else:
        _row(scene, cursor, name, [".html", ".tex"])
        text.note("There is a slide for each step. The slides and the TikZ compile with pdflatex.", "quiet")


def _row(scene: Scene, cursor: float, name: str, extensions: list[str]) -> None:
    with st.container(horizontal=True):
        for extension in extensions:
            kind = FORMATS[extension]
            button(kind.title, name + extension, kind.mime, partial(kind.write, scene, cursor))
