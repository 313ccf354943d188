"""A* over the beginnings of walks, one step at a time.

A *label* is such a beginning: what it has seen, where it stands, its clock, and the discounts that it has earned. Each
fall in an edge's price is one *coupon*, a bit of the label. A label is dropped when its bound reaches the best walk
known, or when another in the same place is no worse even after buying the coupons that it lacks.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dgsearch.exact.relaxation import Relaxation, rest_on_finding
from dgsearch.kernels.compiler import inlined, lean_kernel
from dgsearch.kernels.heap import drop_top, rise
from dgsearch.kernels.records import Records, fields
from dgsearch.model.instance import ROOT, Floats, Ints

# Sums of the same costs in another order differ by less than TIE, and a walk must be better by GAIN to count.
TIE, GAIN = 1e-14, 1e-11

# Coupons are looked up a byte at a time, and a word holds seven bytes so that it stays positive.
BYTES = 7

# In about nanoseconds.
LABEL_WORK, POP_WORK, RIVAL_WORK = 100, 300, 20

# `source` is where the last step began, `so_far` the norm of the latencies known, and `if_done` the objective if all
# the rest were seen now. `rival` chains the expanded labels of one place. Label 0 is nobody.
LABEL = np.dtype(
    [(name, np.int32) for name in ("seen", "parent", "rival")]
    + [(name, np.int16) for name in ("at", "source")]
    + [(name, np.float64) for name in ("clock", "so_far", "if_done")]
)
TALLY = fields("labels queued work winner", "best")


class Problem(NamedTuple):
    """Edge e has the coupons `coupons[e]:coupons[e + 1]`, and costs `prices[e, j]` to one who holds j of them.

    `worth[i, b]` is the most that the coupons in the value b of byte i can save. Where walking back is `free`, nobody
    needs coupons or a position: a step may start at any seen vertex.
    """

    direct: Ints
    prices: Floats
    coupons: Ints
    worth: Floats
    weights: Floats
    p: float
    free: bool


class Frontier(NamedTuple):
    """`held[i]` are the coupons of label i, and `expanded[seen, v]` starts the chain of rivals. Keys are bounds."""

    labels: Records
    held: Ints
    queue: Records
    expanded: NDArray[np.int32]
    tally: Records


@lean_kernel
def advance(problem: Problem, relaxation: Relaxation, frontier: Frontier, work: int) -> bool:
    """Expand labels until `work` is done or the room is used up. Say whether the search is finished."""
    labels, _, queue, expanded, _ = frontier
    tally, size = frontier.tally[0], len(problem.weights)
    end = tally.work + work
    while tally.queued and queue[0].key < tally.best * (1 - GAIN):
        if tally.work >= end or tally.labels + size * size >= len(labels):
            return False
        index = queue[0].number
        tally.queued -= 1
        tally.work += POP_WORK
        drop_top(queue, tally.queued, by_number=False, slots=None)
        label = labels[index]
        if _is_dominated(problem, relaxation, frontier, index):
            continue
        label.rival, expanded[label.seen, label.at] = expanded[label.seen, label.at], index
        members = 2 * label.seen + 1
        for u in range(size):
            if members >> u & 1 if problem.free else u == label.at:
                for v in range(size):
                    if problem.direct[u, v] >= 0 and not (problem.free and members >> v & 1):
                        _step(problem, relaxation, frontier, index, u, v)
    return True


@inlined
def _step(problem: Problem, relaxation: Relaxation, frontier: Frontier, parent: int, u: int, v: int) -> None:
    labels, held, queue, _, _ = frontier
    tally, p, edge = frontier.tally[0], problem.p, problem.direct[u, v]
    index, before = tally.labels, labels[parent]
    label = labels[index]
    tally.work += LABEL_WORK
    label.parent, label.source, label.at = parent, u, v
    label.clock = before.clock + problem.prices[edge, _traverse(problem.coupons, held, parent, index, edge)]
    label.seen, label.so_far = before.seen, before.so_far
    if v != ROOT and not before.seen >> (v - 1) & 1:
        label.seen |= 1 << (v - 1)
        if problem.weights[v]:
            label.so_far = _joint_norm(before.so_far, label.clock, problem.weights[v], p)
    waiting = relaxation.waiting[label.seen]
    if waiting == 0:
        if label.so_far < tally.best * (1 - GAIN):
            tally.best, tally.winner, tally.labels = label.so_far, index, index + 1
        return
    rest = (
        relaxation.rest[label.seen, v] if label.seen == before.seen else rest_on_finding(relaxation, label.seen, u, v)
    )
    rest = (relaxation.pull[label.seen] * label.clock + rest) / relaxation.scale[label.seen]
    bound = _joint_norm(label.so_far, rest, 1.0, p)
    if bound < tally.best * (1 - GAIN):
        label.if_done = _joint_norm(label.so_far, label.clock, waiting, p)
        if not _is_dominated(problem, relaxation, frontier, index):
            tally.labels += 1
            # Of labels with equal bounds, the one nearest to its end goes first.
            key = bound * (1 - TIE * label.if_done / max(bound, 1e-300))
            rise(queue, tally.queued, key, index, by_number=False, slots=None)
            tally.queued += 1


@inlined
def _traverse(coupons: Ints, held: Ints, parent: int, index: int, edge: int) -> int:
    """Give label `index` its parent's coupons and the next one of `edge`, and say how many of those the parent has."""
    for word in range(held.shape[1]):
        held[index, word] = held[parent, word]
    for coupon in range(coupons[edge], coupons[edge + 1]):
        word, bit = divmod(coupon, 8 * BYTES)
        if not held[index, word] >> bit & 1:
            held[index, word] |= 1 << bit
            return int(coupon - coupons[edge])
    return int(coupons[edge + 1] - coupons[edge])


