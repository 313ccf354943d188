"""The habits of each format that carries a graph."""

import json
import math

import networkx as nx
import pytest

from dgsearch.model.errors import InputError
from tests.formats.samples import EVERY_FORMAT, NUMBERED, costs, costs_in, edges_under, read, said

WRITERS = {
    "GraphML": lambda G: "\n".join(nx.generate_graphml(G)),
    "GEXF": lambda G: "\n".join(nx.generate_gexf(G)),
    "GML": lambda G: "\n".join(nx.generate_gml(G)),
    "node-link": lambda G: json.dumps(nx.node_link_data(G)),
    "links": lambda G: json.dumps(nx.node_link_data(G, **edges_under("links"))),
    "Cytoscape": lambda G: json.dumps(nx.cytoscape_data(G)),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_discounts_sequences_counts_and_positions(writer):
    G = nx.MultiGraph()
    G.add_node("a", x=1.0, y=2.0, count=3)
    G.add_edge("a", "b", weight=4.0, alpha=0.25)
    G.add_edge("a", "b", weight=6.0, alpha=0.5)
    G.add_edge("b", "c", weight=3.0, costs="3 1" if writer in ("GraphML", "GEXF") else [3, 1])
    H = read(WRITERS[writer](G)).graph
    assert H.nodes["a"] == {"pos": (1, 2), "count": 3}
    assert dict(H.edges) == {("a", "b"): {"weight": 4, "alpha": 0.25}, ("b", "c"): {"weight": 3, "costs": [3, 1]}}


@pytest.mark.parametrize("writer", sorted(set(WRITERS) - {"GEXF"}))
def test_the_root_is_read(writer):
    G = nx.Graph([("2", "1"), ("1", "0")], root="0")
    assert read(WRITERS[writer](G)).graph.graph["root"] == "0"


def test_graphml_defaults_belong_to_their_kind():
    text = """<graphml><key id="n" for="node" attr.name="weight"><default>9</default></key>
        <key id="e" for="edge" attr.name="weight"><default>2.5</default></key>
        <graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/>
        <edge source="b" target="c"><data key="e">0</data></edge></graph></graphml>"""
    assert costs_in(text) == {("a", "b"): 2.5, ("b", "c"): 0}


def test_streets_are_projected_into_the_unit_of_their_costs():
    G = nx.MultiDiGraph(crs="epsg:4326")
    G.add_nodes_from([(1, {"x": "10", "y": "60"}), (2, {"x": "10.02", "y": "60"}), (3, {"x": "10", "y": "60.01"})])
    G.add_edges_from([(1, 2), (1, 3)], length="1112", travel_time="80", osmid="55", width="4")
    reading = read(WRITERS["GraphML"](G))
    assert (reading.cost, set(reading.candidates)) == ("length", {"length", "travel_time"})
    pos = dict(reading.graph.nodes(data="pos"))
    assert [math.dist(pos["1"], pos[v]) for v in "23"] == pytest.approx([1112, 1112], rel=1e-3)


def test_yed_gives_labels_and_centres_and_its_groups_are_no_vertices():
    node = """<node id="{}"><data key="g"><y:ShapeNode><y:Geometry x="0" y="{}" width="30" height="10"/>
        <y:NodeLabel>{}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"""
    text = f"""<graphml xmlns:y="urn:y"><graph><node id="box"><graph>{node.format("n0", 0, "Top")}</graph></node>
        {node.format("n1", 50, "Low")}<edge source="n0" target="n1"><data key="h"><y:PolyLineEdge>
        <y:LineStyle width="3"/><y:EdgeLabel>8</y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>"""
    G = read(text).graph
    assert dict(G.nodes(data="pos")) == {"Top": (15, -5), "Low": (15, -55)}
    assert costs(G) == {("Low", "Top"): 8}


@pytest.mark.parametrize(
    "space", ["http://www.gexf.net/1.1draft", "http://www.gexf.net/1.2draft", "http://gexf.net/1.3"]
)
def test_gexf_of_any_version_costs_one_where_no_weight_is_given(space):
    reading = read(f"""<gexf xmlns="{space}"><graph><nodes><node id="0" label="A"/><node id="1" label="A"/>
        <node id="2"/></nodes><edges><edge source="0" target="1" weight="2"/><edge source="1" target="2"/></edges>
        </graph></gexf>""")
    assert costs(reading.graph) == {("A (0)", "A (1)"): 2, ("2", "A (1)"): 1}


def test_gml_needs_no_labels_and_no_consecutive_identifiers():
    text = (
        'Creator "x [y]"\n# note\ngraph\n[ node [id 5] node [id 50 label "R&amp;D"] edge [source 50 target 5 value 2]]'
    )
    assert costs_in(text) == {("5", "R&D"): 2}


@pytest.mark.parametrize(
    ("body", "edges"),
    [
        ('a -- b -- c [weight="2.5"]', {"ab": 2.5, "bc": 2.5}),
        ("a -- {b c} [len=2][color=red]", {"ab": 2, "ac": 2}),
        ("a, b -- c [len=2]", {"ac": 2, "bc": 2}),
        ("edge [len=2] a--b subgraph s {edge [len=3] b--c} c--d", {"ab": 2, "bc": 3, "cd": 2}),
        ('a:n -- "b":p:s /* -- c */ [label=4, penwidth=9] // c -- d\n', {"ab": 4}),
        ('rankdir=LR; node [label="\\N"]; <a> -- "" + "b" [len=1e1]', {"ab": 10}),
        ("0 [label=a]; 1 [label=b]; 0 -- 1", {"ab": 1}),
    ],
)
def test_dot_statements(body, edges):
    assert costs_in(f"// drawn\nstrict Graph g {{ {body} }}") == {tuple(pair): cost for pair, cost in edges.items()}


def test_dot_and_pajek_carry_discounts():
    assert read('graph { a -- b [costs="3, 1"] }').graph.edges["a", "b"] == {"weight": 3, "costs": [3, 1]}
    assert read("*Vertices 2\n*Edges\n1 2 3 alpha 0.5").graph.edges["1", "2"] == {"weight": 3, "alpha": 0.5}


def test_pajek_reads_every_section_and_whole_names():
    text = """% towns\n*Network towns\n*vertices 4\n1 "St Anne, North"\n2 "St Anne, South"\n3 "St Bee
        *Arcs\n*Edges :1 "bus"\n1 2 5 c Blue\n*Arcs\n2: 2 3\n*Edgeslist\n4 1 3\n*Partition p\n*Vertices 4\n1\n1\n2\n2"""
    north, south = "St Anne, North", "St Anne, South"
    assert costs_in(text) == {(north, south): 5, (south, "St Bee"): 1, ("4", north): 1, ("4", "St Bee"): 1}
    assert costs_in("*Vertices 3\n*Matrix\n0 2 0\n2 0\n3 0 3 0") == {("1", "2"): 2, ("2", "3"): 3}


@pytest.mark.parametrize(
    "text",
    [
        "p sp 3 4\na 1 2 1.5\nc 9 9 9\na 2 1 1.5\na 2 3 4\na 3 1 7",
        "p edge 3 6\ne 1 2 1.5\ne 2 3 4\ne 1 3 7",
        "p min 3 3\nn 1 5\na 1 2 0 9 1.5\na 2 3 0 9 4\na 1 3 0 9 7",
        "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 4\n2 1 15e-1\n2 2 9\n3 2 4\n3 1 7",
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1.5\n7\n0\n4\n0",
        "%%MatrixMarket matrix array real general\n3 3\n0\n1.5\n7\n1.5\n0\n4\n7\n4\n0",
        "<NUMBER OF NODES> 3\n~ From  To  Length (km)  Capacity ;\n1 2 1.5 9;\n2 3 4 9;\n1 3 7 9;",
        "Section Graph\nNodes 3\nArcs 3\nA 1 2 1.5\nA 2 3 4\nA 1 3 7\nEnd",
        '{"edges": [[1, 2, 1.5], [2, 3, 4], [1, 3, {"weight": "7"}]]}',
    ],
)
def test_numbered_formats(text):
    assert costs_in(text, assume="two-way") == NUMBERED


def test_json_keeps_types_and_understands_positions_in_the_list():
    assert list(read('{"nodes": [{"id": 1}, {"id": "b"}, {"id": [0, 1]}], "edges": []}').graph) == [1, "b", (0, 1)]
    by_position = '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 2}]}'
    assert costs_in(by_position) == {("a", "b"): 2}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"nodes": [{"id": 1}, {"id": "1"}], "edges": []}', "same name"),
        ('{"nodes": [{"id": "a"}], "edges": [{"source": "a", "target": "z"}]}', "'z'.*entry 1"),
        ('{"edges": [{"source": 1, "target": 2, "weight": 1}, {"source": 2, "target": 3}]}', "entry 2.*missing"),
        ('{"edges": [{"source": 1, "target": 2, "weight": true}]}', "must be a number"),
        ('{"edges": [{"source": 1, "target": 2, "weight": 1, "weight": 2}]}', "twice"),
        ('{"edges": [["\\ud800", "b"]]}', "Unicode"),
        ('{"graph": {"root": "z"}, "edges": [["a", "b"]]}', "root 'z'"),
        ('{"edges": [\n[1, 2],]}', "line 2"),
        ('<graphml><graph>\n<node id="a"/>\n<node id="a"/></graph></graphml>', r"second time \(line 3"),
        ("<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"),
        ("graph {\na -- b [len=1,5] }", "line 2.*decimal point"),
        ("p sp 2 1\na 0 1 5", r"no vertex 0 \(line 2"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 0", "square"),
        ("%%MatrixMarket matrix coordinate complex general\n2 2 0", "'complex'"),
    ],
)
def test_faults(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("name", sorted(set(EVERY_FORMAT) - {"edge list", "Pajek", "adjacency list", "TGF", "Mermaid"}))
def test_a_file_that_lost_its_last_edge_is_refused(name):
    text = EVERY_FORMAT[name]
    with pytest.raises(InputError):
        read(text[: text.rfind("\n", 0, text.rindex("4" if name in ("TSPLIB", "GML") else "7"))])


def test_in_a_strict_graph_a_repeated_edge_updates_the_first():
    body = "graph { a -- b [len=2]; b -- c [len=9]; b -- a [len=7]; c -- b }"
    assert costs_in(f"strict {body}") == {("a", "b"): 7, ("b", "c"): 9}
    assert costs_in(body, assume="cost-1") == {("a", "b"): 2, ("b", "c"): 1}


@pytest.mark.parametrize(("first", "second"), [("weight=1", "weight=1"), ("weight=5", "")])
def test_a_weight_that_says_nothing_yields_to_a_length(first, second):
    text = f"graph {{ a -- b [km=7 {first}]; b -- c [km=9 {second}] }}"
    assert (read(text).cost, read(text, cost="weight", assume="cost-1").cost) == ("km", "weight")
    assert "could also come from `weight`" in said(read(text))


@pytest.mark.parametrize(
    "text",
    [
        "graph { 1 -- 2 [len=3, alpha=255] }",
        "from,to,length,alpha,beta\n1,2,3,0.15,4",
        "<NUMBER OF NODES> 2\n~ init term length alpha ;\n1 2 3 0.15 ;",
    ],
)
def test_another_programs_alpha_is_no_discount(text):
    reading = read(text)
    assert [data for *_, data in reading.graph.edges(data=True)] == [{"weight": 3}]
    assert "not read as a discount" in said(reading)


def test_the_connectors_of_zones_get_a_notice():
    reading = read("<NUMBER OF ZONES> 1\n<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n1 2 9 0\n2 1 9 0\n2 3 9 4\n3 2 9 4")
    assert ("2 connectors" in said(reading), reading.counts) == (True, ["zones"])


def test_a_depot_is_the_root():
    text = EVERY_FORMAT["TSPLIB"].replace("EOF", "DEPOT_SECTION\n{}\n-1\nEOF")
    assert read(text.format("2\n3")).graph.graph["root"] == 2
    assert "root" not in read(text.format("2 3"), assume="first-vertex").graph.graph
