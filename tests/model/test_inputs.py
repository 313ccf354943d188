import inspect
import math
import pickle
import tempfile
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import dgsearch as dg
from tests.graphs import random_points, weighted

pytestmark = pytest.mark.filterwarnings("ignore:Each edge is listed in one direction")

NAN = math.nan
COSTS = [[0, 0, NAN], [0, 0, 3], [NAN, 3, 0]]


def streets():
    """As OSMnx makes them: directed, with parallel edges, and with several numbers on each."""
    G = nx.MultiDiGraph(crs="epsg:4326")
    for u, v, length in [(7, 8, 5.0), (7, 8, 2.0), (8, 9, 3.0), (9, 9, 1.0)]:
        G.add_edge(u, v, osmid=u * v, oneway=True, name="High Street", length=np.float64(length))
    return G


CALLS = {
    "solve": lambda G, **given: dg.solve(G, alpha=0.5, **given),
    "evaluate": lambda G, **given: dg.evaluate(G, [0, 1, 2, 3], alpha=0.5, **given),
    "grow_moats": lambda G, **given: dg.grow_moats(G, 0, 2, 1, **given),
    "grow_forest": lambda G, **given: dg.grow_forest(G, [(0, 2), (3, 1)], **given),
    "staircase": lambda G, **given: dg.staircase(G, 0, 1, **given),
    "animate": lambda G, **given: dg.animate(G, alpha=0.5, **given)._scene.steps,
    "good_trees": dg.good_trees,
    "k_msts": dg.k_msts,
    "write_walk": lambda G, **given: written(G, dg.solve(G, alpha=0.5, **given), given.get("weight")),
}
PATH = weighted((0, 1, 2), (1, 2, 3), (2, 3, 7))
MATRIX = nx.to_numpy_array(PATH)
ARCS = [(0, 1, {"km": 2}), (1, 0, {"km": 9}), (1, 2, {"km": 3}), (3, 2, {"km": 7})]
# The graph, its arguments, and the answer that it needs.
KINDS = {
    "another attribute": (nx.Graph([ARCS[0], *ARCS[2:]]), {"weight": "km"}, None),
    "multigraph": (nx.MultiGraph(ARCS), {"weight": "km"}, None),
    "function": (nx.MultiGraph(ARCS), {"weight": lambda _u, _v, edges: min(e["km"] for e in edges.values())}, None),
    "each arc once": (nx.DiGraph([ARCS[0], *ARCS[2:]]), {"weight": "km"}, None),
    "arcs that agree": (PATH.to_directed(), {}, None),
    "one-way streets": (nx.MultiDiGraph(ARCS), {"weight": "km"}, "two-way"),
    "a missing cost": (nx.Graph([*PATH.edges(data=True), (0, 3)]), {}, "no-edge"),
    "array with zeros": (MATRIX, {}, None),
    "list with None": ([[cost or None for cost in row] for row in MATRIX.tolist()], {}, None),
    "triangle": (np.triu(np.where(MATRIX, MATRIX, np.inf)), {}, None),
    "frame": (pd.DataFrame(MATRIX), {}, None),
    "asymmetric array": (MATRIX + np.tril(MATRIX), {}, "two-way"),
}


def written(G, solution, weight):
    with tempfile.TemporaryDirectory() as folder:
        dg.write_walk(G, solution, path := Path(folder, "walk.csv"), **({"weight": weight} if callable(weight) else {}))
        return path.read_bytes()


@pytest.mark.filterwarnings("ignore:0 in the matrix")
@pytest.mark.parametrize("kind", KINDS)
def test_every_function_takes_every_kind_of_graph(kind):
    G, given, answer = KINDS[kind]
    before = pickle.dumps(nx.to_dict_of_dicts(G.copy()) if isinstance(G, nx.Graph) else G)
    for name, call in CALLS.items():
        assert call(G, **given, assume=answer or "not-needed") == call(PATH), name
        if answer:
            with pytest.raises(dg.AmbiguousInput, match=answer):
                call(G, **given)
    assert pickle.dumps(nx.to_dict_of_dicts(G.copy()) if isinstance(G, nx.Graph) else G) == before


