import datetime
import math

import pytest

from dgsearch.model.errors import InputError
from tests.formats.samples import costs, costs_in, read, said, workbook

PATH = {("A", "B"): 1.5, ("B", "C"): 1200}
TRIANGLE = {("1", "2"): 3, ("1", "3"): 4, ("2", "3"): 5}


@pytest.mark.parametrize(
    "text",
    [
        "A,B,1.5\nB,C,1200",
        "A B 1.5\nB   C\t1200",
        "A\tB\t1,5\nB\tC\t1200",
        "A B 1,5\nB C 1200",
        "A -- B 1.5\nB -> C: 1200",
        "(A, B, 1.5)\n(B, C, 1200)",
        "A B {'weight': 1.5}\nB C {'weight': np.float64(1200.0)}",
        "\ufeffCOST,FROM,TO\r\n1.5,A,B\r\n1200,B,C\r\n",
        "Von;Nach;Länge\nA;B;1,5\nB;C;1.200",
        "sep=;\nfrom;to;km\nA;B;1,5\nB;C;1\u00a0200",
        'from,to,km\n"A" ,"B","1.5"\nB,C,"1,200"',
        "from|to|km\nA|B|'1.5\nB|C|１２００",
        "Roads of the county, 2031\n,,\nsource,target,weight\n\nA,B,1.5\n,,\nB,C,1200,,\n",
        "Roads from A to C\nA B 1.5\nB C 1200",
        ",,Roads\n,,from,to,km\n,,A,B,1.5\n,,B,C,1200",
        "id,from_stop,to_stop,line,Distance (km),note\n1,A,B,7,1.5,x\n2,B,C,7,1200,",
        ",Ort,Ziel,Strecke\n0,A,B,1.5\n1,B,C,1200",
        "# made by hand\n# source target weight\nA B 1.5\n% and one more\nB C 1200 # long",
        "from,to,km\nA,B,1.5\nfrom,to,km\nB,C,1200\nTotal,,1201.5",
        'from,to,km,note\nA,B,1.5,"two\nlines; one, cell"\nB,C,1200,',
    ],
)
def test_edge_lists_as_people_save_them(text):
    assert costs_in(text) == PATH


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("u v\nv w", {("u", "v"): 1, ("v", "w"): 1}),
        ("x y\ny z", {("x", "y"): 1, ("y", "z"): 1}),
        ("n1 n2\nn2 n3", {("n1", "n2"): 1, ("n2", "n3"): 1}),
        ("source target 3\nsource a 2", {("source", "target"): 3, ("a", "source"): 2}),
        ("p q 3\nc d 4", {("p", "q"): 3, ("c", "d"): 4}),
        ("1 2 3\n2 3 5\n3 1 4", TRIANGLE),
        ("from,to,km\n1,2.0,3\n2,3.0,5\n3,1.0,4", TRIANGLE),
        ("<b>x</b>,[y],3", {("<b>x</b>", "[y]"): 3}),
        ("Stoke-on-Trent,Derby,3\nDerby,Saint-Denis,2", {("Derby", "Stoke-on-Trent"): 3, ("Derby", "Saint-Denis"): 2}),
        ("n-1 n-2 5\nn-2 n-3 4", {("n-1", "n-2"): 5, ("n-2", "n-3"): 4}),
        ("N-1 N-2\nN-1 N-3", {("N-1", "N-2"): 1, ("N-1", "N-3"): 1}),
        ("Ulm, Saint-Denis\nSaint-Denis, Bad-Ems", {("Saint-Denis", "Ulm"): 1, ("Bad-Ems", "Saint-Denis"): 1}),
        ("Exercise 3\n1,3\n1,2", {("1", "2"): 1, ("1", "3"): 1}),
        ("1 -> 2, 3\n2 -> 1\n3 -> 1", {("1", "2"): 1, ("1", "3"): 1}),
        (
            "Room 1: Room 2(6), Room 3(4)\nRoom 2: Room 1(6)\nRoom 3: Room 1(4)",
            {("Room 1", "Room 2"): 6, ("Room 1", "Room 3"): 4},
        ),
        ("A-1,B-2\nB-2,C-3", {("A-1", "B-2"): 1, ("B-2", "C-3"): 1}),
        ("007,7,1\n7,NA,2", {("007", "7"): 1, ("7", "NA"): 2}),
        ("a,N b,S 3\nb,S c,W 4", {("a,N", "b,S"): 3, ("b,S", "c,W"): 4}),
        ("a;N,b,3\nb,c;W,4", {("a;N", "b"): 3, ("b", "c;W"): 4}),
        ("Hub 1,Gate 2\nHub 1,Gate 3", {("Gate 2", "Hub 1"): 1, ("Gate 3", "Hub 1"): 1}),
        ("Old Elm,Å,1\nOld\u00a0Elm,A\u030a,2", {("Old Elm", "Å"): 1}),
    ],
)
def test_data_is_not_taken_for_something_else(text, edges):
    assert costs_in(text) == edges


