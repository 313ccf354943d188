"""The gadgets of the hardness proof, built step by step from their source graph, and then walked."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

import networkx as nx

from dgsearch.analysis import hardness
from dgsearch.analysis.hardness import Gadget
from dgsearch.model.instance import ROOT
from dgsearch.model.validation import build_instance
from dgsearch.model.walks import traversals
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene, Shape, Step, label, legend_for
from dgsearch.viz.scenes.plot import during
from dgsearch.viz.words import figure, short_names

MEANINGS = {
    "root": "root",
    "vertex": "vertex",
    "real": "inner vertex",
    "edge": "edge of cost 1",
    "pruned": "edge of cost 2",
    "tight": "spoke",
    "fresh": "first use: full cost",
    "again": "used again: α × cost",
}
SECONDS_TO_WALK = 10


def twins_scene(base: nx.Graph, tour: list[Hashable], alpha: float) -> Scene:
    gadget, k, n = hardness.twin_gadget(base, tour, alpha), hardness.rung_length(alpha), len(base)
    cost = nx.path_weight(base, tour, "weight")
    names = dict(zip(base, short_names(list(base)), strict=True))
    labels: dict[Hashable, str] = {(v, 0): name for v, name in names.items()}
    labels |= {(v, k + 1): f"{name}′" for v, name in names.items()}
    captions = [
        f"The source graph has {n} vertices, and each edge costs 1 or 2. With no discount, its cheapest tour costs "
        f"{cost}.",
        "Take two copies of it, so that each vertex has a twin.",
        f"Join each vertex to its twin by a path of edges of cost 1, with {k} inner vertices. That is 3/α = "
        f"3/{figure(alpha)}, rounded up: enough to make turning back inside a path cost at least as much as it can "
        "save.",
        f"Follow the source graph's tour, and cross to the other copy at each vertex. That costs {cost} for the tour, "
        f"plus {n} × {k + 1} for the paths, or {cost + n * (k + 1)}. No edge is used twice, and no tour is cheaper.",
    ]
    return built("Two copies", base, gadget, alpha, labels, captions)


def star_scene(base: nx.Graph, tour: list[Hashable], cost: float, copies: int, alpha: float) -> Scene:
    """`tour` is a cheapest one with the discount, and has this `cost`."""
    gadget, spoke, n = hardness.star_gadget(base, tour, copies), hardness.spoke_cost(base), len(base)
    captions = [
        f"The source graph has {n} vertices. At α = {figure(alpha)}, its cheapest tour costs {figure(cost)}.",
        f"Add a root, and join it to one vertex by a spoke of cost 4 × ({n} − 1) = {spoke}. It is so dear that it "
        "never pays to leave the copy unfinished and come back later.",
        f"Make {copies} copies, each with its own spoke.",
        f"Tour one copy after another. Each delays all later copies by its spoke and its tour: (1 + {figure(alpha)}) × "
        f"{spoke} + {figure(cost)} = {figure((1 + alpha) * spoke + cost)}. So a cheaper tour means less waiting.",
    ]
    return built("Copies on spokes", base, gadget, alpha, star_labels(base), captions, rooted=True)


def star_labels(base: nx.Graph) -> dict[Hashable, str]:
    """The names of the root and of the first copy."""
    return {"s": "root", **{(v, 1): name for v, name in zip(base, short_names(list(base)), strict=True)}}


def built(
    title: str,
    base: nx.Graph,
    gadget: Gadget,
    alpha: float,
    labels: Mapping[Hashable, str],
    captions: Sequence[str],
    rooted: bool = False,
) -> Scene:
    """First `base` alone. Then each part of the gadget appears at its `stage`, and the last step plays the walk."""
    G, instance = gadget.graph, build_instance(gadget.graph)
    drawing, last = replace(Drawing.of(G, instance), rooted=rooted), len(captions) - 1
    edges, texts = [], []
    for edge, cost in enumerate(instance.costs):
        u, v = instance.ends(edge)
        stage = G.edges[instance.names[u], instance.names[v]]["stage"]
        if rooted and ROOT in (u, v):
            edges.append(drawing.line(edge, "tight", start=stage, tip=""))
            texts.append(label(figure(cost), "cost", drawing.middle(u, v), start=stage))
        else:
            edges.append(drawing.line(edge, _style(cost), start=stage, tip=""))

    moves = list(traversals(instance, [instance.vertex(v) for v in gadget.walk], alpha))
    times = [last - 1 + i / len(moves) for i in range(len(moves) + 1)]
    for i, move in enumerate(moves):
        style, lane = ("again", 6) if move.uses else ("fresh", 0)
        begin, end = round(times[i], 4), round(times[i + 1], 4)
        edges += drawing.trail(move.source, move.target, style, begin, end, offset=(lane, 0))

    dots = []
    for v, name in enumerate(instance.names):
        stage, is_inner = G.nodes[name]["stage"], not rooted and name not in labels
        dots.append(drawing.dot(v, "real" if is_inner else "vertex", start=stage, tip=""))
        if name in labels:
            texts.append(label(labels[name], "name", drawing.at(v), start=stage))
    clock = list(zip(times, [0.0, *(move.clock for move in moves)], strict=True))
    view = replace(
        drawing.view([*_source(base, drawing), *edges, *dots, *texts], False, clock=clock, clock_name="time"), weight=1
    )
    steps = [Step(caption, SECONDS_TO_WALK if i == last else 3) for i, caption in enumerate(captions)]
    legend = legend_for([view], MEANINGS)
    return Scene(title, [view], steps, legend, opens_at=0, keeps_cursor=True)


def _style(cost: float) -> str:
    return "pruned" if cost == 2 else "edge"


def _source(base: nx.Graph, drawing: Drawing) -> list[Shape]:
    """The source graph on a circle that fills the gadget's picture, for the first step."""
    width, height = drawing.points.max(axis=0).tolist()
    turns = {v: math.tau * (i - 0.5) / len(base) for i, v in enumerate(base)}
    at = {
        v: [round((width + height * math.sin(turn)) / 2, 1), round(height * (1 - math.cos(turn)) / 2, 1)]
        for v, turn in turns.items()
    }
    shapes = [Shape("line", _style(cost), at[u] + at[v]) for u, v, cost in base.edges(data="weight")]
    shapes += [Shape("dot", "vertex", at[v]) for v in base]
    shapes += [label(name, "name", at[v]) for v, name in zip(base, short_names(list(base)), strict=True)]
    shapes += [label(figure(cost), "cost", at[u] + at[v]) for u, v, cost in base.edges(data="weight")]
    return during(shapes, 0, 1)
