"""The search for new counterexamples, and the way from one to the editor."""

import streamlit as st

from dgsearch.analysis.counterexamples import Example, search
from dgsearch.moats.staircase import drops, staircase
from dgsearch.model.validation import build_instance
from dgsearch.samples import load_sample
from dgsearch.ui.components import text, widgets
from dgsearch.ui.components.player import play
from dgsearch.ui.shell.navigation import script_of
from dgsearch.ui.visit import graphs, results, settings
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene
from dgsearch.viz.scenes.moats.twins import twin_scene
from dgsearch.viz.words import vertices

COSTS = {"any": "Any whole numbers", "plane": "Distances in the plane"}


def show(has_terminal: bool) -> None:
    with st.sidebar:
        in_the_plane = widgets.select("Costs", "drop-costs", COSTS, "any") == "plane"
    seed = settings.get("seed", int, 0)
    is_known, key = not seed and has_terminal and not in_the_plane, ("counterexample", seed, has_terminal, in_the_plane)
    controls = st.container(horizontal=True, vertical_alignment="center")
    with controls:
        st.button(
            "Search" if is_known else "Search again", type="primary", on_click=lambda: settings.put(seed=seed + 1)
        )
    if is_known:
        G = load_sample("smallest")
        news = f"This is the smallest one known, with {vertices(len(G))}."
    elif trail := results.remember_job(key, search, seed, has_terminal, in_the_plane):
        G = trail[-1].graph()
        news = f"Found one with {_size(trail[0])}, and simplified it to {_size(trail[-1])}."
    else:
        text.note("This search found none. Search again.")
        return

    with controls:
        if st.button("Open in the editor"):
            graphs.look_at(G, "Counterexample")
            settings.put(**{"drop-view": None})
            st.switch_page(script_of("graph"))
        text.note(f"{news} A vertex marked ×2 counts as two.", "quiet")

    def record() -> Scene:
        instance = build_instance(G)
        terminal = instance.vertex(G.graph["terminal"]) if has_terminal else None
        steps = staircase(instance, terminal)
        return twin_scene(Drawing.of(G, instance), terminal, steps[drops(steps)[0]].start)

    play(key, record)


def _size(example: Example) -> str:
    size, total, edges, _ = example.size
    return f"{vertices(size)} ({total} with counts) and {edges} edges"
