"""What the app says about a visitor's graph: why it did not open, and how to keep one part of it."""

import networkx as nx
import streamlit as st

from dgsearch.model import parts
from dgsearch.ui.components import text
from dgsearch.ui.visit import graphs
from dgsearch.ui.visit.state import visit


def announce() -> None:
    """Say why a graph did not open, or what was left out when one part of the graph was kept."""
    with st.container(key="announcement"):
        if problem := visit().complaint:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                text.note(problem, "error")
                st.button("Dismiss", on_click=graphs.complain, args=(None,))
        if visit().upload.just_read:
            visit().upload.just_read = False
            text.note(graphs.current().graph.graph["notices"][0], "result", terms=False)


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
