"""A lower bound on the rest of a walk, for every set of seen vertices and every position.

Two things are relaxed. Between discoveries the walk pays every edge's last price, as if it had used them all, but
for its first step: a new vertex has only one used edge. And the norm gives way to a weighted sum of the latencies in
rising order, which by Hölder's inequality is no larger, and is equal at the latencies of a given good walk. What is
left is a dynamic program in the manner of Held and Karp. It loses nothing at α = 0 and α = 1, for p = 1 and p = ∞.

A set of seen vertices is a mask in which bit v − 1 stands for vertex v. The root is always seen.
"""

import math
from typing import NamedTuple

import numpy as np

from dgsearch.kernels.compiler import inlined, lean_kernel
from dgsearch.model.instance import Floats, Instance
from dgsearch.model.progress import report
from dgsearch.search.roads import direct_edges, shortest_paths

TASK = "Bounding the rest of every walk"
MASKS_AT_ONCE = 2**16


class Relaxation(NamedTuple):
    """The latencies after `seen` have a norm of at least `(pull[seen] * clock + rest[seen, v]) / scale[seen]`.

    `afresh` is `rest` for a walk that leaves v by a fresh edge, and `again` the last price of the edge between two.
    """

    waiting: Floats  # The weight not yet seen.
    pull: Floats
    scale: Floats
    rest: Floats
    afresh: Floats
    again: Floats


def relax(instance: Instance, prices: Floats, p: float, latencies: Floats) -> Relaxation:
    """`latencies` are those of a good walk, and not all 0."""
    waiting = np.zeros(1)
    for weight in instance.weights[1:]:
        waiting = np.concatenate([waiting + weight, waiting])
    pull, scale = _holder_weights(instance, p, latencies, waiting)
    direct = direct_edges(instance)
    fresh, again = (np.where(direct < 0, np.inf, prices[direct, column]) for column in (0, -1))
    back, rest = shortest_paths(instance, prices[:, -1]), np.zeros((len(waiting), instance.size))
    # At the ends, the first step makes no difference.
    at_an_end = not prices[:, -1].any() or (prices[:, -1] == prices[:, 0]).all()
    relaxation = Relaxation(waiting, pull, scale, rest, rest if at_an_end else np.zeros(rest.shape), again)
    for end in range(len(waiting) - 1, 0, -MASKS_AT_ONCE):
        report(TASK, 1 - end / len(waiting))
        _fill(relaxation, fresh, back, np.zeros(instance.size), max(0, end - MASKS_AT_ONCE), end, at_an_end)
    return relaxation


@inlined
def rest_on_finding(relaxation: Relaxation, seen: int, u: int, v: int) -> float:
    """`rest` for a walk that has just found `v` from `u`."""
    back = relaxation.pull[seen] * relaxation.again[v, u] + relaxation.rest[seen, u]
    return float(back if back < relaxation.afresh[seen, v] else relaxation.afresh[seen, v])


def _holder_weights(instance: Instance, p: float, latencies: Floats, waiting: Floats) -> tuple[Floats, Floats]:
    """The sum and the dual norm of the weights t^(p−1) of the last `waiting` latencies t."""
    if p in (1, math.inf):
        return waiting if p == 1 else np.sign(waiting), np.ones_like(waiting)
    latest_first = instance.stops[np.argsort(-latencies[instance.stops])]
    shares, weights = latencies[latest_first] / latencies[latest_first[0]], instance.weights[latest_first]
    counted = np.cumsum([0, *weights])
    with np.errstate(under="ignore"):
        pull, powers = (np.interp(waiting, counted, np.cumsum([0, *weights * shares**power])) for power in (p - 1, p))
    return pull, np.maximum(powers, min(1.0, instance.lightest)) ** (1 - 1 / p)


@lean_kernel
def _fill(
    relaxation: Relaxation, fresh: Floats, back: Floats, onward: Floats, begin: int, end: int, at_an_end: bool
) -> None:
    """Fill the rows `begin:end` from the later ones. `onward[u]` is the best way on by a discovery from u."""
    _, pull, _, rest, afresh, _ = relaxation
    size = len(fresh)
    for seen in range(end - 1, begin - 1, -1):
        if not pull[seen]:  # Only junctions are left.
            continue
        members = 2 * seen + 1
        for u in range(size):
            onward[u] = rest[seen, u] = np.inf
        for v in range(1, size):
            if not members >> v & 1:
                more = seen | 1 << (v - 1)
                for u in range(size):
                    later = rest[more, v] if at_an_end else rest_on_finding(relaxation, more, u, v)
                    onward[u] = min(onward[u], pull[seen] * fresh[v, u] + later)
        for u in range(size):
            if members >> u & 1:
                for at in range(size):
                    rest[seen, at] = min(rest[seen, at], pull[seen] * back[u, at] + onward[u])
        if not at_an_end:
            for at in range(size):
                afresh[seen, at] = onward[at]
            for u in range(size):
                if members >> u & 1:
                    for at in range(size):
                        afresh[seen, at] = min(afresh[seen, at], pull[seen] * fresh[u, at] + rest[seen, u])