def test_every_public_function_that_takes_a_graph_is_tested_with_every_kind():
    functions = (name for name in dg.__all__ if inspect.isfunction(getattr(dg, name)))
    assert {name for name in functions if "G" in inspect.signature(getattr(dg, name)).parameters} == set(CALLS)


def test_edges_without_numbers_cost_1_and_a_function_can_hide_one():
    G = nx.cycle_graph(3)
    nx.set_edge_attributes(G, {edge: {"name": "lane", "lit": True} for edge in G.edges})
    assert dg.solve(G, alpha=1).objective == 3
    assert dg.solve(streets(), alpha=1, weight=None).objective == 3
    assert dg.solve(G, alpha=1, weight=lambda u, v, _data: None if 0 in (u, v) and 1 in (u, v) else 2).walk == [0, 2, 1]


@pytest.mark.parametrize(
    "matrix", [COSTS, np.array(COSTS), np.nan_to_num(COSTS, nan=math.inf), [[None] * 3, [0, None, None], [None, 3, 9]]]
)
def test_a_matrix_has_zero_for_a_cost_and_nan_for_no_edge(matrix):
    assert dg.solve(matrix, alpha=1).latencies == {0: 0, 1: 0, 2: 3}


def test_a_data_frame_names_the_vertices():
    frame = pd.DataFrame(COSTS, index=list("sab"), columns=list("sab"))
    for same in (frame, frame[["b", "s", "a"]], frame.reset_index(drop=True), frame.astype("Float64")):
        assert dg.solve(same, alpha=1).latencies == {"s": 0, "a": 0, "b": 3}


@pytest.mark.parametrize(
    ("G", "weight", "message"),
    [
        (streets(), "weight", "they have 'osmid', 'length'. Write weight='length'"),
        (streets(), "time", "No edge has the attribute 'time'"),
        (nx.Graph([(0, 1, {"length": "2.5"})]), "weight", "they have 'length'"),
        (nx.Graph([(0, 1, {"length": "2.5"})]), "length", "is the text '2.5'.*float"),
        (nx.Graph([(0, 1, {"length": 2}), (1, 2)]), "length", "edge 1–2 is missing"),
        (nx.path_graph(2), ["length"], "name of an edge attribute"),
        (COSTS, "length", "Leave out `weight`"),
        ([[0, -1], [-1, 0]], "weight", "negative"),
        ([[0, 1], [1]], "weight", "rows of equal length"),
        ([("s", "a", 1)], "weight", "add_weighted_edges_from"),
        (np.zeros((5, 2)), "weight", r"shape is \(5, 2\).*cdist"),
        (sparse.eye(2), "weight", "from_scipy_sparse_array"),
        ({"s": {"a": {"weight": 1}}}, "weight", r"nx.Graph\("),
        (pd.DataFrame({"from": ["s"], "to": ["a"]}), "weight", "from_pandas_edgelist"),
        (pd.DataFrame(COSTS, index=list("sab"), columns=list("sax")), "weight", "row 'b' but no such column"),
        (pd.DataFrame(COSTS, index=list("saa"), columns=list("saa")), "weight", "label 'a' twice"),
    ],
)
def test_a_refusal_says_what_to_write(G, weight, message):
    with pytest.raises(dg.InputError, match=message):
        dg.solve(G, alpha=0.5, weight=weight)


def test_a_solution_prints_as_a_few_lines():
    solution = dg.solve(random_points(40, seed=0), alpha=0.5)
    lines = repr(solution).splitlines()
    assert len(lines) == 5
    assert max(map(len, lines)) < 100
    assert float(lines[1].split()[1].replace(",", "")) == pytest.approx(solution.objective)
    assert f"{len(solution.walk) - 1} steps" in lines[4]
