"""Moat growth as a scene: a step for each event and each deletion, and time as the clock."""

from dataclasses import replace

from dgsearch.moats.run import MoatRun
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene, Step, legend_for
from dgsearch.viz.scenes.moats.panels import panels
from dgsearch.viz.scenes.moats.picture import meanings, moat_view
from dgsearch.viz.scenes.moats.predictions import on_deleting
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.scenes.moats.regions import Look
from dgsearch.viz.scenes.moats.story import deleting, story
from dgsearch.viz.words import exactly, figure

FEW_MOATS = 16


def moats_scene(drawing: Drawing, run: MoatRun, look: Look = "discs", duals: bool | None = False) -> Scene:
    """With `duals`, each moat of a graph of lecture size shows its y_S. With None, a few moats do and many do not."""
    record = Record(drawing, run)
    view, notice = moat_view(record, look, duals=sum(record.grew) <= FEW_MOATS if duals is None else duals)
    steps = dict(enumerate(story(record)))

    def fold(first: int, last: int, step: Step) -> None:
        for number in range(first, last):
            del steps[number]
        steps[last] = step

    at_once = [step for step, event in enumerate(record.events, 1) if event.kind == "set" and not event.time]
    if len(at_once) > 1:
        caption = f"Time 0: {len(at_once):,} components have no budget, and turn inactive at once."
        if run.instance.has_junctions:
            caption += " A junction has the weight 0, so λ gives it none."
        fold(at_once[0], at_once[-1], Step(caption, mark="ring", lights=["line set"]))
    if not run.problem.budgets and len(record.growth.deletions) > 1:
        fold(len(record.events) + 1, record.last - 1, deleting(record, record.growth.deletions))
    pruning = min(number for number in steps if number > len(record.events))
    steps[pruning] = replace(steps[pruning], questions=tuple(on_deleting(record)))
    if len(steps) <= record.last:
        view = replace(view, cursor=list(enumerate(steps)))
    titled = [replace(step, title=_title(record, number)) for number, step in steps.items()]
    return Scene(
        "Moat growth",
        [view],
        titled,
        legend_for([view], meanings(record)),
        panels=panels(record),
        notice=notice,
        marks=[("tick", "an edge goes tight"), ("ring", "a component turns inactive"), ("flag", "the result")],
    )


def _title(record: Record, number: int) -> str:
    if number == 0:
        return f"{record.run.problem.title}: the start"
    if number == record.last:
        return f"The {record.run.problem.result} costs {figure(record.growth.tree.cost)}"
    if number > len(record.events):
        deletion = record.growth.deletions[number - len(record.events) - 1]
        if deletion.moat is None:
            return "Delete the edges that are not needed"
        return f"Delete {record.set_name(deletion.moat)}"
    event = record.events[number - 1]
    if event.edge is not None:
        return f"Time {exactly(event.time)}: {record.edge_name(event.edge)} goes tight"
    if not event.time:
        return "Time 0: what has no budget is inactive"
    return f"Time {exactly(event.time)}: {record.set_name(event.moat)} turns inactive"
