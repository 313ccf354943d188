"""Widgets that are bound to a setting, and the only place that reads or sets the value of a widget by its key."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from dgsearch.ui.visit import settings
from dgsearch.ui.visit.state import visit

T = TypeVar("T")


def value_of(key: str) -> Any:
    """What the browser has sent for the widget or component with this key, or None."""
    return st.session_state.get(key)


def bound(
    name: str, value: object, store: Callable[[Any], None] | None = None, among: Iterable[Any] = ()
) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and keep its changes under `name` or pass them to `store`.

    Where a widget's options can change, pass them as `among`. That makes it a new widget when they do. Else Streamlit
    would replace the browser's outdated value by the first option, and report that as the visitor's choice.
    """
    key = f"widget-{name}-{hash(tuple(among)):x}"
    st.session_state[key], visit().newest_widgets[name] = value, key
    keep = store or (lambda new: settings.put(**{name: new}))

    def changed() -> None:
        # A rerun that left the browser before the new widget arrived reports the old one's value as a change.
        if visit().newest_widgets[name] == key or st.session_state[key] != value:
            keep(st.session_state[key])

    return {"key": key, "on_change": changed}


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


def stepped(label: str, name: str, value: T, stops: Sequence[Any], show: Callable[[Any], str], **more: Any) -> T:
    """A slider over `stops`, and over `value` too if a link brought one that lies between them."""
    values: list[Any] = [*stops, value]
    options = {show(stop): stop for stop in sorted(values)} | {show(value): value}
    binding = bound(name, show(value), lambda shown: settings.put(**{name: options[shown]}), stops)
    st.select_slider(label, list(options), **binding, **more)
    return value