@pytest.mark.parametrize(
    ("text", "vertices"),
    [
        ("4 2\n1 2 5\n2 3 6", "1234"),
        ("4 2\n2 1 5\n1 0 6", "0123"),
        ("3\n2\n1 2 5\n2 3 6", "123"),
        ("3 2\n1 2\n2 3", "123"),
    ],
)
def test_a_first_line_of_counts_declares_the_vertices(text, vertices):
    G = read(text).graph
    assert (list(G), G.number_of_edges()) == (list(vertices), 2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("from,to,km\na,b,1\nb,c,", r"'b'–'c' \(line 3\) is missing"),
        ("from,to,km\na,b,1\nb,,2", "two vertices, but line 3"),
        ("from,to,weight,time\na,b,far,1", "line 2.*not 'far'"),
        ("from,to,km\na,b,nan\nb,c,1", "line 2"),
        ("from,to,km\na,b,inf\nb,c,1", "infinite"),
        ("from,to,km\na,b,1,5\nb,c,2,5", "4 cells on line 2"),
        ('from,to,km\na,b,"1,234"', "1.234 or 1234"),
        ('from,to,km\na,"b,1\nb,c,2', "quote on line 2"),
        ("from,to,year\na,b,1999", "Which column"),
        ("from,to,km", "no rows"),
        ("A,B,3 or 4\nB,C,4?", "which starts 3 or 4"),
        ("Q,R,\nB,C,3\nC,D,4", r"line 1\) is missing"),
        ("Q,R,n/a\nB,C,3\nC,D,4", "line 1.*'n/a'"),
        ("New York Boston 5\nBoston Albany 3\nAlbany Troy 2", "4 cells on line 1"),
        ("New York Boston 5\nBoston New Haven 3", "quotes round names"),
        ("a,b,c\nb,c,d", "not clear"),
        ("A-B kostet 3\nB-C kostet 3", "not clear"),
        ("A ? B 3\nB ? C 3", "not clear"),
        ("x1,y1,x2,y2\n0,0,3,4\n3,4,5,5", "not clear"),
        ("3 3\n1 2 5\n2 3 6", "cut short"),
        (",A,B,C\nA,0,1,2\nB,1,0,3", "looks like a matrix"),
        ("0 1 2 4\n1 0 3 5\n2 3 0 6", "looks like a matrix"),
        (",A,B,C\nA,0,1,2\nB,1,0,oops\nC,2,3,0", "Entry 3 on line 3"),
        ("name,lat,lon\na,91,0\nb,0,0", "`lat` on line 2 must lie between -90 and 90"),
        ("from,to,costs\na,b,1 2", "increase from 1 to 2.*line 2"),
        ("from,to,km,alpha\na,b,1,2", "between 0 and 1.*line 2"),
    ],
)
def test_faults_are_named_with_their_place(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "sequence"),
    [
        ("from,to,costs\na,b,5;3;1.5", [5, 3, 1.5]),
        ('from,to,costs\na,b,"5,3,1"', [5, 3, 1]),
        ('from,to,weight,costs\na,b,500,"[500,300]"', [500, 300]),
        ("from;to;costs\na;b;5,5 1,5", [5.5, 1.5]),
        ("from,to,km,costs\na,b,5,5 2", [5, 2]),
    ],
)
def test_cost_sequences(text, sequence):
    assert read(text).graph.edges["a", "b"] == {"weight": sequence[0], "costs": sequence}


