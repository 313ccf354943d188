"""Work that may take a while: it shows progress, can be cancelled, and has a time limit.

It runs in the visitor's own script thread. Each update of the bar lets Streamlit stop that thread, which it does as
soon as the visitor touches anything, the Cancel button included.
"""

import threading
import time
from collections.abc import Callable, Hashable
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dgsearch.model.progress import watching
from dgsearch.ui.visit import fair_share, warm_up
from dgsearch.ui.visit.state import Stop, visit

T = TypeVar("T")

TIME_LIMIT = 90
UPDATE_EVERY = 0.2
# Up to so many vertices, all work that takes a while reports. Then quick work needs no bar, which is slow to draw.
ALWAYS_REPORTS = 60

_this_run = threading.local()


class Stopped(Exception):
    """The page cannot go on without the work for `key`. The frame gives the reason, and offers to try again."""

    def __init__(self, key: Hashable, reason: str) -> None:
        super().__init__(reason)
        self.key = key


def reserve_status() -> None:
    """The bar has one place, above the page."""
    _this_run.status = st.container(key="status").empty()
    _this_run.jobs = 0
    _this_run.busy = False


def with_progress(key: Hashable, compute: Callable[[], T]) -> T:
    """The result of `compute`. Work that was stopped under the same `key` starts again only when asked."""
    if _this_run.busy:
        return compute()
    if (stop := visit().stop) and stop.key == key:
        raise Stopped(*stop)

    suffix = "" if warm_up.is_done() else " (compiling, up to a minute)"
    bar = _bar(key, f"Working{suffix}") if suffix or len(visit().source.graph) > ALWAYS_REPORTS else None
    began = shown = time.monotonic()
    turn = fair_share.Turn()

    def watch(task: str, done: float) -> None:
        nonlocal bar, began, shown
        now = time.monotonic()
        if not warm_up.is_done():
            began = now
        if now - began > TIME_LIMIT:
            late = Stop(key, f"Stopped at the limit of {TIME_LIMIT} seconds. Try a smaller graph.")
            _stop(late)
            raise Stopped(*late)
        if now - shown > UPDATE_EVERY:
            shown = now
            bar = bar or _bar(key, task)
            bar.progress(done, task + suffix)
        turn.give_way(now - began)

    _this_run.busy = True
    try:
        with watching(watch):
            return compute()
    finally:
        _this_run.busy = False
        if bar:
            _this_run.status.empty()


def _bar(key: Hashable, words: str) -> DeltaGenerator:
    _this_run.jobs += 1
    with _this_run.status.container(key=f"working-{_this_run.jobs}", horizontal=True, vertical_alignment="center"):
        bar = st.progress(0.0, words)
        st.button("Cancel", key=f"cancel-{_this_run.jobs}", on_click=_stop, args=(Stop(key, "Cancelled."),))
    return bar


def _stop(stop: Stop) -> None:
    visit().stop = stop
