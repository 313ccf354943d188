"""Hardness: the two gadgets that carry the hardness of TSP(1,2) over to every α > 0."""

import networkx as nx
import streamlit as st

from dgsearch.lessons import hardness
from dgsearch.lessons.discounted_tour import cheapest_tour
from dgsearch.model.errors import InputError
from dgsearch.model.methods import EXACT
from dgsearch.model.validation import build_instance
from dgsearch.solve import Request, solve_instance
from dgsearch.ui import parameters, settings, text, workspace
from dgsearch.ui.components.player import play
from dgsearch.viz.scenes.gadget import gadget_scene
from dgsearch.viz.words import figure

STEPS = {"twins": "1. TSP(1,2) to α-TSP", "star": "2. α-TSP to search"}
LEAST_ALPHA, EXACT_TWINS, EXACT_STAR, EXACT_SECONDS = 0.05, 100, 13, 3

step = settings.switch("Reduction", "gadget", STEPS)
alpha = parameters.alpha()
k = hardness.rung_length(alpha)
if alpha < LEAST_ALPHA:
    raise InputError(f"The paths would have {k:,} vertices each. Choose α of at least {LEAST_ALPHA}.")
workspace.drawing()
base = hardness.one_two_instance(workspace.current().graph, workspace.root())
n = len(base)
picture, beside = st.columns([2, 1])

if step == "twins":
    tour, tsp = workspace.remember("tsp", lambda: hardness.shortest_tour(base))
    twins = hardness.twin_gadget(base, tour, alpha)
    with picture:
        play(("twins", alpha), lambda: gadget_scene(twins, alpha, "Two copies"), reserved=44)
    with beside:
        text.note(
            f"Take two copies of the graph, and join twins by paths with k = ⌈3/α⌉ = {k} inner vertices. Walking one "
            "back costs too much, so a best tour changes copy at every vertex, and never gets a discount."
        )
        small = len(twins.graph) <= EXACT_TWINS
        best = workspace.remember(("α-tsp", alpha), lambda: cheapest_tour(twins.graph, alpha)) if small else None
        rows = {
            "Shortest tour of the graph, OPT": figure(tsp),
            f"(k + 1) n + OPT, with n = {n}": figure((k + 1) * n + tsp),
            "The proof's tour, played here": figure(nx.path_weight(twins.graph, twins.walk, "weight")),
            "Exact optimum of the gadget": figure(best[1]) if best else "too large",
        }
        text.table(["Tour", "α-cost"], {label: [value] for label, value in rows.items()})
        text.note("So a near-optimal tour of the gadget would give one for TSP(1,2), which is NP-hard.", "result")
else:
    with beside:
        copies = settings.stepped("Copies k", "copies", settings.one_of("copies", range(2, 7), 3), range(2, 7), str)
    found = workspace.remember(("α-tour", alpha), lambda: cheapest_tour(base, alpha))
    if found is None:
        raise InputError("The cheapest tour of this graph could not be proved in time. Try again, or a smaller graph.")
    star = hardness.star_gadget(base, found[0], copies)
    with picture:
        play(("star", alpha, copies), lambda: gadget_scene(star, alpha, "Copies on spokes"), reserved=44)
    with beside:
        text.note(
            f"Hang k copies on spokes of cost 4 (n − 1) = {hardness.spoke_cost(base)}. A best walk finishes one copy "
            f"before the next, so all later ones wait for its tour, of α-cost {figure(found[1])} at best."
        )
        low, high = hardness.star_bounds(base, found[1], copies, alpha)
        optimum = "too large"
        if len(star.graph) <= EXACT_STAR:
            asked = Request(alpha, 1, EXACT, time_limit=EXACT_SECONDS)
            exact = workspace.remember(
                ("star", alpha, copies), lambda: solve_instance(build_instance(star.graph), asked)
            )
            optimum = figure(exact.objective / n) if exact.optimal else "not proved"
        rows = {
            "The proof's lower bound": figure(low),
            "Exact optimum": optimum,
            "The proof's walk, played here": figure(star.total_latency(alpha) / n),
            "The proof's upper bound": figure(high),
        }
        text.table(["Each vertex weighs 1/n", "Latency"], {label: [value] for label, value in rows.items()})
        text.note(f"The bounds differ by the factor {high / low:.3f}, which tends to 1 as k grows.", "result")

with beside:
    text.note(
        "In the copies, your graph's edges cost 1 (the cheaper half, if it has all). Other pairs cost 2.", "quiet"
    )
