"""A part of the page that is drawn again and again, until it is final.

Streamlit's `run_every` goes on until the whole page reruns, which would close any dialog. So this sends the message
that stops it. A component's trigger would need nothing private, but swallows a click that falls into its batch.
"""

from collections.abc import Callable

import streamlit as st
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime.scriptrunner import get_script_run_ctx


def repeat(draw: Callable[[], None], seconds: float, is_final: Callable[[], bool], go_on: Callable[[], None]) -> None:
    """`go_on` is called with each repetition, but not in the run of the whole page."""

    @st.fragment(run_every=None if is_final() else seconds)
    def part() -> None:
        final, run = is_final(), get_script_run_ctx()
        draw()
        if run is None or not run.fragment_ids_this_run:
            return
        if not final:
            go_on()
        elif hasattr(message := ForwardMsg(), "stop_auto_rerun"):
            message.stop_auto_rerun.fragment_ids.extend(run.fragment_ids_this_run)
            run.enqueue(message)

    part()
