"""Carry out moat growth by hand."""

import random
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from dgsearch.course.exercises.exercise import DUALS, Exercise, check_size
from dgsearch.course.exercises.wheels import wheel, with_costs
from dgsearch.moats.run import MoatRun
from dgsearch.model.instance import ROOT, Instance
from dgsearch.model.validation import build_instance
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.moats.predictions import candidates
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.words import exactly, figure, listed

MOST_COST, FEWEST_EVENTS = 14, 5


def random_forest(rng: random.Random) -> tuple[Drawing, MoatRun]:
    return _tidy(rng, "abcdef", lambda instance: MoatRun.forest(instance, [(0, 1), (2, 3)]))


def random_prize(rng: random.Random) -> tuple[Drawing, MoatRun]:
    return _tidy(rng, "sabcde", lambda instance: MoatRun.prize(instance, Fraction(rng.randint(3, 6))))


def random_stroll(rng: random.Random) -> tuple[Drawing, MoatRun]:
    return _tidy(rng, "sabcdt", lambda instance: MoatRun.stroll(instance, 5, Fraction(rng.randint(2, 5))))


def _tidy(rng: random.Random, names: str, pose: Callable[[Instance], MoatRun]) -> tuple[Drawing, MoatRun]:
    """Draw until the times are whole or halves, nothing ties, and each kind of event and a deletion come up."""
    while True:
        G = with_costs(rng, wheel(rng, names, 2), MOST_COST)
        run = pose(build_instance(G))
        events, times = run.growth.events, [event.time for event in run.growth.events]
        if (
            len(events) >= FEWEST_EVENTS
            and run.growth.deletions
            and len(run.growth.tree.edges) >= 2
            and all(earlier < later and later.denominator <= 2 for earlier, later in pairwise([Fraction(0), *times]))
        ):
            record = Record(drawing := Drawing.of(G, run.instance), run)
            waits = (sorted(other.wait for other in candidates(record, step)) for step in range(1, len(events) + 1))
            if all(first not in later for first, *later in waits):
                return drawing, run


def exercise(drawing: Drawing, run: MoatRun) -> Exercise:
    check_size(drawing)
    record, problem, tree = Record(drawing, run), run.problem, run.growth.tree
    rows = [
        [
            exactly(event.time),
            f"{record.set_name(event.moat)} runs out",
            f"budget {exactly(record.spent_by(event.moat))}",
        ]
        if event.edge is None
        else [exactly(event.time), f"{drawing.edge_name(event.edge)} goes tight", record.payment(event.edge, step)]
        for step, event in enumerate(record.events, 1)
    ]
    gone = [drawing.edge_name(edge) for edge in record.tight_at if edge not in tree.edges]
    counting = (
        "the terminal's moats once, all others twice" if problem.crossings == 2 else "the sum of all dual variables"
    )
    duals = [f"{record.set_name(i)}: {exactly(moat.dual)}" for i, moat in enumerate(run.growth.moats) if moat.dual]
    results = [
        (DUALS, "; ".join(duals) or "none"),
        (f"Tight edges that are not in the final {problem.result}", ", ".join(gone) or "none"),
        (f"Cost of the {problem.result}", figure(tree.cost)),
        (f"Dual value ({counting})", exactly(run.dual_value())),
    ]
    active, deleting = problem.rules
    rules = [
        f"Each vertex starts as a component of its own. {active}",
        "Each active component S raises its dual variable, the width of its moat, at speed 1. That is paid towards "
        "every edge of the cut δ(S), which holds the edges that leave S.",
        "An edge whose whole cost is paid goes tight, and the components at its ends merge.",
        deleting,
    ]
    if len({event.time for event in record.events}) < len(record.events):
        order = ", ".join(map(drawing.edge_name, range(len(run.instance.costs))))
        rules.append(f"In a tie, edge events come before set events, and the edges in this order: {order}.")

    def scene() -> Scene:
        whole = moats_scene(drawing, run, "outlines", duals=True)
        components, edges = (panel for panel in whole.panels if panel.slot == 2)
        # The nesting of the rows would tell which components are going to merge.
        head, *nested = components.rows
        flat = sorted((replace(row, parent=None) for row in nested), key=lambda row: int(row.links[0].split()[1]))
        return replace(whole, panels=[replace(components, rows=[head, *flat]), edges], opens_at=0)

    statement = [
        problem.statement,
        _inputs(drawing, run),
        "Carry the algorithm out: each event, its time, and the deletions.",
    ]
    columns = ["Time", "Event", "What was paid"]
    return Exercise(problem.title, statement, rules, columns, rows, results, scene, spare=2)


def _inputs(drawing: Drawing, run: MoatRun) -> str:
    names = drawing.names
    if not run.problem.rooted:
        return f"The pairs are {listed([f'{names[u]} with {names[v]}' for u, v in run.pairs]) or 'none'}."
    words = [f"The root is {names[ROOT]}."]
    if terminals := [names[v] for v in run.terminals]:
        unlimited = ", whose budget has no limit" if run.problem.budgets else ""
        words.append(f"The terminal{'s are' if terminals[1:] else ' is'} {listed(terminals)}{unlimited}.")
    if run.problem.budgets:
        budgets = {v: budget for v, budget in enumerate(run.budgets) if v != ROOT and budget is not None}
        unusual = [f"{names[v]} has {exactly(budget)}" for v, budget in budgets.items() if budget != run.lam]
        words.append(
            f"Each other vertex has the budget λ = {exactly(run.lam)}{f', but {listed(unusual)}' if unusual else ''}."
        )
    return " ".join(words)
