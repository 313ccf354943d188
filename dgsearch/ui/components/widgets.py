"""Widgets that are bound to a setting."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dgsearch.ui.components import events, text
from dgsearch.ui.visit import settings
from dgsearch.ui.visit.state import visit

T = TypeVar("T")

# The arguments of a box that stands in a `labelled` row.
BESIDE: dict[str, Any] = {"width": 172, "label_visibility": "collapsed"}


def value_of(key: str) -> Any:
    """What the browser has sent for the widget or component with this key, or None."""
    return st.session_state.get(key)


def bound(
    name: str, value: object, store: Callable[[Any], None] | None = None, among: Iterable[Any] = ()
) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and keep its changes under `name` or pass them to `store`.

    Where a widget's options can change, pass them as `among`. That makes it a new widget when they do. Else Streamlit
    would replace the browser's outdated value by the first option, and report that as the visitor's choice.

    A value that something else has changed makes it a new widget too. Else a request that left the browser
    before the change arrived would bring the old value back.
    """
    # A widget that has just been used holds whatever value came of that.
    if visit().held.get(name, value) != value:
        visit().renewals[name] += 1
    visit().held[name] = value
    key = f"widget-{name}-{hash((*among, visit().renewals[name])):x}"
    st.session_state[key] = value
    keep = store or (lambda new: settings.put(**{name: new}))

    def changed(new: object) -> None:
        visit().held.pop(name, None)
        keep(new)

    return {"key": key, "on_change": events.on_change(name, key, value, changed)}


def select(label: str, name: str, options: Mapping[T, str], default: T, **more: Any) -> T:
    value = settings.one_of(name, list(options), default)
    st.selectbox(
        label, list(options), format_func=options.__getitem__, **bound(name, value, among=options.items()), **more
    )
    return value


def switch(label: str, name: str, options: Mapping[str, str]) -> str:
    """A row of buttons, of which the first is the default."""
    value = settings.one_of(name, list(options), next(iter(options)))
    st.segmented_control(
        label,
        list(options),
        format_func=options.__getitem__,
        required=True,
        label_visibility="collapsed",
        **bound(name, value),
    )
    return value


def whole_number(label: str, name: str, default: int, low: int, high: int, width: int = 140) -> int:
    value = settings.whole_number(name, default, low, high)
    st.number_input(label, low, high, width=width, help=f"From {low} to {high:,}", **bound(name, value, among=[high]))
    return value


def labelled(label: str, key: str | None = None) -> DeltaGenerator:
    """A row for one widget, behind a label whose terms open the glossary."""
    row = st.container(key=key, horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall")
    with row:
        text.label(label)
    return row
