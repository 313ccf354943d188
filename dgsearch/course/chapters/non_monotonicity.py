"""Chapter 8: why bisection on λ fails, and what takes its place."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from dgsearch.course.chapters.hull import MEANINGS, TOP, lowest_run, slope_line
from dgsearch.course.graphs import drawn
from dgsearch.course.pages import Answer, Chapter, Check, Dial, Outing, Page, fixed, recorded
from dgsearch.course.staging import scene_of, still, with_legend, with_panels
from dgsearch.moats.run import MoatRun
from dgsearch.moats.staircase import drops, staircase
from dgsearch.model.instance import Instance
from dgsearch.model.trees import EMPTY, minimum_spanning_tree
from dgsearch.trees.good_trees import lower_hull
from dgsearch.viz.scene import Scene, Step
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.moats.twins import twin_scene
from dgsearch.viz.scenes.plot import WHOLE, Plot, during
from dgsearch.viz.scenes.trees import marks
from dgsearch.viz.words import exactly, figure

LARGEST, PROBES = Fraction(3), 4


def chapter() -> Chapter:
    drawing = drawn("paper")
    instance = drawing.instance
    terminal = instance.vertex("b")
    steps = staircase(instance, terminal)
    drop = steps[drops(steps)[0]].start

    def at(lam: Fraction) -> Scene:
        run = MoatRun.stroll(instance, terminal, lam)
        tree = run.growth.tree
        far = instance.vertex("c")
        fate = "c runs out before its edge is paid, and stays outside."
        if far in run.joined or run.growth.deletions:
            fate = (
                "c's edge is paid in time." if far in run.joined else "c is reached after it ran out, and is deleted."
            )
        caption = f"At λ = {exactly(lam)}, {fate} The tree has the size k = {tree.k} and costs {figure(tree.cost)}."
        return with_panels(still(moats_scene(drawing, run), caption))

    twins = with_legend(twin_scene(drawing, terminal, drop), {"moat0": "moat", "spent": "ran out"})
    return Chapter(
        "non-monotonicity",
        "More budget, a smaller tree",
        "The hull needs the right values of λ. Can we find the one for a given size by binary search?",
        [
            Page(
                "A surprise",
                [
                    "It seems obvious that more budget can only make the subroutine's tree larger, for one and the "
                    "same terminal.",
                    "This path is the paper's example to the contrary. It is drawn to scale, so the moats are discs. "
                    "A vertex marked **×10** stands for ten vertices at one place: it has ten budgets, and adds 10 "
                    "to k. The terminal is b, so a1 to a4 are always in the tree: b's way to the root leads through "
                    "them.",
                    "A value of λ past which the tree gets smaller is a **drop**.",
                ],
                "Move λ upwards, one notch at a time. Watch whether c is in the tree.",
                recorded(
                    at, Dial("Budget λ", [Fraction(text) for text in ("0.8", "1", "1.2", "1.6", "2")], Fraction(4, 5))
                ),
            ),
            Page(
                "Binary search goes wrong",
                [
                    f"At what price per vertex does the tree first take in all {instance.n}? To find that least λ, "
                    "binary search, or **bisection**, tries the middle of an interval. If that tree is too small, it "
                    "throws away the lower half, trusting that no smaller λ gives a larger tree.",
                    "But k as a function of λ is a **staircase** with a drop in it. Bisection throws away a whole "
                    "step unseen, and its answer is wrong.",
                    "Nor may a proof assume that a larger λ only adds vertices to the tree. Earlier work on such "
                    "trees has often taken that for granted.",
                ],
                "Step through the bisection. It sees only the points that it tries, until the last step.",
                fixed(_bisection(instance, terminal)),
            ),
            Page(
                "The cause",
                [
                    "c cannot pay for its long edge alone. It needs help from the moats around the terminal b, and "
                    "those grow only until b reaches the root.",
                    "With more budget, the vertices a1 to a4 pay more of b's way to the root. So b gets there sooner, "
                    "and stops paying towards c sooner. c has more budget too, but here it gains less than it loses.",
                    "So the budget changes the order of the events, and with it who helps whom.",
                ],
                "The runs stand at the moment when b reaches the root: compare the two clocks. Then step on to the "
                "end.",
                fixed(replace(twins, opens_at=(twins.opens_at or 1) - 1)),
            ),
            Page(
                "A search that needs no trust",
                [
                    "So the search must not rest on k growing with λ. It need not, as all that we will use is that "
                    "the hull lies under every walk.",
                    "Start with the root alone and a minimum spanning tree. For a segment between two trees, choose "
                    "λ so that $2λ$ is its slope. If that gives a tree below the segment, the tree is a new corner. "
                    "If it does not, the segment lies under all walks, by chapter 7, and is finished.",
                    "Each step speaks of one λ only, so a drop cannot mislead it. (The paper has another search, "
                    "which is safe too.)",
                ],
                "Step through this search, on the graph of chapter 7.",
                fixed(_sweep(drawn("near and far").instance)),
            ),
        ],
        [
            "A larger λ can give a smaller tree, because it changes the order of the events.",
            "So bisection on λ can throw away what it looks for, and no proof may assume that the trees grow with λ.",
            "Taking λ from the slopes of the hull needs no such assumption.",
        ],
        Check(
            "At λ = 5, the subroutine's tree has k = 20. What do you know of its tree at λ = 4, for the same terminal?",
            [
                Answer(
                    "It has at most 20 vertices.", "That is what bisection trusts, and the paper's example refutes it."
                ),
                Answer("It has more than 20 vertices.", "It may, but only if a drop lies between 4 and 5."),
                Answer(
                    "It may be smaller, equal or larger.",
                    "Drops are rare, but a proof must allow for them. So we choose λ by the hull's slopes.",
                    right=True,
                ),
            ],
        ),
        Outing("Look for drops in your graph's staircase.", "non-monotonicity", {"drop-view": "stairs"}),
    )


def _bisection(instance: Instance, terminal: int) -> Scene:
    plot, wanted = Plot(float(LARGEST), 1.15 * instance.n, WHOLE), instance.n
    shapes, low, high = plot.axes("budget λ", "size k"), Fraction(0), LARGEST
    steps = [Step(f"We look for the least λ between 0 and {LARGEST} whose tree has k = {wanted}.")]
    for probe in range(1, PROBES + 1):
        middle = (low + high) / 2
        k = MoatRun.stroll(instance, terminal, middle).growth.tree.k
        half = (low, middle) if k < wanted else (middle, high)
        low, high = (middle, high) if k < wanted else (low, middle)
        shapes.insert(0, plot.rectangle((float(half[0]), float(half[1])), (0, plot.top), "discarded", start=probe))
        shapes.append(plot.dot(float(middle), k, "real", start=probe))
        verdict = "too small" if k < wanted else "large enough"
        news = f"λ = {exactly(middle)} gives k = {k}, which is {verdict}."
        steps.append(Step(f"{news} Bisection throws away {exactly(half[0])} to {exactly(half[1])}.", 3, "tick"))

    stairs = staircase(instance, terminal)
    corners = [(float(min(lam, LARGEST)), step.k) for step in stairs for lam in (step.start, step.end)]
    lost, found = (step for step in stairs if step.k == wanted)
    marked = [plot.line(corners, "hull"), plot.dot(float(lost.start + lost.end) / 2, wanted, "chosen")]
    caption = (
        f"Bisection will answer λ = {exactly(found.start)}. But the whole staircase shows that k = {wanted} "
        f"already holds from λ = {float(lost.start):.2f} to {float(lost.end):.2f}. The first try threw that step away."
    )
    meanings = {"real": "tried", "discarded": "thrown away", "hull": "staircase", "chosen": "the lost step"}
    view = plot.view([*shapes, *during(marked, PROBES + 1)])
    return scene_of("Bisection", [view], [*steps, Step(caption, 3, "flag")], meanings)


def _sweep(instance: Instance) -> Scene:
    plot, hull = Plot(instance.n, TOP, WHOLE), [EMPTY, minimum_spanning_tree(instance)]
    shapes, finished = plot.axes(marks.SIZE, "cost"), set()
    steps = [Step("We start with one segment, from the root alone to a minimum spanning tree.")]
    while True:
        now = [plot.line([(tree.k, tree.cost) for tree in hull], "hull")]
        now += [plot.dot(tree.k, tree.cost, "real") for tree in hull]
        shapes += during(now, len(steps) - 1, len(steps))
        segment = next((pair for pair in pairwise(hull) if pair not in finished), None)
        if segment is None:
            break
        left, right = segment
        lam = Fraction(right.cost - left.cost) / (2 * int(right.k - left.k))
        tree = lowest_run(instance, lam).growth.tree
        caption = (
            f"The segment from k = {left.k} to {right.k} has the slope {exactly(2 * lam)}, so we try λ = "
            f"{exactly(lam)}."
        )
        if Fraction(tree.cost - left.cost) < 2 * lam * (tree.k - left.k):
            hull = lower_hull([*hull, tree])
            caption += f" That gives a tree of size {tree.k} and cost {figure(tree.cost)}, below it: a new corner."
        else:
            finished.add(segment)
            caption += " No tree lies below it, so it is finished."
        shapes.append(replace(slope_line(plot, left.k, left.cost, lam), start=len(steps), end=len(steps) + 1))
        steps.append(Step(caption, 3, "tick"))
    return scene_of("Finding the hull", [plot.view(shapes)], steps, MEANINGS | {"slope": "the segment that was tried"})
