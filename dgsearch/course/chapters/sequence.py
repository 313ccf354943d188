"""Chapter 9: the rectangles of a sequence of trees, and the shortest path in H."""

from dataclasses import replace
from itertools import combinations, pairwise

from dgsearch.course.chapters.problem import ALPHA, LEGEND
from dgsearch.course.graphs import drawn
from dgsearch.course.pages import Answer, Chapter, Check, Dial, Outing, Page, fixed, recorded
from dgsearch.course.staging import excerpt, scene_of, still, with_legend
from dgsearch.lessons import areas
from dgsearch.model.instance import ROOT, Instance
from dgsearch.model.trees import Subtree, hang
from dgsearch.model.walks import Walk, latencies, objective
from dgsearch.sequences.plan import auxiliary_graph
from dgsearch.sequences.tours import concatenate, euler_tour, phases
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene, Step
from dgsearch.viz.scenes.plot import WHOLE, Plot
from dgsearch.viz.scenes.trees import marks
from dgsearch.viz.scenes.trees.arguments import charge, length_of
from dgsearch.viz.scenes.trees.phases import sequence_scene
from dgsearch.viz.scenes.walk import walk_scene
from dgsearch.viz.words import figure, listed

HALF = 0.5  # The α of these pages.
TOP = 150
MEANINGS = marks.MEANINGS | {"real": "good tree"}


def chapter() -> Chapter:
    drawing = drawn("near and far")
    instance = drawing.instance
    H = auxiliary_graph(instance, HALF)
    best, inner = H.shortest_path(), [int(k) for k in H.real][1:-1]
    searched = phases(instance, [H.real[k] for k in best[1:]], HALF, 1)
    inside = sorted(H.real[best[2]].vertices(instance) - {ROOT})
    subsets = [frozenset(ks) for size in range(len(inner) + 1) for ks in combinations(inner, size)]
    return Chapter(
        "sequence",
        "From trees to a walk",
        "We have good trees of many sizes. How do they make a walk, and which of them should we use?",
        [
            Page(
                "One tree after another",
                [
                    "The crew can **tour** a tree: down each edge and back again. An edge takes its cost on the way "
                    "down and α times that on the way back, so the tour takes at most $1 + α$ times the tree's cost.",
                    "Our walk tours a small tree first, then a larger one, and in the end one with all n vertices. "
                    "Each tour is a **phase**. It may take less, as roads cleared earlier are cheaper, and we can "
                    "skip what is found already.",
                    "Small trees find the near vertices early. But while we tour a tree, every vertex outside it has "
                    "to wait. Until chapter 11, p = 1: we want the least sum of latencies.",
                ],
                f"Play the {len(searched)} phases. Here α = {HALF}.",
                fixed(with_legend(excerpt(sequence_scene(drawing, searched, HALF)), {"searcher": "crew"})),
            ),
            Page(
                "Forwards or backwards",
                [
                    "How long does a vertex wait within its own tour? We may take the branches in one order, or in "
                    "just the reverse order. Add up its latencies in the two.",
                    "An edge between the root and the vertex comes before it in both, and counts 2 times its cost. "
                    "Any other edge comes before it in at most one, there and back, and counts $1 + α$, which is at "
                    "most 2.",
                    "So the two latencies add up to at most twice the tree's cost. That holds for every vertex. So "
                    "in the better of the two directions, a vertex waits at most the tree's cost on average.",
                ],
                "Choose each vertex in turn, and add up its two latencies.",
                recorded(
                    lambda v: _both_ways(drawing, H.real[best[2]], v),
                    Dial("Vertex", inside, inside[3], "buttons", drawing.names.__getitem__),
                ),
            ),
            Page(
                "The price of a phase",
                [
                    "Plot the latency of the first vertex found, the second, and so on. The area is the sum of the "
                    "latencies. Each phase adds two rectangles to it.",
                    "A phase finds [the vertices of its tree that are still new](style own-tour), and takes the "
                    "direction that is better for them. So they wait at most its cost on average. After a tree of "
                    "size $j$, at least $j$ are found, and any more only help. [All later ones](style waiting) wait "
                    "for its whole tour, at most $1 + α$ times its cost.",
                    "The top of all the rectangles is called [**ψ**](style psi) (psi). The area under ψ is at least "
                    "the objective.",
                ],
                "Step through the phases. Each rectangle is labelled with its vertices × its waiting time.",
                fixed(_phase_by_phase(instance, best)),
            ),
            Page(
                "Choosing the trees",
                [
                    "The last tree must hold all vertices, but the others are up to us.",
                    "With too few trees, the near vertices are charged for a huge one. With too many, the far vertices "
                    "wait through one tour after another. The best choice has the least area under ψ.",
                ],
                "On the hull, click trees to put them in or take them out. Make the area as small as you can.",
                recorded(
                    lambda ks: _own_choice(instance, [0, *sorted(ks), instance.n]),
                    Dial("Start again", subsets, frozenset(), "clicks"),
                    click=lambda corner, ks: [ks ^ {H.hull[corner].k}],
                ),
            ),
            Page(
                "Phantom trees do not help",
                [
                    "Could a phantom tree, if we had it, give a smaller area? Let it have the size $j$ and the cost "
                    "$c$, and follow a tree of size $i$. Its two rectangles are",
                    "$c · ((j − i) + (n − j) · (1 + α))$",
                    "Slide it along its segment of the hull. As $j$ grows by 1, $c$ rises evenly and the bracket "
                    "falls by α. Their product is a parabola that opens downwards: an arch. The next phase changes "
                    "in a straight line, and adding that leaves an arch.",
                    "An arch is lowest at one of its ends. So we can slide each phantom tree to a real one, or into "
                    "another of our trees, and the area does not grow.",
                ],
                "Move the first tree along its segment. The right plot shows the arch alone, with the even slope "
                "taken away.",
                recorded(
                    lambda k: _phantom(instance, inner[0], inner[1], k),
                    Dial("Size j of the first tree", range(inner[0], inner[1] + 1), inner[0] + 1),
                ),
            ),
            Page(
                "It is a shortest path",
                [
                    "The two rectangles of a phase depend only on the size $i$ before it, the size $j$ after it, and "
                    "the cost $c$ of its tree. Their area is",
                    "$(j − i) · c + (n − j) · (1 + α) · c$",
                    "So build a graph **H** with a point for each tree, and [an arc](style arc, style chosen-arc) "
                    "from each $i$ to each larger $j$, with that area as its length. A choice of trees is a path "
                    "from 0 to n, and the best choice is the shortest path.",
                    "That is the whole algorithm: find the hull, take the shortest path in H, and tour its trees.",
                ],
                "The black arcs under the plot are the shortest path. Move α until it changes.",
                recorded(lambda alpha: _shortest_path(instance, alpha), ALPHA),
            ),
        ],
        [
            "The walk tours a few good trees, from small to large.",
            "A phase adds two rectangles to the area under ψ, and that area is at least the objective.",
            "The shortest path in H chooses the trees with the least area. Phantom trees could not make it shorter.",
        ],
        Check(
            "Let n = 10 and α = 0.5. After a tree of size 2, we tour one of size 6 and cost 8. How long is that arc "
            "of H?",
            [
                Answer("32", "That is 4 × 8 for the new vertices. But the 4 later ones wait too."),
                Answer("64", "The later vertices wait for the whole tour, which takes 1.5 × 8 and not 8."),
                Answer("80", "4 × 8 for the new vertices, and 4 × 1.5 × 8 for the later ones.", right=True),
            ],
        ),
        Outing("Step through the phases on your own graph.", "trees", {"p": "1", "method": "paper"}),
        exercise="sequence",
    )


