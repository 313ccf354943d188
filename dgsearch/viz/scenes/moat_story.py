"""The steps of a run: why each event happens, with its numbers, and what else could have come next."""

import math

import numpy as np

from dgsearch.moats.pruning import Deletion
from dgsearch.viz.scene import Choice, Step
from dgsearch.viz.scenes.moat_record import Record
from dgsearch.viz.words import exactly, figure, vertices

SECONDS, CHOICES = 20, 4


def story(record: Record) -> list[Step]:
    steps = [Step(_opening(record), lights=["line start"])]
    least = min(1.0, 0.6 * SECONDS / record.last)
    for step, event in enumerate(record.events, 1):
        waited = (record.times[step] - record.times[step - 1]) / (record.times[-1] or 1)
        seconds = round(least + waited * SECONDS / 2, 4)
        choices = _choices(record, step) if record.detailed and event.time else []
        way = ["line grow"] if waited else []
        if event.edge is None:
            lights = ["line set", f"moat {event.moat}"]
            steps.append(Step(_set_event(record, step), seconds, "ring", lights, choices, on_the_way=way))
        else:
            lights = ["line edge", f"edge {event.edge}"]
            steps.append(Step(_edge_event(record, step, event.edge), seconds, "tick", lights, choices, on_the_way=way))
    for deletion in record.growth.deletions:
        steps.append(Step(_deletion(record, deletion), 1.5 * least, "cross", ["line delete", f"moat {deletion.moat}"]))
    return [*steps, Step(_ending(record), 1.5, "flag", ["line return"])]


def _opening(record: Record) -> str:
    run = record.run
    if run.problem == "prize":
        return "Each vertex can pay for moats up to its budget. All moats but the root's start to grow."
    if run.problem == "steiner":
        return "Only the terminals have a budget, and theirs has no limit. Their moats grow until they meet the root."
    terminal = record.drawing.names[run.terminals[0]]
    return (
        f"Each vertex has the budget λ = {exactly(run.lam)}, but the terminal {terminal} has no limit. "
        "All moats but the root's start to grow."
    )


def _edge_event(record: Record, step: int, edge: int) -> str:
    event, drawing = record.events[step - 1], record.drawing
    moat, cost = record.moats[event.moat], exactly(record.instance.exact_costs[edge])
    reason = f"Time {exactly(event.time)}: {drawing.edge_name(edge)} goes tight"
    if not record.detailed:
        return f"{reason}, as moats have paid its cost of {cost}."
    reason += f", as moats have paid {record.payment(edge, step)}, its cost."
    if event.moat in record.rooted:
        joining = next(child for child in moat.children if child not in record.rooted)
        return f"{reason} {record.set_name(joining)} joins the root and stops growing."
    budget = "with no limit" if moat.budget is None else f"with {exactly(moat.budget)} left to spend"
    return f"{reason} {record.set_name(event.moat)} grows on as one, {budget}."


def _set_event(record: Record, step: int) -> str:
    event = record.events[step - 1]
    spent = record.spent_by(event.moat)
    reason = f"its moats have used up all {exactly(spent)} of its budget" if spent else "it has no budget"
    return f"Time {exactly(event.time)}: {record.set_name(event.moat)} stops growing, as {reason}."


def _deletion(record: Record, deletion: Deletion) -> str:
    saved = math.fsum(record.instance.costs[list(deletion.edges)])
    return (
        f"Delete phase: {record.set_name(deletion.moat)} once ran out of budget, and hangs on the tree by "
        f"{record.drawing.edge_name(deletion.stem)} alone. Cutting it off saves {figure(saved)}."
    )


def _ending(record: Record) -> str:
    run, tree = record.run, record.growth.tree
    dual, cost = run.dual_value(), figure(tree.cost)
    if run.problem == "steiner":
        return f"The tree costs {cost}. No Steiner tree costs less than the duals, {exactly(dual)}: within a factor 2."
    if run.problem == "prize":
        return (
            f"The tree costs {cost}, and leaves out budgets of {exactly(run.penalty())}. "
            f"No choice gets that sum below the duals, {exactly(dual)}: within a factor 2."
        )
    terminal = record.drawing.names[run.terminals[0]]
    if not run.lam:
        return f"The path to {terminal} costs {cost}, and so do the duals. No path is cheaper than they are."
    return (
        f"The tree has k = {tree.k:,} and costs {cost}. By the duals, no walk to {terminal} that sees "
        f"{vertices(tree.k)} is shorter than {exactly(dual)} − {exactly(run.penalty())} = "
        f"{exactly(dual - run.penalty())}."
    )


def _choices(record: Record, step: int) -> list[Choice]:
    """The event at `step` among the others that were soonest due. Any that ties with it is right too."""
    instance, now = record.instance, record.times[step - 1]
    component, active = np.zeros(instance.size, dtype=np.int64), np.zeros(instance.size, dtype=np.int64)
    waits: list[tuple[float, str, str]] = []
    for index in record.components(step - 1):
        moat = record.moats[index]
        component[list(moat.members)] = index
        if record.is_active(index, step - 1):
            active[list(moat.members)] = 1
            if moat.budget is not None:
                wait = float(moat.born + moat.budget) - now
                waits.append((wait, f"{record.set_name(index)} runs out", f"moat {index}"))
    reach, u, v = record.reach[step - 1], instance.tails, instance.heads
    speed = (active[u] + active[v]) * (component[u] != component[v])
    edges = np.flatnonzero(speed)
    due = (instance.costs - reach[u] - reach[v])[edges] / speed[edges]
    for i in due.argsort(kind="stable")[:CHOICES]:
        waits.append((float(due[i]), f"{record.drawing.edge_name(edges[i])} goes tight", f"edge {edges[i]}"))

    soonest, rounding = record.times[step] - now, 1e-9 * record.times[-1]
    choices = []
    for wait, text, link in sorted(waits)[:CHOICES]:
        right = wait <= soonest + rounding
        reason = f"At today's speeds, that is due at time {figure(now + wait)}"
        choices.append(Choice(text, link, right, f"{reason}." if right else f"{reason}, but something is due sooner."))
    return sorted(choices, key=lambda choice: choice.text) if not all(choice.right for choice in choices) else []
