"""The size of the tree is not monotone in λ: what that breaks, and what it does not."""

from dataclasses import replace
from fractions import Fraction

from dgsearch.course.graphs import drawn
from dgsearch.course.pages import Answer, Chapter, Check, Dial, Outing, Page, fixed, recorded
from dgsearch.course.sources import BOOK
from dgsearch.course.staging import scene_of, still, with_legend, with_panels
from dgsearch.moats.run import MoatRun
from dgsearch.moats.staircase import drops, staircase
from dgsearch.model.instance import Instance
from dgsearch.viz.scene import Scene, Step
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.moats.twins import twin_scene
from dgsearch.viz.scenes.plot import WHOLE, Plot, Point, during
from dgsearch.viz.words import exactly, figure

LARGEST, PROBES = Fraction(3), 4
BETWEEN = 60  # A size that no tree of the example has.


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
        "More budget, fewer vertices?",
        "We took our values of λ from the hull's slopes. Does a larger λ always give a larger tree?",
        [
            Page(
                "The tree can get smaller",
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
                "Bisection can miss the least λ",
                [
                    f"What is the least λ whose tree holds all {instance.n} vertices? To find it, "
                    "binary search, or **bisection**, tries the middle of an interval. If that tree is too small, it "
                    "throws away the lower half, trusting that no smaller λ gives a larger tree.",
                    "But k as a function of λ is a **staircase** with a drop in it. Bisection throws away a whole "
                    "step unseen, and the λ that it finds is not the least.",
                    "Nor may a proof assume that the trees are nested, so that a larger λ only adds vertices. The "
                    "paper notes that earlier work has often assumed this without saying so.",
                ],
                "Step through the bisection. It sees only the points that it tries, until the last step.",
                fixed(_least_lambda(instance, terminal)),
            ),
            Page(
                "The cause",
                [
                    "At these budgets, c cannot pay for its long edge alone. It needs help from the moats around the "
                    "terminal b, and those grow only until b reaches the root.",
                    "With more budget, the vertices a1 to a4 pay more of b's way to the root. So b gets there sooner, "
                    "and stops paying towards c sooner. c has more budget too, but here it gains less than it loses.",
                    "So the budget changes the order of the events, and with it who helps whom.",
                ],
                "The runs stand at the moment when b reaches the root: compare the two clocks. Then step on to the "
                "end.",
                fixed(replace(twins, opens_at=(twins.opens_at or 1) - 1)),
            ),
            Page(
                "What bisection can still do",
                [
                    "The paper does not need the least λ. For a size k, it wants a tree of that size, or else a "
                    "smaller and a larger tree at practically the same λ. Between those two lies its phantom tree.",
                    "So keep an interval whose left end gives a tree below k, and whose right end gives one above k. "
                    "If the middle gives k, we are done. Otherwise one of the halves is such an interval again. That "
                    "needs no monotone staircase. It closes in on some jump across k, though perhaps not the first.",
                    "The paper splits its intervals where the order of the events changes, so that it ends after "
                    "polynomially many steps. Our simpler search in @hull needs no monotonicity either, but we have "
                    "not bounded its number of steps.",
                ],
                f"Step through a bisection for k = {BETWEEN}.",
                fixed(_any_jump(instance, terminal)),
            ),
        ],
        [
            "For a fixed terminal, a larger λ can give a smaller tree, because it changes the order of the events.",
            "So the trees need not be nested, and bisection can miss the least λ that reaches a given size.",
            "Bisection that keeps a smaller tree at its left end and a larger one at its right end is still correct.",
        ],
        [
            "The example is Example 1 in Appendix B.2 of the paper. Its search over λ is Lemma 14.",
            f"For the bisection that keeps both ends, see Section 7.7 of {BOOK}, on the k-median problem.",
        ],
        Check(
            "At λ = 5, the subroutine's tree has k = 20. What do you know of its tree at λ = 4, for the same terminal?",
            [
                Answer("It has at most 20 vertices.", "That would make k monotone in λ, which the example refutes."),
                Answer("It has more than 20 vertices.", "It may, but only if a drop lies between 4 and 5."),
                Answer("It may be smaller, equal or larger.", "A proof must allow for a drop anywhere.", right=True),
            ],
        ),
        Outing("Look for drops in your graph's staircase.", "non-monotonicity", {"drop-view": "stairs"}),
        extends="hull",
        app_challenges={"Make a larger λ give a smaller tree": "non-monotonicity?v=1&sample=drop-challenge"},
    )


def _least_lambda(instance: Instance, terminal: int) -> Scene:
    wanted = instance.n
    lost, found = (step for step in staircase(instance, terminal) if step.k == wanted)
    ending = (
        f"Bisection will answer λ = {exactly(found.start)}. But the whole staircase shows that k = {wanted} "
        f"already holds from λ = {exactly(lost.start)} to {exactly(lost.end)}. The first try threw that step away."
    )
    opening = f"We look for the least λ between 0 and {LARGEST} whose tree has k = {wanted}."
    marked = float(lost.start + lost.end) / 2, wanted
    return with_legend(_bisection(instance, terminal, wanted, opening, ending, marked), {"chosen": "the lost step"})


def _any_jump(instance: Instance, terminal: int) -> Scene:
    *_, before, after = staircase(instance, terminal)
    opening = f"We look for k = {BETWEEN}. At λ = 0 the tree is smaller than that, and at λ = {LARGEST} it is larger."
    ending = (
        f"The interval closes in on λ = {exactly(after.start)}, where k jumps from {before.k} to {after.k}. The "
        f"staircase jumps across {BETWEEN} earlier too, but any one such place will do."
    )
    scene = _bisection(instance, terminal, BETWEEN, opening, ending, (float(after.start), BETWEEN))
    return with_legend(scene, {"chosen": "the jump that is found"})


def _bisection(instance: Instance, terminal: int, wanted: float, opening: str, ending: str, marked: Point) -> Scene:
    """A few tries in search of the size `wanted`, and then the whole staircase with one point `marked`."""
    plot = Plot(float(LARGEST), 1.15 * instance.n, WHOLE)
    shapes, low, high = plot.axes("budget λ", "size k"), Fraction(0), LARGEST
    steps = [Step(opening)]
    for probe in range(1, PROBES + 1):
        middle = (low + high) / 2
        k = MoatRun.stroll(instance, terminal, middle).growth.tree.k
        half = (low, middle) if k < wanted else (middle, high)
        low, high = (middle, high) if k < wanted else (low, middle)
        shapes.insert(0, plot.rectangle((float(half[0]), float(half[1])), (0, plot.top), "discarded", start=probe))
        shapes.append(plot.dot(float(middle), k, "real", start=probe))
        news = f"λ = {exactly(middle)} gives k = {k}, which is {'below' if k < wanted else 'at least'} {wanted}."
        steps.append(Step(f"{news} Bisection throws away {exactly(half[0])} to {exactly(half[1])}.", 3))

    stairs = staircase(instance, terminal)
    corners = [(float(min(lam, LARGEST)), step.k) for step in stairs for lam in (step.start, step.end)]
    revealed = during([plot.line(corners, "hull"), plot.dot(*marked, "chosen")], PROBES + 1)
    meanings = {"real": "tried", "discarded": "thrown away", "hull": "staircase"}
    return scene_of("Bisection", [plot.view([*shapes, *revealed])], [*steps, Step(ending, 3)], meanings)
