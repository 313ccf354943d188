"""The glossary for the text that Streamlit shows. The player and the course open it on their own."""

from pathlib import Path

import streamlit as st

from dgsearch.viz.player import glossary_script

_mount = st.components.v2.component(
    "dgsearch_glossary",
    js=glossary_script() + Path(__file__).with_name("host.js").read_text(encoding="utf-8"),
    isolate_styles=False,
)


def listen() -> None:
    """From now on, each term that `text` has marked opens its entry."""
    _mount(key="glossary")