def tours_of(instance: Instance, alpha: float) -> Walk:
    """The paper's walk as the course tells it, with no shortcuts."""
    H = auxiliary_graph(instance, alpha)
    return concatenate(instance, phases(instance, [H.real[k] for k in H.shortest_path()[1:]], alpha, 1))


def _both_ways(drawing: Drawing, tree: Subtree, v: int) -> Scene:
    """The tour of `tree` in each direction, as far as `v`."""
    parents = hang(drawing.instance, tree)
    tour, views, times = euler_tour(parents, parents), [], []
    for name, way in (("Forwards", tour), ("Backwards", tour[::-1])):
        part = way[: way.index(v) + 1]
        times.append(latencies(drawing.instance, part, HALF)[v])
        (view,) = still(walk_scene(drawing, part, HALF)).views
        shapes = [replace(shape, colour="") for shape in view.shapes]
        views.append(replace(view, shapes=[drawing.lines(tree.edges, "earlier"), *shapes], label=name))
    caption = (
        f"{drawing.names[v]} is reached at {figure(times[0])} forwards and at {figure(times[1])} backwards. That adds "
        f"up to {figure(sum(times))}, and twice the tree's cost is 2 × {figure(tree.cost)} = {figure(2 * tree.cost)}."
    )
    return scene_of("Both directions", views, [Step(caption)], LEGEND | {"root": "root", "earlier": "the tree"})


