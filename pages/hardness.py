"""Hardness: the two gadgets that carry the hardness of TSP(1,2) over to every α > 0."""

from dgsearch.lessons.hardness import one_two_instance, rung_length
from dgsearch.model.errors import InputError
from dgsearch.ui.components import widgets
from dgsearch.ui.shell import frame
from dgsearch.ui.views import hardness
from dgsearch.ui.visit import graphs, parameters

frame.require()

STEPS = {"twins": "1. TSP(1,2) to α-TSP", "star": "2. α-TSP to search"}
LEAST_ALPHA = 0.05

step = widgets.switch("Reduction", "gadget", STEPS)
alpha = parameters.alpha()
k = rung_length(alpha)
if alpha < LEAST_ALPHA:
    raise InputError(f"The paths would have {k:,} vertices each. Choose α of at least {LEAST_ALPHA}.")
graphs.drawing()
base = one_two_instance(graphs.current().graph, graphs.root())

if step == "twins":
    hardness.twins(base, alpha)
else:
    hardness.star(base, alpha)
