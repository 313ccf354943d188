"""All that the server keeps of a visit. Besides this, Streamlit's session state holds only the values of widgets."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from secrets import token_hex
from threading import Lock
from typing import Any, NamedTuple, cast

import networkx as nx
import streamlit as st

from dgsearch.ui.visit.channel import Channel
from dgsearch.ui.visit.documents import Documents, Source
from dgsearch.ui.visit.jobs import Job

KEY = "visit"


class Stop(NamedTuple):
    """Long work that was cancelled or ran out of time."""

    key: Hashable
    reason: str


@dataclass
class PlayerState:
    """`saving` is the cursor and the open tabs of a picture that the visitor wants to save."""

    saving: tuple[float, list[str]] | None = None
    has_played: bool = False
    awaits_paint: bool = False


@dataclass
class Visit(Documents):
    id: str = field(default_factory=lambda: token_hex(8))
    channel: Channel = field(default_factory=Channel)
    stop: Stop | None = None
    # The question and the job of the latest experiment of each kind. They outlast a change of the graph.
    experiments: dict[str, tuple[Hashable, Job[Any]]] = field(default_factory=dict)
    # For undoing edits in a picture: the graph before each, and the id and the stored form of the last one's result.
    edits: list[nx.Graph] = field(default_factory=list)
    edited: tuple[str, str | None] | None = None
    # The page that an event has asked for.
    next_page: str | None = None

    # For `components/events`: what handles each event and each bound widget, the id of the last event handled, and
    # the number of the component that receives events.
    handlers: dict[str, Callable[[Any], object]] = field(default_factory=dict)
    widget_checks: dict[str, Callable[[], None]] = field(default_factory=dict)
    last_event: int = 0
    inbox: int = 0
    handling: Lock = field(default_factory=Lock)
    # For `widgets.bound`: the value that each widget holds, and how often it has been made anew.
    held: dict[str, object] = field(default_factory=dict)
    renewals: Counter[str] = field(default_factory=Counter)
    # For each setting, its slider as it was last drawn, and why what was just typed does not fit.
    sliders: dict[str, dict[str, Any]] = field(default_factory=dict)
    refused: dict[str, str] = field(default_factory=dict)
    # The method that a move of γ has switched away from.
    before_ladder: str | None = None
    # The id of the last sample that the page Walk has shown with its introduction.
    introduced: str | None = None
    # Whether the sidebar has unfolded the method and the shortcuts, which it then leaves open.
    shows_method: bool = False
    player: PlayerState = field(default_factory=PlayerState)


_pinned: ContextVar[Visit | None] = ContextVar("pinned visit", default=None)


def has_begun() -> bool:
    return KEY in st.session_state


def begin(source: Source) -> None:
    st.session_state[KEY] = Visit(source)


def visit() -> Visit:
    """Streamlit ends a run here if a newer one has overtaken it, so ask anew and keep no `Visit` over long work."""
    return _pinned.get() or cast(Visit, st.session_state[KEY])


@contextmanager
def uninterrupted() -> Iterator[Visit]:
    """Inside this block, `visit()` never ends the run, and a newer run waits before it enters such a block."""
    now = visit()
    token = _pinned.set(now)
    try:
        with now.handling:
            yield now
    finally:
        _pinned.reset(token)
