"""Uploading or pasting a graph, and what was made of it. A file that fails leaves the previous graph in place."""

import re
from collections.abc import Sequence
from functools import partial

import networkx as nx
import streamlit as st

from dgsearch.formats import NO_COST, NO_COUNT, CostQuestion, Reading, read_bytes
from dgsearch.formats.readers import steinlib
from dgsearch.formats.reading import TERMINALS
from dgsearch.formats.syntax.text import CODE_PAGES, OTHER_CODE_PAGES, EncodingDoubt
from dgsearch.formats.wording import counted
from dgsearch.model import parts
from dgsearch.model.errors import InputError
from dgsearch.model.mistakes import LikelyMistake
from dgsearch.ui.components import text, widgets
from dgsearch.ui.shell import navigation
from dgsearch.ui.visit import graphs
from dgsearch.ui.visit.documents import Source
from dgsearch.ui.visit.state import visit
from dgsearch.ui.visit.uploads import File, Upload
from dgsearch.viz.words import vertices

MOST_BUTTONS = 2
ENCODINGS = CODE_PAGES | OTHER_CODE_PAGES


def button() -> None:
    if st.button("Upload"):
        _drop_file()
        _dialog()


def summary(source: Source) -> None:
    """The size of the visitor's graph, with what was assumed in reading it and what can be read otherwise."""
    G, upload = source.graph, source.upload
    size = f"{vertices(len(G))}, {counted(G.number_of_edges(), 'edge')}"
    if not G.graph.get("notices"):
        text.note(size, "quiet")
        return
    with st.popover(size, width="stretch"):
        for notice in G.graph["notices"]:
            text.note(notice, "error" if isinstance(notice, LikelyMistake) else "plain", terms=False)
        if upload:
            _choices(upload.reading)
        if problem := visit().upload.problem:
            visit().upload.problem = None
            text.note(problem, "error")


def _choices(reading: Reading) -> None:
    if reading.candidates:
        columns = _columns([*reading.candidates, reading.cost or NO_COST])
        binding = widgets.bound("cost", reading.cost or NO_COST, partial(_read_again, "cost"), columns)
        st.selectbox("Cost column", columns, **binding)
    if reading.counts:
        columns = list(dict.fromkeys([NO_COUNT, *reading.counts]))
        binding = widgets.bound("count", reading.count or NO_COUNT, partial(_read_again, "count"), columns)
        st.selectbox("Count column", columns, help="A vertex with no count there is only passed through.", **binding)
    if reading.encoding:
        _encoding("Encoding", reading.encoding)


def _encoding(label: str, current: str, announcing: bool = False) -> None:
    pages = list(dict.fromkeys([*ENCODINGS, current]))
    binding = widgets.bound(label, current, partial(_read_again, "encoding", announcing=announcing), pages)
    binding |= {"width": 220, "label_visibility": "collapsed"} if announcing else {}
    st.selectbox(label, pages, format_func=_spelled, **binding)


def _spelled(page: str) -> str:
    return f"{ENCODINGS[page]} ({page})" if page in ENCODINGS else page


def _columns(candidates: Sequence[str]) -> list[str]:
    return list(dict.fromkeys([*candidates, NO_COST]))


def _read_again(choice: str, value: str, announcing: bool = False) -> None:
    if upload := graphs.current().upload:
        choices = {**upload.choices, choice: value}
        try:
            reading = read_bytes(upload.data, upload.name, **choices)
        except InputError as error:
            if announcing:
                graphs.complain(str(error))
            else:
                visit().upload.problem = str(error)
        else:
            graphs.use_own(reading.graph, Upload(upload.data, upload.name, reading, choices), edited=True)
        visit().upload.just_read = announcing


def _drop_file() -> None:
    visit().upload.waiting = None


