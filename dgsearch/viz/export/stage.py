"""One view of a scene as marks, projected as `player/stage.js` does it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from dgsearch.viz.export.marks import Box, Discs, Layer, Lines, Mark, Pen, Point, Polygon, Text, fitted, text_width
from dgsearch.viz.frames import frame_of
from dgsearch.viz.scene import Shape, View
from dgsearch.viz.theme import STYLES, Style
from dgsearch.viz.words import figure

MARGIN, HEADING, TYPE = 34, 22, 15
# A disc of this radius covers any view, and TeX cannot measure much larger ones.
LARGEST_RADIUS = 1500


class _Projection(NamedTuple):
    origin: Point
    scale: float
    weight: float

    def at(self, x: float, y: float) -> Point:
        return self.origin[0] + x * self.scale, self.origin[1] + y * self.scale


def stage(view: View, box: Box, cursor: float, lights: Sequence[str]) -> Layer:
    frame, projection = frame_of(view, cursor), _fit(view, box)
    marks: list[Mark] = []
    for shape in frame.shapes:
        pen = pen_of(STYLES[shape.style], projection.weight, bool(shape.links) and shape.links[0] in lights)
        marks += _outline(shape, projection, pen) if shape.kind == "outline" else [_mark(shape, projection, pen)]
    marks = [_inside(mark, box) if isinstance(mark, Text) else mark for mark in marks]
    clock = "" if frame.clock is None else f"{view.clock_name} {figure(frame.clock)}"
    label = fitted(view.label, TYPE, box.width - text_width(clock, TYPE) - 50)
    heading = [
        Text((box.left + 12, box.top + 14), label, TYPE, bold=True, halo=True),
        Text((box.right - 12, box.top + 14), clock, TYPE, anchor="end", bold=True, halo=True),
    ]
    return Layer(box, [*marks, *(text for text in heading if text.text)])


def pen_of(style: Style, weight: float, lit: bool = False) -> Pen | None:
    if not style.stroke:
        return None
    dash = (style.dash[0] * weight, style.dash[1] * weight) if style.dash else None
    return Pen("purple", style.width * weight + 3, dash) if lit else Pen(style.stroke, style.width * weight, dash)


def marker(style: Style, centre: Point, r: float, fill: str | None, pen: Pen | None) -> Mark:
    x, y = centre
    if style.marker == "square":
        return Polygon(Box(x - r, y - r, 2 * r, 2 * r).corners(), fill, pen)
    if style.marker == "diamond":
        return Polygon([(x - r, y), (x, y - r), (x + r, y), (x, y + r)], fill, pen)
    return Discs([(x, y, r)], fill, pen)


def _fit(view: View, box: Box) -> _Projection:
    left, top, across, down = view.extent or view.box
    room = box.width - 3 * MARGIN, box.height - 2 * min(MARGIN, box.height / 8) - HEADING
    scale = max(0.01, min(room[0] / (across or 1), room[1] / (down or 1), 3))
    origin = (
        box.left + box.width / 2 - (left + across / 2) * scale,
        box.top + (box.height + HEADING) / 2 - (top + down / 2) * scale,
    )
    return _Projection(origin, scale, max(0.2, min(1, view.weight * math.sqrt(scale))))


def _outline(shape: Shape, projection: _Projection, pen: Pen | None) -> list[Mark]:
    """The rim of every stroke, and then their insides over it, which leaves the rim of the whole."""
    fill, r = STYLES[shape.style].fill or "ground", shape.radius[0] * projection.scale
    ends = [projection.at(x, y) for x, y in zip(shape.points[::2], shape.points[1::2], strict=True)]
    strokes = [(a, b) for a, b in zip(ends[::2], ends[1::2], strict=True) if a != b]
    discs = [(x, y, r) for x, y in dict.fromkeys(ends)]
    inside: list[Mark] = [Lines(strokes, Pen(fill, 2 * r)), Discs(discs, fill, None)]
    if pen is None:
        return inside
    return [Lines([_moved(a, b, side) for a, b in strokes for side in (r, -r)], pen), Discs(discs, None, pen), *inside]


def _mark(shape: Shape, projection: _Projection, pen: Pen | None) -> Mark:
    style, points = STYLES[shape.style], shape.points
    fill = shape.colour or style.fill
    if shape.kind == "text":
        x, y = projection.at(*points)
        at = x + shape.offset[0], y + shape.offset[1]
        return Text(at, shape.text, style.size, fill or "ink", "middle", style.bold, halo=True)
    if shape.kind == "dot":
        return marker(style, projection.at(*points), shape.scale * style.size * projection.weight, fill, pen)
    if shape.kind == "band":
        discs = zip(points[::3], points[1::3], points[2::3], strict=True)
        placed = [(*projection.at(x, y), min(LARGEST_RADIUS, r * projection.scale)) for x, y, r in discs if r > 0]
        return Discs(placed, fill, pen, union=True)
    ends = [projection.at(x, y) for x, y in zip(points[::2], points[1::2], strict=True)]
    if shape.kind == "area":
        return Polygon(ends, fill, pen)
    aside = shape.offset[0] * projection.weight
    segments = [_moved(a, b, aside) for a, b in zip(ends[::2], ends[1::2], strict=True)]
    return Lines(segments, pen) if pen else Discs([], None, None)


def _inside(label: Text, box: Box) -> Text:
    """A still cannot be panned to see the rest of a long name."""
    half = text_width(label.text, label.size) / 2 + 2
    return label._replace(at=(min(box.right - half, max(box.left + half, label.at[0])), label.at[1]))


def _moved(a: Point, b: Point, aside: float) -> tuple[Point, Point]:
    share = aside / (math.dist(a, b) or 1)
    dx, dy = (a[1] - b[1]) * share, (b[0] - a[0]) * share
    return (a[0] + dx, a[1] + dy), (b[0] + dx, b[1] + dy)
