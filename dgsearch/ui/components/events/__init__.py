"""How what a visitor does in our own components and in bound widgets reaches the server, exactly once.

Streamlit stops a run as soon as a newer request arrives, even inside a callback, and does not call that callback
again. So each run of the page begins by looking for input that has not been handled, and handles it without a pause.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.ui.visit import graphs, state
from dgsearch.ui.visit.state import visit
from dgsearch.viz.player import join_modules

KEY = "events"
LARGE = 10_000  # characters
# A component's script begins with this module.
SERVER_MODULE = Path(__file__).with_name("server.js")

_mount = st.components.v2.component(
    "dgsearch_events",
    js=join_modules(SERVER_MODULE, *(Path(__file__).with_name(name) for name in ("streamlit.js", "host.js"))),
)


def on(name: str, handler: Callable[[Any], object]) -> None:
    """Pass the values that the browser sends under this name to `handler`, which must not draw anything."""
    visit().handlers[name] = handler


def on_change(name: str, key: str, shown: object, handler: Callable[[Any], object]) -> Callable[[], None]:
    """Pass each new value of the widget with this `key` to `handler`. Returns the widget's callback."""

    def check() -> None:
        nonlocal shown
        value = st.session_state.get(key, shown)
        with state.uninterrupted():
            if value != shown:
                shown = value
                _handle(partial(handler, value))

    visit().widget_checks[name] = check
    return check


def stamp() -> dict[str, object]:
    """What a component needs to send events and requests."""
    return {"token": visit().channel.token, "heard": visit().last_event}


def receive() -> None:
    for check in list(visit().widget_checks.values()):
        check()
    # Events that left the browser before it knew of a new inbox are in the previous inbox.
    late, events = ((st.session_state.get(_key(visit().inbox - age)) or {}).get("events") or [] for age in (1, 0))
    with state.uninterrupted() as now:
        # Streamlit resends an inbox with every rerun, so an inbox that holds a whole graph is replaced.
        now.inbox += len(str(events)) > LARGE
        for event in (*late, *events):
            if event["token"] == now.channel.token and event["id"] > now.last_event:
                now.last_event = event["id"]
                if handler := now.handlers.get(event["name"]):
                    _handle(partial(handler, event["value"]))


def mount() -> None:
    inbox = visit().inbox
    _mount(key=_key(inbox), data={**stamp(), "inbox": inbox}, on_events_change=lambda: None)


def _key(inbox: int) -> str:
    return f"{KEY}-{inbox}" if inbox else KEY


def _handle(action: Callable[[], object]) -> None:
    try:
        action()
    except InputError as error:
        graphs.complain(str(error))
