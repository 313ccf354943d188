"""Hardness: the two gadgets that carry the hardness of TSP(1,2) over to every α > 0."""

import streamlit as st

from dgsearch.analysis.hardness import one_two_instance, rung_length
from dgsearch.model.errors import InputError
from dgsearch.ui.components import text, widgets
from dgsearch.ui.shell import navigation
from dgsearch.ui.views import hardness
from dgsearch.ui.visit import graphs, parameters
from dgsearch.viz.counting import is_weighted

STEPS = {"twins": "1. TSP(1,2) to α-TSP", "star": "2. α-TSP to search"}
LEAST_ALPHA = 0.05

text.note(
    "At p = 1, even coming very close to the best walk is NP-hard. For α > 0, the proof is a reduction from TSP(1,2) "
    "in two steps. Step through the picture to build each gadget from its source graph."
)
with st.container(horizontal=True, vertical_alignment="center"):
    step = widgets.switch("Reduction", "gadget", STEPS)
    navigation.course_link("hardness")
alpha = parameters.alpha()
k = rung_length(alpha)
if alpha < LEAST_ALPHA:
    raise InputError(
        f"At this α, each path of the gadget would have {k:,} vertices. Choose α of at least {LEAST_ALPHA}."
    )
instance = graphs.drawing().instance
if instance.has_junctions or is_weighted(instance):
    with st.sidebar:
        text.note("TSP(1,2) visits every vertex once, so stops and weights play no part here.", "quiet")
base = one_two_instance(graphs.current().graph, graphs.root())

if step == "twins":
    hardness.twins(base, alpha)
else:
    hardness.star(base, alpha)
