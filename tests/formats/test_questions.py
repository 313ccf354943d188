"""Input with two plausible readings asks, and each answer gives its reading."""

import json

import networkx as nx
import pytest

import dgsearch as dg
from tests.commands import invoke
from tests.formats.samples import costs_in, features, read, said, workbook

ROADS = [["from", "to", "km"], ["a", "b", 1]]
# Each answer with the sorted costs that it gives.
QUESTIONS = [
    ("graph { a -- b [weight=500]; b -- c [weight=700]; c -- a }", {"cost-1": [1, 500, 700], "no-edge": [500, 700]}),
    ("graph LR\na ---|5| b\nb --- c", {"cost-1": [1, 5], "no-edge": [5]}),
    ("graph [ edge [ source 1 target 2 value 5 ] edge [ source 2 target 3 ] ]", {"cost-1": [1, 5], "no-edge": [5]}),
    ("A-B 5\nB-C", {"cost-1": [1, 5], "no-edge": [5]}),
    ("from,to,km\na,b,2\na,c,3\na,d,4\nb,c,\nb,d,5\nc,d,6", {"cost-1": [1, 2, 3, 4, 5, 6], "no-edge": [2, 3, 4, 5, 6]}),
    ("1,100,5\n2,100,3\n3,100,4", {"edges": [3, 4, 5], "points": [1, 1, 2]}),
    ("0 0\n3 0\n0 4", {"edges": [1, 1], "points": [3, 4, 5]}),
    ("from;to;m\nA;B;1.234\nB;C;950", {"decimal-point": [1.234, 950], "decimal-comma": [950, 1234]}),
    ("A B 2.500\nB C 950", {"decimal-point": [2.5, 950], "decimal-comma": [950, 2500]}),
    ('from,to,m\nA,B,"1,234"', {"decimal-point": [1234], "decimal-comma": [1.234]}),
    ("0,9,9\n9,0,0\n9,0,0", {"zero-is-no-edge": [9, 9], "zero-is-a-cost": [0, 9, 9]}),
    ("0,3,0\n3,0,5\n0,5,0", {"zero-is-no-edge": [3, 5], "zero-is-a-cost": [0, 3, 5]}),
    ("digraph { a -> b [len=1]; b -> a [len=50] }", {"two-way": [1]}),
    ("a,b,1\nb,a,1\nb,c,2", {"two-way": [1, 2]}),
    ("0,3,9\n8,0,5\n4,5,0", {"two-way": [3, 4, 5]}),
    ("[('a', 'b', 3), ('b', 'a', 5)]", {"two-way": [3]}),
    ("from,to,km,oneway\na,b,3,no\nb,c,4,yes", {"two-way": [3, 4]}),
    (features(("LineString", [[0, 0], [0, 1]], {"cost": 2, "oneway": "yes"})), {"two-way": [2]}),
    ("Farm,Mill,3\nFARM,Mill,4\nFarm.,Mill,2", {"same-vertex": [2], "different-vertices": [2, 3, 4]}),
    ("Zürich: Bern 3\nZurich: Bern 4\nBern:", {"same-vertex": [3], "different-vertices": [3, 4]}),
    ("3 2 1\n1 2 5\n1 3 6", {"size-line": [5, 6], "data": [1, 5, 6]}),
    ("4 3\n1 2\n2 3\n1 4", {"size-line": [1, 1, 1], "data": [1, 1, 1, 1]}),
    ("Person,Friend\nAnn,Bob\nBob,Cid", {"header": [1, 1], "data": [1, 1, 1]}),
    ("#1,b,3\nb,c,2", {"comments": [2], "names": [2, 3]}),
    ("1: 2 5 3 7\n2: 4 6", {"neighbours-with-costs": [5, 6, 7], "neighbours": [1] * 6}),
    ("a 60.25 20.25\nb 60.25 21.25", {"plane": [1], "lat-lon": [55.176], "lon-lat": [111.195]}),
    ('name,location\na,"0.25, 0.25"\nb,"1.25, 0.25"', {"plane": [1], "lat-lon": [111.195], "lon-lat": [111.194]}),
    ("1 10.5 20 0\n2 13.5 24 12", {"plane": [5], "space": [13]}),
    ("from,to,toll,fare\na,b,3,2", {"cost:toll": [3], "cost:fare": [2], "cost:none": [1]}),
    (workbook(May=ROADS, June=[*ROADS, ["b", "c", 2]]), {"sheet:May": [1], "sheet:June": [1, 2]}),
    ("graph { a -- b }\ngraph { c -- d -- e }", {"first-graph": [1]}),
    ('{"distances": [[0, 4], [4, 0]], "depot": 2}', {"first-vertex": [4]}),
    ("A-B 3\nB-C four\nA-C 7", {"skip-lines": [3, 7]}),
]


