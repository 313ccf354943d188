"""What a visitor sees in place of a page that cannot be drawn: the cause, and a way to go on."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.model.validation import DisconnectedError
from dgsearch.ui.components import text, try_again
from dgsearch.ui.shell import upload
from dgsearch.ui.shell.navigation import Page
from dgsearch.ui.visit import graphs, long_work, settings


@contextmanager
def explained(page: Page) -> Iterator[None]:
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
        _offer_example(page)
    except Exception as error:
        logging.getLogger(__name__).exception("The page %s failed.", page.title)
        explain_failure(error)
        _offer_example(page)
        st.button("Reset the settings", on_click=lambda: settings.everything().clear())


def explain_failure(error: Exception) -> bool:
    """Streamlit also calls this for an error in a callback or a dialog. True tells it to show nothing more."""
    if isinstance(error, InputError):
        text.note(str(error), "error")
    else:
        text.note("The app could not finish this step because of an internal error. Your graphs are kept.", "error")
        st.expander("Details for a bug report").exception(error)
    st.button("Continue")
    return True


def _offer_example(page: Page) -> None:
    if graphs.current().sample != page.example_now():
        st.button("Open this page's example", on_click=graphs.use_sample, args=(page.example_now(),))
