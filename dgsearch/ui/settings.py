"""Every parameter of a visit, as text by name, and widgets that are bound to one.

A widget forgets its value on a page that does not draw it, so the values live here. Links and saved graphs carry the
same text, which is why a name never changes its meaning, and why a value that does not fit gives way to the default.
"""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeVar

import streamlit as st

from dgsearch.model.errors import InputError

T = TypeVar("T")

# These make sense for one graph only.
OF_THE_GRAPH = ("root", "terminal", "terminals", "lam", "budgets", "drop", "item", "walk")


def everything() -> dict[str, str]:
    values: dict[str, str] = st.session_state.setdefault("settings", {})
    return values


def put(**values: object) -> None:
    """Set some values. None restores the default."""
    for name, value in values.items():
        if value is None:
            everything().pop(name, None)
        else:
            everything()[name] = _spelled(value)


def get(name: str, parse: Callable[[str], T], default: T) -> T:
    try:
        return parse(everything()[name])
    except (KeyError, ValueError, TypeError, ArithmeticError, RecursionError):
        return default


def one_of(name: str, options: Sequence[T], default: T) -> T:
    return get(name, lambda text: options[[_spelled(option) for option in options].index(text)], default)


def checked(name: str, check: Callable[[float], T], default: T) -> T:
    return get(name, lambda text: check(float(text)), default)


def fraction(text: str) -> Fraction:
    """A decimal or a fraction that is at least 0. A huge exponent is refused before it is worked out."""
    value = Fraction(text if "/" in text else repr(float(text)))
    if not 0 <= value <= 1e100:
        raise InputError(f"{text} is out of range.")
    return value


def bound(
    name: str, value: object, store: Callable[[Any], None] | None = None, among: Iterable[Any] = ()
) -> dict[str, Any]:
    """The arguments that make a widget show `value`, and keep its changes under `name` or pass them to `store`.

    Where a widget's options can change, pass them as `among`. That makes it a new widget when they do. Else Streamlit
    would replace the browser's outdated value by the first option, and report that as the visitor's choice.
    """
    key = f"widget-{name}-{hash(tuple(among)):x}"
    st.session_state[key], st.session_state[f"newest-{name}"] = value, key
    keep = store or (lambda new: put(**{name: new}))

    def changed() -> None:
        # A rerun that left the browser before the new widget arrived reports the old one's value as a change.
        if st.session_state[f"newest-{name}"] == key or st.session_state[key] != value:
            keep(st.session_state[key])

    return {"key": key, "on_change": changed}


def select(label: str, name: str, options: Mapping[T, str], default: T, **more: Any) -> T:
    value = one_of(name, list(options), default)
    st.selectbox(
        label, list(options), format_func=options.__getitem__, **bound(name, value, among=options.items()), **more
    )
    return value


def switch(label: str, name: str, options: Mapping[str, str]) -> str:
    """A row of buttons, of which the first is the default."""
    value = one_of(name, list(options), next(iter(options)))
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
    binding = bound(name, show(value), lambda shown: put(**{name: options[shown]}), stops)
    st.select_slider(label, list(options), **binding, **more)
    return value


def _spelled(value: object) -> str:
    return json.dumps(value, separators=(",", ":")) if isinstance(value, list | dict) else str(value)
