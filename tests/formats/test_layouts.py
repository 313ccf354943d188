"""One small graph, as different people and programs lay it out."""

import datetime
import io
import json
import re
import zipfile
from random import Random

import networkx as nx
import pytest

from dgsearch.model.errors import InputError
from tests.formats.samples import costs, costs_in, read, said, workbook

THREE = {("A", "B"): 4, ("A", "C"): 7, ("B", "C"): 2}
FOUR = {("A", "B"): 3, ("A", "C"): 4, ("A", "D"): 6, ("B", "C"): 5, ("B", "D"): 7, ("C", "D"): 8}


def lettered(text, **options):
    """The costs, with the vertices called A, B, C and D in the order of their names."""
    G = read(text, **options).graph
    return costs(nx.relabel_nodes(G, dict(zip(sorted(G), "ABCD", strict=False))))


@pytest.mark.parametrize(
    "text",
    [
        "A: B(4) C(7)\nB: C(2)\nC:",
        "A -> B (4), C (7)\nB -> C (2)",
        "Adjacency list:\n1: 2 4, 3 7\n2: 3 2\nEND",
        "1: 2 4 3 7\n2: 3 2 1 4\n3: 1 7 2 2",
        "1\t2,4\t3,7\t\n2\t1,4\t3,2\n3\t1,7\t2,2",
        "A: [('B', 4), ('C', 7)]\nB: [('C', 2)]\nC: []",
        "A: B=4; C=7,0\nB: C=2",
        "Big Barn: Old Mill 4 km, Room 4 7 km\nOld Mill: Room 4 2 km\nRoom 4:",
        "A,B,4,C,7\nB,C,2",
        'node,neighbours\nA,"B 4, C 7"\nB,C 2',
        "graph = {\n 'A': {'B': 4, 'C': 7},  # hub\n 'B': {'C': 2},\n}\nstart = 'A'",
        "G = {'A': [('B', 4), ('C', 7)], 'B': [('C', 2)], 'C': []}",
        "const roads = { a: { b: 4, c: 7 }, b: { c: 2 } };",
        "edges = [('A', 'B', 4), ('B', 'C', 2), ('A', 'C', 7)]\nprint(edges)",
        "{('a', 'b'): 4, ('b', 'c'): 2, ('a', 'c'): 7}",
        "[[(1, 4), (2, 7)], [(2, 2)], []]",
        "{'from': ['a', 'b', 'a'], 'to': ['b', 'c', 'c'], 'km': [4, 2, 7]}",
        '{"origin": "a", "dest": "b", "km": 4}\n{"origin": "b", "dest": "c", "km": 2}\n'
        '{"origin": "a", "dest": "c", "km": 7}',
        json.dumps(nx.adjacency_data(nx.Graph((u, v, {"weight": cost}) for (u, v), cost in THREE.items()))),
        "3 A\n2 B b\n1 C\n#\n3 2 4\n2 1 2\n3 1 7",
        'flowchart TD\n%% roads\nz[A] -- 4 --> y((B)) -->|2| x{"C (new)"};\nsubgraph s\nx <-. 7 .-> z\nend\nz ~~~ y',
        "| from | to | km |\n|---|---|--:|\n| A | B | 4 |\n| B | C | 2 |\n| A | C | 7 |",
        "id,label\n9,A\n8,B\n7,C\n\nsource,target,weight\n9,8,4\n8,7,2\n9,7,7",
        "1 1 2 4\n2 2 3 2\n3 1 3 7",
        "3 3\n10 20 4\n20 30 2\n10 30 7\n0 0",
        "Big Barn   Old Mill   4\nOld Mill   Pond       2\nPond       Big Barn   7\nEnd of file",
        "from,to,km\nA,B,4\nB,C,2\nA,C,7\n-1,-1,-1\nSource: county survey 2031",
    ],
)
def test_neighbours_and_edges_with_costs(text):
    assert lettered(text) == THREE


@pytest.mark.parametrize(
    "text",
    [
        "A: B, C\nB: C\nC: D",
        "A - B, C\nC - B, D",
        "Vertex 0: 1 2\nVertex 1: 0 2\nVertex 2: 0 1 3\nVertex 3: 2",
        "0 -> 1 -> 2 -> NULL\n1 -> 0 -> 2\n2 -> 0 -> 1 -> 3\n3 -> 2",
        "#written by networkx\n0 1 2\n1 2\n2 3\n3",
        "Friends;;\nA;B;C\nC;B;D;A\nB;A;C\nD;C",
        "A | B C\nB | C\nC | D",
        "4 4\n2 3\n1 3\n1 2 4\n3",
        "{0: [1, 2], 1: [2], 2: [3]}",
        "[[1, 2], [0, 2], [0, 1, 3], [2]]",
        "graph LR; A & B --- C --> D; A-->B",
    ],
)
def test_neighbours_without_costs(text):
    assert lettered(text) == dict.fromkeys([("A", "B"), ("A", "C"), ("B", "C"), ("C", "D")], 1)


