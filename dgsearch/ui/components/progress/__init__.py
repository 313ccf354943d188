"""A part of a page that shows a job's results as they come in."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import streamlit as st

from dgsearch.ui.components import events
from dgsearch.ui.visit.jobs import Job
from dgsearch.ui.visit.state import visit
from dgsearch.viz.player import join_modules

_mount = st.components.v2.component(
    "dgsearch_progress", js=join_modules(events.SERVER_MODULE, Path(__file__).with_name("host.js"))
)


def follow(job: Job[Any], draw: Callable[[], None]) -> None:
    """Run `job` while this page is open, and call `draw` now and after new results. A page follows one job."""
    channel = visit().channel
    if channel.job and channel.job is not job:
        channel.job.pause()
    channel.job = job

    @st.fragment
    def part() -> None:
        # These are read before drawing, so that a result that arrives meanwhile causes another refresh.
        data = {"isFinal": job.is_over, "state": channel.watch_job(), "stamp": events.stamp()}
        _mount(key="progress", data=data, on_refresh_change=lambda: None)
        draw()

    part()
