"""The picture of a run: the moats, the edges that they make tight, and the state of each vertex."""

from collections.abc import Sequence
from dataclasses import replace

from dgsearch.model.instance import ROOT
from dgsearch.viz.drawing import SINGLE_EDGES
from dgsearch.viz.scene import Shape, View
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.scenes.moats.regions import WITH_MOATS, Look, extent_of, regions
from dgsearch.viz.scenes.walk import omissions


def moat_view(record: Record, look: Look = "discs", ink: Sequence[Shape] | None = None) -> tuple[View, str]:
    """The view, and a notice of what it leaves out. Any `ink` takes the place of the edges and vertices."""
    moats, left_out = regions(record, look)
    shapes = [*moats, *([*_edges(record), *vertex_marks(record)] if ink is None else ink)]
    end = record.times[-1]
    view = record.drawing.view(
        shapes, time=list(enumerate(record.times)), clock=[(0, 0), (end, end)], clock_name="time"
    )
    return replace(view, extent=extent_of(view.box, moats)), omissions(record.drawing, left_out)


def meanings(record: Record) -> dict[str, str]:
    result = record.run.problem.result
    return {
        "root": "root",
        "terminal": "terminal",
        "active": "active",
        "vertex": "inactive",
        "junction": "junction",
        "moat0": "moat (colours only tell sets apart)",
        "flat": "moats",
        "paint0": "what a moat has paid (a colour for each set)",
        "spent": "moat of a set that ran out",
        "edge": "edge, with its cost" if record.drawing.shows_costs else "edge",
        "tight": "tight",
        "pruned": "deleted",
        "tree": f"the {result}",
        "reached": f"in the {result}",
    }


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


def vertex_marks(record: Record) -> list[Shape]:
    drawing = record.drawing
    shapes = [Shape("dot", "terminal", drawing.at(v)) for v in record.run.terminals]
    for v in drawing.stops_last:
        if v == ROOT and drawing.rooted:
            shapes.append(drawing.dot(ROOT, "root"))
            continue
        links = [f"vertex {v}"] if record.detailed else []
        shapes.append(drawing.dot(v, "vertex", links=links))
        if drawing.is_junction(v):
            continue
        if record.instance.size <= WITH_MOATS:
            shapes += [drawing.dot(v, "active", start=a, end=b, links=links) for a, b in _active_steps(record, v)]
        if v in record.run.joined:
            shapes.append(drawing.dot(v, "reached", start=record.last, links=links))
    return shapes


def _active_steps(record: Record, v: int) -> list[tuple[int, int]]:
    stretches: list[tuple[int, int]] = []
    for moat in record.chain(v):
        if not record.moats[moat].settled:
            start, end = record.born_at[moat], record.died_at.get(moat) or record.merged_at(moat) or record.last
            stretches.append((stretches.pop()[0] if stretches and stretches[-1][1] == start else start, end))
    return stretches
