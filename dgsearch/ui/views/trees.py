"""How the chosen method picks its trees: the widgets and charts of the Trees page."""

import random
from dataclasses import replace

import numpy as np
import streamlit as st

from dgsearch.lessons.offsets import over_offsets
from dgsearch.model.methods import METHODS, Trees, is_papers_choice
from dgsearch.sequences.plan import auxiliary_graph, choose_trees, k_mst_costs, labels_by_p, ladder_for, path_bound
from dgsearch.solve import Outcome, Request
from dgsearch.ui.components import text, widgets
from dgsearch.ui.components.chart import HEIGHT, plot
from dgsearch.ui.visit import parameters, results, settings
from dgsearch.viz.charts import trees as charts
from dgsearch.viz.words import figure

OFFSETS = [i / 100 for i in range(101)]
ALL_OFFSETS_UP_TO = 300  # vertices, each as often as it counts


def controls(asked: Request) -> None:
    """Switch between the shortest path and the ladder on the same trees, and move the ladder."""
    rules = {asked.method.shortest_path.name: "Shortest path", asked.method.ladder.name: "Ladder"}

    def store(method: str) -> None:
        # The paper's choice follows p, so go back to it where it is the same.
        settings.put(method=None if is_papers_choice(METHODS[method], asked.p) else method)

    st.selectbox(
        "Choose trees by",
        list(rules),
        format_func=rules.__getitem__,
        width=150,
        **widgets.bound("rule", asked.method.name, store, rules),
    )
    if asked.method.uses_gamma:
        widgets.stepped("Random offset U", "offset", parameters.offset(), OFFSETS, figure)
        st.button("Draw again", on_click=lambda: settings.put(offset=random.choice(OFFSETS[:-1])))
    else:
        text.note("A tree delays all that it leaves unfound. The shortest path weighs that against its finds.", "quiet")


def trees_on_offer(outcome: Outcome) -> None:
    instance, asked = outcome.instance, outcome.request
    ladder = ladder_for(instance, asked.method, asked.alpha, asked.p, asked.gamma)
    rungs = [] if asked.offset is None else charts.rung_traces(ladder, asked.offset)
    if asked.method.trees is Trees.GOOD:
        chart = charts.hull_chart(auxiliary_graph(instance, asked.alpha), outcome.plan.trees, rungs, HEIGHT)
    else:
        from dgsearch.trees.k_msts import k_msts

        bounds = np.array([certified.lower_bound for certified in k_msts(instance)])
        chart = charts.k_mst_chart(ladder.costs, bounds, outcome.plan.trees, rungs, HEIGHT)
    plot(chart, "Cost of the trees by their size")


def shortest_path(outcome: Outcome) -> None:
    instance, asked = outcome.instance, outcome.request
    if asked.method.trees is Trees.GOOD:
        H = auxiliary_graph(instance, asked.alpha)
        chart = charts.auxiliary_chart(H, H.shortest_path(), HEIGHT)
    else:
        chart = charts.labels_chart(labels_by_p(instance)(asked.p), k_mst_costs(instance), HEIGHT)
    plot(chart, "The shortest path that chooses the trees")


def all_offsets(outcome: Outcome) -> None:
    instance, asked = outcome.instance, outcome.request
    if instance.n > ALL_OFFSETS_UP_TO:
        text.note(f"The objective over all offsets is drawn for up to {ALL_OFFSETS_UP_TO} vertices.", "quiet")
        return
    stretches = results.remember(
        (replace(asked, offset=None), "offsets"),
        lambda: over_offsets(instance, asked.method, asked.alpha, asked.p, asked.gamma),
    )
    trees = choose_trees(instance, asked.method, asked.alpha, asked.p, picks=None)
    shortest = path_bound(instance, asked.method, trees, asked.alpha, asked.p)
    chart = charts.offsets_chart(stretches, asked.offset or 0, outcome.objective, shortest, HEIGHT)
    plot(chart, "Objective over the offset")
