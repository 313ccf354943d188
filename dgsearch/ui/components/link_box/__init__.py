"""A link with a button that copies it. Streamlit's own shows that button only under the mouse."""

from pathlib import Path

import streamlit as st

from dgsearch.viz import player

_mount = st.components.v2.component(
    "dgsearch_link_box",
    css=Path(__file__).with_name("link_box.css").read_text(encoding="utf-8"),
    js=player.join_modules(player.HERE / "dom.js", Path(__file__).with_name("link_box.js")),
)


def link_box(query: str) -> None:
    """The link to this page with `query`. The browser supplies the page's address.

    `st.context.url` would not do: it cuts a page's name off the end of any address, and so off `/search-trees/`.
    """
    _mount(key="link", data={"query": query})
