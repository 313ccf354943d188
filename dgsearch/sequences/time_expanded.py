"""The shortest path in the time-expanded graph, by labels.

A vertex (k, z) of that graph has seen k vertices with trees of total cost z. The graph is never built: for each k only
the labels (z, length) that no other beats in both are kept. That is safe because every arc gets longer as z grows.
The factor (1 + α)^p is common to all lengths, so the path does not depend on α.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dgsearch.guarantees import best_gamma
from dgsearch.model.checks import plain
from dgsearch.model.instance import Floats, Ints
from dgsearch.model.methods import RANDOMIZED
from dgsearch.model.progress import report
from dgsearch.model.walks import norm
from dgsearch.sequences.ladder import Ladder

# Each tree keeps at most WORK / trees² labels, and at least FEWEST.
WORK, FEWEST = 4_000_000, 16


@dataclass(frozen=True)
class Labels:
    """The labels (k, z) that were kept, and the k along the chosen path."""

    k: Floats
    z: Floats
    path: list[float]
    thinned: bool


def path_norm(costs: Floats, path: Sequence[float], p: float, sizes: Floats | None = None) -> float:
    """The p-th root of the path's length at α = 0. Times 1 + α, it bounds the objective of the path's walk."""
    totals = np.cumsum(costs[np.searchsorted(_sizes(costs, sizes), path[1:])])
    return norm(totals, np.diff(path), p)


def shortest_path(costs: Floats, p: float, most: int | None = None, sizes: Floats | None = None) -> Labels:
    """The best sequence of trees whose `costs` do not fall, keeping at `most` so many labels for each tree.

    The trees have the rising `sizes`, and else 0, 1, 2, …. If labels had to be thinned, the best ladder path competes
    too. The paper's bound is the mean over these paths, so the guarantee holds in full.
    """
    sizes, unit = _sizes(costs, sizes), float(costs[-1])
    if unit == 0 or p == math.inf:
        ends = sorted({0, len(costs) - 1})
        return Labels(sizes[ends], costs[ends], [plain(k) for k in sizes[ends]], thinned=False)
    # Of equally dear trees only the largest can be of use.
    useful = np.append(costs[:-1] < costs[1:], True) & (sizes > 0)
    labels = _set_labels(costs[useful] / unit, sizes[useful], p, most or max(FEWEST, WORK // int(useful.sum()) ** 2))
    paths = [labels.path]
    if labels.thinned:
        ladder = Ladder(costs, 2, best_gamma(RANDOMIZED, 0, p), sizes)
        paths += [ladder.path((low + high) / 2) for low, high in ladder.stretches()]
    shortest = min(paths, key=lambda path: path_norm(costs, path, p, sizes))
    return Labels(labels.k, labels.z * unit, shortest, labels.thinned)


def _sizes(costs: Floats, sizes: Floats | None) -> Floats:
    return np.arange(float(len(costs))) if sizes is None else sizes


def _set_labels(costs: Floats, sizes: Floats, p: float, most: int) -> Labels:
    """Costs come in units of the last tree. Taking that tree alone has length n, which bounds z and so its powers."""
    n = float(sizes[-1])
    room = math.pow(n / np.diff(sizes, prepend=0).min(initial=1), 1 / p) - 1
    k, z, power, length = np.zeros((4, 1))
    parent, thinned = np.zeros(1, dtype=np.int64), False
    for done, (size, cost) in enumerate(zip(sizes.tolist(), costs.tolist(), strict=True)):
        report("Setting labels", (done / len(sizes)) ** 2)
        sources = np.flatnonzero(z + cost <= room) if size < n else np.arange(len(z))
        new_z = z[sources] + cost
        with np.errstate(under="ignore", over="ignore"):
            new_power = new_z**p
        new_length = length[sources] + (n - k[sources]) * (new_power - power[sources])
        kept = _unbeaten(new_z, new_length)
        if len(kept) > most:
            kept, thinned = kept[np.linspace(len(kept) - 1, 0, most).round().astype(int)[::-1]], True
        k, parent = np.append(k, np.full(len(kept), size)), np.append(parent, sources[kept])
        z, power = np.append(z, new_z[kept]), np.append(power, new_power[kept])
        length = np.append(length, new_length[kept])

    chain = [len(z) - 1]
    while chain[-1]:
        chain.append(int(parent[chain[-1]]))
    return Labels(k, z, [plain(size) for size in k[chain[::-1]]], thinned)


def _unbeaten(z: Floats, length: Floats) -> Ints:
    """The labels that no other beats in both, by rising z and so by falling length."""
    order = np.lexsort((length, z))
    best_before = np.minimum.accumulate(np.append(np.inf, length[order]))[:-1]
    return order[length[order] < best_before]
