"""Challenges that are solved by moving the points of a sample. The sample's graph has the challenge's title as name."""

import math
from collections.abc import Callable
from typing import NamedTuple

from dgsearch.moats.run import MoatRun
from dgsearch.moats.staircase import drops, staircase
from dgsearch.model.instance import Instance
from dgsearch.model.methods import EXACT
from dgsearch.model.optimality import meets
from dgsearch.model.walks import objective
from dgsearch.solve import Request, solve_instance

FOREST_RATIO = 1.5


class Verdict(NamedTuple):
    """`state` says in a sentence how the graph stands."""

    is_solved: bool
    state: str


class Challenge(NamedTuple):
    """`check` takes the graph, which must still have the sample's `vertices`, and α. `lesson` follows a solution."""

    sample: str
    page: str
    vertices: str
    task: str
    hint: str
    lesson: str
    check: Callable[[Instance, float], Verdict]


def _forest_ratio(instance: Instance, _alpha: float) -> Verdict:
    run = MoatRun.forest(
        instance, [(instance.vertex(pair[0]), instance.vertex(pair[1])) for pair in ("ab", "cd", "ef")]
    )
    cost, dual = run.growth.tree.cost, float(run.dual_value())
    ratio = cost / dual if dual else 1
    # Rounding down never shows a ratio that has not been reached.
    return Verdict(
        ratio > FOREST_RATIO, f"The forest costs {math.floor(1000 * ratio + 1e-9) / 1000:g} times its dual value."
    )


def _drop(instance: Instance, _alpha: float) -> Verdict:
    steps = staircase(instance, instance.vertex("t"))
    if not (found := drops(steps)):
        return Verdict(False, "The size k of the tree never falls as λ grows.")
    before, after = steps[found[0] - 1 : found[0] + 1]
    return Verdict(True, f"At λ = {float(after.start):.3g}, the size k falls from {before.k:g} to {after.k:g}.")


def _norms(instance: Instance, alpha: float) -> Verdict:
    early, short = (solve_instance(instance, Request(alpha, p, EXACT)) for p in (1, math.inf))
    for one, other in ((early, short), (short, early)):
        if meets(objective(instance, one.walk, alpha, other.request.p), other.objective):
            return Verdict(False, f"The order {_order(instance, one.walk)} is best for both p = 1 and p = ∞.")
    orders = f"{_order(instance, early.walk)} for p = 1, and {_order(instance, short.walk)} for p = ∞"
    return Verdict(True, f"The best order is {orders}.")


def _order(instance: Instance, walk: list[int]) -> str:
    return ", ".join(str(instance.names[v]) for v in dict.fromkeys(walk))


CHALLENGES = {
    "Challenge: a costly forest": Challenge(
        "forest-challenge",
        "moats",
        "abcdef",
        f"Drag points until the forest for the pairs a–b, c–d and e–f costs over {FOREST_RATIO} times its dual value.",
        "A moat that lies between two other points pays for two edges, but counts once in the dual value. Space the "
        "six points evenly along a line, in the order a, c, e, b, d, f.",
        "A moat counts once in the dual value, but pays for every edge of the forest that crosses it. The ratio stays "
        "below 2.",
        _forest_ratio,
    ),
    "Challenge: make a drop": Challenge(
        "drop-challenge",
        "non-monotonicity",
        "stabc",
        "Drag a point until a larger budget λ gives a smaller tree for the root s and the terminal t.",
        "Change the way by which t reaches the root: drag t down, to the height of s.",
        "More budget changes the order in which the moats meet, so the tree can take another way and leave points out.",
        _drop,
    ),
    "Challenge: two best walks": Challenge(
        "norms-challenge",
        "walk",
        "sabcd",
        "Drag a point until the best walk for p = 1 differs from the best walk for p = ∞.",
        "p = 1 adds all latencies, and p = ∞ counts only the last. Drag the root s between a and the group of three "
        "points, a little nearer to a than to the group.",
        "p = 1 rewards reaching many points early, and p = ∞ rewards only a short walk in total.",
        _norms,
    ),
}
