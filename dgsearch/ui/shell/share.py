"""The Share dialog: a link to the view, and the graph and its walk as files."""

from collections.abc import Mapping
from urllib.parse import urlsplit

import networkx as nx
import streamlit as st

from dgsearch.formats import write_graphml, write_json
from dgsearch.model.errors import InputError
from dgsearch.solve import Outcome
from dgsearch.ui.components import downloads, text
from dgsearch.ui.components.link_box import link_box
from dgsearch.ui.visit import graphs, links, parameters, results, settings, warm_up
from dgsearch.ui.visit.state import visit
from dgsearch.viz.export.results import latencies_csv, solution_json, walk_csv

SOLVED_UNASKED = 60  # vertices


def button() -> None:
    st.button("Share", on_click=_ask, args=(False,))


def _ask(solve: bool) -> None:
    visit().opens_share, visit().shares_walk = True, solve


def show() -> None:
    """Open the dialog if it was asked for. Solving comes first, as its progress bar lies outside the dialog."""
    if not visit().opens_share:
        return
    visit().opens_share = False
    asked, walk = parameters.request(), None
    quick = len(graphs.current().graph) <= SOLVED_UNASKED and not asked.searches
    try:
        if visit().shares_walk or results.knows(asked) or (quick and warm_up.is_done()):
            walk = parameters.solved(asked)
    except InputError as error:
        _dialog(None, str(error))
    else:
        _dialog(walk, "")


@st.dialog("Share", width="medium")
def _dialog(walk: Outcome | None, problem: str) -> None:
    source, values = graphs.current(), _spelled_out()
    name = downloads.stem(source.sample or source.graph.graph.get("name", ""))
    try:
        address = links.write(st.context.url or "", links.Link(source.sample or source.graph, values))
    except InputError as error:
        text.note(f"{error} Share the JSON file below, which Upload opens with all its parameters.", "result")
    else:
        text.note("A link to this page, with the graph and all parameters")
        link_box(urlsplit(address).query)
        if urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1"):
            text.note("Its address is this computer's, so others need the app running on theirs.", "quiet")

    text.note("The graph, with all parameters")
    G, roles = source.graph, _roles()
    with st.container(horizontal=True):
        downloads.button("JSON", f"{name}.json", "application/json", lambda: write_json(saved(G, roles, values)))
        downloads.button("GraphML", f"{name}.graphml", "text/xml", lambda: write_graphml(saved(G, roles, values)))

    text.note("The walk")
    if walk:
        _walk_files(walk, name)
    elif problem:
        text.note(problem, "quiet")
    elif st.button("Find the walk"):
        _ask(True)
        st.rerun()


def _walk_files(walk: Outcome, name: str) -> None:
    with st.container(horizontal=True):
        downloads.button("Steps as CSV", f"{name}-walk.csv", "text/csv", lambda: walk_csv(walk))
        downloads.button("Latencies as CSV", f"{name}-latencies.csv", "text/csv", lambda: latencies_csv(walk))
        downloads.button("Both as JSON", f"{name}-walk.json", "application/json", lambda: solution_json(walk.named()))


def saved(G: nx.Graph, roles: Mapping[str, object], values: Mapping[str, str]) -> nx.Graph:
    """`G` with the parameters. Null settings make a reader give up their own γ and offset for the defaults."""
    view = nx.graphviews.generic_graph_view(G)
    view.graph = {**G.graph, **roles, "settings": {"gamma": None, "offset": None, **values}}
    return view


def _roles() -> dict[str, object]:
    """As attributes of the graph, these reach the command line too."""
    G = graphs.current().graph
    lam = settings.get("lam", settings.fraction, G.graph.get("lam"))
    return {"root": graphs.root(), "terminal": graphs.terminal(), "lam": lam} if G else {}


def _spelled_out() -> dict[str, str]:
    """With the main defaults, so that what was shared keeps its meaning if they change."""
    defaults = {"alpha": parameters.alpha(), "p": parameters.p(), "method": parameters.chosen_method()}
    return settings.everything() | {name: str(value) for name, value in defaults.items()}
