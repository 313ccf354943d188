"""Moats bound the walks to a terminal, and the tree costs no more than those of its size."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

from dgsearch.analysis.crossings import crossed
from dgsearch.analysis.degrees import moments
from dgsearch.course.chapters.budgets import LAMBDA
from dgsearch.course.graphs import drawn
from dgsearch.course.pages import Answer, Chapter, Check, Dial, Outing, Page, fixed, recorded
from dgsearch.course.sources import CHAUDHURI
from dgsearch.course.staging import excerpt, still, with_legend, with_panels
from dgsearch.formats.wording import counted
from dgsearch.moats.run import MoatRun
from dgsearch.model.instance import ROOT
from dgsearch.model.walks import Walk, traversals
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Formula, Panel, Row, Scene, Shape, Step, bars
from dgsearch.viz.scenes.moats.crossings import crossings_scene
from dgsearch.viz.scenes.moats.degrees import degrees_scene
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.words import exactly, figure

WALKS = ("sebacd", "sabcd", "sacd")
RELAY_LAMBDA = Fraction(2)


def chapter() -> Chapter:
    drawing = drawn("prizes")
    instance = drawing.instance
    run = MoatRun.stroll(instance, instance.vertex("d"), LAMBDA)
    growth = moats_scene(drawing, run, duals=True)
    walks = Dial("Walk", WALKS, WALKS[0], "buttons", "–".join)
    moats = [None, *(i for i, moat in enumerate(run.growth.moats) if moat.dual)]

    def numbered(names: str) -> Walk:
        return [instance.vertex(name) for name in names]

    once, twice = (
        exactly(sum(moat.dual for i, moat in enumerate(run.growth.moats) if run.rate(i) == rate)) for rate in (1, 2)
    )
    dual = exactly(run.dual_value())
    relay = drawn("relay")
    counted_run = MoatRun.stroll(relay.instance, relay.instance.vertex("t"), RELAY_LAMBDA)
    return Chapter(
        "subroutine",
        "The paper's subroutine",
        "Moats have bounded the cost of trees, but our crew walks. What do moats say about walks?",
        [
            Page(
                "One terminal, with no limit",
                [
                    "Take the first part of any walk, from the root to some vertex. We want a lower bound on its "
                    "length: the sum of the costs of its steps, with no discount for now.",
                    "Make its last vertex a terminal, whose budget has no limit, and grow moats as in @budgets. So "
                    "the terminal always reaches the root, and the others come along if they can afford it.",
                    "This is the **subroutine** of Chaudhuri, Godfrey, Rao and Talwar, on which the paper by "
                    "Griesbach, Hommelsheim and Klimm builds. We write **k** for the size of its tree: the number of "
                    "vertices besides the root.",
                ],
                f"The terminal is d, and λ = {LAMBDA}. Step through the run. This time d does not run out.",
                fixed(with_panels(excerpt(growth, 0, -2), "Components")),
            ),
            Page(
                "In and out again",
                [
                    "The root lies outside every moat. So a walk from the root to d must cross each moat around d at "
                    "least once, to get in.",
                    "Any other moat, it may avoid. But if it visits a vertex in there, it has to come out again, "
                    "since it ends at d. So it crosses that moat at least twice.",
                    "Let $x_e$ be how often a walk uses the edge $e$. If it visits every vertex, then "
                    f"$Σ_{{e ∈ δ(S)}} x_e$ is at least 1 or 2, as in the table. The dual value is each $y_S$ times "
                    "its right side, as in @recipe. So for walks, the dual value counts the terminal's moats once, "
                    f"and all others twice: ${once} + 2 · {twice} = {dual}$ in this run.",
                ],
                "Hover a moat to see its outline, count how often the walk crosses it, and click it to check. Try "
                "the other walks too.",
                recorded(
                    lambda names, moat: _count(drawing, run, numbered(names), moat),
                    walks,
                    Dial("Clear the moat", moats, None, "clicks"),
                    click=lambda moat, names, _: (names, moat),
                ),
            ),
            Page(
                "What a walk can save",
                [
                    "A walk to d that visits every vertex is at least as long as the dual value. One that misses some "
                    "vertices can avoid the moats that hold only missed vertices.",
                    "Those moats were paid from the missed vertices' budgets, so they add up to at most λ for each. "
                    "They counted twice, so missing a vertex saves at most $2λ$. From now on that is the penalty for "
                    "a vertex, while its budget stays λ. For every walk that ends at d:",
                    "$dual value ≤ length + penalty$",
                ],
                "Step along each walk. Each edge costs at least the moats that it crosses.",
                recorded(lambda names: excerpt(crossings_scene(drawing, run, numbered(names))), walks),
            ),
            Page(
                "Counting the tree's degrees",
                [
                    "Now for the tree, on a graph where it passes through a vertex that runs out. At any moment, "
                    "contract the components of the final tree. There are three kinds of point: [the root's](style "
                    "root), $q$ [active ones](style active), and $m$ other [inactive ones](style vertex). Points with "
                    "no edge are not in the tree, and do not count. At $q = 0$ nothing is paid towards the tree, so "
                    "let $q ≥ 1$.",
                    "These $1 + q + m$ points have $q + m$ edges, so their degrees add up to $2q + 2m$.",
                    "The root's point takes at least 1 of that. Each inactive point takes at least 2, or the delete "
                    "phase would have removed it. For the active points, that leaves at most",
                    "$(2q + 2m) − 1 − 2m = 2q − 1$",
                ],
                f"The terminal is t, and λ = {RELAY_LAMBDA}. Step on to time 2, where a runs out, and check the sum.",
                fixed(_counting_points(relay, counted_run)),
            ),
            Page(
                "What the tree pays",
                [
                    "The tree is paid at the speed of the degrees of its active components, and we have seen that "
                    "this is at most $2q − 1$.",
                    "The same $q$ components add at least $2q − 1$ to the dual value: 2 each, but only 1 for the "
                    "terminal's. So the tree costs no more than what its own components add.",
                    "The vertices outside the tree have spent their whole budgets. Here that is e, which is reached "
                    "after it has run out, and is then deleted. Their moats count twice, so they add $2λ$ for each "
                    "vertex: the penalty. Together:",
                    "$tree + penalty ≤ dual value$",
                ],
                "Step through the time, and compare the two speeds in the caption.",
                fixed(excerpt(degrees_scene(relay, counted_run))),
            ),
            Page(
                "The tree against the walks to its terminal",
                [
                    "We are back on the first graph, and put the two inequalities together. For every walk that ends "
                    "at the terminal d, of whatever size:",
                    "$tree + its penalty ≤ length + its penalty$",
                    "If the walk sees as many vertices as the tree, the penalties are equal, and the tree costs no "
                    "more than the walk. There is no factor 2, because the walk too pays most moats twice. Here the "
                    "tree is even cheaper, as it can branch without going back.",
                    "This says nothing of walks that end elsewhere, and those can be shorter. The next chapter deals "
                    "with them.",
                ],
                "Choose each walk, and read the three numbers beside the picture from the top down.",
                recorded(lambda names: _against(drawing, run, numbered(names)), walks),
            ),
        ],
        [
            "A walk that ends at the terminal crosses the terminal's moats at least once, and any other moat that it "
            "enters at least twice.",
            "With a penalty of 2λ for each missed vertex, the subroutine's tree does no worse than any walk that ends "
            "at its terminal.",
            "So the tree costs at most the length of any walk that ends at its terminal and sees as many vertices.",
        ],
        [
            f"The subroutine and this bound are from {CHAUDHURI}.",
            "Appendix B of the paper states the subroutine, and the linear programs behind it.",
        ],
        Check(
            "The dual variables around the terminal add up to 6, and all others to 10. With λ = 3, what does that "
            "prove of a walk to the terminal that misses two vertices?",
            [
                Answer(
                    "It is at least 10 long, and no more follows.",
                    "That is 6 + 10 − 2 × 3. But the other moats count twice, and so does λ.",
                ),
                Answer("It is at least 14 long.", "6 + 2 × 10 = 26, less 2λ = 6 for each of the two.", right=True),
                Answer(
                    "It is at least 26 long.",
                    "That holds for a walk that misses nothing. This one can save some moats.",
                ),
            ],
        ),
        Outing("Follow a walk across your own graph's moats.", "moats", {"problem": "stroll", "moat-view": "proof"}),
        exercise="stroll",
    )


def _counting_points(drawing: Drawing, run: MoatRun) -> Scene:
    """The contracted tree at each moment, with the q and the m of the text."""
    scene = with_panels(excerpt(degrees_scene(drawing, run), 0, -2))
    moats, contracted = scene.views
    steps, headings = [], []
    for i, moment in enumerate(moments(run, run.growth.tree.edges)):
        degrees = Counter(moment.sets[v] for edge in moment.links for v in run.instance.ends(edge))
        active = [degree for degree in moment.degrees.values() if degree]
        q, m, at_root = len(active), len(degrees) - len(active) - 1, degrees[moment.sets[ROOT]]
        caption = (
            f"From time {exactly(moment.start)} to {exactly(moment.end)}, q = {q} and m = {m}. So all degrees add up "
            f"to 2 × {q} + 2 × {m} = {degrees.total()}. The root's point has {at_root} of that, and the inactive "
            f"points have {degrees.total() - at_root - sum(active)}. That leaves {sum(active)} for the active points, "
            f"and 2q − 1 = {2 * q - 1}."
        )
        steps.append(Step(caption, 2.5))
        below = [contracted.box[2] / 2, contracted.box[3]]
        heading = f"q = {q} active and m = {m} inactive in the tree"
        headings.append(Shape("text", "name", below, i, i + 1, offset=(0, 48), text=heading))
    return replace(scene, views=[moats, replace(contracted, shapes=[*contracted.shapes, *headings])], steps=steps)


def _against(drawing: Drawing, run: MoatRun, walk: Walk) -> Scene:
    """The tree beside a walk to its terminal, each with its penalty."""
    instance, tree = drawing.instance, run.growth.tree
    moves = list(traversals(instance, walk, 1))
    length, missed = moves[-1].clock, instance.size - len(set(walk))
    penalty = float(2 * run.lam * missed)
    chain = {
        f"Tree {figure(tree.cost)} + penalty {exactly(run.penalty())}": tree.cost + float(run.penalty()),
        "≤ Dual value": float(run.dual_value()),
        f"≤ Walk {figure(length)} + penalty {figure(penalty)}": length + penalty,
    }
    caption = (
        f"The tree has the size {tree.k} and costs {figure(tree.cost)}. This walk sees {instance.n - missed} of the "
        f"vertices besides the root, and is {figure(length)} long. Its penalty is 2λ × {missed} = {figure(penalty)}."
    )
    scene = still(moats_scene(drawing, run), caption)
    (view,) = scene.views
    beside = [drawing.line(move.edge, "again", offset=(8, 0)) for move in moves]
    scene = replace(scene, views=[replace(view, shapes=[*view.shapes, *beside])], panels=[bars(chain)])
    return with_legend(scene, {"again": "the walk"})


def _count(drawing: Drawing, run: MoatRun, walk: Walk, moat: int | None) -> Scene:
    """The whole walk, with the crossings of one moat."""
    record, step = Record(drawing, run), Step("Click a moat to see where the walk crosses it.")
    if moat is not None:
        times = sum(moats.count(moat) for moats in crossed(run, walk))
        why = "It goes in, and must come out again." if times else "It misses all the vertices in there."
        why = "The terminal is in there, so it need not come out." if run.rate(moat) == 1 else why
        name = record.set_name(moat)
        step = Step(f"The walk crosses the moat around {name} {counted(times, 'time')}. {why}", lights=[f"moat {moat}"])
    scene = still(crossings_scene(drawing, run, walk), step)
    rows = [Row(["set S", Formula("y_S"), "at least"], heading=True)]
    for i, grown in enumerate(run.growth.moats):
        if grown.dual:
            rows.append(Row([record.set_name(i), exactly(grown.dual), str(run.rate(i))], [f"moat {i}"]))
    rows.append(Row(["The last column is the right side: the least number of crossings."], quiet=True))
    (view,) = scene.views
    shapes = [
        replace(shape, pick=int(shape.links[0].split()[1])) if shape.kind == "outline" else shape
        for shape in view.shapes
        if shape.style != "crossing" or shape.links[0] == f"moat {moat}"
    ]
    return replace(scene, views=[replace(view, shapes=shapes)], panels=[Panel("Constraints", 0, rows)])
