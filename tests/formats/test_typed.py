"""Graphs as people type them in class."""

import re

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dgsearch import AmbiguousInput, InputError
from tests.formats.samples import costs, costs_in, read

ENDS = ["{} {}", "{},{}", "{}, {}", "{}-{}", "{} - {}", "{}–{}", "{} -- {}", "{} -> {}", "{}→{}", "{} <-> {}"]
ENDS += ["{} to {}", "({},{})", "({}, {})", "{{{}, {}}}", "[{},{}]", "w({},{})"]
COSTS = [" {}", ": {}", " : {}", " = {}", "={}", ", {}", " ({})", " [{}]", "\t{}", " weight {}", " (cost {})", " w={}"]
BULLETS = ["", "", "- ", "• ", "* ", "3. ", "2) ", "e4: "]
NUMBERS = {"3": 3, "12": 12, "0": 0, "2.5": 2.5, "7/2": 3.5, "¾": 0.75, "1e2": 100}
NAMES = [
    list("ABCDE"),
    list("stuvw"),
    list("12345"),
    ["v1", "v2", "v3", "v4", "v5"],
    ["Mill", "Évry", "u′", "北京", "w₁"],
]
PATH = {("A", "B"): 3, ("B", "C"): 4}


@st.composite
def typed_graphs(draw):
    """A connected graph, and a text in which each edge has a notation of its own."""
    names = draw(st.sampled_from(NAMES))
    pairs = [(draw(st.integers(0, i - 1)), i) for i in range(1, 5)]
    pairs = draw(st.permutations(list(dict.fromkeys([*pairs, (0, 4), (1, 3)]))))
    lines, edges = [], {}
    for i, j in pairs:
        u, v = draw(st.permutations([names[i], names[j]]))
        cost = draw(st.sampled_from(list(NUMBERS)))
        bullet, ends, gap = (draw(st.sampled_from(forms)) for forms in (BULLETS, ENDS, COSTS))
        lines.append(bullet + ends.format(u, v) + gap.format(cost))
        edges[tuple(sorted((u, v)))] = NUMBERS[cost]
    return "\n".join(lines), edges


@settings(max_examples=300)
@given(typed_graphs())
def test_any_mixture_of_notations_gives_the_same_graph(case):
    text, edges = case
    # Plain rows of numbers can also be points, or start with the size of the graph.
    answers = ["edges", "data"] if re.search(r"(?m)^(- |• |\* |3\. |2\) |e4: )?\d[ ,]+\d[\s,]+\S+$", text) else []
    assert costs_in(text, assume=answers) == edges


@pytest.mark.parametrize(
    "text",
    [
        "A B 3, B C 4",
        "A-B: 3; B-C: 4.",
        "A-B 3 B-C 4",
        "A,B,3,B,C,4",
        "(A,B,3), (B,C,4)",
        "((A,B),3)\n((B,C),4)",
        "AB = 3\n|BC| = 4",
        "A-B-3\nB -4- C",
        "A --3--> B\nFrom B to C: 4",
        "Road A-B 3 km\nRoad B-C 4000 m",
        "edge A-B 3, edge B-C 4",
        'G.add_edge("A", "B", weight=3)\nG.add_edge("B", "C", weight=4)',
        "V = {A, B, C}\nE = {(A,B,3), (B,C,4)}",
        "E = {A-B: 3, B-C: 4}",
        "Vertices: A B C\nEdges:\nA-B 3\nB-C 4",
        "My graph\nA-B 3\nB-C 4\nTotal: 7",
        "| Edge | Weight |\n|---|---|\n| A-B | 3 |\n| B-C | 4 |",
        "edge,cost\nA-B,3\nB-C,4",
        "A\nB\nC\nA B 3\nB C 4",
        "3 2\nA-B 3\nB-C 4",
        "2\nA B 3\nB C 4",
        "A－B：3\nB−C＝4",
        "- A: B 3\n- B: A 3, C 4\n- C: B 4",
        "\\begin{itemize}\n\\item $A$--$B$: 3\n\\item $B \\to C$: 4\n\\end{itemize}",
        r"$\begin{array}{c|ccc} & A & B & C \\ \hline A & 0 & 3 & \infty \\ B & 3 & 0 & \frac{8}{2} \\ C & - & 4 & 0"
        r"\end{array}$",
    ],
)
def test_layouts_of_typed_edges(text):
    G = read(text).graph
    assert (costs(G), list(G)) == (PATH, list("ABC"))


