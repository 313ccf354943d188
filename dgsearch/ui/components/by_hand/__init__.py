"""The board for growing duals by hand, as a Streamlit component. The board sends nothing to the server."""

from pathlib import Path

import streamlit as st

from dgsearch.course import by_hand
from dgsearch.ui.components import layout
from dgsearch.viz import player
from dgsearch.viz.scene import to_json

_mount = st.components.v2.component(
    "dgsearch_by_hand",
    css=by_hand.style_sheet(),
    js=player.join_modules(player.HERE / "dom.js", player.HERE / "memory.js")
    + by_hand.script()
    + Path(__file__).with_name("host.js").read_text(encoding="utf-8"),
)


def show(board: by_hand.Board) -> None:
    data = {"posed": to_json(board.data()), "problem": board.run.problem.key}
    # The board is laid out as a player. Without the container, Streamlit would hand it the element of the player too.
    with st.container():
        _mount(key=layout.filling("player"), data=data)
