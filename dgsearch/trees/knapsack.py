"""The cheapest rooted subtree of every size in a tree, and the best of these over many trees."""

import numpy as np

from dgsearch.kernels.compiler import kernel
from dgsearch.moats.compiled_pruning import Preorder, preorder
from dgsearch.model.instance import Floats, Instance, Ints
from dgsearch.model.progress import report
from dgsearch.model.trees import Subtree

TASK = "Collecting the cheapest trees"


class CheapestTrees:
    """U: for each k, the cost of the cheapest tree with at least k further vertices inside any forest offered."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.costs = np.full(int(instance.n) + 1, np.inf)
        self._source = np.zeros(len(self.costs), dtype=np.int64)
        self._forests: list[Ints] = []

    def offer(self, forest: Ints) -> None:
        costs = _Knapsack(self.instance, preorder(self.instance, forest)).costs
        better = np.flatnonzero(costs < self.costs[: len(costs)])
        if len(better):
            self.costs[better], self._source[better] = costs[better], len(self._forests)
            self._forests.append(forest)

    def trees(self) -> list[Subtree]:
        """The trees behind `costs`, with no vertex to spare at the end of their preorder."""
        instance, found, n = self.instance, self._at_each_step(), len(self.costs) - 1
        edges, sizes = found[n]
        trees = [Subtree.of(instance, edges)]
        for k in reversed(range(n)):
            report(TASK, 1 - k / n)
            # The comparison guards the order of the costs against rounding.
            if k in found and (tree := Subtree.of(instance, found[k][0])).cost <= trees[-1].cost:
                edges, sizes = found[k]
            elif len(edges) and sizes[len(edges) - 1] >= k:
                edges = edges[:-1]
                tree = Subtree.of(instance, edges)
            else:
                tree = trees[-1]
            trees.append(tree)
        return trees[::-1]

    def _at_each_step(self) -> dict[int, tuple[Ints, Ints]]:
        """A subtree for each k after which the cost rises."""
        steps = np.flatnonzero(np.diff(self.costs, append=np.inf) > 0)
        found: dict[int, tuple[Ints, Ints]] = {}
        for source in np.unique(self._source[steps]):
            report(TASK, 0.0)
            knapsack = _Knapsack(self.instance, preorder(self.instance, self._forests[source]))
            found |= {k: knapsack.subtree(k) for k in steps[self._source[steps] == source].tolist()}
        return found


class _Knapsack:
    """Go through a tree in preorder, and either buy an entry's edge or skip its whole branch."""

    def __init__(self, instance: Instance, tree: Preorder) -> None:
        self.edges = tree.edges
        self.weights = instance.weights[tree.vertices].astype(np.int64)
        self.prices = np.concatenate([[0.0], instance.costs[tree.edges[1:]]])
        self.past = np.arange(1, len(tree.edges) + 1)
        self.table = np.empty((len(tree.edges) + 1, self.weights.sum() + 1))
        _fill(tree.parents, self.past, self.weights, self.prices, self.table)
        self.costs: Floats = self.table[0]

    def subtree(self, k: int) -> tuple[Ints, Ints]:
        """The edges of the best subtree for k in preorder, and the k of its first 0, 1, 2, … edges."""
        bought = np.zeros_like(self.past)
        count = _trace(self.past, self.weights, self.table, k, bought)
        return self.edges[bought[1:count]], np.cumsum(self.weights[bought[:count]])


@kernel
def _fill(parents: Ints, past: Ints, weights: Ints, prices: Floats, table: Floats) -> None:
    """`table[i, k]` is the least cost of at least k vertices from entry i on. Entry i's branch ends at `past[i]`."""
    count, width = len(parents), table.shape[1]
    for k in range(width):
        table[count, k] = np.inf if k else 0.0
    for i in range(count - 1, -1, -1):
        row, bought, skipped = table[i], table[i + 1], table[past[i]]
        for k in range(width):
            cost = prices[i] + bought[max(0, k - weights[i])]
            row[k] = min(cost, skipped[k])
        if i:
            past[parents[i]] = max(past[parents[i]], past[i])


@kernel
def _trace(past: Ints, weights: Ints, table: Floats, k: int, bought: Ints) -> int:
    i, count, k = 1, 1, k - weights[0]
    while k > 0:
        if table[i, k] == table[past[i], k]:
            i = past[i]
        else:
            bought[count] = i
            i, count, k = i + 1, count + 1, k - weights[i]
    return count