def _phantom(instance: Instance, low: int, high: int, k: int) -> Scene:
    """The sequence of two trees, of which the first lies between the real ones of the sizes `low` and `high`."""
    H, n = auxiliary_graph(instance, HALF), instance.n
    areas_ = {size: H.length([0, size, n]) for size in range(low, high + 1)}
    slope = (areas_[high] - areas_[low]) / (high - low)
    arch = {size: area - areas_[low] - slope * (size - low) for size, area in areas_.items()}
    left, right = Plot(n, 0.8 * TOP), Plot(high, 1.5 * max(arch.values()), left=low - 0.5)
    stacked = [shape for shapes in marks.rectangles(left, H, [0, k, n], True) for shape in shapes]
    curve = [*right.axes("size of the first tree", "extra area", {size: str(size) for size in arch})]
    curve += [right.line(arch.items(), "curve"), right.dot(k, arch[k], "chosen")]
    curve += [right.dot(size, extra, "real" if size in H.real else "phantom") for size, extra in arch.items()]
    caption = (
        f"With the {'real' if k in H.real else 'phantom'} tree of size {k} first, the area is "
        f"{length_of(H, [0, k, n])}. A straight line from {figure(areas_[low])} at size {low} to "
        f"{figure(areas_[high])} at size {high} would give {figure(areas_[k] - arch[k])}, so the extra area is "
        f"{figure(arch[k])}."
    )
    views = [left.view([*left.axes(marks.FOUND, "latency"), *stacked]), right.view(curve)]
    return scene_of(
        "A phantom tree", views, [Step(caption)], marks.MEANINGS | {"curve": "the arch", "chosen": "this size"}
    )


def _phase_by_phase(instance: Instance, path: list[float]) -> Scene:
    H, plot = auxiliary_graph(instance, HALF), Plot(instance.n, 0.8 * TOP, WHOLE)
    shapes, steps = plot.axes(marks.FOUND, "latency"), []
    for phase, ((i, j), drawn_) in enumerate(zip(pairwise(path), marks.rectangles(plot, H, path, True), strict=True)):
        shapes += [replace(shape, start=phase, end=len(path) - 1 if shape.text else None) for shape in drawn_]
        step = charge(H, i, j)
        opening = f"Phase {phase + 1} tours the tree of size {j} and cost {figure(H.cost(j))}."
        steps.append(replace(step, caption=f"{opening} {step.caption}", seconds=4))
    walk = tours_of(instance, HALF)
    shapes.append(plot.curve(areas.in_order(instance, walk, HALF), "curve", start=len(steps)))
    caption = (
        f"Phase by phase, the area under ψ is {length_of(H, path)}. The true latencies add up to "
        f"{figure(objective(instance, walk, HALF, 1))}. A single one can lie above ψ, but their sum cannot exceed its "
        "area."
    )
    steps.append(Step(caption, 4, "flag", refs=[("true latencies", ["style curve"])]))
    return scene_of("The price of a phase", [plot.view(shapes)], steps, MEANINGS)


def _own_choice(instance: Instance, path: list[float]) -> Scene:
    H = auxiliary_graph(instance, HALF)
    left, right = Plot(instance.n, 0.45 * TOP), Plot(instance.n, TOP)
    hull = [
        replace(shape, pick=None) if shape.pick in (0, len(H.hull) - 1) else shape
        for shape in marks.hull(left, H, False)
    ]
    offer = [*left.axes(marks.SIZE, "cost"), *marks.chosen(left, [H.real[k] for k in path[1:]]), *hull]
    stacked = [shape for shapes in marks.rectangles(right, H, path, True) for shape in shapes]
    least = H.length(H.shortest_path())
    verdict = "No choice is better." if H.length(path) <= least else f"The best choice has {figure(least)}."
    caption = f"With k = {listed([str(k) for k in path[1:]])}, the area under ψ is {length_of(H, path)}. {verdict}"
    views = [left.view(offer), right.view([*right.axes(marks.FOUND, "latency"), *stacked])]
    return scene_of("Your choice of trees", views, [Step(caption)], MEANINGS)


def _shortest_path(instance: Instance, alpha: float) -> Scene:
    H, plot = auxiliary_graph(instance, alpha), Plot(instance.n, 0.9 * TOP, WHOLE)
    path = H.shortest_path()
    stacked = [shape for shapes in marks.rectangles(plot, H, path, True) for shape in shapes]
    view = plot.view([*plot.axes("", "latency"), *stacked, *marks.arcs(plot, H, path)], below=marks.ARCS_TO + 8)
    caption = f"The shortest path in H is {' → '.join(map(str, path))}, and has the length {length_of(H, path)}."
    return scene_of("The shortest path in H", [view], [Step(caption)], MEANINGS | {"chosen-arc": "shortest path"})
