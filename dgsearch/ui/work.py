"""Work that may take a while: it shows progress, can be cancelled, and has a time limit.

It runs in the visitor's own script thread. Each update of the bar lets Streamlit stop that thread, which it does as
soon as the visitor touches anything, the Cancel button included.
"""

import threading
import time
from collections.abc import Callable, Hashable
from typing import NoReturn, TypeVar

import streamlit as st

from dgsearch.model.progress import watching
from dgsearch.ui import fair_share, text, warm_up

T = TypeVar("T")

TIME_LIMIT = 90
UPDATE_EVERY = 0.2

_this_run = threading.local()


class _OutOfTime(Exception):
    pass


def reserve_status() -> None:
    """The bar has one fixed place, so that it never shifts the page."""
    _this_run.status = st.container(key="status").empty()
    fair_share.begin_answer()
    _this_run.jobs = 0
    _this_run.busy = False


def forget_stop() -> None:
    st.session_state.pop("stopped", None)


def run(key: Hashable, compute: Callable[[], T]) -> T:
    """The result of `compute`. Work that was stopped under the same `key` starts again only when asked."""
    if _this_run.busy:
        return compute()
    stopped, reason = st.session_state.get("stopped", (None, ""))
    if stopped == key:
        _explain(reason)

    _this_run.jobs += 1
    suffix = "" if warm_up.is_done() else " (the first start compiles, which can take a minute)"
    with _this_run.status.container(key=f"working-{_this_run.jobs}", horizontal=True, vertical_alignment="center"):
        bar = st.progress(0.0, f"Working{suffix}")
        st.button("Cancel", key=f"cancel-{_this_run.jobs}", on_click=_stop, args=(key, "Cancelled."))
    began = shown = resumed = time.monotonic()

    def watch(task: str, done: float) -> None:
        nonlocal began, shown, resumed
        now = time.monotonic()
        if not warm_up.is_done():
            began = now
        if now - began > TIME_LIMIT:
            raise _OutOfTime
        if now - shown > UPDATE_EVERY:
            shown = now
            bar.progress(done, task + suffix)
        if now - resumed > fair_share.NAP:
            if now - began > fair_share.QUICK:
                fair_share.give_way(now - resumed)
            resumed = time.monotonic()

    _this_run.busy = True
    try:
        with watching(watch):
            return compute()
    except _OutOfTime:
        reason = f"Stopped at the limit of {TIME_LIMIT} seconds. Try a smaller graph."
        _stop(key, reason)
        _explain(reason)
    finally:
        _this_run.busy = False
        _this_run.status.empty()


def _stop(key: Hashable, reason: str) -> None:
    st.session_state["stopped"] = key, reason


def _explain(reason: str) -> NoReturn:
    text.note(reason, "error")
    st.button("Try again", on_click=forget_stop)
    st.stop()
