"""Uploading or pasting a graph, and what was made of it. A file that fails leaves the previous graph in place."""

from collections.abc import Sequence

import streamlit as st

from dgsearch.formats import NO_COST, CostQuestion, read_bytes
from dgsearch.formats.wording import counted
from dgsearch.model.errors import InputError
from dgsearch.ui import keeper, settings, text, workspace
from dgsearch.viz.words import vertices


def button() -> None:
    if st.button("Upload"):
        st.session_state.pop("pending", None)
        _dialog()


def summary(source: workspace.Source) -> None:
    """The size of the visitor's graph, with what was assumed in reading it and the choice of its cost column."""
    G, upload = source.graph, source.upload
    size = f"{vertices(len(G))}, {counted(G.number_of_edges(), 'edge')}"
    if not keeper.is_kept(source):
        text.note("Too large to outlast a reload.", "quiet")
    if not G.graph.get("notices"):
        text.note(size, "quiet")
        return
    with st.popover(size, width="stretch"):
        for notice in G.graph["notices"]:
            text.note(notice)
        if upload and upload.reading.candidates:
            columns = _columns([*upload.reading.candidates, upload.reading.cost or NO_COST])
            binding = settings.bound("cost", upload.reading.cost or NO_COST, _read_again, columns)
            st.selectbox("Cost column", columns, **binding)
        if problem := st.session_state.pop("cost-problem", None):
            text.note(problem, "error")


def _columns(candidates: Sequence[str]) -> list[str]:
    return list(dict.fromkeys([*candidates, NO_COST]))


def _read_again(cost: str) -> None:
    if upload := workspace.current().upload:
        try:
            reading = read_bytes(upload.data, upload.name, cost=cost)
        except InputError as error:
            st.session_state["cost-problem"] = str(error)
        else:
            workspace.use_own(reading.graph, upload._replace(reading=reading, cost=cost), edited=True)


@st.dialog("Upload or paste a graph", width="medium")
def _dialog() -> None:
    text.note(
        "Edge lists, matrices and points (CSV, text, xlsx), TSPLIB, STP, DIMACS, Matrix Market, TNTP, GraphML, GML, "
        "GEXF, DOT, Pajek and JSON. The content decides the format.",
        "quiet",
    )
    st.file_uploader("File", key="file", on_change=_take_file, label_visibility="collapsed")
    pasted = st.text_area("Or paste", placeholder="from,to,cost\ns,a,3\na,b,2", key="pasted")
    if st.button("Read the text") and pasted.strip():
        st.session_state["pending"] = pasted.encode(), ""
    if pending := st.session_state.get("pending"):
        _offer(*pending)


def _take_file() -> None:
    file = st.session_state["file"]
    st.session_state["pending"] = file and (file.getvalue(), file.name)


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
    del st.session_state["pending"]
    workspace.use_own(reading.graph, workspace.Upload(data, name, reading, cost))
    st.session_state["announce"] = True
    st.rerun()


def announce() -> None:
    """Right after an upload, say in full what was read and assumed. After a link that failed, say why."""
    with st.container(key="announcement"):
        if problem := workspace.complaint():
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                text.note(problem, "error")
                st.button("Dismiss", on_click=workspace.complain, args=(None,))
        if st.session_state.pop("announce", False):
            with st.container(key="just-read", horizontal=True, vertical_alignment="center", wrap=False):
                text.note(" ".join(workspace.current().graph.graph["notices"]))
                st.button("OK")