@inlined
def _joint_norm(norm: float, latency: float, count: float, p: float) -> float:
    """The norm of some latencies, and of `count` more that are equal."""
    if p == 1:
        return norm + count * latency
    top = max(norm, latency)
    if p == math.inf or top == 0:
        return top
    if p == 2:
        return top * math.sqrt((norm / top) ** 2 + count * (latency / top) ** 2)
    total = 1 + count * (latency / top) ** p if norm == top else count + (norm / top) ** p
    return top * math.pow(total, 1 / p)


@inlined
def _is_dominated(problem: Problem, relaxation: Relaxation, frontier: Frontier, index: int) -> bool:
    """Whether a rival that waits for the worth of its missing coupons is as well off.

    For p > 1 it must also be no later. Then its lead only grows, since a power is convex.
    """
    labels, held, _, expanded, _ = frontier
    label, p = labels[index], problem.p
    waiting, if_done = relaxation.waiting[label.seen], label.if_done * (1 + TIE)
    other = expanded[label.seen, label.at]
    while other:
        rival = labels[other]
        frontier.tally[0].work += RIVAL_WORK
        if rival.if_done <= if_done:
            lead = (if_done - rival.if_done) / waiting if p == 1 else label.clock * (1 + TIE) - rival.clock
            delay = _worth_of_missing(problem.worth, held, other, index, lead)
            if delay <= lead and _joint_norm(rival.so_far, rival.clock + delay, waiting, p) <= if_done:
                return True
        other = rival.rival
    return False


@inlined
def _worth_of_missing(worth: Floats, held: Ints, rival: int, label: int, limit: float) -> float:
    """What the coupons of `label` that `rival` lacks can save, or any sum above `limit`."""
    total = 0.0
    for word in range(held.shape[1]):
        missing = held[label, word] & ~held[rival, word]
        if missing and total <= limit:
            for byte in range(BYTES):
                total += worth[word * BYTES + byte, missing >> 8 * byte & 255]
    return total
