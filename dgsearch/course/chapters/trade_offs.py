"""What changes for p > 1, and the plane of best walks."""

import math
from dataclasses import replace
from itertools import product

from dgsearch.analysis import areas
from dgsearch.course.chapters.problem import ALPHA, LEGEND, scored
from dgsearch.course.chapters.sequence import HALF
from dgsearch.course.graphs import drawn
from dgsearch.course.orders import best_order, quickest, spelled
from dgsearch.course.pages import Answer, Chapter, Check, Dial, Outing, Page, recorded
from dgsearch.course.sources import BOOK
from dgsearch.course.staging import scene_of, still
from dgsearch.guarantees import guarantee
from dgsearch.model.instance import Instance
from dgsearch.sequences.plan import auxiliary_graph
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene, Step
from dgsearch.viz.scenes.plot import WHOLE, Plot
from dgsearch.viz.scenes.trees import marks
from dgsearch.viz.scenes.walk import walk_scene
from dgsearch.viz.theme import HUES
from dgsearch.viz.words import figure, letter, vertices

NORMS = [1, 2, 3, 10, math.inf]


def chapter() -> Chapter:
    villages, instance = drawn("four villages"), drawn("near and far").instance
    cells = list(product(ALPHA.stops, NORMS))
    return Chapter(
        "trade-offs",
        "α against p",
        "So far we have added the latencies up. What changes when the longest waits matter more?",
        [
            Page(
                "Why H no longer works",
                [
                    "At p = 1, a phase adds the same to the area under ψ whenever it starts. That is why it could be "
                    "one arc of H, with one length.",
                    "At p = 2 we add up the squares of the latencies, and the same phase adds more if it starts "
                    "later. The two plots both reach the tree of size 7, but at different times. So they must now be "
                    "two different points.",
                    "So give H a copy of each point for each time at which some choice of trees gets there. That is "
                    "the **time-expanded graph**. An arc is as long as what its phase adds, and again we take the "
                    "shortest path. This graph can be far larger than H. (The plots still show the ψ of p = 1. The "
                    "next page says why its arcs must charge more.)",
                ],
                "Both plots end with the same phase. Switch p, and compare what that phase adds.",
                recorded(lambda p: _same_phase(instance, p), Dial("Norm p", [1, 2], 1, "buttons")),
            ),
            Page(
                "What that costs in the guarantee",
                [
                    "Taking the better direction and removing phantom trees both relied on plain sums. The latencies "
                    "0 and 10 have the same sum as 5 and 5, but twice the sum of squares. Above p = 1, each vertex is "
                    "charged its whole tour, and each size needs a real tree.",
                    "A cheapest tree of size k is a **k-MST**. Garg's refinement of moat growth gets within 2 of it. "
                    "With those trees, a ladder gives the orange bars, as @norms proves.",
                ],
                "Move α, and compare the guarantees. The next page explains the last bar.",
                recorded(_guarantees, ALPHA),
            ),
            Page(
                "Only the last arrival",
                [
                    "At p = ∞ the problem is easier to approximate, as just the last arrival counts. Every walk pays "
                    "in full for some spanning tree. So touring a minimum spanning tree has the guarantee $1 + α$.",
                    "**Christofides' path** crosses between branches by extra edges, in place of going back. With no "
                    "discount, it is within the factor 1.5 of the shortest walk. We use that without proof.",
                    "The discount makes the optimum cheaper by at most the factor $2/(1 + α)$, as in @guarantee. "
                    "Together that makes $3/(1 + α)$. We compute both walks, and take the better one.",
                ],
                "Move α, and find where the better guarantee changes.",
                recorded(_last_arrival, ALPHA),
            ),
            Page(
                "The best walk can depend on α and p",
                [
                    "Each cell on the left is one choice of α and p. Its letter names the best order of the four "
                    "villages, found by trying them all.",
                    "A small α makes going back cheap, so the crew can dart to whichever village is quick to clear. A "
                    "large α tends to favour one sweep with no way back.",
                    "A small p tends to serve the many first, and to let the last one wait. A large p gives up some "
                    "early arrivals in order to finish sooner.",
                ],
                "Click cells on both sides of a border, and compare their walks and latencies.",
                recorded(
                    lambda cell: _plane(villages, cells, cell),
                    Dial("Back to the first cell", cells, cells[0], "clicks"),
                    click=lambda index, _: [cells[index]],
                ),
            ),
        ],
        [
            "Above p = 1, what a phase adds depends on when it starts, and the paper's proof needs a real tree of "
            "every size. That weakens the guarantee.",
            "At p = ∞, one minimum spanning tree gives a guarantee of at most 1 + α.",
            "On some graphs, no one walk is best for all α and p.",
        ],
        [
            "See Sections 4 and 5 of the paper. The case α = 1 and p = 2 is the traveling firefighter problem of "
            "Farhadi, Toriello and Tetali (2021).",
            f"Christofides' algorithm for tours is in Section 2.4 of {BOOK}. Hoogeveen (1991) adapted it to paths. "
            "The two guarantees at p = ∞ are not spelled out in the paper.",
        ],
        Check(
            "One walk has the latencies 1, 2 and 9, and another has 4, 5 and 6. Which is better?",
            [
                Answer("The first, for every p.", "Its sum is smaller, but look at its longest wait."),
                Answer("The second, for every p.", "Its longest wait is shorter, but add the latencies up."),
                Answer(
                    "The first at p = 1, and the second at p = ∞.",
                    "The sums are 12 and 15, and the longest waits are 9 and 6.",
                    right=True,
                ),
            ],
        ),
        Outing("See which walks are best on your own graph.", "trade-offs", {"trade-view": "plane"}),
        extends="guarantee",
        app_challenges={"Make the best walks for p = 1 and p = ∞ differ": "./?v=1&sample=norms-challenge"},
    )


