"""The two gadgets of the Hardness page, each beside the relations that its proof claims."""

import networkx as nx
import streamlit as st

from dgsearch.analysis import hardness
from dgsearch.analysis.discounted_tour import cheapest_tour
from dgsearch.model.methods import EXACT
from dgsearch.model.validation import build_instance
from dgsearch.solve import Request, solve_instance
from dgsearch.ui.components import slider, text, try_again
from dgsearch.ui.components.player import play
from dgsearch.ui.visit import long_work, results, settings
from dgsearch.ui.visit.typed import COPIES
from dgsearch.viz.scenes.reductions import star_scene, twins_scene
from dgsearch.viz.words import figure

EXACT_TWINS, EXACT_STAR, EXACT_SECONDS = 100, 13, 3
COSTS = "Your graph's edges cost 1, and other pairs 2. A complete graph keeps its cheaper half of the edges."


def twins(base: nx.Graph, alpha: float) -> None:
    n, k = len(base), hardness.rung_length(alpha)
    tour, tsp = results.remember("tsp", lambda: hardness.shortest_tour(base))
    gadget = hardness.twin_gadget(base, tour, alpha)
    picture, beside = st.columns([2, 1])
    with picture:
        play(("twins", alpha), lambda: twins_scene(base, tour, alpha))
    with beside:
        text.note(
            f"This step makes the discount useless. Each path has {k} inner vertices, so turning back in two paths "
            f"costs 2 × {k} × (1 + {figure(alpha)}) = {figure(2 * k * (1 + alpha))}. Crossing both, with two extra "
            f"edges to close the tour, costs at most 2 × {k + 1} + 2 + 2 = {2 * k + 6}. So a best tour crosses each "
            "path once."
        )
        key, small = ("α-tsp", alpha), len(gadget.graph) <= EXACT_TWINS
        best = results.remember_job(key, cheapest_tour, gadget.graph, alpha) if small else None
        rows = {
            "Shortest tour of the graph, with no discount": figure(tsp),
            f"That tour + {n} paths of {k + 1} edges": figure((k + 1) * n + tsp),
            "The proof's tour, played here": figure(nx.path_weight(gadget.graph, gadget.walk, "weight")),
            "Exact optimum of the gadget": figure(best[1]) if best else "not proved" if small else "too large",
        }
        text.table(["Tour", "Cost"], {label: [value] for label, value in rows.items()})
        if small and not best:
            try_again.offer(key)
        text.note("So a nearly optimal tour of the gadget gives one of the graph: α-TSP is hard too.", "result")
        text.note(COSTS, "quiet")


def star(base: nx.Graph, alpha: float) -> None:
    n = len(base)
    picture, beside = st.columns([2, 1])
    with st.sidebar:
        copies = slider.stepped("Copies of the graph", "copies", settings.one_of("copies", COPIES, 3), COPIES, str)
    found = results.remember_job(("α-tour", alpha), cheapest_tour, base, alpha)
    if found is None:
        raise long_work.Stopped(
            ("α-tour", alpha),
            "The cheapest tour of this graph could not be proved in time. Try again, or a smaller graph.",
        )
    tour, cost = found
    gadget = hardness.star_gadget(base, tour, copies)
    with picture:
        play(("star", alpha, copies), lambda: star_scene(base, tour, cost, copies, alpha))
    with beside:
        text.note(
            "This step turns a tour's cost into waiting. The spokes are too dear to enter a copy twice. So all later "
            f"copies wait while one is toured, which takes {figure(cost)} at best, with the discount."
        )
        low, high = hardness.star_bounds(base, cost, copies, alpha)
        key, exact = ("star", alpha, copies), None
        if len(gadget.graph) <= EXACT_STAR:
            asked = Request(alpha, 1, EXACT, time_limit=EXACT_SECONDS)
            exact = results.remember_job(key, solve_instance, build_instance(gadget.graph), asked)
        optimum = "too large" if not exact else figure(exact.objective / n) if exact.optimal else "not proved"
        rows = {
            "If copies were found on entry": figure(low),
            "Exact optimum": optimum,
            "The proof's walk, played here": figure(gadget.total_latency(alpha) / n),
            "If they were found on leaving": figure(high),
        }
        text.table(
            [f"Sum of latencies ÷ {n}, the size of a copy", "Value"],
            {label: [value] for label, value in rows.items()},
        )
        if exact and exact.timed_out:
            try_again.offer(key)
        text.note(
            f"The first and last row bound the optimum within the factor {high / low:.3f}, which tends to 1 with more "
            "copies. So the best walk reveals the best tour's cost.",
            "result",
        )
        text.note(COSTS, "quiet")
