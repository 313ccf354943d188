"""From a user's graph and parameters to the scenes that the Walk, Trees and Moats pages play."""

from collections.abc import Hashable
from fractions import Fraction
from typing import Any

import networkx as nx

from dgsearch.model.errors import InputError
from dgsearch.model.validation import build_instance
from dgsearch.solve import Request, solve_instance
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.export import posed
from dgsearch.viz.scene import Scene
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.trees.story import trees_scene
from dgsearch.viz.scenes.walk import walk_scene

MOST_VERTICES = 5000


def walk(G: nx.Graph, root: Hashable | None, asked: Request) -> Scene:
    drawing = _drawing(G, root)
    return walk_scene(drawing, solve_instance(drawing.instance, asked).walk, asked.alpha, p=asked.p)


def trees(G: nx.Graph, root: Hashable | None, asked: Request) -> Scene:
    drawing = _drawing(G, root)
    return trees_scene(drawing, solve_instance(drawing.instance, asked.for_the_paper()))


def moats(
    G: nx.Graph,
    root: Hashable | None,
    terminal: Hashable | None,
    lam: float | Fraction | None,
    duals: bool | None = None,
    **more: Any,
) -> Scene:
    drawing, asked = _drawing(G, root), posed.Asked(terminal=terminal, lam=lam, **more)
    return moats_scene(drawing, posed.run_for(G, drawing.instance, asked), duals=duals)


def _drawing(G: nx.Graph, root: Hashable | None) -> Drawing:
    instance = build_instance(G, root)
    if instance.size > MOST_VERTICES:
        raise InputError(f"An animation takes up to {MOST_VERTICES:,} vertices, and this graph has {instance.size:,}.")
    return Drawing.of(G, instance)
