"""Download buttons whose files are made only when asked for, and the dialog that saves a scene."""

import re
from collections.abc import Callable
from functools import partial

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.ui.components import text
from dgsearch.ui.visit import graphs
from dgsearch.viz.export.files import FORMATS, Layout, check_slides, layout_for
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


def graph_stem() -> str:
    source = graphs.current()
    return stem(source.sample or source.graph.graph.get("name", ""))


@st.dialog("Save the picture", width="medium")
def save_scene(scene: Scene, cursor: float) -> None:
    last = len(scene.steps) - 1
    cursor, name = min(max(cursor, 0), last), stem(scene.title)
    where = f"step {int(cursor)}" if cursor == int(cursor) else f"between steps {int(cursor)} and {int(cursor) + 1}"
    layout = layout_for(st.checkbox("The picture alone: cropped, with no legend, tables or caption"))
    text.note(f"This frame ({where})")
    _row(
        scene,
        cursor,
        layout,
        f"{name}-{int(cursor)}",
        [extension for extension, kind in FORMATS.items() if not kind.whole],
    )
    text.note("The whole animation")
    try:
        check_slides(scene)
    except InputError as error:
        _row(scene, cursor, layout, name, [".html"])
        text.note(str(error), "quiet")
    else:
        _row(scene, cursor, layout, name, [".html", ".tex", ".beamer"])
        text.note(
            "There is a slide for each step. The slides and the TikZ compile with pdflatex, and the frames go into "
            "your deck with `\\input`.",
            "quiet",
        )


def _row(scene: Scene, cursor: float, layout: Layout, name: str, extensions: list[str]) -> None:
    with st.container(horizontal=True):
        for extension in extensions:
            kind = FORMATS[extension]
            button(kind.title, name + extension, kind.mime, partial(kind.write, scene, cursor, layout))
