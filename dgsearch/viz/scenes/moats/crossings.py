"""The proof that duals bound a walk, as a scene: the finished moats, and a walk that pays for each crossing."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from dgsearch.analysis.crossings import crossed, dual_sum
from dgsearch.moats.run import MoatRun
from dgsearch.model.walks import Traversal, traversals
from dgsearch.viz.counting import unit_of_k
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Formula, Meter, Panel, Row, Scene, Shape, Step, legend_for
from dgsearch.viz.scenes.moats.hues import hues, swatch
from dgsearch.viz.scenes.moats.picture import meanings, moat_view
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.scenes.moats.regions import Look
from dgsearch.viz.words import exactly, figure

MOST_TERMS = 6
OPENING = "The moats are fully grown. Each edge costs at least the sum of the dual variables of the moats it crosses."


def crossings_scene(drawing: Drawing, run: MoatRun, walk: Sequence[int], look: Look = "discs") -> Scene:
    """A step for each edge of `walk`. If it runs between the root and the terminal, the last step sums up."""
    record, moves = Record(drawing, run), list(traversals(run.instance, walk, 1))
    drawing = record.drawing
    by_step, noun = crossed(run, walk), "walk" if run.problem.budgets else "path"
    ink = drawing.backdrop()
    for i, move in enumerate(moves):
        ink += drawing.trail(move.source, move.target, "fresh", i, i + 1, offset=(6 * move.uses, 0))
    ink += [Shape("dot", "terminal", drawing.at(v)) for v in run.terminals]
    ink += [drawing.dot(v, "vertex", links=[f"vertex {v}"]) for v in drawing.stops_last]
    ink += [mark for i, move in enumerate(moves) for mark in _marks(record, move, by_step[i], i)]
    moats, notice = moat_view(record, look, [])
    finished = [_fixed(shape) for shape in moats.shapes if shape.grow and shape.end is None]
    view = replace(drawing.view([*finished, *ink]), extent=moats.extent)

    steps = [Step(OPENING)]
    steps += [_step(record, move, moats) for move, moats in zip(moves, by_step, strict=True)]
    if {walk[0], walk[-1]} == set(run.pairs[0]):
        steps.append(_summary(record, walk, moves[-1].clock, [moat for moats in by_step for moat in moats]))
    legend = meanings(record) | {"vertex": "vertex", "fresh": f"the {noun}", "crossing": "crossing"} | drawing.meanings
    panels = _panels(record, moves, by_step, noun)
    marks = [("tick", f"an edge of the {noun}"), ("flag", "the conclusion")]
    return Scene(
        "Crossing the moats", [view], steps, legend_for([view], legend), panels=panels, notice=notice, marks=marks
    )


def _fixed(shape: Shape) -> Shape:
    return replace(shape, start=0, grow=[(0, shape.grow[-1][1])])


def _marks(record: Record, move: Traversal, moats: list[int], step: int) -> list[Shape]:
    """A mark in the middle of each moat's stretch of the edge."""
    cost = record.instance.exact_costs[move.edge]
    left = [moat for moat in moats if move.source in record.moats[moat].members]
    marks = []
    for i, moat in enumerate(moats):
        half = record.moats[moat].dual / 2
        paid = dual_sum(record.run, moats[:i]) + half if moat in left else cost - dual_sum(record.run, moats[i:]) + half
        share = float(paid / cost)
        at = record.drawing.point_on(move.source, move.target, share)
        tip = f"Crosses the moat around {record.set_name(moat)}, of width {exactly(record.moats[moat].dual)}"
        marks.append(Shape("dot", "crossing", at, step + round(share, 3), tip=tip, links=[f"moat {moat}"]))
    return marks


def _step(record: Record, move: Traversal, moats: list[int]) -> Step:
    names, duals = record.drawing.names, [exactly(record.moats[moat].dual) for moat in moats]
    terms = " + ".join(duals) + " = " if 1 < len(duals) <= MOST_TERMS else ""
    total = exactly(dual_sum(record.run, moats))
    crossing = f"moats whose dual variables add up to {terms}{total}" if moats else "no moat"
    caption = f"{names[move.source]} → {names[move.target]} costs {figure(move.price)}, and crosses {crossing}."
    links = [f"moat {moat}" for moat in moats]
    return Step(caption, 1.6, "tick", links, refs=[(crossing, links)])


def _summary(record: Record, walk: Sequence[int], length: float, moats: list[int]) -> Step:
    run, paid = record.run, exactly(dual_sum(record.run, moats))
    if not run.problem.budgets:
        caption = (
            f"This path costs {figure(length)}, and its crossings add up to {paid}. Like every path, it crosses each "
            f"moat at least once, so it cannot cost less than their sum, {exactly(run.dual_value())}."
        )
        return Step(caption, 1.5, "flag", refs=[("its crossings", ["style crossing"])])
    missed = [v for v in range(run.instance.size) if v not in walk]
    count = sum(run.instance.exact_weights[v] for v in missed)
    saved, missing = 2 * run.lam * count, f"misses {unit_of_k(run.instance).times(float(count))}"
    caption = (
        f"This walk is {figure(length)} long, and its crossings add up to {paid}. Crossing the terminal's moats once "
        f"and all others twice would make {exactly(run.dual_value())}, the dual value. It {missing}, which saves at "
        f"most 2λ × {figure(count)} = {exactly(saved)}. So it is at least {exactly(run.dual_value())} − "
        f"{exactly(saved)} = {exactly(run.dual_value() - saved)} long."
    )
    own = [f"moat {moat}" for moat in record.chain(run.terminals[0])]
    refs = [
        ("its crossings", ["style crossing"]),
        ("terminal's moats", own),
        (missing, [f"vertex {v}" for v in missed]),
    ]
    return Step(caption, 1.5, "flag", refs=refs)


def _panels(record: Record, moves: list[Traversal], by_step: list[list[int]], noun: str) -> list[Panel]:
    counts, tolls = [Counter[int]()], [0.0]
    for moats in by_step:
        counts.append(counts[-1] + Counter(moats))
        tolls.append(tolls[-1] + float(dual_sum(record.run, moats)))
    lengths = [0.0, *(move.clock for move in moves)]
    full = max(lengths[-1], float(record.run.dual_value()))
    totals = [
        Row([f"Cost of the {noun}", Meter(list(enumerate(lengths)), full, by_cursor=True)]),
        Row(["≥ Sum of y × crossings", Meter(list(enumerate(tolls)), full, by_cursor=True)]),
    ]
    rows = [Row(["component S", Formula("y_S"), "crossings"], heading=True)]
    colours = hues(record)
    for moat in (moat for moat, grew in enumerate(record.grew) if grew):
        times = Meter([(i, count[moat]) for i, count in enumerate(counts)], 0, by_cursor=True)
        cells = (record.set_name(moat), exactly(record.moats[moat].dual), times)
        rows.append(Row(cells, [f"moat {moat}"], swatch=swatch(colours[moat], moat in record.died_at)))
    return [Panel("", 0, totals), Panel("Moats", 1, rows)]
