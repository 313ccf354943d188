"""Where a visit gets its graph and settings: from the address, and from what the browser has stored."""

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.ui.components import tab_storage
from dgsearch.ui.shell.navigation import Page
from dgsearch.ui.visit import graphs, links, settings, state, stops


def begin_visit(page: Page) -> None:
    """Take the state from the address."""
    state.begin(graphs.sample(page.example))
    try:
        graph, values = links.read(st.query_params.to_dict())
    except InputError as error:
        graphs.complain(str(error))
        return
    if isinstance(graph, str):
        graphs.use_sample(graph)
    elif graph is not None:
        graphs.use_own(graph)
    settings.everything().update(values)
    # A link that names vertices or λ, and no graph, means those of the page's own example.
    if page.example_now() != page.example and values.keys() & settings.OF_THE_GRAPH:
        graphs.keep()
    graphs.arrive(page.example_now())
    stops.convert_setting()


def exchange_with_browser(page: Page) -> None:
    """Take the edits that the browser has sent, and send the browser what it must store."""
    lost = tab_storage.listen()
    if page.uses_graph:
        graphs.arrive(page.example_now())
    tab_storage.tell(lost)
