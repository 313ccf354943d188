"""One moat proves that a path is shortest, and the linear programs behind that."""

from dataclasses import replace
from itertools import combinations

import networkx as nx

from dgsearch.course.chapters import by_hand
from dgsearch.course.graphs import drawn, graph
from dgsearch.course.pages import Answer, Chapter, Check, Dial, Outing, Page, fixed, recorded
from dgsearch.course.sources import BOOK, VAZIRANI
from dgsearch.course.staging import excerpt, scene_of, still, with_legend, with_panels, with_shapes
from dgsearch.moats.run import MoatRun
from dgsearch.model.instance import ROOT
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Formula, Panel, Row, Scene, Step
from dgsearch.viz.scenes.moats.crossings import crossings_scene
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.moats.panels import program_rows
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.words import exactly, listed

LEGEND = {"active": "in the component of t", "vertex": "other vertex"}


def chapter() -> Chapter:
    drawing, G = drawn("one path"), graph("one path")
    instance, terminal = drawing.instance, drawing.instance.vertex("t")
    run = MoatRun.path(instance, terminal)
    growth = with_legend(moats_scene(drawing, run, duals=True), LEGEND)
    paths = [tuple(map(instance.vertex, path)) for path in nx.all_simple_paths(G, "t", "s")]
    beginnings = sorted({path[:size] for path in paths for size in range(1, len(path) + 1)})
    others = [v for v in range(instance.size) if v not in (ROOT, terminal)]
    sets = [frozenset({terminal, *more}) for size in range(len(others) + 1) for more in combinations(others, size)]
    duals = " + ".join(exactly(moat.dual) for moat in run.growth.moats if moat.dual)
    return Chapter(
        "moat",
        "Moats give a lower bound",
        "To call a route good, we must know that no other is much cheaper. How can we know that?",
        [
            Page(
                "One moat grows",
                [
                    "The same idea works for any costs. We want the cheapest path from the terminal t to the root.",
                    "Let $S$ hold t alone. The edges that leave $S$ are its **cut δ(S)**. The moat around $S$ widens "
                    "at speed 1. Its width is the **dual variable** $y_S$, and it pays that much towards each edge of "
                    "the cut. These costs are not distances, so the outline of a moat shows only how far each edge is "
                    "paid, and its thickness means nothing.",
                    "When an edge is tight, we choose it. Its far end joins the component of t, and a new moat starts "
                    "around that larger set. Once we reach the root, we keep the chosen edges that lead there.",
                ],
                "Step through it with the › button. The tables show each dual variable, and what is paid.",
                fixed(with_panels(excerpt(growth), "Components", "Edges")),
            ),
            Page(
                "Each path crosses each moat",
                [
                    "Every one of these moats has t inside and the root outside. So a path from t to the root must "
                    "cross each of them.",
                    "No edge was paid more than it costs. So an edge costs at least as much as the dual variables of "
                    "the moats that it crosses, and a whole path costs at least as much as [all of them "
                    f"together](style moat): ${duals} = {exactly(run.dual_value())}$.",
                    "This sum is the **dual value**. It is our lower bound, and we found it without looking at a "
                    "single path.",
                ],
                f"Click a path from t to s, vertex by vertex. Try to get below {exactly(run.dual_value())}.",
                recorded(
                    lambda path: _own_path(drawing, run, path, beginnings),
                    Dial("Start again", beginnings, beginnings[0], "clicks"),
                    click=lambda vertex, path: [(*path, vertex)],
                ),
            ),
            Page(
                "The primal",
                [
                    "We now write this argument as a **linear program**: a linear function to minimise or maximise, "
                    "under linear inequalities. Give each edge $e$, of cost $c_e$, a variable $x_e$ that is 1 if we "
                    "choose the edge and 0 if not. We want the least $Σ_e c_e x_e$.",
                    "The chosen edges join t to the root exactly if every set $S$ with t inside and the root outside "
                    "has a chosen edge in its cut. That is one **constraint** for each such set:",
                    "$Σ_{e ∈ δ(S)} x_e ≥ 1$",
                    "So far, this is an **integer program**. Now allow any $x_e ≥ 0$, even fractions. That linear "
                    "program is its **relaxation**, and we call it the **primal**. It allows every path, so its "
                    "optimum is a lower bound.",
                ],
                "Click a, b or c to put it into $S$ or take it out. Watch the cut and its constraint.",
                recorded(
                    lambda inside: _cut(drawing, run, inside, others),
                    Dial("Start again", sets, sets[0], "clicks"),
                    click=lambda vertex, inside: [inside ^ {vertex}],
                ),
            ),
            Page(
                "The dual",
                [
                    "Multiply the constraint of each set by a number $y_S ≥ 0$, and add them all up. The right sides "
                    "give the dual value $Σ_S y_S$. On the left, each $x_e$ collects the $y_S$ of the cuts that hold "
                    "its edge. Suppose that for every edge",
                    "$Σ_{S : e ∈ δ(S)} y_S ≤ c_e$",
                    "Then every solution of the primal costs at least the dual value. That is **weak duality**:",
                    "$Σ_S y_S ≤ Σ_S y_S Σ_{e ∈ δ(S)} x_e ≤ Σ_e c_e x_e$",
                    "To find the largest dual value under these constraints is a linear program too: the **dual**. "
                    "Our moats overpay no edge, so they satisfy its constraints. Such a solution is called feasible.",
                ],
                "Choose each edge, and check its constraint of the dual.",
                recorded(
                    lambda edge: _dual_constraint(Record(drawing, run), growth, edge),
                    Dial("Edge", range(len(instance.costs)), 1, "buttons", drawing.edge_name),
                ),
            ),
            Page(
                "Both at once",
                [
                    "The **primal–dual method** solves neither program with a solver. It raises dual variables until "
                    "a constraint of the dual is tight, and then chooses that edge for the primal.",
                    "Our path costs exactly the dual value, for two reasons. First, it uses tight edges only. "
                    "Second, it crosses each moat with $y_S > 0$ just once, so those constraints of the primal hold "
                    "with equality. These two conditions are called **complementary slackness**. Where both hold, "
                    "both solutions are optimal.",
                    "You know this algorithm. Each vertex joins the component at the time that is its distance from t, "
                    "so it is Dijkstra's.",
                ],
                "Step through it again. Each new edge is a constraint of the dual that goes tight.",
                fixed(with_panels(excerpt(growth), "", "Primal", "Dual")),
            ),
        ],
        [
            "The primal is the relaxation of an integer program. For a path, it has a constraint for each cut between "
            "the terminal and the root.",
            "The dual has a variable for each such cut, which we draw as a moat. No edge may be paid more than it "
            "costs.",
            "By weak duality, the value of any feasible solution of the dual is a lower bound on the cost of every "
            "path from the terminal to the root.",
        ],
        [
            "For a shortest path, moat growth is Dijkstra's algorithm (1959). Drawing dual variables as moats goes "
            "back to Jünger and Pulleyblank.",
            f"See Section 7.3 of {BOOK}. On duality, see its Appendix A, or Chapter 12 of {VAZIRANI}.",
        ],
        Check(
            "Suppose that we stop digging halfway, when the dual variables add up to 4. What do we know then?",
            [
                Answer("Nothing, until the moats reach the root.", "Each path must already cross the moats so far."),
                Answer("Some path costs at most 4.", "Weak duality never promises a path. It rules out cheap ones."),
                Answer(
                    "Every path from t to the root costs at least 4.",
                    "Weak duality holds for any feasible solution of the dual. Digging on only makes it better.",
                    right=True,
                ),
            ],
        ),
        Outing("Grow one moat from a terminal of your choice.", "moats", {"problem": "path"}),
        openings=[by_hand.first_moat()],
        challenges=[by_hand.prove_a_path()],
    )


