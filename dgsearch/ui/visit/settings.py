"""Every parameter of a visit, as text by name.

A widget forgets its value on a page that does not draw it, so the values live here. Links and saved graphs carry the
same text, which is why a name never changes its meaning, and why a value that does not fit gives way to the default.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import TypeVar

from dgsearch.model.errors import InputError
from dgsearch.ui.visit.state import visit

T = TypeVar("T")

# These make sense for one graph only.
OF_THE_GRAPH = (
    "root",
    "terminal",
    "terminals",
    "pairs",
    "pairing",
    "corner",
    "lam",
    "budgets",
    "drop",
    "item",
    "walk",
)
# Each graph in the visitor's list has its own values of these. The other settings choose views, and belong to the tab.
KEPT_WITH_A_GRAPH = (*OF_THE_GRAPH, "alpha", "p", "method", "gamma", "offset", "shortcuts")


def everything() -> dict[str, str]:
    return visit().settings


def kept_with_a_graph(values: Mapping[str, object]) -> dict[str, str]:
    return {name: _spelled(values[name]) for name in KEPT_WITH_A_GRAPH if values.get(name) is not None}


def chosen_exercise() -> dict[str, str]:
    return {name: everything()[name] for name in ("exercise", "number") if name in everything()}


def put(**values: object) -> None:
    """Set some values. None restores the default."""
    for name, value in values.items():
        if value is None:
            everything().pop(name, None)
        else:
            everything()[name] = _spelled(value)


def rename_vertex(old: str, new: str) -> None:
    """Keep a renamed vertex in the chosen terminals, pairs and budgets."""

    def renamed(value: object) -> object:
        if isinstance(value, dict):
            return {renamed(name): budget for name, budget in value.items()}
        return [renamed(item) for item in value] if isinstance(value, list) else new if value == old else value

    for name in ("terminals", "pairs", "budgets"):
        put(**{name: get(name, lambda text: renamed(json.loads(text)), None)})


def get(name: str, parse: Callable[[str], T], default: T) -> T:
    try:
        return parse(everything()[name])
    except (KeyError, ValueError, TypeError, ArithmeticError, RecursionError):
        return default


def one_of(name: str, options: Sequence[T], default: T) -> T:
    return get(name, lambda text: options[[_spelled(option) for option in options].index(text)], default)


def checked(name: str, check: Callable[[float], T], default: T) -> T:
    return get(name, lambda text: check(float(text)), default)


def whole_number(name: str, default: int, low: int, high: int) -> int:
    return min(high, max(low, get(name, int, default)))


def fraction(text: str) -> Fraction:
    """A decimal or a fraction that is at least 0. A huge exponent is refused before it is worked out."""
    value = Fraction(text if "/" in text else repr(float(text)))
    if not 0 <= value <= 1e100:
        raise InputError(f"{text} is out of range.")
    return value


def _spelled(value: object) -> str:
    return json.dumps(value, separators=(",", ":")) if isinstance(value, list | dict) else str(value)
