"""A searcher on its way: one walk, or several side by side."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from dgsearch.formats.wording import counted
from dgsearch.model.instance import ROOT, Instance
from dgsearch.model.walks import Traversal, Walk, norm, traversals
from dgsearch.viz.counting import sought
from dgsearch.viz.drawing import LABELLED_VERTICES, Drawing
from dgsearch.viz.scene import Meter, Panel, Row, Scene, Shape, Step, Track, View, legend_for
from dgsearch.viz.theme import ramp_colour
from dgsearch.viz.words import figure

LEGEND = (
    ("searcher", "searcher"),
    ("fresh", "first use: full cost"),
    ("again", "used again: α × cost"),
)
NUMBERED_UP_TO = 25  # stops


def walk_scene(drawing: Drawing, walk: Walk, alpha: float, title: str = "The walk", p: float | None = None) -> Scene:
    """One step for each traversal. The clock is the α-cost paid so far. With `p`, it has totals for the presenter."""
    moves = list(traversals(drawing.instance, walk, alpha))
    found = discoveries(drawing.instance, moves)
    latest = moves[-1].clock if moves else 0.0
    pace = min(1.1, 30 / max(1, len(moves)))
    usual = float(np.mean([drawing.lengths[move.edge] for move in moves] or [0])) or 1.0
    root = "the root" if drawing.is_anonymous else f"the root {drawing.names[ROOT]}"
    steps = [Step(f"The searcher starts at {root}, at time 0.", title="At the root")]
    ranks = {step: rank for rank, step in enumerate(found.values())}
    for i, move in enumerate(moves, 1):
        find = _find(drawing, move.target, ranks[i]) if i in ranks else ""
        seconds = round(pace * max(0.5, math.sqrt(drawing.lengths[move.edge] / usual)), 4)
        steps.append(
            Step(_caption(drawing, move, find), seconds, "tick" if find else "", title=_title(drawing, move, find))
        )
    if len(found) > len(drawing.instance.stops) and moves:
        repeats = sum(move.uses > 0 for move in moves)
        summary = " Now all stops are found." if drawing.instance.has_junctions else " Now all are found."
        if repeats:
            summary += f" Of the {counted(len(moves), 'step')}, {repeats:,} used an edge again."
        steps[-1] = replace(steps[-1], caption=steps[-1].caption + summary)
    view = walk_view(drawing, moves, latest)
    ramp = ("latency 0", figure(latest)) if latest else None
    panels = [] if p is None else [_totals(drawing.instance, moves, p)]
    marks = [("tick", f"a {sought(drawing.instance).one} is found")]
    notice = _walk_omissions(drawing)
    return Scene(title, [view], steps, _legend(drawing, view), ramp, panels, notice, marks=marks)


def race_scene(drawing: Drawing, walks: Mapping[str, tuple[Walk, float]]) -> Scene:
    """Walks by label, each with its α. At step k each has found k stops, by its own clock."""
    moves = {label: list(traversals(drawing.instance, walk, alpha)) for label, (walk, alpha) in walks.items()}
    found = {label: list(discoveries(drawing.instance, way).items()) for label, way in moves.items()}
    latest = max((way[-1].clock for way in moves.values() if way), default=0.0)
    views, labelled = [], len(walks) <= 2 or drawing.is_of_lecture_size or len(drawing.stops) <= 10
    for label, way in moves.items():
        cursor = [(k, step) for k, (_, step) in enumerate(found[label])]
        view = walk_view(drawing, way, latest, labelled)
        shapes = [shape for shape in view.shapes if drawing.is_of_lecture_size or shape.style != "junction-name"]
        views.append(replace(view, shapes=shapes, label=label, cursor=cursor))

    size, noun = len(drawing.stops), sought(drawing.instance).one
    steps = [Step(f"All searchers start at the root. At each step, each of them finds one more {noun}.")]
    for k in range(1, size):
        arrivals = [(drawing.names[found[label][k][0]], moves[label][found[label][k][1] - 1].clock) for label in walks]
        what, news = "The latest and its latency", [f"{name} at {figure(clock)}" for name, clock in arrivals]
        if drawing.is_anonymous:
            what, news = "The latency of the latest", [figure(clock) for _, clock in arrivals]
        steps.append(
            Step(
                f"Each has now found {k:,} of {size - 1:,}. {what}, picture by picture: {'; '.join(news)}.",
                min(1.4, 30 / size),
                "tick",
                title=f"Each has found {k:,} of {size - 1:,}",
            )
        )
    legend, ramp = _legend(drawing, views[0]), ("latency 0", figure(latest))
    notice = _walk_omissions(drawing) if labelled else omissions(drawing, "labels")
    marks = [("tick", f"each finds a {noun}")]
    return Scene("Walks side by side", views, steps, legend, ramp, notice=notice, marks=marks)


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
    shapes = [*drawing.backdrop(), *_trail(drawing, moves, latest)]
    shapes += [drawing.dot(v, "vertex", end=found.get(v)) for v in drawing.stops_last if v != ROOT]
    numbered = labelled and len(found) > 1 and len(drawing.stops) <= NUMBERED_UP_TO and not drawing.scales
    for rank, (v, step) in enumerate([] if drawing.is_map else list(found.items())[1:], 1):
        latency = moves[step - 1].clock
        tip, share = f"{drawing.describe(v)}: latency {figure(latency)}", latency / (latest or 1)
        shapes.append(
            drawing.dot(v, "vertex1" if numbered else "vertex", start=step, colour=ramp_colour(share), tip=tip)
        )
        if numbered:
            style = "rank-on-light" if share < 0.5 else "rank-on-dark"
            shapes.append(Shape("text", style, drawing.at(v), step, text=str(rank)))
    shapes.append(drawing.dot(ROOT, "root"))
    shapes.append(searcher(drawing, list(enumerate([ROOT, *(move.target for move in moves)]))))
    clock: Track = [(0, 0), *((i, move.clock) for i, move in enumerate(moves, 1))]
    view = drawing.view(shapes, labelled, clock=clock, clock_name="time")
    return replace(view, least_weight=0.8) if numbered else view


def _trail(drawing: Drawing, moves: Sequence[Traversal], latest: float) -> Iterator[Shape]:
    """On a map, a road takes the colour of the time at which the searcher first comes to its end."""
    for i, move in enumerate(moves):
        tip = f"Step {i + 1}, {drawing.edge_name(move.edge)}: pays {figure(move.price)}"
        if not drawing.is_map:
            # Each further traversal gets a lane of its own, to the right of its direction.
            lane = 6 * min(3, (move.uses + 1) // 2)
            yield from drawing.trail(
                move.source, move.target, "again" if move.uses else "fresh", i, i + 1, offset=(lane, 0), tip=tip
            )
        elif not move.uses:
            colour = ramp_colour(move.clock / (latest or 1))
            tip += f", until {figure(move.clock)}"
            yield from drawing.trail(move.source, move.target, "painted", i, i + 1, colour=colour, tip=tip)


def searcher(drawing: Drawing, places: Sequence[tuple[float, int]]) -> Shape:
    corners = [(places[0][0], drawing.at(places[0][1]))]
    for (begin, u), (end, v) in pairwise(places):
        pieces = drawing.pieces(u, v)
        corners += [(round(begin + (end - begin) * i / len(pieces), 4), at) for i, at in enumerate(pieces) if i]
        corners.append((end, drawing.at(v)))
    xs, ys = ([(time, at[axis]) for time, at in corners] for axis in (0, 1))
    return Shape("dot", "searcher", move=(xs, ys), scale=drawing.landmark)


def _walk_omissions(drawing: Drawing) -> str:
    return omissions(drawing, "repeated uses" if drawing.is_map else "")


def omissions(drawing: Drawing, more: str = "") -> str:
    names = "names" if len(drawing.stops) > LABELLED_VERTICES else "junctions' names"
    left_out = {
        "unused edges": drawing.dense,
        names: drawing.instance.size > LABELLED_VERTICES,
        "costs": not drawing.shows_costs,
        more: bool(more),
    }
    hidden = [what for what, is_left_out in left_out.items() if is_left_out]
    return f"Not drawn: {', '.join(hidden)}" if hidden else ""


def _legend(drawing: Drawing, view: View) -> list[tuple[str, str]]:
    meanings = {"root": "root", **drawing.meanings, **dict(LEGEND)}
    if any(shape.style == "vertex1" for shape in view.shapes):
        if "vertex" in meanings:
            meanings["vertex"] += ", numbered as found"
        else:
            meanings["vertex1"] = "numbered as found"
    return legend_for([view], meanings)


def _totals(instance: Instance, moves: Sequence[Traversal], p: float) -> Panel:
    """How many stops are found, and the norm of their latencies."""
    (_, *stops), (_, *steps) = zip(*discoveries(instance, moves).items(), strict=True)
    times, weights = np.array([moves[step - 1].clock for step in steps]), instance.weights[stops]
    counts, norms = [(0.0, 0.0)], [(0.0, 0.0)]
    for count, step in enumerate(steps, 1):
        counts += [(step - 1, count - 1), (step, count)]
        norms += [(step - 1, norms[-1][1]), (step, norm(times[:count], weights[:count], p))]
    found = Meter(counts, len(stops), f" of {len(stops):,}", by_cursor=True)
    so_far = Meter(norms, norms[-1][1], by_cursor=True)
    rows = [
        Row([f"{sought(instance).many.capitalize()} found", found]),
        Row([f"Objective so far, p = {figure(p)}", so_far]),
    ]
    return Panel("", 0, rows, only_presented=True)


def _find(drawing: Drawing, v: int, rank: int) -> str:
    """What a sentence calls the stop that is found as number `rank`."""
    if drawing.is_anonymous:
        return f"{sought(drawing.instance).one.capitalize()} {rank:,} of {len(drawing.instance.stops):,}"
    return drawing.names[v]


def _title(drawing: Drawing, move: Traversal, find: str) -> str:
    if find:
        return f"{find} is found at time {figure(move.clock)}"
    where = "" if drawing.is_anonymous else f" to {drawing.names[move.target]}"
    return f"Back{where} along a used edge" if move.uses else f"On{where} along a new edge"


def _caption(drawing: Drawing, move: Traversal, find: str) -> str:
    edge = "This edge" if drawing.is_anonymous else f"{drawing.names[move.source]} → {drawing.names[move.target]}"
    cost = float(drawing.instance.costs[move.edge])
    if not move.uses:
        payment = f"{edge} is new, and costs its full {figure(cost)}."
    elif cost:
        payment = f"{edge} was used before, and costs {figure(move.price / cost)} × {figure(cost)} = "
        payment += f"{figure(move.price)}."
    else:
        payment = f"{edge} is free."
    return f"{payment} {find} is found with latency {figure(move.clock)}." if find else payment