def _own_path(drawing: Drawing, run: MoatRun, path: tuple[int, ...], beginnings: list[tuple[int, ...]]) -> Scene:
    scene = crossings_scene(drawing, run, path)
    scene = replace(scene, steps=[replace(step, lights=()) for step in scene.steps])
    if path[-1] == ROOT:
        return still(scene)
    onwards = [longer[-1] for longer in beginnings if longer[:-1] == path]
    step = replace(
        scene.steps[-1], caption=f"{scene.steps[-1].caption} Click a neighbour of {drawing.names[path[-1]]}."
    )
    return with_shapes(still(scene, step), [drawing.target(v, "Go to") for v in onwards])


def _cut(drawing: Drawing, run: MoatRun, inside: frozenset[int], free: list[int]) -> Scene:
    instance = drawing.instance
    cut = [edge for edge in range(len(instance.costs)) if len(inside.intersection(instance.ends(edge))) == 1]
    shapes = [*drawing.backdrop(), *(drawing.line(edge, "tight") for edge in cut)]
    shapes += [drawing.dot(v, "active" if v in inside else "vertex") for v in range(instance.size)]
    shapes += [drawing.target(v, "Take out" if v in inside else "Put in") for v in free]
    members = ", ".join(drawing.names[v] for v in sorted(inside))
    caption = (
        f"The cut of S = {{{members}}} holds {listed([drawing.edge_name(edge) for edge in cut])}. Every path from t to "
        "s uses at least one of these edges."
    )
    variables = " + ".join(f"x_{{{drawing.edge_name(edge).replace('–', '')}}}" for edge in cut)
    panels = [
        Panel("Primal", 0, program_rows(run.problem.primal)),
        Panel("The constraint of this S", 1, [Row([Formula(f"{variables} ≥ 1")])]),
    ]
    meanings = {"root": "root", "active": "in S", "vertex": "outside S", "tight": "in δ(S)", "edge": "other edge"}
    return replace(scene_of("A cut", [drawing.view(shapes)], [Step(caption)], meanings), panels=panels)


def _dual_constraint(record: Record, growth: Scene, edge: int) -> Scene:
    moats, cost = record.crossed_by(edge), record.instance.exact_costs[edge]
    paid = sum(record.moats[moat].dual for moat in moats)
    terms = [exactly(record.moats[moat].dual) for moat in moats]
    total = f"{' + '.join(terms)} = {exactly(paid)}" if len(terms) > 1 else exactly(paid)
    caption = (
        f"{record.drawing.edge_name(edge)} crosses the {'moats' if len(moats) > 1 else 'moat'} around "
        f"{listed([record.set_name(moat) for moat in moats])}, so it is paid {total}. It costs {exactly(cost)}, so its "
        f"constraint {'is tight' if paid == cost else 'holds with room to spare'}."
    )
    return with_panels(still(growth, Step(caption, lights=record.links(edge))), "Dual", "Components")
