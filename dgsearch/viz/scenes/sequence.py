"""The chosen trees, one after another, each with its tour."""

from collections.abc import Sequence
from itertools import accumulate, islice

from dgsearch.formats.wording import counted
from dgsearch.model.instance import ROOT
from dgsearch.model.walks import Traversal, traversals
from dgsearch.sequences import tours
from dgsearch.sequences.spanning import christofides_path, deepest_last
from dgsearch.solve import Outcome
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene, Step
from dgsearch.viz.scenes.walk import omissions, race_scene, searcher
from dgsearch.viz.theme import ramp_colour
from dgsearch.viz.words import figure, vertices

LEGEND = (("tree", "this tree"), ("earlier", "earlier ones"))


def trees_scene(drawing: Drawing, outcome: Outcome) -> Scene:
    """The phases of one of the paper's methods. Spanning has one tree, and shows its two walks instead."""
    instance, alpha = drawing.instance, outcome.request.alpha
    if not outcome.request.method.chooses_trees:
        walks = {"Around the tree": deepest_last(instance), "Christofides' path": christofides_path(instance)[0]}
        return race_scene(drawing, {label: (walk, alpha) for label, walk in walks.items()})
    return sequence_scene(drawing, tours.phases(instance, outcome.plan.trees, alpha, outcome.request.p), alpha)


def sequence_scene(drawing: Drawing, phases: Sequence[tours.Phase], alpha: float) -> Scene:
    """Two steps for each phase: its tree appears, and the searcher tours it."""
    instance = drawing.instance
    everything = list(traversals(instance, tours.concatenate(phases), alpha))
    latest, remaining = everything[-1].clock if everything else 0.0, iter(everything)
    steps = [Step(f"The sequence has {counted(len(phases), 'tree')}. Cheap trees find many vertices early.")]
    earlier, current, dots = [], [], [drawing.dot(v, "vertex") for v in range(instance.size)]
    stops: list[tuple[float, int]] = [(0, ROOT)]
    clock: list[tuple[float, float]] = [(0, 0)]
    for j, phase in enumerate(phases, 1):
        shown, last = 2 * j - 1, j == len(phases)
        current.append(drawing.lines(phase.tree.edges, "tree", start=shown, end=None if last else shown + 2))
        earlier.append(drawing.lines(phase.tree.edges, "earlier", start=shown + 2))
        moves = list(islice(remaining, len(phase.tour) - 1))
        began, waiting = clock[-1][1], set(phase.found)
        stops.append((shown, ROOT))
        clock.append((shown, began))
        for share, move in zip(_shares(drawing, moves), moves, strict=True):
            stops.append((shown + share, move.target))
            clock.append((shown + share, move.clock))
            if move.target in waiting:
                waiting.remove(move.target)
                tip = f"{drawing.describe(move.target)}: found in phase {j}, at {figure(move.clock)}"
                colour = ramp_colour(move.clock / (latest or 1))
                dots.append(drawing.dot(move.target, "vertex", start=shown + share, colour=colour, tip=tip))

        new = int(instance.weights[list(phase.found)].sum())
        size = f"k = {phase.tree.k:,} and costs {figure(phase.tree.cost)}"
        steps.append(Step(f"Phase {j} of {len(phases)}: the tree has {size}. It adds {vertices(new)}.", 1.5, "flag"))
        ending = "The final walk may shortcut these tours." if last else "The searcher is back at the root."
        paid = f"The tour of phase {j}, in its better direction, pays {figure(clock[-1][1] - began)}."
        steps.append(Step(f"{paid} {ending}", min(8.0, 1.5 + len(moves) / 8), "tick"))

    shapes = [*drawing.backdrop(), *earlier, *current, *dots, searcher(drawing, stops)]
    view = drawing.view(shapes, clock=clock, clock_name="α-cost")
    return Scene("The tree sequence", [view], steps, LEGEND, ("latency 0", figure(latest)), notice=omissions(drawing))


def _shares(drawing: Drawing, moves: Sequence[Traversal]) -> list[float]:
    """How far into its step the searcher is after each move. Short edges get a little extra, to be seen."""
    ends = list(accumulate(float(drawing.lengths[move.edge]) + 20 for move in moves))
    return [end / ends[-1] for end in ends]
