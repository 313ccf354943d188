"""From a user's graph and parameters to the scenes that the Walk, Trees and Moats pages play."""

from collections.abc import Hashable
from fractions import Fraction

import networkx as nx

from dgsearch.moats.run import MoatRun
from dgsearch.model.checks import check_lambda
from dgsearch.model.errors import InputError
from dgsearch.model.validation import build_instance
from dgsearch.solve import Request, solve_instance
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.trees.story import trees_scene
from dgsearch.viz.scenes.walk import walk_scene

MOST_VERTICES = 5000


def walk(G: nx.Graph, root: Hashable | None, asked: Request) -> Scene:
    drawing = _drawing(G, root)
    return walk_scene(drawing, solve_instance(drawing.instance, asked).walk, asked.alpha)


def trees(G: nx.Graph, root: Hashable | None, asked: Request) -> Scene:
    drawing = _drawing(G, root)
    return trees_scene(drawing, solve_instance(drawing.instance, asked.for_the_paper()))


def moats(G: nx.Graph, root: Hashable | None, terminal: Hashable | None, lam: float | Fraction | None) -> Scene:
    drawing = _drawing(G, root)
    instance = drawing.instance
    terminal = G.graph.get("terminal") if terminal is None else terminal
    lam = G.graph.get("lam") if lam is None else lam
    if lam is None:
        raise InputError("Showing the moats needs the budget λ (lam).")
    if instance.size == 1:
        raise InputError("Moats need a vertex besides the root.")
    if terminal is None:
        return moats_scene(drawing, MoatRun.prize(instance, check_lambda(lam)))
    return moats_scene(drawing, MoatRun.stroll(instance, instance.terminal(terminal), check_lambda(lam)))


def _drawing(G: nx.Graph, root: Hashable | None) -> Drawing:
    instance = build_instance(G, root)
    if instance.size > MOST_VERTICES:
        raise InputError(f"An animation takes up to {MOST_VERTICES:,} vertices, and this graph has {instance.size:,}.")
    return Drawing.of(G, instance)
