"""Graph: draw a graph, or change a sample or an upload. Every other page then works on it."""

import streamlit as st

from dgsearch.ui.components import text
from dgsearch.ui.components.editor import edit
from dgsearch.ui.shell import frame
from dgsearch.ui.views import new_graph

frame.require()

with st.container(horizontal=True, vertical_alignment="center", wrap=False):
    new_graph.controls()
    text.note("Every other page works on what you draw here, and Share saves it.", "quiet")

edit()
