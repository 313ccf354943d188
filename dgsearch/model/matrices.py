"""A square array, nested list or DataFrame as a graph. 0 is a cost, and NaN, None or inf is no edge."""

from collections.abc import Hashable, Sequence
from typing import Any

import networkx as nx
import numpy as np

from dgsearch.model.errors import InputError
from dgsearch.model.instance import Floats

# The two directions may differ by this share, as they do when each was computed on its own.
ROUNDING = 1e-9


def from_matrix(matrix: Any) -> nx.Graph:
    """The vertices are the labels of a DataFrame, and else 0, 1, 2, …. The diagonal is left aside."""
    names: Sequence[Hashable] | None = None
    if hasattr(matrix, "columns") and hasattr(matrix, "iloc"):
        names, matrix = _labelled(matrix)
    elif hasattr(matrix, "tocoo"):
        raise InputError("A sparse matrix leaves open whether 0 is a cost. Pass nx.from_scipy_sparse_array(matrix).")
    elif not isinstance(matrix, np.ndarray | list | tuple):
        advice = "Pass nx.Graph(…)." if isinstance(matrix, dict) else "To load a file, use read_graph."
        raise InputError(
            f"The graph must be a square matrix or a networkx graph, not {type(matrix).__name__}. {advice}"
        )
    costs = _square(matrix)
    names = range(len(costs)) if names is None else names
    costs = _symmetric(np.where(costs == np.inf, np.nan, costs), names)
    G = nx.empty_graph(names)
    rows, columns = np.nonzero(np.triu(~np.isnan(costs), 1))
    cells = zip(rows.tolist(), columns.tolist(), costs[rows, columns].tolist(), strict=True)
    G.add_weighted_edges_from((names[i], names[j], cost) for i, j, cost in cells)
    return G


def _labelled(frame: Any) -> tuple[list[Hashable], Any]:
    """The labels of the rows name the vertices, or those of the columns if the rows are only numbered."""
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    if len(rows) != len(columns):
        raise InputError(
            f"The DataFrame has {len(rows):,} rows and {len(columns):,} columns, and a matrix must be square. If a "
            "column holds the names, pass frame.set_index(column). For a list of edges, use nx.from_pandas_edgelist."
        )
    for labels in (rows, columns):
        if len(set(map(str, labels))) < len(labels):
            twice = next(label for label in labels if list(map(str, labels)).count(str(label)) > 1)
            raise InputError(f"The DataFrame has the label {twice!r} twice. Give each vertex a name of its own.")
    place = {str(label): i for i, label in enumerate(columns)}
    cells = frame.astype(object).where(frame.notna(), None).to_numpy()
    if strays := [label for label in rows if str(label) not in place]:
        if list(range(len(rows))) not in (rows, columns):
            raise InputError(f"The DataFrame has a row {strays[0]!r} but no such column. Give both the same labels.")
        return columns if rows == list(range(len(rows))) else rows, cells
    return rows, cells[:, [place[str(label)] for label in rows]]


def _square(matrix: Any) -> Floats:
    edges = "For a list of edges, pass a networkx graph made with add_weighted_edges_from."
    try:
        costs = np.ma.filled(np.ma.array(matrix, dtype=np.float64), np.nan)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"The matrix must have rows of equal length that hold numbers ({error}). {edges}") from None
    if costs.ndim != 2 or costs.shape[0] != costs.shape[1]:
        points = "For points, pass scipy.spatial.distance.cdist(points, points)."
        raise InputError(f"The matrix must be square, and its shape is {costs.shape}. {points} {edges}")
    return np.asarray(costs)


def _symmetric(costs: Floats, names: Sequence[Hashable]) -> Floats:
    """One triangle alone may be filled."""
    given = ~np.isnan(costs)
    if np.triu(given, 1).any() and np.tril(given, -1).any():
        unequal = np.argwhere(~np.isclose(costs, costs.T, rtol=ROUNDING, atol=0, equal_nan=True))
        if len(unequal):
            i, j = unequal[0]
            raise InputError(
                f"The matrix is not symmetric: {names[i]!r}→{names[j]!r} costs {costs[i, j]:g}, and the way back "
                f"{costs[j, i]:g}. Pass (M + M.T) / 2 for the mean, or M + M.T if one triangle is all zeros."
            )
    return np.asarray(np.fmin(costs, costs.T))