@pytest.mark.parametrize(
    "text",
    [
        "  A B C D\nA 0 3 4 6\nB   0 5 7\nC     0 8\nD       0",
        "  B C D\nA 3 4 6\nB   5 7\nC     8",
        ",Ann,Bob,Max,Min,Mean\nAnn,,3,4,6,4.3\nBob,3,,5,7,5\nMax,4,5,,8,5.7\nMin,6,7,8,,7",
        '{"nodes": ["A", "B", "C", "D"], "adjacency": [[0, 3, 4, 6], [3, 0, 5, 7], [4, 5, 0, 8], [6, 7, 8, 0]]}',
        ",A,B,C\nB,3\nC,4,5\nD,6,7,8\nTotal,13,12,8",
        "1,2,3,4\n1,0\n2,3,0\n3,4,5,0\n4,6,7,8,0",
        "3\n4 5\n6 7 8",
        "3 4 6\n5 7\n8",
        "A\nB 3\nC 4 5\nD 6 7 8",
        "Mileage\nA,0\nB,3,0\nC,4,5,0\nD,6,7,8,0",
        "A,3,4,6\n,B,5,7\n,,C,8\n,,,D",
        ",C,A,D,B,Sum\nA,4,0,6,3,13\nB,5,3,7,0,15\nC,0,4,8,5,17\nD,8,6,0,7,21\nSum,17,13,21,15,66\nAll in km",
        "No,Town,1,2,3,4\n4,D,6,7,8,0\n1,A,0\n2,B,3,0\n3,C,4,5,0",
        "Code,Town,Al,Be,Ce,De\nA,Alpha,0,3,4,6\nB,Beta,3,0,5,7\nC,Cee,4,5,0,8\nD,Dee,6,7,8,0",
        ",,To\n,,A,B,C,D\nFrom,A,-,3 km,4 km,6 km,closed\n,B,,-,5000 m,7 km\n,C,,,-,8 km\n,D,,,,-",
        "import numpy as np\nD = np.array([[0., 3, 4, 6], [3, 0, 5, 7], [4, 5, 0, 8], [6, 7, 8, 0]], dtype=float)",
        "[[0 3 4 6]\n [3 0 5 7]\n [4 5 0 8]\n [6 7 8 0]]",
        "int g[V][V] = {{0, 3, 4, 6}, {INF, 0, 5, 7}, {INF, INF, 0, 8}, {INF, INF, INF, 0}};",
        "M = [0 3 4 6; 3 0 5 7\n4 5 0 8; 6 7 8 0];",
        "towns = ['D', 'C', 'B', 'A']\ndist = [[0, 8, 7, 6], [8, 0, 5, 4], [7, 5, 0, 3], [6, 4, 3, 0]]",
    ],
)
def test_matrices_as_people_keep_them(text):
    assert lettered(text) == FOUR


def test_a_routing_service_gives_names_places_and_a_choice_of_costs():
    places = [{"name": "Quay", "location": [8, 47]}, {"name": "", "location": [8.1, 47]}]
    answer = {"durations": [[0, 5], [6, 0]], "distances": [[0, 60], [50, 0]], "sources": places, "destinations": places}
    reading = read(json.dumps(answer), assume="two-way")
    assert (costs(reading.graph), reading.candidates) == ({("2", "Quay"): 50}, ["durations", "distances"])
    assert (reading.graph.nodes["2"]["lon"], reading.graph.nodes["2"]["lat"]) == (8.1, 47)
    assert costs_in(json.dumps(answer), cost="durations", assume="two-way") == {("2", "Quay"): 5}
    with pytest.raises(InputError, match="`sources` and `destinations` differ"):
        read(json.dumps(answer | {"destinations": places[::-1]}))


def test_the_entries_of_a_routing_service_may_be_objects():
    there, none = {"distance": {"text": "1 km", "value": 900}, "status": "OK"}, {"status": "ZERO_RESULTS"}
    answer = {"origin_addresses": ["X", "Y"], "rows": [{"elements": [none, there]}, {"elements": [none, none]}]}
    assert costs_in(json.dumps(answer)) == {("X", "Y"): 900}


