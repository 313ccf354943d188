import json
import math
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dgsearch import generators
from dgsearch.formats import from_document, to_document, write_graphml, write_json
from dgsearch.model.errors import InputError
from tests.formats.samples import edges_under, read

VERSION_1 = Path(__file__).with_name("version_1.json").read_bytes()


def whole(G):
    attributes = {key: value for key, value in G.graph.items() if key != "notices"}
    return attributes, list(G.nodes(data=True)), list(G.edges(data=True))


@st.composite
def drawings(draw):
    names = st.text(max_size=4) | st.integers() | st.tuples(st.integers(0, 3), st.text(max_size=1))
    vertices = draw(st.lists(names, min_size=1, max_size=5, unique_by=str))
    G = nx.Graph(root=draw(st.sampled_from(vertices)), name=draw(st.text(max_size=4)), note="<b>&", lam=Fraction(1, 3))
    G.graph.update({"complete": True} if draw(st.booleans()) else {"settings": {"p": "inf", "alpha": 0.5}})
    for v in vertices:
        G.add_node(v, pos=draw(st.tuples(st.floats(-9, 9), st.floats(-9, 9))), count=draw(st.integers(1, 3)))
    for u, v in draw(st.permutations(list(nx.complete_graph(vertices).edges))):
        drawn = {"weight": math.dist(G.nodes[u]["pos"], G.nodes[v]["pos"]), "drawn": True}
        kinds = [drawn, None, {"weight": 1e-9}, drawn | {"alpha": 0.1}, {"weight": 1500, "costs": [1500, 100, 1.234]}]
        if data := draw(st.sampled_from(kinds)):
            G.add_edge(u, v, **data)
    return G


@pytest.mark.parametrize("write", [write_json, write_graphml])
@given(G=drawings())
def test_a_graph_comes_back_whole_and_in_order(write, G):
    assert whole(read(write(G)).graph) == whole(G)


def test_the_frozen_version_1_file_still_opens():
    settings = {"alpha": 0.5, "p": "inf", "method": "paper", "seed": 3, "gamma": None, "labels": True}
    assert whole(read(VERSION_1).graph) == (
        {"name": "Harbour", "note": "Watch the long way round.", "root": "Quay", "terminal": 7}
        | {"complete": True, "lam": Fraction(5, 3), "settings": settings},
        [
            ("Quay", {"pos": (0, 0)}),
            (7, {"pos": (3, 4), "count": 10}),
            ("007", {"pos": (6, 8)}),
            ((1, "Å"), {"pos": (0, 8)}),
        ],
        [
            ("Quay", "007", {"weight": 10, "drawn": True}),
            ("Quay", 7, {"weight": 2}),
            (7, "007", {"weight": 5, "alpha": 0.25, "drawn": True}),
            (7, (1, "Å"), {"weight": 4, "costs": [4, 2, 1.5]}),
            ("007", (1, "Å"), {"weight": 6, "drawn": True}),
        ],
    )


def test_a_complete_drawing_stores_only_the_edges_that_differ():
    G = generators.points(200, 1)
    G.edges["A", "C"].update(weight=3, drawn=False)
    assert to_document(G)["edges"] == [{"source": "A", "target": "C", "weight": 3}]
    assert len(write_json(G)) < 8000


def test_a_drawn_edge_may_leave_its_cost_to_the_positions():
    document = to_document(generators.star(2, 0))
    document["nodes"][0]["pos"], document["nodes"][1]["pos"] = [0, 0], [3, 4]
    del document["edges"][0]["weight"]
    assert from_document(document).edges["A", "B"] == {"weight": 5, "drawn": True}


def test_numpy_values_are_saved_as_plain_ones():
    G = nx.Graph(root=np.int64(1))
    G.add_node(np.int64(1), pos=np.array([1, 2]), count=np.int32(2))
    G.add_edge(np.int64(1), 2, weight=np.float32(1.5), costs=np.array([1.5, 1]))
    assert whole(read(write_json(G)).graph) == (
        {"root": 1},
        [(1, {"pos": (1, 2), "count": 2}), (2, {})],
        [(1, 2, {"weight": 1.5, "costs": [1.5, 1]})],
    )


def test_networkx_reads_what_we_write():
    G = generators.tree(6, 0)
    for H in (
        nx.node_link_graph(json.loads(write_json(G)), **edges_under("edges")),
        nx.parse_graphml(write_graphml(G)),
    ):
        assert list(H.edges(data="weight")) == list(G.edges(data="weight"))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "version 2 by a later release"),
        ({"version": "1"}, "whole number"),
        ({"format": "other"}, "not a saved graph"),
        ({"nodes": [{"id": "a"}], "graph": {"complete": True}, "rows": []}, "no `pos`"),
        ({"graph": {"root": "nowhere"}}, "'nowhere'"),
        ({"graph": {"settings": {"a": [1]}}}, "setting 'a'"),
        ({"edges": [{"source": "Quay", "target": 7}]}, "missing.*entry 1"),
        ({"edges": [{"source": "Quay", "target": 7, "weight": 1}] * 2}, "listed twice"),
    ],
)
def test_a_faulty_document_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        from_document(json.loads(VERSION_1) | change)
