"""The moats themselves: as discs where costs are distances, and else as outlines or as stripes."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from dgsearch.model.instance import Floats, Ints
from dgsearch.viz.drawing import TOLERANCE, Drawing
from dgsearch.viz.layout.routes import along
from dgsearch.viz.scene import Box, Shape
from dgsearch.viz.scenes.moats.dual_labels import DIRECTIONS, DualLabels
from dgsearch.viz.scenes.moats.hues import hues
from dgsearch.viz.scenes.moats.payments import paid_shares
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.words import exactly

Look = Literal["discs", "outlines", "stripes"]

# Beyond this many vertices, regions would cover the picture.
WITH_REGIONS = 400
# Half the width of an outline on the page, and what each adds to those inside it: the least and the most of both.
THINNEST, THICKEST, NARROWEST_RING, WIDEST_RING = 10.0, 52.0, 6.0, 10.0
# The margin around every picture has room for so much of a moat.
IN_THE_MARGIN = 10


class Regions(NamedTuple):
    shapes: list[Shape]
    left_out: str = ""


def has_regions(drawing: Drawing) -> bool:
    """Where it has none, the moats show as the stretches of the edges that they have paid, whatever the look."""
    return drawing.instance.size <= WITH_REGIONS and not drawing.is_map


def regions(record: Record, look: Look, labels: DualLabels | None = None) -> Regions:
    """Discs give way to outlines where they would not tell the truth. Each moat offers the `labels` its places."""
    unit, inner = record.drawing.unit, "" if record.detailed else "the inner moats"
    if not has_regions(record.drawing):
        at = record.drawing.at
        return Regions([Shape("line", "paid", at(near, far), grow=share) for near, far, share in paid_shares(record)])
    if look == "stripes":
        return Regions(_stripes(record, labels))
    if look == "discs" and unit is not None and _discs_are_honest(record, unit):
        return Regions(_bands(record, unit, labels) if record.detailed else _discs(record, unit), inner)
    return Regions(_outlines(record, labels) if record.detailed else _outermost_outlines(record), inner)


def extent_of(box: Box, shapes: list[Shape]) -> Box:
    """The frame that holds `box` and the whole of every moat."""
    discs = [np.array([[box[0], box[1], 0], [box[0] + box[2], box[1] + box[3], 0]])]
    for shape in shapes:
        if shape.kind == "band":
            discs.append(np.reshape(shape.points, (-1, 3)) + np.array([0, 0, shape.grow[-1][1]]))
        elif shape.kind == "outline":
            centres = np.reshape(shape.to, (-1, 4))[:, :2]
            discs.append(np.column_stack([centres, np.full(len(centres), shape.radius[1])]))
    centres, radii = np.hsplit(np.vstack(discs), [2])
    beyond = np.maximum(0, radii - IN_THE_MARGIN)
    low, high = (centres - beyond).min(axis=0), (centres + beyond).max(axis=0)
    left, top, width, height = np.concatenate([low, high - low]).round(2).tolist()
    return left, top, width, height


def _discs_are_honest(record: Record, unit: float) -> bool:
    """Whether discs of different components never overlap. Where an edge is missing, they can."""
    size, points = record.instance.size, record.drawing.points
    if len(record.instance.costs) == size * (size - 1) // 2:
        return True
    radius = np.zeros(size)

    def overlap(first: tuple[int, ...], second: list[int]) -> bool:
        apart = np.linalg.norm(points[list(first), None] - points[second], axis=2)
        return bool((radius[list(first), None] + radius[second] > apart + 2 * TOLERANCE).any())

    for moat in record.moats:
        if moat.children:
            first, second = (record.moats[child].members for child in moat.children)
            if overlap(first, list(second)):
                return False
        radius[list(moat.members)] += float(moat.dual) * unit
    outermost = [record.moats[moat].members for moat in record.components(record.last)]
    return not any(overlap(members, sorted(set(range(size)) - set(members))) for members in outermost)


def _with_life(record: Record, index: int, shape: Shape) -> list[Shape]:
    """The shape of a moat from its birth on, in grey once its component has run out of budget."""
    width = exactly(record.moats[index].dual)
    tip = f"The dual variable of {record.set_name(index)}, the width of its moat, grows to {width}"
    died = record.died_at.get(index)
    shape = replace(shape, start=record.born_at[index], tip=tip, links=record.moat_links(index))
    return [replace(shape, end=died), replace(shape, style="spent", start=died)] if died else [shape]


def _bands(record: Record, unit: float, labels: DualLabels | None) -> list[Shape]:
    radius = np.zeros(record.instance.size)
    shapes = []
    for i, (moat, hue) in enumerate(zip(record.moats, hues(record), strict=True)):
        if width := float(moat.dual) * unit:
            discs = [x for v in moat.members for x in (*record.drawing.at(v), round(float(radius[v]), 2))]
            grow = list(zip(record.spans[i], (0, width), strict=True))
            shapes += _with_life(record, i, Shape("band", f"moat{hue}", discs, grow=grow))
            if labels:
                labels.across(i, *_spokes(record.drawing.points[list(moat.members)], radius[list(moat.members)], width))
            radius[list(moat.members)] += width
    return shapes[::-1]


def _spokes(centres: Floats, radii: Floats, width: float) -> tuple[Floats, Floats]:
    """Lines straight across a ring of this width around a union of discs: where they start, and where they end."""
    inner, outer = ((centres[:, None] + (radii + gap)[:, None, None] * DIRECTIONS).reshape(-1, 2) for gap in (0, width))
    outside = (np.linalg.norm(outer[:, None] - centres, axis=2) - radii).min(axis=1)
    crossing = outside >= outside.max() - 0.01
    return inner[crossing], outer[crossing]


def _discs(record: Record, unit: float) -> list[Shape]:
    """One disc for each vertex, as wide as all its moats together."""
    reaches = {v: record.total(dict.fromkeys(record.chain(v), 1)) for v in range(1, record.instance.size)}
    return [
        Shape("band", "flat", [*record.drawing.at(v), 0], grow=[(time, value * unit) for time, value in reach])
        for v, reach in reaches.items()
    ]


class _Reach(NamedTuple):
    """How far a moat reaches along the edges at its members, each from its `near` end, before and after its growth."""

    moat: int
    hue: int
    near: Ints
    far: Ints
    leaves: Ints  # The positions of the edges that leave the component.
    before: Floats  # Shares of the edges.
    after: Floats


def _reaches(record: Record) -> Iterator[_Reach]:
    instance = record.instance
    edges = np.tile(np.array(record.shown_edges, dtype=np.int64), 2)
    near, far = instance.tails[edges], instance.heads[edges]
    half = len(edges) // 2
    near[half:], far[half:] = far[:half], near[:half].copy()
    per_cost = np.divide(1, instance.costs[edges], out=np.zeros(len(edges)), where=instance.costs[edges] > 0)
    tight_at = np.array([record.tight_at.get(edge, np.inf) for edge in edges.tolist()])
    paid = np.zeros(len(edges))
    for i, (moat, hue) in enumerate(zip(record.moats, hues(record), strict=True)):
        if moat.dual:
            inside = np.isin(np.arange(instance.size), moat.members)
            own = np.flatnonzero(inside[near])
            leaves = np.flatnonzero(~inside[far[own]])
            before = np.where(tight_at[own] <= record.born_at[i], 1.0, paid[own])
            after = before.copy()
            after[leaves] += float(moat.dual) * per_cost[own[leaves]]
            paid[own] = after
            yield _Reach(i, hue, near[own], far[own], leaves, before, after)


def _strokes(drawing: Drawing, reach: _Reach, shares: Floats, radius: float) -> Floats:
    """Round strokes of this radius along each edge as far as its share, as rows of a start and a tip."""
    begin = drawing.points[reach.near]
    strokes = list(np.hstack([begin, begin + (drawing.points[reach.far] - begin) * shares[:, None]])[:, None])
    for i, (u, v) in enumerate(zip(reach.near.tolist(), reach.far.tolist(), strict=True)):
        if len(line := drawing.route(u, v)) > 2:
            # A stroke ends one radius short of its tip, so each piece of a bent edge has its tip beyond its end.
            ways = np.diff(line, axis=0)
            lengths = np.linalg.norm(ways, axis=1, keepdims=True)
            corners = along(line, np.linspace(0, 1, len(line)).clip(0, max(0, shares[i] - radius / lengths.sum())))
            strokes[i] = np.hstack([corners[:-1], corners[1:] + radius * ways / lengths])
    return np.vstack([np.empty((0, 4)), *strokes])


def _stretches(drawing: Drawing, reach: _Reach) -> Floats:
    """The segments of the edges that this moat alone has paid."""
    segments = [np.empty((0, 4))]
    for i in reach.leaves.tolist():
        line = drawing.route(reach.near[i], reach.far[i])
        corners = along(line, np.unique(np.linspace(0, 1, len(line)).clip(reach.before[i], reach.after[i])))
        segments.append(np.hstack([corners[:-1], corners[1:]]))
    return np.vstack(segments)


def _pin(labels: DualLabels, reach: _Reach, rim: float) -> None:
    """A moat is pinned in the middle of a stretch that it has paid. Without one, it is pinned on its `rim`."""
    drawing = labels.record.drawing
    middles, paid = (reach.before + reach.after) / 2, reach.after - reach.before
    places = [drawing.point_on(reach.near[i], reach.far[i], middles[i]) for i in reach.leaves.tolist()]
    lengths = np.linalg.norm(drawing.points[reach.far] - drawing.points[reach.near], axis=1)
    if places:
        labels.pin(reach.moat, np.array(places), (paid * lengths)[reach.leaves])
    else:
        centres = drawing.points[list(labels.record.moats[reach.moat].members)]
        _, around = _spokes(centres, np.zeros(len(centres)), rim)
        labels.pin(reach.moat, around, np.zeros(len(around)))


def _flat(rows: Floats) -> list[float]:
    flat: list[float] = rows.round(2).ravel().tolist()
    return flat


def _thickest(record: Record) -> float:
    """Outlines of neighbours must not touch before the edge between them is paid."""
    lengths = record.drawing.lengths[record.shown_edges]
    return float(np.clip(0.36 * np.quantile(lengths, 0.2), THINNEST + 2, THICKEST)) if lengths.size else THICKEST


def _outlines(record: Record, labels: DualLabels | None) -> list[Shape]:
    """A component's region covers its vertices and tight edges, and each other edge at them as far as it has paid."""
    depth: list[int] = []
    for moat in record.moats:
        depth.append(max((depth[child] for child in moat.children), default=0) + bool(moat.dual))
    # Rims that lay too close would blur into grey, so in a deep nest several share one.
    room, deepest = _thickest(record) - THINNEST, max(1, *depth)
    rings = min(deepest, max(1, int(room / NARROWEST_RING)))
    radii = [
        round(THINNEST + min(WIDEST_RING, room / rings) * math.ceil(level * rings / deepest), 2)
        for level in range(deepest + 1)
    ]
    drawing, shapes = record.drawing, []
    for reach in _reaches(record):
        i, hue = reach.moat, reach.hue
        # In a dense graph only the tight edges are drawn, and a vertex may have none.
        lone = np.tile(drawing.points[np.setdiff1d(record.moats[i].members, reach.near)], 2)
        inner, outer = radii[depth[i] - 1 : depth[i] + 1]
        first, last = (
            _flat(np.vstack([_strokes(drawing, reach, shares, radius), lone]))
            for shares, radius in ((reach.before, inner), (reach.after, outer))
        )
        if labels:
            _pin(labels, reach, outer - 2)
        grow = list(zip(record.spans[i], (0, 1), strict=True))
        shapes += _with_life(
            record, i, Shape("outline", f"moat{hue}", first, grow=grow, to=last, radius=(inner, outer))
        )
    return shapes[::-1]


def _outermost_outlines(record: Record) -> list[Shape]:
    """A stroke from each end of each edge, as far as it is paid from there. Nested ones would take quadratic room."""
    at, radius = record.drawing.at, (min(THINNEST, _thickest(record)),) * 2
    return [
        Shape("outline", "flat", at(near, near), grow=share, to=at(near, far), radius=radius)
        for near, far, share in paid_shares(record)
    ]


def _stripes(record: Record, labels: DualLabels | None) -> list[Shape]:
    """Each moat paints its share of every edge that it pays for, from the end that it surrounds."""
    shapes = []
    for reach in _reaches(record):
        grow = list(zip(record.spans[reach.moat], (0, 1), strict=True))
        line = Shape("line", f"paint{reach.hue}", _flat(_stretches(record.drawing, reach)), grow=grow)
        shapes.append(replace(_with_life(record, reach.moat, line)[0], end=None))
        if labels and len(reach.leaves):
            _pin(labels, reach, 0)
    return shapes
