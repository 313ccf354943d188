"""A searcher on its way: one walk, or several side by side."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from dgsearch.formats.wording import counted
from dgsearch.model.instance import ROOT, Instance
from dgsearch.model.walks import Traversal, Walk, traversals
from dgsearch.viz.counting import sought
from dgsearch.viz.drawing import LABELLED_VERTICES, Drawing
from dgsearch.viz.scene import Scene, Shape, Step, Track, View, legend_for
from dgsearch.viz.theme import ramp_colour
from dgsearch.viz.words import figure

LEGEND = (
    ("root", "root"),
    ("searcher", "searcher"),
    ("fresh", "first use: full cost"),
    ("again", "used again: α × cost"),
)


def walk_scene(drawing: Drawing, walk: Walk, alpha: float, title: str = "The walk") -> Scene:
    """One step for each traversal. The clock is the α-cost paid so far."""
    moves = list(traversals(drawing.instance, walk, alpha))
    found = discoveries(drawing.instance, moves)
    latest = moves[-1].clock if moves else 0.0
    pace = min(1.1, 30 / max(1, len(moves)))
    usual = float(np.mean([drawing.lengths[move.edge] for move in moves] or [0])) or 1.0
    steps = [Step(f"The searcher starts at the root {drawing.names[ROOT]}, at time 0.")]
    for i, move in enumerate(moves, 1):
        new = found.get(move.target) == i
        seconds = pace * max(0.5, math.sqrt(drawing.lengths[move.edge] / usual))
        steps.append(Step(_caption(drawing, move, new), round(seconds, 4), "tick" if new else ""))
    if len(found) > len(drawing.instance.stops) and moves:
        repeats = sum(move.uses > 0 for move in moves)
        summary = f" Now all{' stops' * drawing.instance.has_junctions} are found."
        summary += f" Of the {counted(len(moves), 'step')}, {repeats:,} used an edge again." * bool(repeats)
        steps[-1] = replace(steps[-1], caption=steps[-1].caption + summary)
    view = walk_view(drawing, moves, latest)
    ramp = ("latency 0", figure(latest)) if latest else None
    return Scene(title, [view], steps, _legend(drawing, view), ramp, notice=omissions(drawing))


def race_scene(drawing: Drawing, walks: Mapping[str, tuple[Walk, float]]) -> Scene:
    """Walks by label, each with its α. At step k each has found k stops, by its own clock."""
    moves = {label: list(traversals(drawing.instance, walk, alpha)) for label, (walk, alpha) in walks.items()}
    found = {label: list(discoveries(drawing.instance, way).items()) for label, way in moves.items()}
    latest = max((way[-1].clock for way in moves.values() if way), default=0.0)
    views = []
    for label, way in moves.items():
        cursor = [(k, step) for k, (_, step) in enumerate(found[label])]
        view = walk_view(drawing, way, latest, len(walks) <= 2 or len(drawing.stops) <= 10)
        shapes = [shape for shape in view.shapes if shape.style != "junction-name"]
        views.append(replace(view, shapes=shapes, label=label, cursor=cursor))

    size, noun = len(drawing.stops), sought(drawing.instance).one
    steps = [Step(f"All searchers start at the root. At each step, each of them finds one more {noun}.")]
    for k in range(1, size):
        arrivals = [(drawing.names[found[label][k][0]], moves[label][found[label][k][1] - 1].clock) for label in walks]
        news = "; ".join(f"{name} at {figure(clock)}" for name, clock in arrivals)
        steps.append(
            Step(
                f"Each has now found {k} of {size - 1}. The latest and its latency, picture by picture: {news}.",
                min(1.4, 30 / size),
                "tick",
            )
        )
    legend, ramp = _legend(drawing, views[0]), ("latency 0", figure(latest))
    return Scene("Walks side by side", views, steps, legend, ramp, notice=omissions(drawing))


def attempt_scene(drawing: Drawing, walk: Walk, alpha: float) -> Scene:
    """A visitor's unfinished walk, with the vertices open to clicks."""
    scene = walk_scene(drawing, walk, alpha, "Your walk")
    (view,) = scene.views
    left = len(set(drawing.stops) - set(walk))
    targets = [drawing.target(v, "Go to") for v in range(drawing.instance.size if left else 0)]
    steps = list(scene.steps)
    if left:
        hint = f"Click where to go next: {sought(drawing.instance).times(left)} to find."
        steps[-1] = replace(steps[-1], caption=f"{steps[-1].caption} {hint}")
    return replace(scene, views=[replace(view, shapes=[*view.shapes, *targets])], steps=steps, opens_at=len(steps) - 1)


