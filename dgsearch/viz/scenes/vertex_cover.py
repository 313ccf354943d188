"""Weighted vertex cover: the graph with its dual variables, and what each vertex has been paid."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from fractions import Fraction

from dgsearch.analysis.vertex_cover import CoverRun
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Meter, Panel, Row, Shape, label
from dgsearch.viz.words import exactly, listed

MEANINGS = {"reached": "in the cover", "vertex": "not chosen", "tight": "not covered", "edge": "covered"}


def plain(drawing: Drawing) -> Drawing:
    """Vertex cover has no root and no junctions."""
    return replace(drawing, rooted=False, weighed=False)


def cover_shapes(
    drawing: Drawing, run: CoverRun, chosen: Collection[int], duals: Mapping[int, Fraction]
) -> list[Shape]:
    """The graph with the `chosen` vertices marked, and these dual variables on their edges."""
    uncovered = run.uncovered(chosen)
    shapes = [
        drawing.line(
            edge, "tight" if edge in uncovered else "edge", tip=drawing.edge_name(edge), links=[f"edge {edge}"]
        )
        for edge in run.edges
    ]
    shapes += [
        drawing.dot(v, "reached" if v in chosen else "vertex", tip=drawing.names[v], links=[f"vertex {v}"])
        for v in range(len(run.costs))
    ]
    shapes += [
        label(f"y = {exactly(y)}", "name", drawing.middle(*run.instance.ends(edge))) for edge, y in duals.items()
    ]
    return shapes


def cost_labels(drawing: Drawing, run: CoverRun) -> list[Shape]:
    return [
        label(f"{drawing.names[v]}: cost {exactly(cost)}", "name", drawing.at(v)) for v, cost in enumerate(run.costs)
    ]


def payments(drawing: Drawing, states: list[CoverRun]) -> Panel:
    """What the edges pay for each vertex, with one of the `states` at each step."""
    rows = [Row(["vertex", "paid"], heading=True)]
    for v, cost in enumerate(states[0].costs):
        track = [(step, float(state.paid(v))) for step, state in enumerate(states)]
        rows.append(Row([drawing.names[v], Meter(track, float(cost), f" of {exactly(cost)}", True)], [f"vertex {v}"]))
    return Panel("Vertices", 0, rows)


def raising(drawing: Drawing, before: CoverRun, edge: int) -> str:
    """Why the dual variable of an uncovered edge stops where it does."""
    after = before.after_raising(edge)
    ends = before.instance.ends(edge)
    unpaid = [f"{exactly(before.costs[v] - before.paid(v))} at {drawing.names[v]}" for v in ends]
    tight = [drawing.names[v] for v in ends if v in after.cover()]
    return (
        f"Still unpaid are {listed(unpaid)}, so y of {drawing.edge_name(edge)} rises to "
        f"{exactly(after.raised[-1][1])}. Then {listed(tight)} "
        f"{'are tight, and join' if tight[1:] else 'is tight, and joins'} the cover."
    )


def totals(drawing: Drawing, run: CoverRun) -> str:
    """The cost and the dual value of a finished run, each with its sum."""
    cover = run.cover()
    costs, duals = [exactly(run.costs[v]) for v in cover], [exactly(y) for _, y in run.raised]
    return (
        f"The cover {{{', '.join(drawing.names[v] for v in cover)}}} costs {_sum(costs, run.cost_of(cover))}, and the "
        f"dual value is {_sum(duals, run.dual_value())}."
    )


def _sum(terms: list[str], total: Fraction) -> str:
    return f"{' + '.join(terms)} = {exactly(total)}" if len(terms) > 1 else exactly(total)
