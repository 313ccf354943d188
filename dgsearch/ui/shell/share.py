"""The Share dialog: a link to the view, the graph as a file, and what the page in view offers besides."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from urllib.parse import urlsplit

import networkx as nx
import streamlit as st

from dgsearch.formats import write_graphml, write_json
from dgsearch.formats.building.places import places
from dgsearch.model.errors import InputError
from dgsearch.solve import Outcome
from dgsearch.ui.components import downloads, text
from dgsearch.ui.components.link_box import link_box
from dgsearch.ui.shell.navigation import Page
from dgsearch.ui.visit import graphs, links, long_work, parameters, settings
from dgsearch.ui.visit.state import visit
from dgsearch.viz.export import routes


def button() -> None:
    st.button("Share", on_click=ask)


def ask() -> None:
    visit().opens_share = True


def offer(*parts: Callable[[], None], defaults: Mapping[str, str] = {}) -> None:
    """`defaults` are settings that the page has filled in. They go into links and files, as if they were chosen."""
    visit().offers, visit().defaults = parts, defaults


@contextmanager
def after(page: Page) -> Iterator[None]:
    """Open the dialog, if it was asked for, once the page has made its offers. A page that fails has none."""
    offer()
    try:
        yield
    except (InputError, long_work.Stopped):
        _open(page)
        raise
    _open(page)


def _open(page: Page) -> None:
    if visit().opens_share:
        visit().opens_share = False
        _dialog(page, visit().offers)


@st.dialog("Share", width="medium")
@text.screen()
def _dialog(page: Page, offers: Sequence[Callable[[], None]]) -> None:
    source, values = graphs.current(), _spelled_out()
    if page.uses_graph:
        graph = source.sample or saved(source.graph, {}, name=graphs.name())
        _link(links.Link(graph, values), "with the graph, all parameters and the step")
        text.note("The graph, with all parameters")
        name = downloads.graph_stem()
        with st.container(horizontal=True):
            downloads.button("JSON", f"{name}.json", "application/json", lambda: write_json(graph_on_show()))
            downloads.button("GraphML", f"{name}.graphml", "text/xml", lambda: write_graphml(graph_on_show()))
    else:
        _link(links.Link(None, visit().defaults), "as it is now")
    for part in offers:
        part()


def route_files(outcome: Outcome, name: str) -> None:
    """The walk for a map, if the graph has latitude and longitude."""
    G = graphs.current().graph
    if not places(G):
        return
    try:
        route = routes.route_of(G, outcome.instance, outcome.walk, outcome.request.alpha)
    except InputError as error:
        text.note(str(error), "quiet", terms=False)
        return
    text.note("The walk for a map, with the latency of each stop")
    with st.container(horizontal=True):
        downloads.button("GeoJSON", f"{name}.geojson", "application/geo+json", lambda: routes.geojson(route))
        downloads.button("GPX", f"{name}.gpx", "application/gpx+xml", lambda: routes.gpx(route))


def _link(link: links.Link, contents: str) -> None:
    try:
        address = links.write(st.context.url or "", link)
    except InputError as error:
        text.note(f"{error} Share the JSON file below, which Upload opens with all its parameters.", "result")
        return
    text.note(f"A link to this page, {contents}")
    link_box(urlsplit(address).query)
    if urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1"):
        text.note("Its address is this computer's, so others need the app running on theirs.", "quiet")


def graph_on_show() -> nx.Graph:
    source = graphs.current()
    return saved(source.graph, _spelled_out(), **_roles(), **({} if source.sample else {"name": graphs.name()}))


def saved(G: nx.Graph, values: Mapping[str, str], **attributes: object) -> nx.Graph:
    """`G` with the parameters. Null settings make a reader give up their own γ and offset for the defaults."""
    view = nx.graphviews.generic_graph_view(G)
    view.graph = {**G.graph, **attributes, "settings": {"gamma": None, "offset": None, **values}}
    return view


def _roles() -> dict[str, object]:
    """As attributes of the graph, these reach the command line too."""
    G = graphs.current().graph
    lam = settings.get("lam", settings.fraction, G.graph.get("lam"))
    return {"root": graphs.root(), "terminal": graphs.terminal(), "lam": lam} if G else {}


def _spelled_out() -> dict[str, str]:
    """With the main defaults, so that what was shared keeps its meaning if they change."""
    defaults = {"alpha": parameters.alpha(), "p": parameters.p(), "method": parameters.chosen_method()}
    values = {name: value for name, value in settings.everything().items() if name not in settings.chosen_exercise()}
    return {**visit().defaults, **values} | {name: str(value) for name, value in defaults.items()}
