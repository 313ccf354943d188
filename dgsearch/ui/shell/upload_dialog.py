"""The upload dialog. It reads a file or a paste, asks what is in doubt, and shows the graph before it is opened."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from dgsearch.formats import NO_COST, NO_COUNT, Reading, read_bytes
from dgsearch.formats.readers import steinlib
from dgsearch.formats.syntax.text import ENCODINGS
from dgsearch.model.errors import InputError
from dgsearch.model.mistakes import LikelyMistake
from dgsearch.model.questions import AmbiguousInput
from dgsearch.ui.components import text, widgets
from dgsearch.ui.shell import navigation
from dgsearch.ui.visit import graphs
from dgsearch.ui.visit.state import visit
from dgsearch.ui.visit.uploads import Upload
from dgsearch.viz.export.marks import Box
from dgsearch.viz.export.still import picture_of
from dgsearch.viz.export.svg import svg
from dgsearch.viz.scenes.preview import preview_scene

PICTURE = Box(0, 0, 560, 330)


def button() -> None:
    if st.button("Upload"):
        _wait_with(None)
        _dialog()


def _wait_with(upload: Upload | None) -> None:
    state = visit().upload
    state.waiting, state.result, state.version = upload, None, state.version + 1


# The rerun on dismissal takes the pasted text out of the page. Else the next move of a slider would upload it.
@st.dialog("Upload or paste a graph", width="large", on_dismiss=partial(_wait_with, None))
def _dialog() -> None:
    given, outcome = st.columns([2, 3])
    with given:
        st.file_uploader("File", key="file", on_change=_take_file, label_visibility="collapsed")
        st.text_area("Or paste", placeholder="s-a 3\ns-b 7\na-b 2", key="pasted", on_change=_take_text, height=190)
        st.button("Read the text", on_click=_take_text)
    with outcome:
        if upload := visit().upload.waiting:
            _show(upload)
        else:
            text.note(
                "Type one edge on each line, or give an edge list, an adjacency list, a matrix or points as CSV, text "
                "or xlsx. GeoJSON, GPX, TSPLIB, STP, DIMACS, Matrix Market, TNTP, GraphML, GML, GEXF, DOT, Pajek, TGF, "
                "Mermaid and JSON work too. You will see the graph here before you open it.",
                "quiet",
            )


def _take_file() -> None:
    file = widgets.value_of("file")
    _wait_with(file and Upload(file.getvalue(), file.name, {}))


def _take_text() -> None:
    if (pasted := widgets.value_of("pasted")).strip():
        _wait_with(Upload(pasted.encode(errors="replace"), "", {"encoding": "utf-8"}))


def _choose(name: str, value: object) -> None:
    if upload := visit().upload.waiting:
        _wait_with(upload._replace(choices={**upload.choices, name: value}))


def _button(label: str, key: str, act: Callable[[], None] | None = None, *, primary: bool = False) -> bool:
    """The key changes with the input, so a click that arrives together with an edit of the text has no effect."""
    version = visit().upload.version

    def clicked() -> None:
        if act and version == visit().upload.version:
            act()

    return st.button(label, key=f"upload-{key}-{version}", on_click=clicked, type="primary" if primary else "secondary")


def _show(upload: Upload) -> None:
    state, answers = visit().upload, upload.choices.get("assume", [])
    if state.result is None:
        try:
            with st.spinner("Reading"):
                state.result = read_bytes(upload.data, upload.name, **upload.choices)
        except InputError as error:
            state.result = error
    if isinstance(state.result, AmbiguousInput):
        _ask(state.result, answers)
    elif isinstance(state.result, InputError):
        text.note(str(state.result), "error")
        if upload.name and not upload.data.isascii():
            _select("Encoding", "encoding", list(ENCODINGS), upload.choices.get("encoding"))
    else:
        _preview(upload, state.result)
    own = {} if upload.name else {"encoding": "utf-8"}
    if upload.choices != own:
        _button("Undo my choices", "undo", partial(_wait_with, upload._replace(choices=own)))


def _ask(question: AmbiguousInput, answers: Sequence[str]) -> None:
    text.note(question.cause, "result", terms=False)
    for i, (name, meaning) in enumerate(question.choices.items()):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            # A label is Markdown, so it never holds the name of a user's column or sheet.
            label = "Choose" if ":" in name else name.capitalize().replace("-", " ")
            _button(label, f"answer-{i}", partial(_choose, "assume", [*answers, name]))
            text.note(meaning, terms=False)


def _preview(upload: Upload, reading: Reading) -> None:
    G, (size, *notices) = reading.graph, reading.notices
    with st.container(horizontal=True, vertical_alignment="center"):
        text.folded(size, [notice for notice in notices if not isinstance(notice, LikelyMistake)])
        if _button("Open this graph", "open", primary=True):
            graphs.use_own(G, upload.name)
            _wait_with(None)
            if reading.format == steinlib.FORMAT and "settings" in G.graph:  # The file holds the pairs of a forest.
                st.switch_page(navigation.script_of("moats"))
            st.rerun()
    if mistakes := [notice for notice in notices if isinstance(notice, LikelyMistake)]:
        text.note(" ".join(mistakes), "error")
    picture = st.empty()
    with st.container(horizontal=True):
        if reading.candidates not in ([], ["cost"], ["weight"], ["column 3"]):
            _select("Cost column", "cost", [*reading.candidates, NO_COST], reading.cost or NO_COST)
        if reading.counts:
            _select("Count column", "count", [NO_COUNT, *reading.counts], reading.count or NO_COUNT)
        if reading.encoding:
            _select("Encoding", "encoding", list(ENCODINGS), reading.encoding)
    if len(G) > graphs.MOST_VERTICES:
        with picture:
            text.note(f"The app draws up to {graphs.MOST_VERTICES:,} vertices, so there is no picture.", "quiet")
        return
    image = b64encode(svg(picture_of(preview_scene(G), 0, PICTURE)).encode()).decode()
    style = f"display:block;margin:auto;max-width:100%;max-height:{PICTURE.height}px;border-radius:4px"
    picture.html(f'<img alt="The graph as it was read" style="{style}" src="data:image/svg+xml;base64,{image}">')


def _select(label: str, choice: str, options: list[str], current: str | None) -> None:
    names = ENCODINGS if choice == "encoding" else {}
    options, key = list(dict.fromkeys(options)), f"upload-{choice}-{visit().upload.version}"
    st.selectbox(
        label,
        options,
        options.index(current) if current in options else None,
        lambda option: names.get(option, option),
        key,
        "A vertex's weight. A vertex with no value there is only passed through." if choice == "count" else None,
        lambda: _choose(choice, widgets.value_of(key)),
    )
