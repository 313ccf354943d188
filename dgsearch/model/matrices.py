"""A square matrix of costs as a graph, by the same rules for files and for matrices in memory."""

from collections.abc import Hashable, Sequence
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike

from dgsearch.model.checks import MAX_COST, check_cost
from dgsearch.model.errors import InputError
from dgsearch.model.instance import Flags, Floats
from dgsearch.model.merging import SAME_COST, ask_two_way, note_open_route
from dgsearch.model.questions import answered, ask, note

# Routing services give costs such as −0.1 between places that nearly coincide. Such noise is no larger than this, nor
# than this share of the largest cost.
NOISE, NOISE_SHARE = 0.5, 0.02
ZERO_IS_A_COST, ZERO_IS_NO_EDGE = "zero-is-a-cost", "zero-is-no-edge"


def from_matrix(matrix: Any) -> nx.Graph:
    """An array, nested list or DataFrame, in which NaN, None or inf is no edge.

    The vertices are the labels of a DataFrame, and else 0, 1, 2, ….
    """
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
    return matrix_graph(range(len(costs)) if names is None else names, np.where(costs == np.inf, np.nan, costs))


def matrix_graph(names: Sequence[Hashable], given: Floats, zeros: str | None = None) -> nx.Graph:
    """The graph whose edge i–j costs the less of given[i, j] and given[j, i]. NaN is no edge.

    `zeros` is the meaning of 0 off the diagonal, where the format or the user has fixed it.
    """
    costs, ends = _without_fillers(given)
    if (costs == 0).any() and (zeros or _meaning_of_zero(names, costs)) == ZERO_IS_NO_EDGE:
        costs = np.where((given == 0) | np.isnan(costs), np.nan, given)
        if not zeros and not answered([ZERO_IS_NO_EDGE]):
            note("0 in the matrix is read as no edge.")
    elif ends:
        note_open_route([names[i] for i in ends])
    costs[just_below_zero(costs)] = 0
    for i, j in np.argwhere((costs < 0) | (costs > MAX_COST))[:1]:
        check_cost(float(costs[i, j]), f"The cost of edge {names[i]!r}–{names[j]!r} (row {i + 1}, column {j + 1})")
    unequal = np.argwhere(np.triu(~np.isclose(costs, costs.T, rtol=SAME_COST, atol=0, equal_nan=True)))
    if len(unequal) and not np.isnan(costs + costs.T).all():
        i, j = unequal[0]
        ask_two_way(len(unequal), (names[i], names[j]), costs[i, j], costs[j, i])

    cheaper = np.fmin(costs, costs.T)
    G = nx.empty_graph(names)
    for i, u in enumerate(names):
        later = i + 1 + np.flatnonzero(~np.isnan(cheaper[i, i + 1 :]))
        for j, cost in zip(later.tolist(), _plain(cheaper[i, later]), strict=True):
            G.add_edge(u, names[j], weight=cost)
    return G


def just_below_zero(given: ArrayLike) -> Flags:
    """Which costs are a routing service's noise, and are to be read as 0."""
    costs = np.asarray(given, dtype=np.float64)
    noise: Flags = (costs < 0) & (costs >= -_most_noise(costs))
    if noise.any():
        note(f"Costs just below 0, down to {costs[noise].min():g}, are read as 0.")
    return noise


def _without_fillers(given: Floats) -> tuple[Floats, list[int]]:
    """A copy without the diagonal, a triangle of zeros and the zeros of an open route, and the ends of that route."""
    costs, route = given.copy(), []
    np.fill_diagonal(costs, np.nan)
    upper = np.triu(np.ones(costs.shape, dtype=bool), 1)
    for half in (upper, upper.T):
        if (costs[half] == 0).all() and (costs[half.T] > 0).any():
            costs[half] = np.nan
    for rows in (costs.T, costs):
        ends = np.flatnonzero(((rows == 0).sum(axis=1) == len(rows) - 1) & (rows.T > 0).any(axis=1))
        rows[ends] = rows.T[ends]
        route += ends.tolist()
    return costs, route


def _meaning_of_zero(names: Sequence[Hashable], costs: Floats) -> str:
    """The user's answer, or else the rule of docs/formats.md. Where that rule does not decide, ask."""
    zeros, present = np.argwhere(costs == 0), costs[~np.isnan(costs)]
    u, v = (repr(names[end])[:60] for end in zeros[0])
    cause = f"The matrix has 0 off its diagonal, first between {u} and {v}. That can be a missing edge or a free edge."
    choices = {
        ZERO_IS_NO_EDGE: f"0 means no edge, so {u} and {v} are not joined.",
        ZERO_IS_A_COST: f"0 is a cost, so the edge between {u} and {v} is free.",
    }
    if len(answered(choices)) == 1:
        return ask(cause, choices)
    if np.triu(np.isnan(costs) & np.isnan(costs.T), 1).any():
        return ZERO_IS_A_COST
    if set(np.unique(present)) == {0, 1}:
        return ZERO_IS_NO_EDGE
    # Two places at distance 0 are about equally far from every other place. So are the leaves of a star with similar
    # spokes, so the agreement counts only if it holds for several different distances.
    full = np.nan_to_num(np.fmin(costs, costs.T))
    coincide = not (costs.T[costs == 0] > _most_noise(costs)).any() and all(
        np.allclose(full[i], full[j], rtol=0.05, atol=0) for i, j in zeros[:1000]
    )
    if coincide and all(len(np.unique(full[i][full[i] > 0])) > 2 for i, _ in zeros[:1000]):
        return ZERO_IS_A_COST
    if not coincide and 4 * len(zeros) >= len(present) and len(zeros) > 2:
        return ZERO_IS_NO_EDGE
    return ask(cause, choices)


def _most_noise(costs: Floats) -> float:
    return min(NOISE, NOISE_SHARE * float(costs.max(initial=0, where=np.isfinite(costs))))


def _plain(row: Floats) -> list[float]:
    whole = (row == np.floor(row)).all() and (row < 2**53).all()
    values: list[float] = (row.astype(np.int64) if whole else row).tolist()
    return values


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
