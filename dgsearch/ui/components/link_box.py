"""A link with a button that copies it. Streamlit's own shows that button only under the mouse."""

from pathlib import Path

import streamlit as st

from dgsearch.viz import player

_mount = st.components.v2.component(
    "dgsearch_link_box",
    css=Path(__file__).with_suffix(".css").read_text(encoding="utf-8"),
    js=player.join_modules(player.HERE / "dom.js", Path(__file__).with_suffix(".js")),
)


def link_box(address: str) -> None:
    _mount(key="link", data={"address": address})