def test_costs_with_single_numbers_are_plain_costs():
    assert read("from;to;Costs\na;b;2,5").graph.edges["a", "b"] == {"weight": 2.5}


def test_sequences_follow_the_column_that_they_start_with():
    text = "from,to,km,minutes,costs\na,b,5,9,5 2"
    assert read(text, cost="km").graph.edges["a", "b"] == {"weight": 5, "costs": [5, 2]}
    assert read(text, cost="minutes").graph.edges["a", "b"] == {"weight": 9}


def test_only_some_edges_need_a_discount_or_a_sequence():
    G = read("from,to,km,Alpha,costs\na,b,2,0.25,\nb,c,3,,\nc,d,,,4 1").graph
    assert [data for *_, data in G.edges(data=True)] == [
        {"weight": 2, "alpha": 0.25},
        {"weight": 3},
        {"weight": 4, "costs": [4, 1]},
    ]


@pytest.mark.parametrize(
    "text",
    [
        "0 3 4\n3 0 5\n4 5 0",
        "0\n3 0\n4 5 0",
        "0,3,4\n,0,5\n,,0",
        "0,3,4\n0,0,5\n0,0,0",
        "-,3,4\n3,-,5\n4,5,-",
        ",1,2,3\n1,0,3,4\n2,3,0,5\n3,4,5,0",
        "1,2,3\n1,0,3,4\n2,3,0,5\n3,4,5,0",
        "Distances\nkm,1,2,3\n3,4,5,0\n1,0,3,4\n2,3,0,5",
        "1,2,3,town\n0,3,4,1\n3,0,5,2\n4,5,0,3",
        "1e-17,3.0000000001,4\n3,0,5\n4,5,2e-16",
        "0,3,4\n0,0,5\n0,5,0",
        "0,0,0\n3,0,5\n4,5,0",
        "3\n0 3 4\n3 0 5\n4 5 0\n17\n23",
    ],
)
def test_matrices(text):
    assert costs_in(text) == TRIANGLE


@pytest.mark.parametrize(
    "text",
    [
        "A,B,C\n0,3,4\n3,0,5\n4,5,0",
        "A,0,3,4\nB,3,0,5\nC,4,5,0",
        "0,3,4,A\n3,0,5,B\n4,5,0,C",
        "0,3,4\n3,0,5\n4,5,0\nA,B,C",
        "C,B,A,town\n4,3,0,A\n5,0,3,B\n0,5,4,C",
    ],
)
def test_a_matrix_may_have_names_on_any_side(text):
    assert costs_in(text) == {("A", "B"): 3, ("A", "C"): 4, ("B", "C"): 5}


def test_costs_in_the_first_row_and_column_are_not_names():
    assert len(read("0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0").graph) == 4


@pytest.mark.parametrize("gap", ["-1", "inf", "", "∞"])
def test_a_matrix_can_lack_an_edge(gap):
    reading = read(f"0,3,{gap}\n3,0,5\n{gap},5,0")
    assert costs(reading.graph) == {("1", "2"): 3, ("2", "3"): 5}
    assert "no edge" in said(reading)


def test_the_cost_says_what_zero_means_in_a_matrix():
    text = "0,0,4\n0,0,4\n4,4,0"
    assert costs_in(text, cost="entries")["1", "2"] == 0
    assert ("1", "2") not in costs_in(text, cost="nonzero")


