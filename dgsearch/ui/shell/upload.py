"""Uploading or pasting a graph, and what was made of it. A file that fails leaves the previous graph in place."""

from collections.abc import Sequence

import streamlit as st

from dgsearch.formats import NO_COST, CostQuestion, read_bytes
from dgsearch.formats.wording import counted
from dgsearch.model.errors import InputError
from dgsearch.ui.components import tab_storage, text, widgets
from dgsearch.ui.visit import graphs
from dgsearch.ui.visit.state import File, Source, Upload, visit
from dgsearch.viz.words import vertices


def button() -> None:
    if st.button("Upload"):
        _drop_file()
        _dialog()


def summary(source: Source) -> None:
    """The size of the visitor's graph, with what was assumed in reading it and the choice of its cost column."""
    G, upload = source.graph, source.upload
    size = f"{vertices(len(G))}, {counted(G.number_of_edges(), 'edge')}"
    if not tab_storage.is_kept(source):
        text.note("Too large to outlast a reload.", "quiet")
    if not G.graph.get("notices"):
        text.note(size, "quiet")
        return
    with st.popover(size, width="stretch"):
        for notice in G.graph["notices"]:
            text.note(notice, terms=False)
        if upload and upload.reading.candidates:
            columns = _columns([*upload.reading.candidates, upload.reading.cost or NO_COST])
            binding = widgets.bound("cost", upload.reading.cost or NO_COST, _read_again, columns)
            st.selectbox("Cost column", columns, **binding)
        if problem := visit().upload.cost_problem:
            visit().upload.cost_problem = None
            text.note(problem, "error")


def _columns(candidates: Sequence[str]) -> list[str]:
    return list(dict.fromkeys([*candidates, NO_COST]))


def _read_again(cost: str) -> None:
    if upload := graphs.current().upload:
        try:
            reading = read_bytes(upload.data, upload.name, cost=cost)
        except InputError as error:
            visit().upload.cost_problem = str(error)
        else:
            graphs.use_own(reading.graph, upload._replace(reading=reading, cost=cost), edited=True)


def _drop_file() -> None:
    visit().upload.waiting = None


# The rerun on dismissal takes the pasted text out of the page. Else the next move of a slider would upload it.
@st.dialog("Upload or paste a graph", width="medium", on_dismiss=_drop_file)
def _dialog() -> None:
    text.note(
        "Edge lists, matrices and points (CSV, text, xlsx), TSPLIB, STP, DIMACS, Matrix Market, TNTP, GraphML, GML, "
        "GEXF, DOT, Pajek and JSON. The content decides the format.",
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


def _offer(data: bytes, name: str) -> None:
    """Read the file, ask if its cost column is in doubt, and open it."""
    cost = None
    try:
        with st.spinner("Reading"):
            try:
                reading = read_bytes(data, name)
            except CostQuestion as question:
                text.note("Several columns could hold the cost.", "result")
                cost = st.selectbox("Which is it?", _columns(question.candidates), index=None)
                if cost is None:
                    return
                reading = read_bytes(data, name, cost=cost)
    except InputError as error:
        text.note(f"{error} Your previous graph is still there.", "error")
        return
    _drop_file()
    graphs.use_own(reading.graph, Upload(data, name, reading, cost))
    visit().upload.just_read = True
    st.rerun()


def announce() -> None:
    """Right after an upload, say in full what was read and assumed. After a link that failed, say why."""
    with st.container(key="announcement"):
        if problem := visit().complaint:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                text.note(problem, "error")
                st.button("Dismiss", on_click=graphs.complain, args=(None,))
        if visit().upload.just_read:
            visit().upload.just_read = False
            with st.container(key="just-read", horizontal=True, vertical_alignment="center", wrap=False):
                text.note(" ".join(graphs.current().graph.graph["notices"]), "result", terms=False)
                st.button("OK")
