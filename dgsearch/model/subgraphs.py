"""A part of an instance as an instance of its own."""

import numpy as np

from dgsearch.model.instance import Instance, Ints


def subgraph(instance: Instance, vertices: Ints, edges: Ints) -> Instance:
    """Number the rising `vertices` and `edges` afresh, which keeps the root first and the order of ties.

    Only the first cost of an edge is kept, since trees need no other.
    """
    number = np.zeros(instance.size, dtype=np.int64)
    number[vertices] = np.arange(len(vertices))
    costs = instance.costs[edges]
    return Instance(
        names=tuple(vertices.tolist()),
        counts=instance.counts[vertices],
        tails=number[instance.tails[edges]],
        heads=number[instance.heads[edges]],
        costs=costs,
        given_costs=costs.tolist(),
        schedules={},
    )
