"""A graph in the form that `scipy.sparse.csgraph` takes."""

from typing import Any

import numpy as np

from dgsearch.model.instance import Floats, Instance, Ints


def cost_matrix(instance: Instance) -> Any:
    """csgraph takes the stored zeros of a sparse matrix for edges of cost 0, and those of a dense one for no edge."""
    starts, neighbours, edges = instance.adjacency
    return square_matrix(instance.costs[edges], neighbours, starts)


def square_matrix(costs: Floats, neighbours: Ints, starts: Ints) -> Any:
    """Older versions of csgraph take only indices of 32 bits."""
    from scipy.sparse import csr_array

    size = len(starts) - 1
    return csr_array((costs, neighbours.astype(np.int32), starts.astype(np.int32)), shape=(size, size))
