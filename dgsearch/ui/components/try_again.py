"""The way on from work that was cancelled, or that a clock has cut short."""

from collections.abc import Hashable

import streamlit as st

from dgsearch.ui.components import text
from dgsearch.ui.visit import results


def offer(key: Hashable) -> None:
    """Say that the result remembered under `key` is not final, with a button that works it out again."""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        text.note("The time ran out before the optimum was proved.", "quiet")
        button(key)


def button(key: Hashable) -> None:
    st.button("Try again", key=f"try-again-{hash(key):x}", on_click=results.forget, args=(key,))
