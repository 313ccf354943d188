"""Our own slider, with a field for typing its value. Unlike Streamlit's, it tells the player of each move."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeVar

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.ui.components import events, text
from dgsearch.ui.visit import settings, typed
from dgsearch.ui.visit.state import visit
from dgsearch.viz import player

T = TypeVar("T")

HERE = Path(__file__).parent
STYLE_SHEET = (HERE / "slider.css").read_text(encoding="utf-8")

_mount = st.components.v2.component(
    "dgsearch_slider",
    js=player.join_modules(player.HERE / "dom.js", events.SERVER_MODULE, HERE / "slider.js", HERE / "host.js"),
    isolate_styles=False,
)


def stepped(
    label: str,
    name: str,
    value: T,
    stops: Sequence[Any],
    show: Callable[[Any], str],
    store: Callable[[object], None] | None = None,
    in_field: str = "",
) -> T:
    """A slider over `stops` and `value` for the setting `name`, and a field that takes any value that `typed` reads.

    New values go to `store`, or else into the settings. The field shows `in_field`, or else the value.
    """
    values: list[Any] = [*stops, value]
    options = {show(stop): stop for stop in sorted(values)} | {show(value): value}
    keep = store or (lambda new: settings.put(**{name: new}))

    def entered(words: str) -> None:
        visit().refused.pop(name, None)
        try:
            keep(typed.read(name, words))
        except InputError as error:
            visit().refused[name] = str(error)

    events.on(f"slider-{name}", entered)
    visit().sliders[name] = slider = {
        "name": name,
        "label": label,
        "stops": [(shown, str(stop)) for shown, stop in options.items()],
        "index": list(options).index(show(value)),
    }
    field = {"labelHtml": text.with_terms(label), "inField": in_field or show(value)}
    problem = visit().refused.pop(name, "")
    _mount(key=f"slider-{name}", data=slider | field | {"problem": problem, "stamp": events.stamp()})
    return value


def marks(name: str, results: dict[Any, object], meaning: str) -> None:
    """Mark the track between neighbouring stops whose `results` differ, and say what the marks mean."""
    values = [value for _, value in visit().sliders[name]["stops"]]
    places = {values.index(str(stop)): result for stop, result in results.items() if str(stop) in values}
    shares = [(i + j) / 2 / (len(values) - 1) for i, j in pairwise(places) if places[i] != places[j]]
    lines = ",".join(f"linear-gradient(var(--ink) 0 0) {share:.2%} / 1.5px no-repeat" for share in shares)
    style = f".slider, .st-key-fill-player {{--marks-{name}: {lines or 'none'}}}"
    st.html(f'<p class="note quiet">{meaning}</p><style>{style}</style>')