@pytest.mark.parametrize(
    "lead", ["", "C101\n\nCUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE   TIME\n"]
)
def test_numbered_customers_are_points(lead):
    draw = Random(1).randint
    rows = (f"{i:5} {draw(0, 40):8} {draw(0, 40):8} {i and draw(1, 9):8}   0   400   {i and 10}" for i in range(41))
    reading = read(lead + "\n".join(rows))
    assert (reading.format, reading.graph.number_of_edges()) == ("points", 41 * 40 // 2)
    assert reading.counts[0] == ("DEMAND" if lead else "column 4")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("city,country,people\nParis,France,2\nRome,Italy,3\nLyon,France,1", "would not join up"),
        ("Kunde;Rechts;Hoch;Bedarf\n1;40;50;0\n2;45;68;10\n3;42;66;30", "not clear"),
        ("9 37 49 5 17 3 8\n8 32 49 29 31 4 4\n4 9 8 1 2 3 3", "not clear"),
        ("1 2 3\n2 4 5\n3 6 7 8\n4 9", "list of neighbours"),
        ("Error: the file is locked, try again later", "not clear"),
        ("A -> B -> C\nC -> D", "line 1 is no edge"),
        ("A: B 4, C\nB: C 2", r"'A'–'C' \(line 1\) is missing"),
        ("A:\n  B: 4\n  C: 7\nB:\n  C: 2", "not clear"),
        (",A,B,C\nA,0,3,4\nB,3,0,5\nC,4,5,0\nD,6,7,8", "no column for `D`"),
        ("[[0, 3, 4], [3, 0, 5], [4, 5]]", "row 3 has 2 entries"),
        ('{"durations": [[0, 5, 7]]}', "between all of its places"),
        ("{'A': {'B': 4}, 'A': {'C': 1}}", "'A' only once"),
        ("d = [[0, 1],\n[1, 0]", "line 2"),
        ("1 A\n2 B\n#\n1 2\n2 3", "line 5"),
        ("graph LR\nA --- B\nC D", "line 3"),
        ("from,to,km\nA,B,4\nB,C,2\nD E 7", "line 4"),
        ("a b 5\nb c 6\nterminals a z", "'z', which is no vertex"),
        ("from,to,cost\na,b,5 km\nb,c,2 min", "line 3.*cannot be turned into km"),
        ("from,to,cost\na,b,$5\nb,c,2 €", "cannot be turned into dollars"),
        ("from,to,cost\na,b,5 km\nb,c,2", "line 3.*no unit"),
        ("from,to,time\na,b,4:30\nb,c,1:04:30", "hours or minutes"),
        ("from,to,drive\na,b,4 min\nb,c,about ten\nc,d,ages", "'about ten'"),
        ("from,to,km\na,b,1\nb,c,-1\nc,d,1\nd,a,1", "negative"),
    ],
)
def test_what_is_in_doubt_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text", ["t s\nm s\nh t", "a b\nb c\nc d\nd a\na c\nd b", "1 2 3\n2 3 1\n3 1 2", "a end\nend b"]
)
def test_edges_that_look_like_another_layout_stay_edges(text):
    assert read(text).graph.number_of_edges() == len(text.splitlines())


def test_a_column_that_is_dropped_is_named():
    assert "Ignored: `road`." in said(read("from,to,km,road\na,b,1,High St"))
    assert "Ignored: `kind`." in said(read("name,x,y,kind\na,0,0,inn\nb,3,4,mill"))
    assert "Ignored: `Note`." in said(read(",A,B,C,Note\nA,0,3,4,shut\nB,3,0,5\nC,4,5,0"))


@pytest.mark.parametrize(
    ("title", "cells", "values"),
    [
        ("time", ["1 h 30 min", "45m", "2h15", "90s", "PT1H5M"], [90, 45, 135, 1.5, 65]),
        ("Fahrzeit", ["0:45", "1:05"], [45, 65]),
        ("hours", ["1:30:00", "2"], [1.5, 2]),
        ("km", ["500 m", "2", "1 mi"], [0.5, 2, 1.609344]),
        ("fare", ["$1,200.50", "$3"], [1200.5, 3]),
        ("Preis", ["4,50 €", "3 €"], [4.5, 3]),
        ("walk", ["4 blocks", "1 block"], [4, 1]),
    ],
)
def test_costs_with_units(title, cells, values):
    text = f"from\tto\t{title}\n" + "".join(f"hub\tv{i}\t{cell}\n" for i, cell in enumerate(cells))
    assert list(costs_in(text).values()) == values


@pytest.mark.parametrize("titles", ["cost,reverse_cost", "time_ab,time_ba", "there,back"])
def test_a_cost_for_each_direction(titles):
    text = f"from,to,{titles}\nA,B,4,5\nB,C,,2\nA,C,7,-1\nC,D,-1,-1"
    with pytest.raises(InputError, match="3 edges are one-way"):
        read(text)
    reading = read(text, assume="two-way")
    assert (costs(reading.graph), "D" in reading.graph) == (THREE, True)


