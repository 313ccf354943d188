"""What surrounds every page: navigation, the style sheet, and errors in plain words."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.model.validation import DisconnectedError
from dgsearch.ui import keeper, links, settings, text, warm_up, work, workspace
from dgsearch.viz.player import colours


class Page(NamedTuple):
    """A page, the sample that it opens on, and whether the sidebar's method decides what it shows."""

    path: str
    title: str
    example: str
    uses_method: bool = False
    script: Any = None


# The folder is not called `pages`: Streamlit would run a script in there on its own for a cold deep link.
PAGES = (
    Page("walk", "Walk", "cities", uses_method=True),
    Page("moats", "Moats", "lecture"),
    Page("trees", "Trees", "clusters", uses_method=True),
    Page("graph", "Graph", "lecture"),
    Page("non-monotonicity", "Non-monotonicity", "paper"),
    Page("trade-offs", "Trade-offs", "corners"),
    Page("hardness", "Hardness", "one-two"),
)


def script_of(path: str) -> str:
    return f"app_pages/{path.replace('-', '_')}.py"


def navigate() -> Page:
    """Set the page up, and return the one that was asked for."""
    st.set_page_config(layout="wide", initial_sidebar_state=270)
    scripts = [st.Page(script_of(page.path), title=page.title, url_path=page.path) for page in PAGES]
    current = st.navigation(scripts, position="top")
    page = next(page for page in PAGES if page.title == current.title)._replace(script=current)
    st.html(_style_sheet())
    work.reserve_status()
    if "settings" not in st.session_state:
        _open_link()
    keeper.listen()
    workspace.arrive(page.example)
    keeper.tell()
    return page


def _open_link() -> None:
    """Take the state from the address, at the start of a visit."""
    try:
        graph, values = links.read(st.query_params.to_dict())
    except InputError as error:
        graph, values = None, {}
        workspace.complain(str(error))
    if isinstance(graph, str):
        workspace.use_sample(graph)
    elif graph is not None:
        workspace.use_own(graph)
    settings.everything().update(values)


@contextmanager
def explaining_errors(page: Page) -> Iterator[None]:
    try:
        yield
    except DisconnectedError as error:
        text.note(str(error), "error")
        st.button("Keep the root's component", type="primary", on_click=workspace.keep_roots_component)
    except InputError as error:
        text.note(str(error), "error")
        if workspace.current().sample != page.example:
            st.button("Open this page's example", on_click=workspace.use_sample, args=(page.example,))


def finish() -> None:
    """Compiling starts only now, so that it never delays the first screen."""
    warm_up.start()


@cache
def _style_sheet() -> str:
    palette = colours(".stApp, [role=dialog], [data-testid=stPopoverBody]")
    return f"<style>{palette}{Path(__file__).with_name('app.css').read_text(encoding='utf-8')}</style>"
