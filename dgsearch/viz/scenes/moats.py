"""Moat growth as a scene: a step for each event and each deletion, and time as the clock."""

from dataclasses import replace
from fractions import Fraction

from dgsearch.lessons.lambda_search import either_side
from dgsearch.moats.problems import Run
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene, Step
from dgsearch.viz.scenes.moat_panels import panels
from dgsearch.viz.scenes.moat_picture import moat_view
from dgsearch.viz.scenes.moat_record import Record
from dgsearch.viz.scenes.moat_story import story
from dgsearch.viz.words import exactly

LEGEND = (("active", "active"), ("vertex", "inactive"), ("terminal", "terminal"), ("tight", "tight"), ("tree", "tree"))


def moats_scene(drawing: Drawing, run: Run) -> Scene:
    record = Record(drawing, run)
    view, notice = moat_view(record)
    steps = story(record)
    # Without budgets a run opens with a set event for each vertex, and one step shows them all.
    at_once = [step for step, event in enumerate(record.events, 1) if event.kind == "set" and not event.time]
    if len(at_once) > 1:
        first, last = at_once[0], at_once[-1]
        caption = f"Time 0: {len(at_once):,} sets have no budget, and stop at once. The others grow."
        steps[first : last + 1] = [Step(caption, mark="ring", lights=["line set"])]
        cursor = {0: 0, first - 1: first - 1, first: last, len(steps) - 1: record.last}
        view = replace(view, cursor=list(cursor.items()))
    return Scene(
        "Moat growth",
        [view],
        steps,
        LEGEND,
        panels=panels(record),
        notice=notice,
        question="Which event comes next?",
    )


def twin_scene(drawing: Drawing, terminal: int, drop: Fraction) -> Scene:
    """The runs on either side of a drop, in step. The scene opens, and playing stops, where they first differ."""
    instance = drawing.instance
    records = [Record(drawing, Run.stroll(instance, terminal, lam)) for lam in either_side(instance, terminal, drop)]
    last = max(record.last for record in records)
    fork = next((i for i in range(1, last + 1) if records[0].identity(i) != records[1].identity(i)), last)
    labels = [f"λ = {exactly(record.run.lam)}" for record in records]

    steps = [Step(f"Two runs that differ in λ alone: {labels[0]} and {labels[1]}.")]
    for i in range(1, last + 1):
        news = " ".join(f"At {label}, {record.headline(i)}." for label, record in zip(labels, records, strict=True))
        lead = "The same event. " if i < fork else "Here they part. " if i == fork else ""
        steps.append(Step(lead + news, min(1.6, 30 / last), "flag" if i == fork else "tick", pause=i == fork))

    views = []
    for label, record in zip(labels, records, strict=True):
        view, notice = moat_view(record)
        cursor = [(0, 0), (record.last, record.last)]
        views.append(replace(view, label=f"{label} ends with k = {record.growth.tree.k:,}", cursor=cursor))
    return Scene("Either side of a drop", views, steps, LEGEND, notice=notice, opens_at=fork)
