"""All that the server keeps of a visit. Besides this, Streamlit's session state holds only the values of widgets."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from secrets import token_hex
from typing import Any, NamedTuple, cast

import streamlit as st

from dgsearch.ui.visit.documents import Documents, Source
from dgsearch.ui.visit.experiments import Experiment
from dgsearch.ui.visit.sweeps import Sweep

KEY = "visit"


class Stop(NamedTuple):
    """Long work that was cancelled or ran out of time."""

    key: Hashable
    reason: str


class Slider(NamedTuple):
    """A slider as it was last drawn. Its `options` are its `stops` and its value, each by the text that shows it."""

    label: str
    stops: Mapping[str, Any]
    options: Mapping[str, Any]
    shown: str
    in_field: str
    move_to: Callable[[str], None]


@dataclass
class PlayerState:
    """The server has dealt with so many `events_read` of the browser's `log`. `saving` is a cursor and open tabs."""

    log: float | None = None
    events_read: int = 0
    saving: tuple[float, list[str]] | None = None
    has_played: bool = False
    awaits_paint: bool = False


@dataclass
class Visit(Documents):
    stop: Stop | None = None
    # Ends the search beside the last page. It starts again if the next page rests on it.
    pause_search: Callable[[], None] = lambda: None
    # The latest of each kind. They outlast a change of the graph, so that a visitor can open one result after another.
    experiments: dict[str, Experiment[Any]] = field(default_factory=dict)

    id: str = field(default_factory=lambda: token_hex(8))
    # For each setting, the key of the widget that was last drawn for it.
    newest_widgets: dict[str, str] = field(default_factory=dict)
    # For `widgets.bound`: the value that each widget holds, and how often it has been made anew.
    held: dict[str, object] = field(default_factory=dict)
    renewals: Counter[str] = field(default_factory=Counter)
    # For each setting, why what was just typed does not fit.
    refused: dict[str, str] = field(default_factory=dict)
    # For each setting, its slider and its newest sweep. The page in view needs those `followed`, in this order.
    sliders: dict[str, Slider] = field(default_factory=dict)
    sweeps: dict[str, Sweep] = field(default_factory=dict)
    followed: Sequence[str] = ()
    last_slider: str = ""
    # The method that a move of γ has switched away from.
    before_ladder: str | None = None
    player: PlayerState = field(default_factory=PlayerState)


def has_begun() -> bool:
    return KEY in st.session_state


def begin(source: Source) -> None:
    st.session_state[KEY] = Visit(source)


def visit() -> Visit:
    """Streamlit ends a run here if a newer one has overtaken it, so ask anew and keep no `Visit` over long work."""
    return cast(Visit, st.session_state[KEY])