def _same_phase(instance: Instance, p: int) -> Scene:
    H = auxiliary_graph(instance, HALF)
    *early, before, last = H.shortest_path()
    plot, cost, count = Plot(instance.n, 120), H.cost(last), last - before
    views, sums = [], []
    for path in ([0, before, last], [*early, before, last]):
        top = areas.psi(H, path).top
        stacked = [shape for shapes in marks.rectangles(plot, H, path) for shape in shapes]
        frame = plot.rectangle((before, last), (top - cost, top), "frame")
        label = f"The last phase starts at {figure(top - cost)}"
        views.append(plot.view([*plot.axes(marks.FOUND, "latency"), *stacked, frame], label))
        power = "²" if p == 2 else ""
        added = figure(count * (top**p - (top - cost) ** p))
        sums.append(f"{count} × ({figure(top)}{power} − {figure(top - cost)}{power}) = {added}")
    what = "sum of the squares" if p == 2 else "sum of the latencies"
    caption = (
        f"The last phase delays {vertices(count)}. To the {what} it adds {sums[0]} on the left, and {sums[1]} on the "
        "right."
    )
    return scene_of("The same phase, later", views, [Step(caption)], marks.MEANINGS | {"frame": "the last phase"})


def _last_arrival(alpha: float) -> Scene:
    plot, alphas = Plot(1, 3.2, WHOLE), [i / 20 for i in range(21)]
    shapes = plot.axes("discount α", "guarantee")
    shapes += [
        plot.line([(a, 1 + a) for a in alphas], "hull"),
        plot.line([(a, 3 / (1 + a)) for a in alphas], "ceiling"),
    ]
    shapes.append(plot.dot(alpha, guarantee(alpha, math.inf), "chosen"))
    caption = (
        f"At α = {figure(alpha)}, the tour has the guarantee 1 + α = {figure(1 + alpha)}, and Christofides' path has "
        f"3/(1 + α) = {figure(3 / (1 + alpha))}."
    )
    meanings = {"hull": "tour of the tree", "ceiling": "Christofides' path", "chosen": "the better one"}
    return scene_of("Two guarantees", [plot.view(shapes)], [Step(caption)], meanings)


def _guarantees(alpha: float) -> Scene:
    plot = Plot(len(NORMS), 15, WHOLE)
    shapes = plot.axes("norm p", "guarantee", {i + 0.5: figure(p) for i, p in enumerate(NORMS)})
    factors = [guarantee(alpha, p) for p in NORMS]
    for i, (p, factor) in enumerate(zip(NORMS, factors, strict=True)):
        style = "own-tour" if p == 1 else "waiting" if p < math.inf else "floor"
        shapes.append(plot.rectangle((i + 0.15, i + 0.85), (0, factor), style))
        shapes.append(plot.text(i + 0.5, factor, f"{factor:.2f}", (0, -12), "name"))
    caption = (
        f"At α = {figure(alpha)}, the guarantee is {factors[0]:.2f} at p = 1, and {factors[1]:.2f} at p = 2. At p = ∞ "
        f"it is {factors[-1]:.2f}{', so the walk is optimal' if factors[-1] == 1 else ''}."
    )
    meanings = {"own-tour": "with good trees", "waiting": "with k-MSTs", "floor": "from one minimum spanning tree"}
    return scene_of("Guarantees", [plot.view(shapes)], [Step(caption)], meanings)


def _plane(drawing: Drawing, cells: list[tuple[float, float]], cell: tuple[float, float]) -> Scene:
    instance, plot = drawing.instance, Plot(len(ALPHA.stops), len(NORMS))
    best = {other: best_order(instance, *other) for other in cells}
    orders = list(dict.fromkeys(best.values()))
    shapes = [plot.text(plot.right / 2, 0, "discount α", (0, 38)), plot.text(0, plot.top, "norm p", (0, -16))]
    shapes += [plot.text(i + 0.5, 0, figure(alpha), (0, 17)) for i, alpha in enumerate(ALPHA.stops)]
    shapes += [plot.text(0, i + 0.5, figure(p), (-16, 0)) for i, p in enumerate(NORMS)]
    for index, (alpha, p) in enumerate(cells):
        x, y, rank = ALPHA.stops.index(alpha), NORMS.index(p), orders.index(best[alpha, p])
        tip = f"α = {figure(alpha)}, p = {figure(p)}"
        shapes.append(plot.rectangle((x, x + 1), (y, y + 1), f"moat{rank % HUES}", tip=tip, pick=index))
        shapes.append(plot.text(x + 0.5, y + 0.5, letter(rank), style="name"))
    alpha, p = cell
    x, y = ALPHA.stops.index(alpha), NORMS.index(p)
    shapes.append(plot.rectangle((x, x + 1), (y, y + 1), "frame"))

    walk = quickest(instance, best[cell], alpha)
    route = still(walk_scene(drawing, walk, alpha))
    caption = (
        f"At α = {figure(alpha)} and p = {figure(p)}, the best order is {letter(orders.index(best[cell]))}: "
        f"{spelled(drawing, best[cell])}. {scored(drawing, walk, alpha, p)}"
    )
    meanings = {"moat0": "one best order", "frame": "this cell", "root": "root"} | LEGEND
    return replace(scene_of("The plane", [plot.view(shapes), *route.views], [Step(caption)], meanings), ramp=route.ramp)
