import math
from itertools import combinations

import pytest

from dgsearch.model.errors import InputError
from tests.formats.samples import costs, costs_in, read

CELLS = [(i, j) for i in range(1, 6) for j in range(1, 6)]
PARTS = {
    "UPPER": lambda i, j: i < j,
    "LOWER": lambda i, j: i > j,
    "UPPER_DIAG": lambda i, j: i <= j,
    "LOWER_DIAG": lambda i, j: i >= j,
    "FULL": lambda i, j: True,
}


def instance(kind, *points):
    lines = "".join(f"{i} {point}\n" for i, point in enumerate(points, 1))
    return f"DIMENSION : {len(points)}\nEDGE_WEIGHT_TYPE : {kind}\nNODE_COORD_SECTION\n{lines}"


@pytest.mark.parametrize(
    "layout", ["FULL_MATRIX", *(f"{part}_{by}" for part in list(PARTS)[:4] for by in ("ROW", "COL"))]
)
@pytest.mark.parametrize("wrap", [1, 3, 25])
def test_every_layout_however_it_wraps(layout, wrap):
    part, _, by = layout.rpartition("_")
    cells = [(j, i) for i, j in CELLS] if by == "COL" else CELLS
    values = [str(10 * min(i, j) + max(i, j) if i != j else 0) for i, j in cells if PARTS[part](i, j)]
    body = "\n".join(" ".join(values[k : k + wrap]) for k in range(0, len(values), wrap))
    display = "".join(f"{i} {i * i} 0\n" for i in range(1, 6))
    head = f"TYPE: TSP\nDIMENSION: 5\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
    G = read(f"{head}EDGE_WEIGHT_SECTION\n{body}\nDISPLAY_DATA_SECTION\n{display}EOF\n").graph
    assert costs(G) == {(i, j): 10 * i + j for i, j in combinations(range(1, 6), 2)}
    assert G.nodes[3]["pos"] == (9, 0)


@pytest.mark.parametrize(
    ("kind", "points", "cost"),
    [
        ("EUC_2D", ("0 0", "1.5 2"), 3),
        ("euc_2d", ("0 0", "1 1"), 1),
        ("CEIL_2D", ("0 0", "1 1"), 2),
        ("EUC_3D", ("0 0 0", "3 4 12"), 13),
        ("MAN_2D", ("0 0", "1.4 -1.4"), 3),
        ("MAN_3D", ("0 0 0", "1 2 -3"), 6),
        ("MAX_2D", ("0 0", "1 -2.6"), 3),
        ("MAX_3D", ("0 0 0", "1 2 -7"), 7),
        ("ATT", ("0 0", "10 0"), 4),
        ("ATT", ("0 0", "30 10"), 10),
        ("XRAY1", ("1 0 0", "359 1 0"), 200),
        ("XRAY2", ("0 0 0", "1 3 1"), 200),
        # Half a degree south to a degree and a half north is two degrees, or 222.6 km.
        ("GEO", ("-0.30 10", "1.30 10"), 223),
        ("GEO", ("0 -0.45", "0 0.15"), 112),
    ],
)
def test_every_weight_type(kind, points, cost):
    assert costs_in(instance(kind, *points)) == {(1, 2): cost}


def test_geographic_points_are_drawn_north_up_and_to_scale():
    G = read(instance("GEO", "50.00 8.00", "52.30 8.00", "50.00 11.00")).graph
    pos = dict(G.nodes(data="pos"))
    assert pos[2][1] > pos[1][1] and pos[3][0] > pos[1][0]
    assert all(math.dist(pos[u], pos[v]) == pytest.approx(cost, rel=0.01) for u, v, cost in G.edges(data="weight"))


@pytest.mark.parametrize(("layout", "edges"), [("EDGE_LIST", "2 1\n2 3\n-1"), ("ADJ_LIST", "2 1 3 -1\n-1")])
def test_edge_data_leaves_out_the_other_pairs(layout, edges):
    text = f"EDGE_DATA_FORMAT: {layout}\n{instance('EUC_2D', '0 0', '3 4', '3 0')}EDGE_DATA_SECTION\n{edges}\n"
    assert costs_in(text) == {(1, 2): 5, (2, 3): 4}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (instance("SPECIAL", "0 0"), "'SPECIAL'"),
        (instance("EUC_2D", "0 0", "1 x"), "line 5"),
        (instance("EUC_2D", "0 0", "1 2 3"), "2 coordinates on line 5"),
        (instance("EUC_2D", "0 0", "1 1").replace(": 2", ": 3"), "has 2 lines"),
        (instance("EUC_2D", "0 0", "1 1").replace("2 1 1", "1 1 1"), "second time"),
        ("DIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2", "3 entries"),
        ("TYPE: TOUR\nDIMENSION: 2\nTOUR_SECTION\n1\n2\n-1", "TOUR"),
    ],
)
def test_faults(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
