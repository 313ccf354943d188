"""The sidebar, with those of the graph, the root, the stops, α, p, γ and the method that act on the view."""

import math

import streamlit as st

from dgsearch.formats.wording import counted
from dgsearch.samples import SAMPLES
from dgsearch.ui.components import slider, text, widgets
from dgsearch.ui.shell import graph_menu, method, share, upload_dialog
from dgsearch.ui.shell.navigation import PRODUCT, Control, Page
from dgsearch.ui.visit import graphs, parameters, settings, stops
from dgsearch.ui.visit.state import visit
from dgsearch.viz.counting import STOP
from dgsearch.viz.words import figure, vertices

ALPHAS = [i / 20 for i in range(21)]
NORMS = [1.0, 1.25, 1.5, 2.0, 3.0, 4.0, 5.0, 7.0, 10.0, 30.0, 100.0, 1000.0, math.inf]


def draw(page: Page) -> None:
    graph_menu.announce()
    if not page.uses_graph:
        return
    controls = page.controls_now()
    with st.sidebar:
        text.masthead(PRODUCT)
        if Control.GRAPH in controls:
            _graph(page)
        else:
            share.button()
        if Control.ROOT in controls:
            _root(Control.STOPS in controls)
        if Control.ALPHA in controls:
            alpha()
        if Control.P in controls:
            p()
        if Control.GAMMA in controls:
            method.gamma(switches=Control.METHOD in controls)
        if Control.METHOD in controls:
            with method.folded():
                method.choice()
                method.shortcuts()
        elif Control.SHORTCUTS in controls:
            method.shortcuts()


def alpha() -> None:
    slider.stepped("Discount α", "alpha", parameters.alpha(), ALPHAS, figure)


def p() -> None:
    slider.stepped("Norm p", "p", parameters.p(), NORMS, figure)


def _graph(page: Page) -> None:
    source = graphs.current()
    graph_menu.menu()
    if source.sample:
        text.note(SAMPLES[source.sample].look_for, "quiet", terms=False)
    else:
        G = source.graph
        text.note(f"{vertices(len(G))}, {counted(G.number_of_edges(), 'edge')}", "quiet")
        if not graphs.is_listed():
            text.note("It joins your list when you edit it.", "quiet")
    with st.container(key="graph-buttons", horizontal=True, gap="xsmall"):
        upload_dialog.button()
        share.button()
        if source.sample != page.example_now():
            st.button(
                "Example", help="Open this page's example", on_click=graphs.use_sample, args=(page.example_now(),)
            )


def _root(with_stops: bool) -> None:
    G = graphs.current().graph
    if 0 < len(G) <= graphs.MOST_VERTICES:
        names = list(map(str, G))
        # One place holds both rows, or the widgets below would be made anew when the second comes or goes.
        with st.container():
            with widgets.labelled("Root"):
                # A page switch right after an edit still carries the root from before it, which Streamlit reports as a
                # change. So each edit makes a new widget.
                binding = widgets.bound("root", str(graphs.root()), _choose_root, [visit().edit, *names])
                st.selectbox("Root", names, **widgets.BESIDE, **binding)
            if with_stops and (few := stops.few(G, graphs.root())) is not None:
                with widgets.labelled(STOP.times(len(few)), "stops"):
                    st.button("Every vertex", help="Make every vertex a stop", on_click=stops.choose_all)


def _choose_root(name: str) -> None:
    settings.put(root=name, walk=None)
    graphs.keep()