def test_a_table_of_all_pairs_may_have_no_way():
    reading = read("from,to,km\na,b,1\na,c,-1\na,d,2\nb,c,3\nb,d,inf\nc,d,4")
    assert sorted(costs(reading.graph).values()) == [1, 2, 3, 4]
    assert "no way (2 rows)" in said(reading)


def test_typed_cells_stay_typed():
    rows = [["from", "to", "km"], ["a", "b", 1.234], ["b", "c", "2,5"], ["c", "d", "1.500"]]
    assert list(costs_in(workbook(Roads=rows)).values()) == [1.234, 2.5, 1500]
    times = [["from", "to", "drive"], ["a", "b", datetime.time(1, 0, 30)], ["b", "c", datetime.timedelta(hours=30)]]
    assert list(costs_in(workbook(Roads=times)).values()) == [60.5, 1800]


@pytest.mark.parametrize(
    "rows",
    [
        [["from", "to", "drive"], ["a", "b", "=2*3"], ["b", "c", "=C2+1"]],
        [[None, "a", "b"], ["a", 0, "=B3"], ["b", 4, 0]],
        [["name", "x", "y"], ["a", 0, 0], ["b", "=B2+3", 4]],
        [["from", "to", "km"], ["a", "b", 1], ["=B2", "c", 1]],
    ],
)
def test_a_formula_with_no_saved_value_is_refused(rows):
    with pytest.raises(InputError, match="saved without its value"):
        read(workbook(Sheet=rows))


def test_a_formula_gives_its_saved_value_unless_that_is_a_placeholder():
    def saved_as(value):
        file = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(file, "w") as new:
            for name in old.namelist():
                new.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>%d</v>" % value, old.read(name)))
        return file.getvalue()

    book = workbook(Roads=[["from", "to", "km"], ["a", "b", "=2*3"]])
    assert costs_in(saved_as(6)) == {("a", "b"): 6}
    with pytest.raises(InputError, match="saved without its value"):
        read(saved_as(0))


def test_a_formula_that_is_not_needed_does_no_harm():
    rows = [["from", "to", "km"], ["A", "B", 4], ["B", "C", 2], ["A", "C", 7], ["Total", None, "=SUM(C2:C4)"]]
    assert costs_in(workbook(Roads=rows)) == THREE


@pytest.mark.parametrize(
    "rows",
    [[["From", "To", "km"], [1, 2, 4], [2, 3, 2], [1, 3, 7]], [[None, 1, 2, 3], [1, 0], [2, 4, 0], [3, 7, 2, 0]]],
)
def test_a_sheet_of_vertices_belongs_to_the_sheet_of_costs(rows):
    towns = [
        ["Towns", None, "Place"],
        ["No", "Name", "Lat", "Lon", "People"],
        [3, "C", 50, 8, 9],
        [1, "A", 51, 8, 0],
        [2, "B", 50, 9],
    ]
    G = read(workbook(Towns=towns, Costs=rows), count="people").graph
    assert (costs(G), dict(G.nodes(data="count")), G.nodes["A"]["lat"]) == (THREE, {"C": 9, "A": 0, "B": 0}, 51)


@pytest.mark.parametrize(
    "start", [{"depot": 2}, {"starts": [2, 0]}, {"vehicles": [{"start_index": 2}]}, {"start": "C"}]
)
def test_the_start_of_a_routing_request_is_the_root(start):
    request = {"names": ["A", "B", "C"], "matrices": {"car": {"durations": [[0, 4, 7], [4, 0, 2], [7, 2, 0]]}}}
    assert read(json.dumps(request | start)).graph.graph["root"] == "C"


def test_a_routing_services_noise_is_also_known_in_a_list_of_all_ordered_pairs():
    text = "from,to,seconds\na,b,-0.1\na,c,300\nb,c,300\n"
    assert sorted(costs(read(text + "b,a,0\nc,a,300\nc,b,300").graph).values()) == [0, 300, 300]
    with pytest.raises(InputError, match="negative"):
        read(text)
    with pytest.raises(InputError, match="negative"):
        read("from,to,hours\na,b,-0.4\nb,a,1\na,c,inf\nc,a,3\nb,c,3\nc,b,3")


def test_a_routing_services_noise_is_no_negative_cost_and_no_asymmetry():
    reading = read(json.dumps({"durations": [[0, -0.1, 300], [0, 0, 300.0000001], [300, 300, 0]]}))
    assert (sorted(costs(reading.graph).values()), "one-way" in said(reading)) == ([0, 300, 300], False)
