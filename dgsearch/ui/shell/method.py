"""The sidebar's choice of the method, and the sliders for γ and the offset, which only a ladder has."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dgsearch.guarantees import best_gamma
from dgsearch.model.methods import METHODS, PAPER, Method, ladder_at
from dgsearch.ui.components import slider, text, widgets
from dgsearch.ui.visit import parameters, settings
from dgsearch.ui.visit.state import visit
from dgsearch.viz.words import figure

GAMMAS = [i / 10 for i in range(11, 81)]
OFFSETS = [i / 100 for i in range(101)]


def gamma(switches: bool) -> None:
    """Where it `switches`, a move hands over to the ladder on the same trees."""
    chosen = parameters.choices()
    ladder = chosen.ladder if switches else ladder_at(chosen.p)
    best = best_gamma(ladder, chosen.alpha, chosen.p)

    def show(value: float) -> str:
        return "best" if value == best else figure(value)

    def store(value: object) -> None:
        settings.put(gamma=None if value == best else value)
        if switches and not parameters.method().uses_gamma:
            visit().before_ladder = parameters.chosen_method()
            settings.put(method=ladder.name)

    now = parameters.gamma() or best
    slider.stepped("Growth γ", "gamma", now, [*GAMMAS, best], show, store, f"{best:.2f} (best)" if now == best else "")


def folded() -> DeltaGenerator:
    """A newcomer needs neither the method nor the shortcuts, so they stay hidden until either is changed."""
    visit().shows_method |= not (METHODS[parameters.chosen_method()].is_default and parameters.shortcuts())
    return st.container(key="method").expander("More options", expanded=visit().shows_method)


def choice() -> None:
    titles = {name: method.title for name, method in METHODS.items()}
    with widgets.labelled("Method"):
        binding = widgets.bound("method", parameters.chosen_method(), _choose)
        st.selectbox("Method", list(titles), format_func=titles.__getitem__, **widgets.BESIDE, **binding)
    method = parameters.method()
    with text.screen("alpha", "p", "gamma"):
        text.note(_sentence(method), "quiet")
    if method.uses_gamma:
        slider.stepped("Random offset", "offset", parameters.offset(), OFFSETS, figure)
        before = METHODS[visit().before_ladder or PAPER.name]
        st.button(f"Back to “{before.title}”", on_click=_leave_ladder, args=(before,))


def shortcuts() -> None:
    binding = widgets.bound(
        "shortcuts", parameters.shortcuts(), lambda on: settings.put(shortcuts=None if on else "off")
    )
    with widgets.labelled("Shortcuts"):
        st.toggle("Shortcuts", label_visibility="collapsed", **binding)


def _sentence(method: Method) -> str:
    words = method.sentence.format(seconds=parameters.EXACT_SECONDS)
    if not METHODS[parameters.chosen_method()].fits(parameters.p()):
        return f"Above p = 1, “{method.title}” runs instead. {words}"
    if method.uses_gamma and visit().before_ladder:
        words = "Moving γ switched the method: a ladder with a random offset now chooses the trees."
    if not method.uses_gamma:
        return f"{words} Moving γ switches to a ladder."
    if not method.needs_p_1 and parameters.gamma() is not None:
        return f"{words} At a fixed γ, p only changes the objective."
    return words


def _choose(name: str) -> None:
    visit().before_ladder = None
    settings.put(method=name)


def _leave_ladder(before: Method) -> None:
    _choose(before.name)
    settings.put(gamma=None)
