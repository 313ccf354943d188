"""Two runs on either side of a drop, in step, and the cause of the drop."""

from dataclasses import replace
from fractions import Fraction

from dgsearch.analysis.lambda_search import either_side
from dgsearch.moats import staircase
from dgsearch.moats.run import MoatRun
from dgsearch.viz.drawing import LECTURE_VERTICES, Drawing
from dgsearch.viz.scene import Scene, Step, frame_around, legend_for
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.moats.picture import meanings, moat_view
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.scenes.moats.regions import Look
from dgsearch.viz.words import exactly, figure


def staircase_scene(drawing: Drawing, terminal: int | None, steps: list[staircase.Step], rank: int) -> Scene:
    """The two runs beside the drop with this `rank`. With no drop, it shows the staircase's highest step."""
    if falls := staircase.drops(steps):
        return twin_scene(drawing, terminal, steps[falls[rank if rank < len(falls) else 0]].start)
    highest = max(range(len(steps)), key=lambda i: steps[i].k - steps[i - 1].k if i else 0)
    # On a larger graph, finding the values beside a step takes many times as long as the whole staircase.
    if not highest or drawing.instance.size > LECTURE_VERTICES:
        return moats_scene(drawing, MoatRun.with_budget(drawing.instance, terminal, steps[highest].start))
    return twin_scene(drawing, terminal, steps[highest].start)


def twin_scene(drawing: Drawing, terminal: int | None, drop: Fraction, look: Look = "outlines") -> Scene:
    """The scene opens, and playing stops, where the runs first differ. Where k rises at `drop`, it gives no cause."""
    instance = drawing.instance
    records = [
        Record(drawing, MoatRun.with_budget(instance, terminal, lam)) for lam in either_side(instance, terminal, drop)
    ]
    last = max(record.last for record in records)
    fork = next((i for i in range(1, last + 1) if _identity(records[0], i) != _identity(records[1], i)), last)
    labels = [f"λ = {exactly(record.run.lam)}" for record in records]

    falls = records[1].growth.tree.k < records[0].growth.tree.k
    steps = [Step(f"Two runs that differ in the budget alone: {labels[0]} and {labels[1]}.")]
    for i in range(1, last + 1):
        news = " ".join(f"At {label}, {_headline(record, i)}." for label, record in zip(labels, records, strict=True))
        lead = (
            "The same event in both. "
            if i < fork
            else f"Here the runs part{' (the last step gives the cause)' if falls else ''}. "
            if i == fork
            else ""
        )
        steps.append(Step(lead + news, min(1.6, 30 / last), "flag" if i == fork else "tick", pause=i == fork))
    steps.append(_cause(*records) if falls else Step("The larger λ does not give a smaller tree, so this is no drop."))

    views = []
    for label, record in zip(labels, records, strict=True):
        view, notice = moat_view(record, look)
        cursor = [(0, 0), (record.last, record.last)]
        views.append(replace(view, label=f"{label} ends with k = {figure(record.growth.tree.k)}", cursor=cursor))
    frame = frame_around(views)
    views = [replace(view, extent=frame) for view in views]
    legend, marks = legend_for(views, meanings(record)), [("flag", "where the runs part, and why")]
    title = f"Either side of a {'drop' if falls else 'step'}"
    return Scene(title, views, steps, legend, notice=notice, opens_at=fork, marks=marks)


def _cause(less: Record, more: Record) -> Step:
    """The first edge by which the larger tree leaves the smaller one, and what the run with more budget paid for it."""
    instance, joined = less.instance, more.run.joined
    edge = next(e for e in less.growth.tree.edges if len(joined.intersection(instance.ends(e))) == 1)
    name, (inner, outer) = less.drawing.edge_name(edge), sorted(instance.ends(edge), key=lambda v: v not in joined)
    with_less = f"At λ = {exactly(less.run.lam)}, moats pay {less.payment(edge, less.tight_at[edge])} for {name}."
    at = f"At λ = {exactly(more.run.lam)},"
    if edge in more.tight_at:
        with_more = f"{at} it goes tight too, but the component behind it has run out and is deleted."
    else:
        paid = {v: sum(more.moats[m].dual for m in more.crossed_by(edge) if m in more.chain(v)) for v in (inner, outer)}
        shares = " + ".join(exactly(paid[v]) for v in instance.ends(edge))
        with_more = f"{at} they pay only {shares} = {exactly(sum(paid.values()))}"
        if paid[inner] < less.paid_by(inner, less.tight_at[edge]):
            with_more += f", as the moats around {less.drawing.names[inner]} stop paying sooner"
        with_more += "."
    lost = f"So {less.drawing.names[outer]} stays out."
    return Step(f"The cause: {with_less[0].lower()}{with_less[1:]} {with_more} {lost}", 1.5, "flag")


def _identity(record: Record, step: int) -> object:
    """What happens at `step`, whenever it happens."""
    if step > len(record.events):
        return None
    event = record.events[step - 1]
    return frozenset(record.moats[event.moat].members) if event.edge is None else event.edge


def _headline(record: Record, step: int) -> str:
    if step >= record.last:
        return f"the tree has k = {figure(record.growth.tree.k)} and costs {figure(record.growth.tree.cost)}"
    if step > len(record.events):
        deletion = record.growth.deletions[step - len(record.events) - 1]
        return f"the component behind {record.drawing.edge_name(deletion.stem)} is deleted"
    event = record.events[step - 1]
    if event.edge is None:
        return f"{record.set_name(event.moat)} runs out at time {exactly(event.time)}"
    return f"{record.drawing.edge_name(event.edge)} goes tight at time {exactly(event.time)}"
