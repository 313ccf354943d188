"""The picture of a run: moats as bands or as paint on the edges, the forest, and the state of each vertex."""

import numpy as np

from dgsearch.model.instance import ROOT
from dgsearch.viz.drawing import SINGLE_EDGES, TOLERANCE
from dgsearch.viz.scene import Shape, View
from dgsearch.viz.scenes.moat_record import Record
from dgsearch.viz.scenes.walk import omissions
from dgsearch.viz.theme import HUES
from dgsearch.viz.words import exactly

# Beyond this many vertices the moats themselves are not drawn, only what they make tight.
WITH_MOATS = 400


def moat_view(record: Record) -> tuple[View, str]:
    """The view, and a notice of what it leaves out."""
    drawing, notice = record.drawing, omissions(record.drawing)
    if record.instance.size > WITH_MOATS:
        moats, notice = [], f"{notice}, moats"
    elif drawing.unit is None or not _discs_are_honest(record, drawing.unit):
        moats = _paint(record)
    elif record.detailed:
        moats = _bands(record, drawing.unit)
    else:
        moats, notice = _discs(record, drawing.unit), f"{notice}, the moats' inner rings"
    shapes = [*moats, *_edges(record), *_vertices(record)]
    end = record.times[-1]
    view = drawing.view(shapes, time=list(enumerate(record.times)), clock=[(0, 0), (end, end)], clock_name="time")
    return view, notice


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


def _hues(record: Record) -> list[int]:
    """A hue for each moat, unlike those of the bands just inside it."""
    hues: list[int] = []
    inside: list[set[int]] = []
    for i, moat in enumerate(record.moats):
        taken = {hue for child in moat.children for hue in inside[child]}
        hues.append(min(range(HUES), key=lambda hue: (hue in taken, (hue - i) % HUES)))
        inside.append({hues[-1]} if moat.dual else taken)
    return hues


def _about(record: Record, index: int) -> tuple[str, list[str]]:
    moat = record.moats[index]
    links = [f"moat {index}", *(f"vertex {v}" for v in moat.members)] if record.detailed else []
    return f"Moat {record.set_name(index)}: y grows to {exactly(moat.dual)}", links


def _bands(record: Record, unit: float) -> list[Shape]:
    radius = np.zeros(record.instance.size)
    shapes = []
    for i, (moat, hue) in enumerate(zip(record.moats, _hues(record), strict=True)):
        if width := float(moat.dual) * unit:
            discs = [x for v in moat.members for x in (*record.drawing.at(v), round(float(radius[v]), 2))]
            grow = list(zip(record.spans[i], (0, width), strict=True))
            tip, links = _about(record, i)
            died = record.died_at.get(i)
            shapes.append(Shape("band", f"moat{hue}", discs, record.born_at[i], died, grow, tip=tip, links=links))
            if died:
                shapes.append(Shape("band", "dead", discs, died, grow=grow, tip=tip, links=links))
            radius[list(moat.members)] += width
    return shapes[::-1]


def _discs(record: Record, unit: float) -> list[Shape]:
    """One disc for each vertex, as wide as all its moats together."""
    reaches = {v: record.total(dict.fromkeys(record.chain(v), 1)) for v in range(1, record.instance.size)}
    return [
        Shape("band", "flat", [*record.drawing.at(v), 0], grow=[(time, value * unit) for time, value in reach])
        for v, reach in reaches.items()
    ]


def _paint(record: Record) -> list[Shape]:
    """Each moat paints its share of every edge that it pays for, from the end that it surrounds."""
    instance, points = record.instance, record.drawing.points
    edges = np.array([edge for edge in record.shown_edges if instance.costs[edge] > 0], dtype=np.int64)
    near = np.concatenate([instance.tails[edges], instance.heads[edges]])
    far = np.concatenate([instance.heads[edges], instance.tails[edges]])
    per_cost = (points[far] - points[near]) / np.tile(instance.costs[edges], 2)[:, None]
    reach = np.zeros(instance.size)
    shapes = []
    for i, (moat, hue) in enumerate(zip(record.moats, _hues(record), strict=True)):
        if dual := float(moat.dual):
            inside = np.isin(np.arange(instance.size), moat.members)
            crossing = inside[near] & ~inside[far]
            begin = points[near[crossing]] + per_cost[crossing] * reach[near[crossing], None]
            segments = np.hstack([begin, begin + per_cost[crossing] * dual]).round(2).ravel().tolist()
            grow = list(zip(record.spans[i], (0, 1), strict=True))
            tip, links = _about(record, i)
            shapes.append(Shape("line", f"paint{hue}", segments, record.born_at[i], grow=grow, tip=tip, links=links))
            reach[inside] += dual
    return shapes


def _edges(record: Record) -> list[Shape]:
    drawing, tree = record.drawing, set(record.growth.tree.edges)
    if len(record.shown_edges) > SINGLE_EDGES or drawing.dense:
        shapes = drawing.backdrop()
    else:
        shapes = [
            drawing.line(e, "edge", end=record.tight_at.get(e), links=record.links(e)) for e in record.shown_edges
        ]
    for edge, step in record.tight_at.items():
        end, links = record.deleted_at.get(edge, record.last), record.links(edge)
        shapes.append(drawing.line(edge, "tight", start=step, end=end, links=links))
        shapes.append(drawing.line(edge, "tree" if edge in tree else "pruned", start=end, links=links))
    return shapes


def _vertices(record: Record) -> list[Shape]:
    drawing, tree = record.drawing, record.growth.tree.vertices(record.instance)
    shapes = [Shape("dot", "terminal", drawing.at(v)) for v in record.run.terminals]
    shapes.append(drawing.dot(ROOT, "root"))
    for v in range(1, record.instance.size):
        links = [f"vertex {v}"] if record.detailed else []
        shapes.append(drawing.dot(v, "vertex", links=links))
        if record.instance.size <= WITH_MOATS:
            shapes += [drawing.dot(v, "active", start=a, end=b, links=links) for a, b in _active_steps(record, v)]
        if v in tree:
            shapes.append(drawing.dot(v, "reached", start=record.last, links=links))
    return shapes


def _active_steps(record: Record, v: int) -> list[tuple[int, int]]:
    stretches: list[tuple[int, int]] = []
    for moat in record.chain(v):
        if moat not in record.rooted:
            start, end = record.born_at[moat], record.died_at.get(moat) or record.merged_at(moat) or record.last
            stretches.append((stretches.pop()[0] if stretches and stretches[-1][1] == start else start, end))
    return stretches
