"""Ways to start a graph of one's own: an empty canvas, or a seeded generator."""

import networkx as nx
import streamlit as st

from dgsearch.generators import GENERATORS, MAX_SIZE
from dgsearch.ui.components import widgets
from dgsearch.ui.visit import graphs, settings, sketches

KINDS = {
    "points": "Random points",
    "clusters": "Clusters",
    "grid": "Grid of streets",
    "tree": "Tree",
    "star": "Star",
    "sparse": "Sparse, random costs",
}
ALL_PAIRS = ("points", "clusters")
MOST_SEED = 999_999_999


def controls() -> None:
    st.button("Empty canvas", on_click=lambda: graphs.look_at(nx.Graph(), "Your drawing"))
    with st.popover("Generate"):
        kind = widgets.select("Kind", "generator", KINDS, "points")
        most = sketches.MOST_COMPLETE if kind in ALL_PAIRS else MAX_SIZE
        with st.container(horizontal=True, wrap=False):
            widgets.whole_number("Vertices", "generator-size", 12, 1, most)
            widgets.whole_number("Seed", "generator-seed", 0, 0, MOST_SEED)
        st.button("Add to your graphs", type="primary", on_click=_generate, args=(kind, most))


def _generate(kind: str, most: int) -> None:
    """The numbers are read only now, since one that was being typed arrives together with the click."""
    size, seed = (
        settings.whole_number("generator-size", 12, 1, most),
        settings.whole_number("generator-seed", 0, 0, MOST_SEED),
    )
    G = GENERATORS[kind](size, seed)
    G.graph["name"] = f"{G.graph['name']}, seed {seed}"
    graphs.use_own(G)
