"""Download buttons whose files are made only when asked for, and the dialog that saves a scene."""

import base64
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from secrets import token_hex

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.ui.components import text
from dgsearch.ui.visit import graphs
from dgsearch.viz.export.files import FORMATS, Layout, check_slides
from dgsearch.viz.scene import Scene

_deliver = st.components.v2.component(
    "dgsearch_download", js=Path(__file__).with_name("deliver.js").read_text(encoding="utf-8")
)


def button(label: str, name: str, mime: str, make: Callable[[], str | bytes], in_form: bool = False) -> None:
    """The run that the click starts makes the file, so the file has every value that was on screen at the click.

    `st.download_button` would make the file of the run before, which lacks what the visitor has only just typed.
    """
    draw = st.form_submit_button if in_form else st.button
    with st.container(width="content", gap=None):
        if not draw(label, key=f"download-{label}-{name}", icon=":material/download:"):
            return
        try:
            with st.spinner("Making the file"):
                content = make()
        except InputError as error:
            text.note(str(error), "error")
            return
        encoded = base64.b64encode(content.encode() if isinstance(content, str) else content).decode()
        _deliver(data={"id": token_hex(8), "name": name, "mime": mime, "base64": encoded})


def stem(title: str) -> str:
    """
    >>> stem("2. Moats merge"), stem("../?")
    ('2-moats-merge', 'graph')
    """
    return "-".join(re.findall(r"\w+", title.lower()))[:60] or "graph"


def graph_stem() -> str:
    source = graphs.current()
    return stem(source.sample or graphs.name())


@st.dialog("Save the picture", width="medium")
def save_scene(scene: Scene, cursor: float) -> None:
    last = len(scene.steps) - 1
    cursor, name = min(max(cursor, 0), last), stem(scene.title)
    where = f"step {int(cursor)}" if cursor == int(cursor) else f"between steps {int(cursor)} and {int(cursor) + 1}"
    layout = Layout(
        st.checkbox("The picture alone: cropped, with no legend, tables or caption"),
        st.checkbox("Black and grey, for print"),
    )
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