@pytest.mark.parametrize("text", ["A-B, B-C, C-D", "A B, B C, C D", "E = {AB, BC, CD}", "{A,B}\n{B,C}\n{C,D}"])
def test_typed_edges_without_costs(text):
    assert costs_in(text) == costs(nx.Graph((u, v, {"weight": 1}) for u, v in ["AB", "BC", "CD"]))


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("New York - Boston: 5\nBoston -> New Haven 3", {("Boston", "New York"): 5, ("Boston", "New Haven"): 3}),
        ("Saint-Denis - Paris 5\nParis Saint-Cloud 4", {("Paris", "Saint-Denis"): 5, ("Paris", "Saint-Cloud"): 4}),
        ("Room 1 - Room 2\nRoom 2 - Room 3", {("Room 1", "Room 2"): 1, ("Room 2", "Room 3"): 1}),
        ("Room 1 - Room 2 500\nRoom 2 - Hall 7", {("Room 1", "Room 2"): 500, ("Hall", "Room 2"): 7}),
        ("1-100 5\n2-100 3", {("1", "100"): 5, ("100", "2"): 3}),
        ("0 - 3\n- 0 5\n3 5 0", {("1", "3"): 3, ("2", "3"): 5}),
        ("(0,0), (3,4), (6,8)", {("1", "2"): 5, ("1", "3"): 10, ("2", "3"): 5}),
    ],
)
def test_names_and_numbers_that_look_like_notation(text, edges):
    assert costs_in(text) == edges


@pytest.mark.parametrize("line", ["start = B", "Start: B", "Start at B.", "root is B"])
def test_a_line_names_the_start(line):
    assert read(f"Edges:\nA-B 3\nB-C 4\n{line}").graph.graph["root"] == "B"


@pytest.mark.parametrize("line", ["B-C four", "B-C 4 5", "B-C √2", "B -> C -> D", "B-C 1 1/2", "B?C?4"])
@pytest.mark.parametrize("others", ["{}\nA-B 3\nA-C 7", "A-B 3\n{}\nA-C 7", "A-B 3\nA-C 7\n{}"])
def test_a_line_that_is_no_edge_is_never_dropped_silently(line, others):
    with pytest.raises(AmbiguousInput, match=re.escape(line)):
        read(others.format(line))


@pytest.mark.parametrize(
    "text", ["A-B-C-D", "1/2 3\n2/3 4", "A-B √2\nB-C √3", "A B three\nB C four", "0.5 1.5 2\n1.5 2.5 3"]
)
def test_a_refusal_shows_forms_that_work(text):
    with pytest.raises(InputError) as refusal:
        read(text)
    edge, *headers = re.findall("`([^`]*,[^`]*)`", str(refusal.value))[-3:]
    assert costs_in(edge) == {("A", "B"): 3}
    assert [read(f"{header}\na,0,0\nb,3,4").format for header in headers] == ["points", "points"]


def test_a_star_that_splits_at_the_hyphen_or_at_the_space_is_a_question():
    text = "New York-Boston 5\nNew York-Albany 3"
    with pytest.raises(AmbiguousInput):
        read(text)
    assert list(read(text, assume="at-hyphen").graph) == ["New York", "Boston", "Albany"]
    assert list(read(text, assume="at-space").graph) == ["New", "York-Boston", "York-Albany"]


@pytest.mark.parametrize("text", [", b {'", "one,two,three\nA,B\nB,C\nC,D"])
def test_a_damaged_first_line_gets_a_message(text):
    with pytest.raises(InputError):
        read(text)
