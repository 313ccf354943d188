"""Bounds go by k, the number of vertices seen. These are the k that they are taken at, and two ways to get one."""

import numpy as np

from dgsearch.model.instance import Floats, Instance, Ints, per_instance

# With large counts n can be a billion. A bound for one k holds for all larger k, so a sample of them loses little.
MAX_SIZES = 4096


@per_instance
def sizes(instance: Instance) -> Ints:
    """Rising values of k from 1 to n."""
    return np.linspace(1, instance.n, min(instance.n, MAX_SIZES)).round().astype(np.int64)


def kth_least(instance: Instance, values: Floats) -> Floats:
    """For each size k, a value that one of any k vertices reaches."""
    order = np.argsort(values)
    return values[order][np.searchsorted(np.cumsum(instance.weights[order]), sizes(instance))]


def least_sum(instance: Instance, values: Floats) -> Floats:
    """For each size k, a sum that the `values` of any k vertices reach: the fractional knapsack."""
    values, weights = values[instance.weights > 0], instance.weights[instance.weights > 0]
    order = np.argsort(values / weights)
    sums: Floats = np.interp(sizes(instance), np.cumsum([0, *weights[order]]), np.cumsum([0.0, *values[order]]))
    return sums