# The rerun on dismissal takes the pasted text out of the page. Else the next move of a slider would upload it.
@st.dialog("Upload or paste a graph", width="medium", on_dismiss=_drop_file)
def _dialog() -> None:
    text.note(
        "Edge lists, adjacency lists, matrices and points (CSV, text, xlsx, or pasted from a program), GeoJSON, GPX, "
        "TSPLIB, STP, DIMACS, Matrix Market, TNTP, GraphML, GML, GEXF, DOT, Pajek, TGF, Mermaid and JSON. The content "
        "decides the format.",
        "quiet",
    )
    st.file_uploader("File", key="file", on_change=_take_file, label_visibility="collapsed")
    pasted = st.text_area("Or paste", placeholder="from,to,cost\ns,a,3\na,b,2", key="pasted")
    if st.button("Read the text") and pasted.strip():
        visit().upload.waiting = File(pasted.encode(), "")
    if file := visit().upload.waiting:
        _offer(*file)


def _take_file() -> None:
    file = widgets.value_of("file")
    visit().upload.waiting = file and File(file.getvalue(), file.name)


def _offer(data: bytes, name: str, **choices: str) -> None:
    """Read the file and open it, or ask what is in doubt and try again."""
    try:
        with st.spinner("Reading"):
            reading = read_bytes(data, name, **choices)
    except CostQuestion as question:
        text.note("Several columns could hold the cost.", "result")
        if cost := st.selectbox("Which is it?", _columns(question.candidates), index=None):
            _offer(data, name, **choices, cost=cost)
        return
    except InputError as error:
        text.note(f"{error} The graph on show is unchanged.", "error")
        in_doubt = isinstance(error, EncodingDoubt)
        if in_doubt and (page := st.selectbox("Try another encoding", ENCODINGS, None, format_func=_spelled)):
            _offer(data, name, **choices, encoding=page)
        return
    _drop_file()
    graphs.use_own(reading.graph, Upload(data, name, reading, choices))
    visit().upload.just_read = True
    if reading.format == steinlib.FORMAT and "settings" in reading.graph.graph:  # It holds the pairs of a forest.
        st.switch_page(navigation.script_of("moats"))
    st.rerun()


def announce() -> None:
    """Right after an upload, say what was read, and what is probably a mistake. After a link that failed, say why."""
    with st.container(key="announcement"):
        if problem := visit().complaint:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                text.note(problem, "error")
                st.button("Dismiss", on_click=graphs.complain, args=(None,))
        if visit().upload.just_read:
            _notices(graphs.current())


def _notices(source: Source) -> None:
    """One line that opens to all that was assumed. Likely mistakes stand below it, and keep it there until OK."""
    first, *notices = source.graph.graph["notices"]
    mistakes = [notice for notice in notices if isinstance(notice, LikelyMistake)]
    visit().upload.just_read = bool(mistakes)
    with st.container(key="just-read", gap="xsmall"):
        with st.container(horizontal=True):
            text.folded(first, [notice for notice in notices if notice not in mistakes])
            if source.upload:
                _offers(source.upload.reading)
            st.button("OK", on_click=_dismiss)
        if mistakes:
            text.note(" ".join(mistakes), "error")


def _dismiss() -> None:
    visit().upload.just_read = False


def offer_parts() -> None:
    """The ways out of a graph that is not connected, each with what it leaves out."""
    G, root = graphs.current().graph, graphs.root()
    largest = parts.largest_part(G, root)
    ways = {"Keep the root's component": nx.node_connected_component(G, root)}
    if root not in largest:
        ways = {"Keep the largest part": largest} | ways
    for label, part in ways.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                label, type="primary" if part == largest else "secondary", on_click=graphs.keep_part, args=(part,)
            )
            text.note(f"This leaves out {parts.left_out(G, part)}.", "quiet", terms=False)


def _offers(reading: Reading) -> None:
    """What the file could also give, at one click."""
    # A button's label is Markdown, so a column with an unusual name is left to the sidebar's list.
    names = [name for name in reading.counts if re.fullmatch(r"[\w ]{1,24}", name) and not reading.count]
    for name in names[:MOST_BUTTONS]:
        label = "Visit only the terminals" if name == TERMINALS else "Count by " + name.replace("_", "\\_")
        st.button(label, on_click=_read_again, args=("count", name, True))
    if reading.encoding:
        _encoding("Encoding of the file", reading.encoding, announcing=True)