@pytest.mark.parametrize(
    "text",
    [
        "x,y\n0,0\n3,0\n0,4",
        "Y;X;start;end\n0;0;8;9\n0;3,0;8;9\n4;0;8;9",
        "id,x_coord,y_coord\n1,0,0\n2,3,0\n3,0,4\nTotal,3,4",
        "0.5,-1\n3.5,-1\n0.5,3",
        "1 10 20\n2 13 20\n3 10 24",
        "3\n0 0\n3 0\n0 4",
    ],
)
def test_points(text):
    assert costs_in(text) == TRIANGLE


def test_two_columns_of_whole_numbers_are_points_only_if_they_make_no_sense_as_edges():
    assert read("10 20\n35 40\n70 12").format == "points"
    assert read("1 2\n3 4\n5 6").format == "edge list"
    assert read("-9.3e-01,1.5e+00\n7.3e-01,2.5e-01\n1.1e+01,2.0e-02").format == "points"


def test_points_may_share_a_place_or_a_name():
    G = read("name,x,y,count\nInn,1,2,\nBar,1,2,3\nInn,4,6,").graph
    assert costs(G) == {("Bar", "Inn (1)"): 0, ("Bar", "Inn (3)"): 5, ("Inn (1)", "Inn (3)"): 5}
    assert G.nodes["Bar"] == {"pos": (1, 2), "count": 3}
    assert G.graph["complete"]


def test_latitude_and_longitude_give_great_circles_across_the_date_line():
    G = read("Place,Lng,Lat\nwest,179,0\neast,-179,0\nnorth,179,3").graph
    degree = 6371.0088 * math.pi / 180
    assert G.edges["west", "east"]["weight"] == pytest.approx(2 * degree)
    assert G.edges["west", "north"]["weight"] == pytest.approx(3 * degree)
    pos = dict(G.nodes(data="pos"))
    assert pos["east"][0] > pos["west"][0] and pos["north"][1] > pos["west"][1]
    assert all(math.dist(pos[u], pos[v]) == pytest.approx(cost, rel=1e-3) for u, v, cost in G.edges(data="weight"))


def test_a_workbook_is_read_from_the_sheet_that_holds_a_graph():
    roads = [["Roads"], [], [None, "From", "To", "km"], [None, 7.0, "007", "1.5"], [None, "007", "C", 1200]]
    reading = read(workbook(About=[["author", "date"], ["me", "today"]], Roads=roads))
    assert costs(reading.graph) == {("007", "7"): 1.5, ("007", "C"): 1200}
    assert "`Roads`" in said(reading)


@pytest.mark.parametrize("cell", [datetime.date(2031, 5, 1), "=1+1", True])
def test_a_cell_that_is_no_cost_is_refused(cell):
    with pytest.raises(InputError, match="row 3"):
        read(workbook(Roads=[["from", "to", "km"], ["a", "b", 1], ["b", "c", cell]]))


def test_words_above_numbers_are_a_header_known_or_not():
    rows = [["near", "far", "q", "x"], [1, 2, 3, 0.5], [2, 3, 5, 0.5], [1, 3, 4, 0.5]]
    assert costs_in("\n".join(",".join(map(str, row)) for row in rows), cost="q") == TRIANGLE
    about, places = [["author", "me"], ["date", "today"]], [["no", "x", "y"], [1, 0, 0], [2, 9, 9], [3, 7, 1]]
    assert costs_in(workbook(About=about, Places=places, Lines=[["Survey"], *rows]), cost="q") == TRIANGLE


def test_a_sheet_of_vertices_that_joins_up_by_chance_yields_to_the_edges():
    buses = [["bus", "type", "load"], [1, 3, 0], [2, 1, 21.7], [3, 1, 94.2]]
    branches = [["fbus", "tbus", "r"], [1, 2, 3], [2, 3, 5], [1, 3, 4]]
    assert costs_in(workbook(Buses=buses, Branches=branches), cost="r") == TRIANGLE
