"""Work that may take a while: it shows progress, can be cancelled, and has a time limit.

It starts in the visitor's own script thread, and may move to the worker process. Each update of the bar lets Streamlit
stop that thread, which it does as soon as the visitor touches anything, the Cancel button included.
"""

import math
import threading
import time
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import partial
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dgsearch.model.progress import Watcher, watching
from dgsearch.ui.visit import jobs, steps, warm_up
from dgsearch.ui.visit.state import Stop, visit

T = TypeVar("T")

UPDATE_EVERY = 0.2
# Work that is still running after so many seconds starts again as a job, if it can.
MOVE_AFTER = 0.25
# Up to so many vertices, all work that takes a while reports. Then quick work needs no bar, which is slow to draw.
ALWAYS_REPORTS = 60

_this_run = threading.local()


class Stopped(Exception):
    """The page cannot go on without the work for `key`. The frame gives the reason, and offers to try again."""

    def __init__(self, key: Hashable, reason: str) -> None:
        super().__init__(reason)
        self.key = key


class _TooLong(Exception):
    pass


def reserve_status() -> None:
    """The bar has one place, above the page."""
    _this_run.status = st.container(key="status").empty()
    _this_run.jobs = 0
    _this_run.busy = False


def with_progress(key: Hashable, compute: Callable[[], T], movable: bool = False) -> T:
    """The result of `compute`. Work that was stopped under the same `key` starts again only when asked.

    Work is `movable` if `compute` and its result can be pickled, and the page needs nothing else that it caches.
    """
    if _this_run.busy:
        return compute()
    if (stop := visit().stop) and stop.key == key:
        raise Stopped(*stop)

    suffix = "" if warm_up.is_done() else " (compiling, up to a minute)"
    bar = _bar(key, f"Working{suffix}") if suffix or len(visit().source.graph) > ALWAYS_REPORTS else None
    began = shown = time.monotonic()

    def watch(task: str, done: float) -> None:
        nonlocal bar, began, shown
        now = time.monotonic()
        if not warm_up.is_done():
            began = now
        if now - began > jobs.TIME_LIMIT:
            late = Stop(key, f"Stopped at the limit of {jobs.TIME_LIMIT} seconds. Try a smaller graph.")
            _stop(late)
            raise Stopped(*late)
        if now - shown > UPDATE_EVERY:
            shown = now
            bar = bar or _bar(key, task)
            bar.progress(done, task + suffix)

    def watch_here(task: str, done: float) -> None:
        watch(task, done)
        if movable and time.monotonic() - began > MOVE_AFTER:
            raise _TooLong

    _this_run.busy = True
    try:
        with suppress(_TooLong), watching(watch_here):
            return compute()
        return _as_job(compute, watch)
    finally:
        _this_run.busy = False
        if bar:
            _this_run.status.empty()


def _as_job(compute: Callable[[], T], watch: Watcher) -> T:
    job = jobs.Job(partial(steps.once, compute), is_urgent=True)
    # `watch` has the time limit, which also counts the time before the move.
    job.time_limit = math.inf
    try:
        while not job.wait(UPDATE_EVERY):
            watch(*job.progress)
    finally:
        job.pause()
    if job.error:
        raise job.error
    return job.results[0]


def _bar(key: Hashable, words: str) -> DeltaGenerator:
    _this_run.jobs += 1
    with _this_run.status.container(key=f"working-{_this_run.jobs}", horizontal=True, vertical_alignment="center"):
        bar = st.progress(0.0, words)
        st.button("Cancel", key=f"cancel-{_this_run.jobs}", on_click=_stop, args=(Stop(key, "Cancelled."),))
    return bar


def _stop(stop: Stop) -> None:
    visit().stop = stop
