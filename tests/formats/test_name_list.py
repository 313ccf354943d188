import networkx as nx
import pytest

from dgsearch.formats.name_list import parse_names
from dgsearch.model.errors import InputError

G = nx.path_graph([7, "007", 12, "Quay", "Old Mill", "Old Mill, East", "East", "O'Hare", (0, 1), "ab", "AB", 'a "b"'])


@pytest.mark.parametrize(
    ("text", "vertices"),
    [
        ("", []),
        ("7,007, 7,", [7, "007"]),
        ("\ufeff12.0\r\n\r\nquay\r\n", [12, "Quay"]),
        ("7 12 'Old Mill'", [7, 12, "Old Mill"]),
        ("Quay,Old Mill,East", ["Quay", "Old Mill, East"]),
        ('"Old Mill", East', ["Old Mill", "East"]),
        ("Old Mill\nEast", ["Old Mill", "East"]),
        ("“Old Mill, East”; O'Hare\tAB", ["Old Mill, East", "O'Hare", "AB"]),
        ("['Quay', 7]", ["Quay", 7]),
        ("(0, 1)", [(0, 1)]),
        ("[(0,1), 12]", [(0, 1), 12]),
        ('"a ""b""", a "b"', ['a "b"']),
    ],
)
def test_lists_as_people_type_them(text, vertices):
    assert parse_names(text, G) == vertices


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Quay, Old Mil", r"no vertex 'Old Mil'\. Did you mean 'Old Mill'"),
        ("7 12 99", r"no vertex '99'\.$"),
        ("East End", "no vertex 'East End'"),
        ("Ab", "no vertex 'Ab'"),
        ("1,2,3,4,5,6,8", "'5' and 2 more"),
    ],
)
def test_unknown_names_are_named(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_names(text, G)
