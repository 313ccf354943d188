"""What happens before and after every page: a visit's start, the visitor's input, and the style sheets."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from secrets import token_hex

import streamlit as st

from dgsearch.ui.components import events, glossary, player, slider, text
from dgsearch.ui.shell import arrival, errors, navigation
from dgsearch.ui.shell.navigation import Page
from dgsearch.ui.visit import long_work, state, warm_up
from dgsearch.viz.player import colours, glossary_style_sheet

# `st.html` has a script of its own to fetch, and the first picture would have to wait for that.
_SHEETS = (Path(__file__).with_name(name).read_text(encoding="utf-8") for name in ("streamlit.css", "app.css"))
_STYLES = colours(":root") + glossary_style_sheet() + slider.STYLE_SHEET + "".join(_SHEETS)
_mount_styles = st.components.v2.component("dgsearch_styles", css=_STYLES, isolate_styles=False)
_uncover_page = st.components.v2.component(
    "dgsearch_arrival", js=Path(__file__).with_name("streamlit.js").read_text(encoding="utf-8")
)


@contextmanager
def around() -> Iterator[tuple[Page, st.Page]]:
    """Yields the page that was asked for, and its script."""
    page, script = navigation.draw()
    if not state.has_begun():
        arrival.begin_visit(page)
    long_work.reserve_status()
    with st.container(key="unseen"):
        _mount_styles(key="styles")
        _uncover_page(key="arrival", data={"page": page.path})
        inbox, storage, late, end_mark = st.container(), st.container(), st.container(), st.empty()
    # A failure in one of these steps leaves the others, so that the visitor can still choose another graph or page.
    with errors.explained(page):
        events.receive()
    with inbox:
        events.mount()
    navigation.go_on()
    with errors.explained(page), storage:
        arrival.exchange_with_browser(page)
    state.visit().player.awaits_paint = False
    with text.screen(), errors.explained(page):
        yield page, script
    # The glossary loads and compiling starts only now, so that they never delay the first screen.
    player.let_it_paint()
    with late:
        glossary.listen()
    warm_up.start()
    # Whoever drives a browser can tell from this that the page is whole, and that it is a new answer.
    end_mark.html(f'<i data-answer="{token_hex(4)}"></i>')