def choosing_scene(drawing: Drawing, walk: Walk, alpha: float) -> Scene:
    """A walk, with each vertex but the root open to a click that makes it a stop or a junction."""
    scene, instance = walk_scene(drawing, walk, alpha), drawing.instance
    (view,) = scene.views
    targets = [
        drawing.target(v, "Drop the stop" if instance.has_junctions and instance.needed[v] else "Stop at")
        for v in range(1, instance.size)
    ]
    return replace(scene, views=[replace(view, shapes=[*view.shapes, *targets])])


def discoveries(instance: Instance, moves: Sequence[Traversal]) -> dict[int, int]:
    """The step of the first visit to the root and to each stop, in order."""
    found = {ROOT: 0}
    for i, move in enumerate(moves, 1):
        if instance.needed[move.target]:
            found.setdefault(move.target, i)
    return found


def walk_view(drawing: Drawing, moves: Sequence[Traversal], latest: float, labelled: bool = True) -> View:
    found = discoveries(drawing.instance, moves)
    shapes = drawing.backdrop()
    for i, move in enumerate(moves):
        ends, grow = drawing.at(move.source, move.target), [(i, 0), (i + 1, 1)]
        tip = f"Step {i + 1}, {drawing.edge_name(move.edge)}: pays {figure(move.price)}"
        # Each further traversal gets a lane of its own, to the right of its direction.
        lane = 6 * min(3, (move.uses + 1) // 2)
        shapes.append(Shape("line", "again" if move.uses else "fresh", ends, i, grow=grow, offset=(lane, 0), tip=tip))
    shapes += [drawing.dot(v, "vertex", end=found.get(v)) for v in drawing.stops_last if v != ROOT]
    shapes.append(drawing.dot(ROOT, "root"))
    for v, step in list(found.items())[1:]:
        latency = moves[step - 1].clock
        tip = f"{drawing.describe(v)}: latency {figure(latency)}"
        shapes.append(drawing.dot(v, "vertex", start=step, colour=ramp_colour(latency / (latest or 1)), tip=tip))
    shapes.append(searcher(drawing, list(enumerate([ROOT, *(move.target for move in moves)]))))
    clock: Track = [(0, 0), *((i, move.clock) for i, move in enumerate(moves, 1))]
    return drawing.view(shapes, labelled, clock=clock, clock_name="time")


def searcher(drawing: Drawing, places: Sequence[tuple[float, int]]) -> Shape:
    xs, ys = ([(time, drawing.at(v)[axis]) for time, v in places] for axis in (0, 1))
    return Shape("dot", "searcher", move=(xs, ys))


def omissions(drawing: Drawing, more: str = "") -> str:
    names = "names" if len(drawing.stops) > LABELLED_VERTICES else "junctions' names"
    hidden = ["unused edges"] * drawing.dense + [names] * (drawing.instance.size > LABELLED_VERTICES)
    hidden += [more] * bool(more)
    return f"Not drawn: {', '.join(hidden)}" if hidden else ""


def _legend(drawing: Drawing, view: View) -> list[tuple[str, str]]:
    return [LEGEND[0], *legend_for([view], drawing.meanings), *LEGEND[1:]]


def _caption(drawing: Drawing, move: Traversal, new: bool) -> str:
    source, target = drawing.names[move.source], drawing.names[move.target]
    cost = float(drawing.instance.costs[move.edge])
    if not move.uses:
        payment = f"{source} → {target} is new, and costs its full {figure(cost)}."
    elif cost:
        payment = f"{source} → {target} was used before, and costs {figure(move.price / cost)} × {figure(cost)} = "
        payment += f"{figure(move.price)}."
    else:
        payment = f"{source} → {target} is free."
    return f"{payment} {target} is found with latency {figure(move.clock)}." if new else payment
