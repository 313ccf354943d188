"""The picture of a run: the moats, the edges that they make tight, and the state of each vertex."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from dgsearch.model.instance import ROOT
from dgsearch.viz.drawing import LECTURE_VERTICES, SINGLE_EDGES
from dgsearch.viz.scene import Shape, View
from dgsearch.viz.scenes.moats.dual_labels import DualLabels
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.scenes.moats.regions import WITH_REGIONS, Look, extent_of, regions
from dgsearch.viz.scenes.walk import omissions
from dgsearch.viz.theme import PAIRS

MOST_PAIRS_IN_THE_LEGEND = 5


def moat_view(
    record: Record, look: Look = "discs", ink: Sequence[Shape] | None = None, duals: bool = False
) -> tuple[View, str]:
    """The view, and a notice of what it leaves out. Any `ink` takes the place of the edges and vertices.

    With `duals`, each moat of a graph of lecture size shows its y_S.
    """
    labels = DualLabels(record) if duals and record.instance.size <= LECTURE_VERTICES else None
    moats, left_out = regions(record, look, labels)
    shapes = [*moats, *([*_edges(record), *vertex_marks(record)] if ink is None else ink)]
    end = record.times[-1]
    view = record.drawing.view(
        shapes, time=list(enumerate(record.times)), clock=[(0, 0), (end, end)], clock_name="time"
    )
    # The names and costs come first, so that they keep their places.
    shapes = [*view.shapes, *(labels.shapes if labels else [])]
    return replace(view, shapes=shapes, extent=extent_of(view.box, moats)), omissions(record.drawing, left_out)


def meanings(record: Record) -> dict[str, str]:
    result = record.run.problem.result
    return {
        "root": "root",
        "terminal": "terminal",
        **_pair_meanings(record),
        "active": "active",
        "vertex": "inactive",
        "junction": "junction",
        "moat0": "moats",
        "flat": "moats",
        "paid": "moats, as the stretch of each edge that they have paid",
        "paint0": "what each moat has paid",
        "spent": "moat, out of budget",
        "width": "a moat's width y",
        "pin": "the moat that a y belongs to",
        "edge": "edge, with its cost" if record.drawing.shows_costs else "edge",
        "tight": "tight",
        "pruned": "deleted",
        "tree": f"the {result}",
        "reached": f"in the {result}",
    }


def _pair_meanings(record: Record) -> dict[str, str]:
    names, pairs = record.drawing.names, record.run.pairs
    if len(pairs) > MOST_PAIRS_IN_THE_LEGEND or record.drawing.is_anonymous:
        return {"pair0": "a pair has one colour and shape"}
    return {f"pair{i}": f"pair {names[u]}, {names[v]}" for i, (u, v) in enumerate(pairs)}


def terminal_marks(record: Record) -> list[Shape]:
    """Each pair of a forest has a mark of its own. A terminal of several pairs has one mark around the other."""
    drawing, run = record.drawing, record.run
    if run.problem.rooted:
        return [Shape("dot", "terminal", drawing.at(v), scale=drawing.landmark) for v in run.terminals]
    shapes, marks = [], Counter[int]()
    for i, pair in enumerate(run.pairs):
        for v in pair:
            scale = drawing.landmark * (1 + 0.45 * min(3, marks[v]))
            shapes.append(Shape("dot", f"pair{i % PAIRS}", drawing.at(v), scale=scale))
            marks[v] += 1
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


def vertex_marks(record: Record) -> list[Shape]:
    drawing = record.drawing
    shapes = terminal_marks(record)
    for v in drawing.stops_last:
        if v == ROOT and drawing.rooted:
            shapes.append(drawing.dot(ROOT, "root"))
            continue
        links = [f"vertex {v}"] if record.detailed else []
        if drawing.is_junction(v):
            shapes.append(drawing.dot(v, "junction", links=links))
            continue
        # The style from each step on.
        styles = {0: "vertex"}
        for start, end in _active_steps(record, v) if record.instance.size <= WITH_REGIONS else []:
            styles |= {start: "active", end: "vertex"}
        if v in record.run.joined:
            styles[record.last] = "reached"
        for (start, style), until in zip_longest(styles.items(), list(styles)[1:]):
            shapes.append(drawing.dot(v, style, start=start, end=until, links=links))
    return shapes


def _active_steps(record: Record, v: int) -> list[tuple[int, int]]:
    stretches: list[tuple[int, int]] = []
    for moat in record.chain(v):
        if not record.moats[moat].settled:
            start, end = record.born_at[moat], record.died_at.get(moat) or record.merged_at(moat) or record.last
            stretches.append((stretches.pop()[0] if stretches and stretches[-1][1] == start else start, end))
    return stretches