@pytest.mark.parametrize(("text", "readings"), QUESTIONS, ids=lambda value: "" if type(value) is dict else value[:30])
def test_each_answer_gives_its_reading(text, readings):
    with pytest.raises(dg.AmbiguousInput) as asked:
        read(text, assume="not-needed")
    question = asked.value
    assert question.choices.keys() == readings.keys()
    assert all(words in str(question) for words in (question.cause, *question.choices.values(), "assume=", "--assume"))
    for answer, expected in readings.items():
        assert sorted(costs_in(text, assume=answer).values()) == pytest.approx(expected, abs=1e-3)
        assert question.choices[answer] in said(read(text, assume=[answer, "not-needed"]))
    if len(readings) > 1:
        with pytest.raises(dg.AmbiguousInput, match="contradict"):
            read(text, assume=list(readings))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("digraph { a -> b [len=1]; b -> c [len=2] }", [1, 2]),
        ("digraph { a -> b [len=1]; b -> a [len=1] }", [1]),
        ("graph { a -- b [len=1]; b -- a [len=5] }", [1]),
        ("*Vertices 3\n*Edges\n1 2 5\n2 3", [1, 5]),
        ("s,a,3\nS,a,4\nu′,u,1\nu,a,2", [1, 2, 3, 4]),
        ("a,b,1.234\nb,c,2.345\nc,d,4", [1.234, 2.345, 4]),
        ("a,b,1.234\nb,c,950\nc,d,0.5", [0.5, 1.234, 950]),
        ("graph { a -- b [len=1.234]; b -- c [len=950] }", [1.234, 950]),
        ("0 3 0 0\n3 0 5 0\n0 5 0 2\n0 0 2 0", [2, 3, 5]),
        ("name,x,y,z\nA,0,0,0\nB,0,0,100", [100]),
        ("A: (0,0,0)\nB: (3,4,12)", [13]),
        ("1 2 4\n2 3 3\n3 1 5", [3, 4, 5]),
        ("4 5\n1 2\n1 3\n2 3\n2 4\n3 4", [1] * 5),
        ("3 4\n1 2 5\n2 3 6\n3 4 7", [5, 6, 7]),
    ],
)
def test_input_with_one_plausible_reading_asks_nothing(text, expected):
    assert sorted(costs_in(text).values()) == expected


def test_a_size_line_may_name_the_start():
    assert read("3 2 2\n1 2 5\n1 3 6", assume="size-line").graph.graph["root"] == "2"


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("seed", range(40))
def test_the_matrix_of_a_graph_never_gains_free_edges_unasked(seed):
    G = nx.gnp_random_graph(3 + seed % 6, 0.6, seed)
    nx.add_path(G, G)
    nx.set_edge_attributes(G, {(u, v): 1 + (u * v + seed) % (1 + seed % 4) for u, v in G.edges}, "weight")
    matrix, walk = nx.to_numpy_array(G), list(G)

    def outcome(reader):
        try:
            return reader(None), "decided"
        except dg.AmbiguousInput:
            return reader("zero-is-no-edge"), "asked"

    in_call = outcome(lambda answer: dg.solve(matrix, alpha=0.5, method="exact", assume=answer).objective)
    in_file = outcome(lambda answer: sorted(costs_in(str(matrix.tolist()), assume=answer).values()))
    assert in_call == (dg.solve(G, walk[0], alpha=0.5, method="exact").objective, in_file[1])
    assert in_file[0] == sorted(cost for *_, cost in G.edges(data="weight"))


@pytest.mark.parametrize("command", ["solve --json", "animate -o walk.svg", "exercise --problem latency -o sheet.html"])
def test_the_command_line_asks_and_takes_several_answers(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roads.csv").write_text("from,to,km\nFarm,b,1\nb,FARM,50\nb,c,2\nc,b,2\n")
    line = [*command.split(), "roads.csv", "--alpha", "1"]
    for answer in ("same-vertex", "two-way"):
        result = invoke(line)
        assert (result.exit_code, f"--assume {answer}" in result.output) == (2, True)
        line += ["--assume", answer]
    result = invoke(line)
    assert result.exit_code == 0
    assert "--json" not in line or json.loads(result.stdout)["objective"] == 4
