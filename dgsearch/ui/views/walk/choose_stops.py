"""A visitor chooses the stops, by clicks on the picture or by a list."""

import re
from collections.abc import Hashable, Sequence

import networkx as nx
import streamlit as st

from dgsearch.formats.name_list import parse_names
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError
from dgsearch.model.stop_choice import original_stops
from dgsearch.solve import Outcome
from dgsearch.ui.components import text, widgets
from dgsearch.ui.components.player import play
from dgsearch.ui.visit import graphs, stops
from dgsearch.ui.visit.state import visit
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scenes.walk import choosing_scene


def board(drawing: Drawing, outcome: Outcome) -> None:
    asked = outcome.request
    play(
        (asked, "stops", tuple(outcome.walk)),
        lambda: choosing_scene(drawing, outcome.walk, asked.alpha),
        on_pick=lambda v: _toggle(drawing.instance.names[v]),
    )


def listing() -> None:
    source = graphs.current()
    G, few = source.graph, stops.few(source.graph, graphs.root())
    if few is None:
        words = "Now every vertex is a stop. Click one to make it the only stop, and then add others."
    else:
        words = "Click a junction to make it a stop, or a stop to drop it. A dropped stop remembers its weight."
    text.note(words, "result")
    # A new choice makes a new field. A list that is refused stays in the old one.
    spelled = _spelled(G, few or [])
    key = f"stop-list-{hash((source.revision, spelled)):x}"
    st.text_area("Or list the stops", spelled, key=key, placeholder="Names, between commas or on lines of their own")
    with st.container(horizontal=True):
        st.button("Use this list", on_click=lambda: _take(widgets.value_of(key)))
        original = original_stops(G)
        if len(original) < len(G) and original != [v for v, count in G.nodes(data="count") if count != 0]:
            st.button("The original stops", on_click=stops.choose, args=(original,))
    if problem := visit().refused.pop("stops", None):
        text.note(problem, "error")


def _toggle(vertex: Hashable) -> None:
    """Quick clicks arrive together, so each must see what the one before has done."""
    G = graphs.current().graph
    few = stops.few(G, graphs.root()) or []
    if few == [vertex]:
        stops.choose_all()
    else:
        stops.choose([v for v in few if v != vertex] if vertex in few else [*few, vertex])


def _take(words: str) -> None:
    G, root = graphs.current().graph, graphs.root()
    try:
        named = parse_names(words, G)
        if not set(named) - {root}:
            raise InputError("Name at least one vertex besides the root.")
        reached = nx.node_connected_component(G, root)
        if lost := [v for v in named if v not in reached]:
            raise InputError(f"{shown(lost[0])} cannot be reached from the root.")
    except InputError as error:
        visit().refused["stops"] = f"{error} The stops are as they were."
    else:
        stops.choose(named)


def _spelled(G: nx.Graph, vertices: Sequence[Hashable]) -> str:
    """Between commas, unless two names could then read as a third."""
    separator = "\n" if any(re.search("[,;\t]", str(v)) for v in G) else ", "
    return separator.join(" ".join(str(v).splitlines()) for v in vertices)
