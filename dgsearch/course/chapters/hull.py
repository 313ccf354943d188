"""Chapter 7: a line of slope 2λ rolls under the hull."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

from dgsearch.course.graphs import drawn
from dgsearch.course.pages import Answer, Chapter, Check, Dial, Outing, Page, recorded
from dgsearch.course.staging import scene_of, still
from dgsearch.lessons.strolls import shortest_walks
from dgsearch.moats.run import MoatRun
from dgsearch.model.instance import Instance
from dgsearch.sequences.plan import auxiliary_graph
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene, Shape, Step
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.plot import Plot
from dgsearch.viz.scenes.trees import marks
from dgsearch.viz.scenes.walk import walk_scene
from dgsearch.viz.words import exactly, figure

LAMBDAS = [Fraction(text) for text in ("0.5", "1", "1.5", "2", "3", "4", "5", "7", "9", "11", "13", "15")]
TOP = 75
MEANINGS = marks.MEANINGS | {"real": "tree", "chosen": "the tree at this λ", "crossing": "shortest walk that sees k"}
GRAPH = {"root": "root", "terminal": "terminal", "moat0": "moat", "spent": "ran out", "edge": "edge"}
GRAPH |= {"pruned": "deleted", "tree": "the tree", "reached": "in it", "vertex": "outside"}


@cache
def lowest_run(instance: Instance, lam: Fraction) -> MoatRun:
    """Of the runs for each terminal and for none, the one whose tree has the least cost − 2λk."""
    runs = [MoatRun.prize(instance, lam), *(MoatRun.stroll(instance, t, lam) for t in range(1, instance.size))]
    return min(runs, key=lambda run: run.growth.tree.cost - 2 * lam * run.growth.tree.k)


def chapter() -> Chapter:
    drawing = drawn("near and far")
    instance = drawing.instance
    corners = auxiliary_graph(instance, 0).hull
    making = {lowest_run(instance, lam).growth.tree.k: lam for lam in LAMBDAS}
    lam = Dial("Budget λ", LAMBDAS, 1)
    return Chapter(
        "hull",
        "A tree for every size",
        "We want a cheap tree for each size k. But all that we can choose is λ. Which trees can we get?",
        [
            Page(
                "Each λ gives a point",
                [
                    "We do not know where a good walk will be after k vertices. So we run the subroutine once for "
                    "each terminal. The root alone counts as a tree too.",
                    "Each vertex that a tree gains saves it a penalty of $2λ$. So the tree with the least cost plus "
                    "penalty is the one with the least $cost − 2λ k$. We keep that one.",
                    "The plot shows it as a point, by its size k and its cost. The graph beside it shows the moats "
                    "that made it. The largest possible size is **n**, the number of all vertices besides the root. "
                    f"Here n = {instance.n}.",
                ],
                "Move λ from end to end. Which sizes never appear?",
                recorded(lambda value: _at(drawing, value, with_line=False), lam),
            ),
            Page(
                "A line under all walks",
                [
                    "In the plot, all points with the same $cost − 2λ k$ form [a line of slope 2λ](style slope). "
                    "Draw the one through our tree.",
                    "By chapter 6, a walk's length plus penalty is no less than that of the tree for its own "
                    "terminal. Ours is the best of those trees. So [every walk](style crossing), plotted by its k "
                    "and its length, lies on or above this line.",
                    "Stretch a string under the trees that we found: that is their [**hull**](style hull). Chapter 8 "
                    "tries the slope of each of its segments as $2λ$, so every walk lies on or above the hull too.",
                ],
                "Move λ to roll the line. Click a corner of the hull to see the moats that make it.",
                recorded(
                    lambda value: _at(drawing, value, with_line=True),
                    lam,
                    click=lambda corner, _: [making[corners[corner].k]],
                ),
            ),
            Page(
                "Filling the gaps",
                [
                    "A tree on the hull is a **good tree**: it costs no more than the length of any walk that sees as "
                    "many vertices.",
                    "Between two corners we have no tree. There we pretend to have one, whose cost we read off the "
                    "hull: a [**phantom tree**](style phantom). It is no longer than any walk of its size either.",
                    "So now we have a good tree, real or phantom, for every k. The proof will use them all, and we "
                    "will see in chapter 9 that the crew only ever needs the real ones.",
                ],
                "Move k. The graph shows the shortest walk that sees k vertices. It is never below the hull.",
                recorded(lambda k: _against_walks(drawing, k), Dial("Size k", range(1, instance.size), 4)),
            ),
        ],
        [
            "For each λ, the best tree over all terminals gives a line of slope 2λ that lies under every walk.",
            "These lines trace the hull. Its corners are real trees, and the points between are phantom trees.",
            "Each is a good tree: no walk that sees as many vertices is shorter.",
        ],
        Check(
            "Two neighbouring corners of a hull are k = 4 with cost 10, and k = 8 with cost 30. What follows for a "
            "walk that sees 5 vertices?",
            [
                Answer("Nothing, as there is no tree of size 5.", "The whole segment lies under all walks."),
                Answer(
                    "It is at least 15 long.",
                    "The segment rises by 5 for each vertex, so the phantom tree at k = 5 costs 15.",
                    right=True,
                ),
                Answer(
                    "It is at most 30 long.", "The hull lies under the walks. It says nothing of how long they get."
                ),
            ],
        ),
        Outing("See your graph's hull, and click its corners.", "trees", {"p": "1", "method": "paper"}),
    )


def slope_line(plot: Plot, k: float, cost: float, lam: Fraction) -> Shape:
    """The line of slope 2λ through a tree, as far as it lies in the plot."""
    slope = 2 * float(lam)
    ends = max(0.0, k - cost / slope), min(plot.right, k + (plot.top - cost) / slope)
    return plot.line([(x, cost + slope * (x - k)) for x in ends], "slope")


def _shortest_walks(plot: Plot, instance: Instance) -> list[Shape]:
    return [plot.dot(size, length, "crossing") for size, (length, _) in shortest_walks(instance).items() if size]


def _at(drawing: Drawing, lam: Fraction, with_line: bool) -> Scene:
    instance = drawing.instance
    run, plot = lowest_run(instance, lam), Plot(instance.n, TOP)
    tree, shapes = run.growth.tree, plot.axes(marks.SIZE, "cost")
    if with_line:
        shapes += [slope_line(plot, tree.k, tree.cost, lam), *marks.hull(plot, auxiliary_graph(instance, 0), False)]
        shapes += _shortest_walks(plot, instance)
    else:
        trees = dict.fromkeys(lowest_run(instance, other).growth.tree for other in LAMBDAS if other <= lam)
        shapes += [plot.dot(other.k, other.cost, "real") for other in trees]
    (moats,) = still(moats_scene(drawing, run)).views
    score = figure(abs(tree.cost - 2 * float(lam) * tree.k))
    caption = (
        f"At λ = {exactly(lam)}, the best tree has the size k = {tree.k} and costs {figure(tree.cost)}. Its cost − 2λk "
        f"is {figure(tree.cost)} − 2 × {exactly(lam)} × {tree.k} = {'−' * bool(tree.k)}{score}."
    )
    views = [plot.view([*shapes, *marks.chosen(plot, [tree])]), replace(moats, clock=())]
    return scene_of("A tree for each λ", views, [Step(caption)], MEANINGS | GRAPH)


def _against_walks(drawing: Drawing, k: int) -> Scene:
    instance = drawing.instance
    H, walks, plot = auxiliary_graph(instance, 0), shortest_walks(instance), Plot(instance.n, TOP)
    shapes = [*plot.axes(marks.SIZE, "cost, or length"), *marks.hull(plot, H), plot.dot(k, H.costs[k], "chosen")]
    shapes += _shortest_walks(plot, instance)
    length, walk = walks[k]
    (route,) = still(walk_scene(drawing, walk, 1)).views
    plain = [replace(shape, colour="") for shape in route.shapes if shape.style != "searcher"]
    caption = (
        f"The {'real' if k in H.real else 'phantom'} tree of size {k} costs {figure(H.costs[k])}. The shortest walk "
        f"that sees as many vertices has the length {figure(length)}."
    )
    meanings = MEANINGS | GRAPH | {"real": "real tree", "chosen": "this k", "vertex": "vertex"}
    meanings |= {"fresh": "that walk", "again": "going back"}
    views = [plot.view(shapes), replace(route, shapes=plain, clock=())]
    return scene_of("The hull and the walks", views, [Step(caption)], meanings)
