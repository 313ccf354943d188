"""Graph: draw a graph, or change a sample or an upload. Every other page then works on it."""

import streamlit as st

from dgsearch.ui import starting, text
from dgsearch.ui.components.editor import edit

with st.container(horizontal=True, vertical_alignment="center", wrap=False):
    starting.controls()
    text.note("Every other page works on what you draw here, and Share saves it.", "quiet")

edit(reserved=50)
