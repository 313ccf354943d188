"""From the multipliers to the prices of a path, and from a path to the multipliers' subgradient.

Time goes by the weight that waits, in whole units. A set S that takes q units in all has a multiplier for each time: a
path that is then inside S must have entered it at most q units before. These are mixed from a few *shapes*, and
`elapsed[r, j]` sums shape j over the time until r units wait.
"""

from typing import NamedTuple

from dgsearch.bounds.ng.compiled_paths import Network, Prices
from dgsearch.kernels.compiler import lean_kernel
from dgsearch.kernels.records import Records
from dgsearch.model.instance import Floats, Ints


class Windows(NamedTuple):
    """The `sets` of a `Family`, the `units` of each, the shapes, and scratch by set and waiting weight."""

    sets: Records
    units: Ints
    elapsed: Floats
    stayed: Floats


@lean_kernel
def set_prices(network: Network, windows: Windows, rewards: Floats, tolls: Floats, prices: Prices) -> None:
    """A visit earns its stop's reward. Staying in a set costs its `tolls`, and entering earns those of its window."""
    sets, units, elapsed, stayed = windows
    inside, visit, total = prices.inside, prices.visit, len(elapsed) - 1
    for s in range(1, len(sets)):
        own, parent = stayed[s], sets[s].parent
        for waiting in range(total + 1):
            own[waiting] = 0.0
            for shape in range(elapsed.shape[1]):
                own[waiting] += elapsed[waiting, shape] * tolls[s, shape]
            own[waiting] /= units[s]
        for waiting in range(total + 1):
            inside[waiting, s] = inside[waiting, parent] + own[max(0, waiting - units[s])] - own[waiting]
        for waiting in range(total + 1):
            own[waiting] += stayed[parent, waiting]
    for v in range(len(rewards)):
        s, stay = network.smallest[v, v], network.units[v]
        for waiting in range(stay, total + 1):
            visit[waiting, v] = stayed[s, waiting - stay] - stayed[s, waiting] - inside[waiting, s] - rewards[v]


@lean_kernel
def measure_excess(network: Network, windows: Windows, path: Ints, rewards: Floats, tolls: Floats) -> None:
    """Set `rewards` to the visits that `path` lacks, and `tolls` to how far it overstays each window."""
    sets, units, elapsed, _ = windows
    for v in range(len(rewards)):
        rewards[v] = 1.0
    for s in range(len(sets)):
        for shape in range(elapsed.shape[1]):
            tolls[s, shape] = 0.0
    waiting, before = len(elapsed) - 1, -1
    for v in path:
        rewards[v] -= 1.0
        s = network.smallest[v, v]
        while s:
            allowed = waiting if sets[s].begin <= before < sets[s].end else max(0, waiting - units[s])
            for shape in range(elapsed.shape[1]):
                tolls[s, shape] += (elapsed[waiting - network.units[v], shape] - elapsed[allowed, shape]) / units[s]
            s = sets[s].parent
        waiting, before = waiting - network.units[v], v
