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

    k: Ints
    z: Floats
    path: list[int]
    thinned: bool


def path_norm(costs: Floats, path: Sequence[int], p: float) -> float:
    """The p-th root of the path's length at α = 0. Times 1 + α, it bounds the objective of the path's walk."""
    totals = np.cumsum(costs[list(path[1:])])
    return norm(totals, np.diff(path), p)


def shortest_path(costs: Floats, p: float, most: int | None = None) -> Labels:
    """The best sequence of trees whose `costs` by k do not fall, keeping at `most` so many labels for each k.

    If labels had to be thinned, the best ladder path competes too. The paper's bound is the mean over these paths,
    so the guarantee holds in full.
    """
    n, unit = len(costs) - 1, float(costs[-1])
    if unit == 0 or p == math.inf:
        path = sorted({0, n})
        return Labels(np.array(path), costs[path], path, thinned=False)
    # Of equally dear trees only the largest can be of use.
    sizes = [k for k in np.flatnonzero(np.append(costs[:-1] < costs[1:], True)).tolist() if k > 0]
    labels = _set_labels(costs / unit, sizes, p, most or max(FEWEST, WORK // len(sizes) ** 2))
    paths = [labels.path]
    if labels.thinned:
        ladder = Ladder(costs, 2, best_gamma(RANDOMIZED, 0, p))
        paths += [ladder.path((low + high) / 2) for low, high in ladder.stretches()]
    return Labels(labels.k, labels.z * unit, min(paths, key=lambda path: path_norm(costs, path, p)), labels.thinned)


def _set_labels(costs: Floats, sizes: list[int], p: float, most: int) -> Labels:
    """Costs come in units of the last tree. Taking that tree alone has length n, which bounds z and so its powers."""
    n = sizes[-1]
    room = math.pow(n, 1 / p) - 1
    k, z, power = np.zeros(1, dtype=np.int64), np.zeros(1), np.zeros(1)
    length, parent = np.zeros(1), np.zeros(1, dtype=np.int64)
    thinned = False
    for done, size in enumerate(sizes):
        report("Setting labels", (done / len(sizes)) ** 2)
        sources = np.flatnonzero(z + costs[size] <= room) if size < n else np.arange(len(z))
        new_z = z[sources] + costs[size]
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
    return Labels(k, z, k[chain[::-1]].tolist(), thinned)


def _unbeaten(z: Floats, length: Floats) -> Ints:
    """The labels that no other beats in both, by rising z and so by falling length."""
    order = np.lexsort((length, z))
    best_before = np.minimum.accumulate(np.append(np.inf, length[order]))[:-1]
    return order[length[order] < best_before]
