"""The prize-collecting tree."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx

from dgsearch.course.graphs import drawn
from dgsearch.course.pages import Answer, Chapter, Check, Dial, Outing, Page, fixed, recorded
from dgsearch.course.sources import BOOK, GOEMANS_WILLIAMSON
from dgsearch.course.staging import excerpt, scene_of, still, with_panels
from dgsearch.moats.problems import PRIZE_COLLECTING
from dgsearch.moats.run import MoatRun
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Formula, Panel, Row, Scene, Step
from dgsearch.viz.scenes.moats.degrees import degrees_scene
from dgsearch.viz.scenes.moats.growth import moats_scene
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.words import exactly, figure, listed

LAMBDA = Fraction(4)


def chapter() -> Chapter:
    drawing = drawn("prizes")
    run = MoatRun.prize(drawing.instance, LAMBDA)
    scene, events = moats_scene(drawing, run, duals=True), len(run.growth.events)
    others = range(1, drawing.instance.size)
    sets = [frozenset(chosen) for count in range(len(others) + 1) for chosen in combinations(others, count)]
    return Chapter(
        "budgets",
        "Budgets",
        "Back to our crew, which cannot visit everybody first. How do we find a tree that may leave vertices out?",
        [
            Page(
                "A price for leaving a vertex out",
                [
                    "We grow one tree from the root, and may leave vertices out, at a **penalty** of **λ** (lambda) "
                    "each. The **prize-collecting Steiner tree** problem asks for the least sum of edge costs and "
                    "penalties.",
                    "The primal gets a variable $z_R$ for each set $R$, which is 1 if $R$ is the set that we leave "
                    "out. It costs that set's penalty $b_R = λ · |R|$. (A variable for each vertex would do too, but "
                    "give a less handy dual.) Each set $S$ without the root must have a chosen edge in its cut, or "
                    "lie within $R$.",
                    "So $z_R$ appears in the constraints of all sets $S$ within $R$. As in @recipe, that gives a "
                    "second kind of constraint in the dual: their $y_S$ add up to at most $b_R$.",
                ],
                f"Here λ = {LAMBDA}. Click vertices to leave them out, and find the least sum.",
                recorded(
                    lambda left_out: _own_tree(drawing, left_out),
                    Dial("Start again", sets, sets[0], "clicks"),
                    click=lambda vertex, left_out: [left_out ^ {vertex}],
                ),
            ),
            Page(
                "Each vertex has a budget",
                [
                    "The new constraints say that the dual variables within any set add up to at most λ for each of "
                    "its vertices. So think of λ as a vertex's **budget**.",
                    "All vertices but the root start active. A component pays for its dual variable from its budget, "
                    "and components that merge pool what they have left.",
                    "A component turns inactive when it joins the root, or when it runs out of budget. Running out "
                    "is a **set event**: the constraint of its set has gone tight.",
                ],
                f"Here λ = {LAMBDA}. Step through the growth, and watch the budgets in the table fall.",
                fixed(with_panels(excerpt(scene, 0, events), "Components")),
            ),
            Page(
                "Components that ran out",
                [
                    "When the growth ends, we keep only the tree that holds the root.",
                    "A component that has run out can still have been reached by another one, as d was here. If it "
                    "hangs on the tree by a single edge, the delete phase removes it, and we repeat that. With two "
                    "edges it stays, as the way to other vertices leads through it.",
                    "The dual value is now a lower bound on cost plus penalty. For each moat, a solution either "
                    "crosses it or leaves out all the vertices inside. In the second case, their penalties cover all "
                    "that they have spent.",
                ],
                "Step through the delete phase. Compare the dual value with the tree plus its penalty.",
                fixed(with_panels(excerpt(scene, events), "", "Pseudocode")),
            ),
            Page(
                "Who pays the penalty?",
                [
                    "The growth ends only when no component is active. So by then, every component without the root "
                    "has run out. And each piece that the delete phase removes had run out too.",
                    "So the vertices that we leave out fall into disjoint sets, each of which was once a component "
                    "that ran out. In this larger graph, d, e and f merged first, and then ran out together.",
                    "To run out means that the dual variables within the set add up to exactly its budget, which is "
                    "λ for each vertex. That is also its penalty. So the moats among the left-out vertices add up to "
                    "exactly the penalty.",
                ],
                "Step through the sets that are left out, and check each sum.",
                fixed(_left_out(drawn("near and far"), Fraction(3))),
            ),
            Page(
                "The same count again",
                [
                    "Contract the components in the final tree, as in @twice, and ignore the points with no edge. "
                    "Beside the root's point, let $q$ be active and $m$ inactive. They have $q + m$ edges, so all "
                    "degrees add up to $2q + 2m$.",
                    "After the delete phase, each of the $m$ has a degree of at least 2. That leaves at most $2q$ "
                    "for the active ones. So the tree costs at most twice the dual variables of the moats that it "
                    "crosses.",
                    "A moat that the tree does not cross holds left-out vertices only, as the root lies outside it. "
                    "By the last page, those moats add up to the penalty. So the others add up to the dual value less "
                    "the penalty, and",
                    "$tree + 2 · penalty ≤ 2 · dual value$",
                    "That gives the guarantee 2, with one penalty to spare. The next chapter builds on this.",
                ],
                "Step through the time. An active component of degree 0 is outside the tree, and pays for its penalty.",
                fixed(excerpt(degrees_scene(drawing, run))),
            ),
            Page(
                "How far does the tree reach?",
                [
                    "With a small enough λ, every component runs out before it reaches the root, and the tree is the "
                    "root alone. With a large enough λ, none runs out, and all vertices are joined.",
                    "In between, the tree tends to take what is cheap for each vertex gained. The cluster a, b, c "
                    "shares one long edge, so it comes in before e does, although e is nearer to the root.",
                    "It is not always the best tree. From λ = 6 on, it takes b–e and not the cheaper s–a, as moats "
                    "pay for b–e from both ends, and the root has none. But it is what our crew needs: a cheap tree "
                    "that reaches many vertices.",
                ],
                "Move λ. At which value does the cluster come in, and at which does e?",
                recorded(
                    lambda lam: _reach(drawing, lam),
                    Dial("Budget λ", [Fraction(halves, 2) for halves in range(2, 16)], 2),
                ),
            ),
        ],
        [
            "Each vertex can spend its budget λ on dual variables. Components that merge pool their budgets, and one "
            "that runs out turns inactive.",
            "Keep the root's tree, and delete the components that ran out and hang on it by one edge.",
            "The tree's cost plus twice its penalty is at most twice the dual value, which is a lower bound on cost "
            "plus penalty for every tree from the root.",
        ],
        [f"The algorithm and its analysis are from {GOEMANS_WILLIAMSON}.", f"See Section 14.1 of {BOOK}."],
        Check(
            "Two vertices have the budget 5 each. They merge at time 2, and then meet nothing else. When do they run "
            "out?",
            [
                Answer("At time 5.", "After the merge they pay for one moat, and no longer for two."),
                Answer(
                    "At time 8.",
                    "They have spent 2 + 2 of their 10. The other 6 last from time 2 to time 8.",
                    right=True,
                ),
                Answer("At time 12.", "Their two dual variables of 2 each have already used up part of the 10."),
            ],
        ),
        Outing("Move λ, or give single vertices a budget of their own.", "moats", {"problem": "prize"}),
        exercise="prize",
    )


def _own_tree(drawing: Drawing, left_out: frozenset[int]) -> Scene:
    """The cheapest tree on the other vertices, beside the two programs."""
    instance = drawing.instance
    G = nx.empty_graph(instance.size)
    G.add_edges_from((*instance.ends(edge), {"edge": edge, "weight": cost}) for edge, cost in enumerate(instance.costs))
    G.remove_nodes_from(left_out)
    tree = nx.minimum_spanning_tree(G)
    cost, penalty = tree.size("weight"), float(len(left_out) * LAMBDA)
    caption = f"R = {{{', '.join(drawing.names[v] for v in sorted(left_out))}}}. "
    if nx.is_connected(tree):
        caption += (
            f"The cheapest tree on the other vertices costs {figure(cost)}, and the penalty is {LAMBDA} × "
            f"{len(left_out)} = {figure(penalty)}. Their sum is {figure(cost + penalty)}."
        )
    else:
        caption += "Without R, some other vertices cannot reach the root. Leave them out too, or put one back."
    shapes = [*drawing.backdrop(), *(drawing.line(edge, "tree") for *_, edge in tree.edges(data="edge"))]
    shapes += [drawing.dot(v, "vertex" if v in left_out else "reached") for v in range(instance.size)]
    shapes += [drawing.target(v, "Put back" if v in left_out else "Leave out") for v in range(1, instance.size)]
    programs = {"Primal": PRIZE_COLLECTING.primal, "Dual": PRIZE_COLLECTING.dual}
    panels = [
        Panel(title, slot, [Row([Formula(line.formula, line.scope)]) for line in program.lines])
        for slot, (title, program) in enumerate(programs.items())
    ]
    meanings = {"root": "root", "reached": "kept", "vertex": "in R, left out", "tree": "chosen edge", "edge": "edge"}
    return replace(scene_of("Leaving out", [drawing.view(shapes)], [Step(caption)], meanings), panels=panels)


def sets_left_out(run: MoatRun) -> list[list[int]]:
    """For each largest component that ran out and lies outside the tree, the moats within it, with its own last."""
    moats = run.growth.moats
    outside = [set(moat.members) for moat in moats if moat.died and run.joined.isdisjoint(moat.members)]
    largest = [members for members in outside if not any(members < other for other in outside)]
    return [[i for i, moat in enumerate(moats) if members.issuperset(moat.members)] for members in largest]


def _left_out(drawing: Drawing, lam: Fraction) -> Scene:
    run = MoatRun.prize(drawing.instance, lam)
    record, scene = Record(drawing, run), still(moats_scene(drawing, run))
    sets = sets_left_out(run)
    steps = [Step(f"Here λ = {lam}. The tree leaves out {listed([record.set_name(moats[-1]) for moats in sets])}.")]
    for moats in sorted(sets, key=len, reverse=True):
        duals, size = [record.moats[i].dual for i in moats], len(record.moats[moats[-1]].members)
        caption = (
            f"{record.set_name(moats[-1])} has the penalty {size} × {lam} = {size * lam}. The dual variables within it "
            f"are {listed([f'{exactly(record.moats[i].dual)} for {record.set_name(i)}' for i in moats])}: "
            f"{exactly(sum(duals))} in all."
        )
        steps.append(Step(caption, 3, lights=[f"moat {i}" for i in moats]))
    (view,) = scene.views
    resting = replace(view, cursor=[(step, view.cursor[-1][1]) for step in range(len(steps))], clock=())
    return replace(scene, views=[resting], steps=steps, panels=[], marks=[], opens_at=0)


def _reach(drawing: Drawing, lam: Fraction) -> Scene:
    instance, run = drawing.instance, MoatRun.prize(drawing.instance, lam)
    tree = run.growth.tree
    edges = [f"{drawing.edge_name(edge)} {figure(instance.costs[edge])}" for edge in tree.edges]
    caption = (
        f"The tree costs {figure(tree.cost)}, for the edges {listed(edges)}."
        if edges
        else "The tree is the root alone."
    )
    caption += f" The penalty is {instance.n - tree.k} × {exactly(lam)} = {exactly(run.penalty())}."
    return with_panels(still(moats_scene(drawing, run), caption))
