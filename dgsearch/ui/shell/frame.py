"""What happens before and after every page: a visit's start, the style sheets, and errors in plain words."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from secrets import token_hex

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.model.validation import DisconnectedError
from dgsearch.ui.components import glossary, player, sweeps, text, try_again
from dgsearch.ui.shell import arrival, callbacks, navigation, server_log, upload
from dgsearch.ui.shell.navigation import Page
from dgsearch.ui.visit import fair_share, graphs, long_work, state, warm_up
from dgsearch.viz.player import colours, glossary_style_sheet

# `dgsearch app` has done this already, but `streamlit run` has not.
server_log.ignore_closed_tabs()
callbacks.let_them_finish()

_inside = ContextVar("inside the frame", default=False)

# `st.html` has a script of its own to fetch, and the first picture would have to wait for that.
_SHEETS = (Path(__file__).with_name(name).read_text(encoding="utf-8") for name in ("streamlit.css", "app.css"))
_mount_styles = st.components.v2.component(
    "dgsearch_styles", css=colours(":root") + glossary_style_sheet() + "".join(_SHEETS), isolate_styles=False
)
_uncover_page = st.components.v2.component(
    "dgsearch_arrival", js=Path(__file__).with_name("streamlit.js").read_text(encoding="utf-8")
)


def require() -> None:
    """Every script in `pages/` begins with this.

    Until it has seen `st.navigation`, a new server runs the script of a deep link on its own. After that it runs
    `app.py`, with the same address.
    """
    if not _inside.get():
        navigation.draw()
        st.rerun()


@contextmanager
def around() -> Iterator[tuple[Page, st.Page]]:
    """Yields the page that was asked for, and its script."""
    with fair_share.answering():
        page, script = navigation.draw()
        if not state.has_begun():
            arrival.begin_visit(page)
            # A new server runs even `app.py` as one page among others, whose widgets are not those of the next run.
            st.rerun()
        state.visit().pause_search()
        sweeps.pause()
        long_work.reserve_status()
        with st.container(key="unseen"):
            _mount_styles(key="styles")
            _uncover_page(key="arrival", data={"page": page.path})
            arrival.exchange_with_browser(page)
            late, end_mark = st.container(), st.empty()
        state.visit().player.awaits_paint = False
        token = _inside.set(True)
        try:
            with text.screen(), _explaining_errors(page):
                yield page, script
        finally:
            _inside.reset(token)
        # The glossary loads, and sweeps and compiling start, only now, so that they never delay the first screen.
        player.let_it_paint()
        with late:
            glossary.listen()
            sweeps.deliver()
        warm_up.start()
        # Whoever drives a browser can tell from this that the page is whole, and that it is a new answer.
        end_mark.html(f'<i data-answer="{token_hex(4)}"></i>')


@contextmanager
def _explaining_errors(page: Page) -> Iterator[None]:
    try:
        yield
    except long_work.Stopped as stopped:
        text.note(str(stopped), "error")
        try_again.button(stopped.key)
    except DisconnectedError as error:
        text.note(str(error), "error")
        upload.offer_parts()
    except InputError as error:
        text.note(str(error), "error")
        if graphs.current().sample != page.example_now():
            st.button("Open this page's example", on_click=graphs.use_sample, args=(page.example_now(),))
