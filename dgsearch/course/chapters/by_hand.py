"""The pages of chapters 2 and 3 on which the student grows the moats: an opening for each, and the challenges."""

from itertools import pairwise

import networkx as nx

from dgsearch.course.by_hand import Board, Challenge
from dgsearch.course.graphs import drawn, graph
from dgsearch.course.pages import BoardPage
from dgsearch.moats.run import MoatRun
from dgsearch.viz.words import figure

FOREST_RATIO = 1.4
OUTLINES = (
    "These costs are not distances on the page, so a moat is not round. Its outline crosses each edge that leaves "
    "its set at the point up to which that edge is paid. Away from the edges, the shape means nothing."
)


def path_run(name: str, terminal: str) -> MoatRun:
    instance = drawn(name).instance
    return MoatRun.path(instance, instance.vertex(terminal))


def forest_run(name: str, *pairs: str) -> MoatRun:
    instance = drawn(name).instance
    return MoatRun.forest(instance, [(instance.vertex(pair[0]), instance.vertex(pair[1])) for pair in pairs])


def first_moat() -> BoardPage:
    return BoardPage(
        "start",
        "Grow a moat",
        [
            "Here each edge costs its length. We want a cheap path between two **terminals**, the pair s and t.",
            "A **moat** is a band around a set of vertices that holds t or s, but not both. It pays its width y "
            "towards each edge that leaves the set, and nothing towards an edge that only passes by. Every path from "
            "t to s uses an edge that leaves the set.",
            "A moat grows until an edge is **tight**, or paid in full. Buy that edge, and its ends become one "
            "**component**, which can have a new moat.",
            "The sum of all widths is the **dual value**. No path costs less, so it is a **lower bound**.",
        ],
        "Press on t and drag outwards. Go on until the dual value equals the cost of your path.",
        Board(drawn("three points"), path_run("three points", "t")),
    )


def many_moats() -> BoardPage:
    return BoardPage(
        "start",
        "Grow moats for two pairs",
        [
            "Now a must be joined to b, and c to d. Each edge still costs its length.",
            "A set may have a moat only if it **separates** a pair, which means that it holds one terminal of the "
            "pair and not the other. Then every solution has an edge that leaves the set.",
            "Two moats can pay for one edge, each from its own end. When they touch, the edge is tight.",
            "You choose which moat grows and which tight edge to buy. Your dual value is a lower bound after every "
            "move, but your choices decide how good that bound is.",
        ],
        "Try to grow a moat around m. Then join both pairs, and compare your result with the algorithm's.",
        Board(drawn("rectangle"), forest_run("rectangle", "ab", "cd")),
    )


def prove_a_path() -> BoardPage:
    run = path_run("relay", "b")
    path, cost = nx.shortest_path(graph("relay"), "s", "b", weight="weight"), float(run.growth.tree.cost)
    steps = {frozenset(map(run.instance.vertex, step)) for step in pairwise(path)}
    challenge = Challenge(
        "shortest-path",
        "reach",
        cost,
        "Grow a moat as far as it goes, and buy the tight edge, even if it is off the marked path. Then grow the "
        "larger component. Buying an edge never lowers the dual value.",
        f"No path costs less than your dual value {figure(cost)}, and the marked path costs exactly that. You have "
        "proved that it is shortest without looking at any other path.",
        tuple(edge for edge in range(len(run.instance.costs)) if frozenset(run.instance.ends(edge)) in steps),
    )
    return BoardPage(
        challenge.key,
        "Challenge: prove this path shortest",
        [
            f"Here the terminals are s and b. The marked path {'–'.join(path)} costs {figure(cost)}. Convince someone "
            "who does not want to check every other path that none is cheaper.",
            OUTLINES,
        ],
        f"Grow moats until your dual value is {figure(cost)}.",
        Board(drawn("relay"), run, challenge),
    )


def beat_the_dual() -> BoardPage:
    run = forest_run("crossroads", "ab", "cd")
    value = float(run.dual_value())
    challenge = Challenge(
        "beat-the-dual",
        "exceed",
        value,
        "A moat around a takes room from both c and d. The edges from b to c and d cost more, so b can grow a little "
        "without taking any. Keep the moat around a narrow.",
        f"Your lower bound is above the algorithm's {figure(value)}. The algorithm's moats give a true bound, but not "
        "always the best. Giving up some width at one moat can make room for two others.",
    )
    return BoardPage(
        challenge.key,
        "Challenge: beat the algorithm's dual value",
        [
            "The pairs are a with b, and c with d. The primal–dual algorithm grows the moats of all components that "
            f"separate a pair at the same speed, and ends with the dual value {figure(value)}.",
            "You may grow them at different speeds. Moats around sets that separate a pair give a lower bound at any "
            "widths, as long as no edge is paid more than it costs.",
        ],
        f"Reach a dual value above {figure(value)}.",
        Board(drawn("crossroads"), run, challenge),
    )


def prove_a_forest() -> BoardPage:
    challenge = Challenge(
        "good-forest",
        "ratio",
        FOREST_RATIO,
        "One wide moat uses up the edges that the other moats need. Grow all moats in turn, by small and equal "
        "amounts. In the end, delete each edge that no pair needs.",
        f"Your forest costs at most {FOREST_RATIO} times your dual value, and the optimum is at least your dual value. "
        f"So your forest costs at most {FOREST_RATIO} times the optimum.",
    )
    return BoardPage(
        challenge.key,
        "Challenge: build a forest, and prove it good",
        [
            "Join a to b, c to d, and e to f. On a large graph nobody knows the optimum, so the only way to show "
            "that a forest is good is to compare it with a lower bound.",
            OUTLINES,
        ],
        f"Build a forest that costs at most {FOREST_RATIO} times your dual value.",
        Board(drawn("pairs"), forest_run("pairs", "ab", "cd", "ef"), challenge),
    )
