import json
import pickle
from types import SimpleNamespace
from xml.etree import ElementTree

import networkx as nx
import pytest

import dgsearch as dg

NAME = '<b>&"\x01=1'


class Line(SimpleNamespace):
    """As much of a Shapely line as is used."""

    geom_type = "LineString"
    coords = ((8.1, 47), (8.05, 47.01), (8, 47))


@pytest.fixture
def streets():
    """As OSMnx gives them. The dearer of two parallel roads is the straight one."""
    G = nx.MultiGraph(crs="epsg:4326")
    G.add_nodes_from([(1, {"x": 8, "y": 47}), (2, {"x": 8.1, "y": 47}), (NAME, {"x": 8.1, "y": 47.1})])
    G.add_node(4, x=8.2, y=47, count=2.5)
    G.add_edges_from([(1, 2, {"length": 9}), (1, 2, {"length": 3, "geometry": Line()})])
    G.add_edges_from([(2, NAME, {"length": 1}), (2, 4, {"length": 8})])
    return G


def written(G, path):
    given = {"weight": "length", "stops": [NAME, 4]}
    dg.write_walk(G, dg.solve(G, alpha=0.5, method="exact", **given), path, **given)
    return path.read_text(encoding="utf-8-sig")


def test_geojson_follows_the_bends_and_has_each_stop_with_its_latency(streets, tmp_path):
    line, *stops = json.loads(written(streets, tmp_path / "walk.geojson"))["features"]
    assert line["geometry"]["coordinates"] == [[8, 47], [8.05, 47.01], [8.1, 47], [8.1, 47.1], [8.1, 47], [8.2, 47]]
    assert [tuple(stop["properties"].values()) for stop in stops] == [
        ("1", 0, 0, 0),
        (NAME, 1, 1, 4),
        ("4", 2, 2.5, 12.5),
    ]
    assert stops[2]["geometry"] == {"type": "Point", "coordinates": [8.2, 47]}


def test_gpx_keeps_names_as_text_and_can_be_read_again(streets, tmp_path):
    root = ElementTree.fromstring(written(streets, tmp_path / "walk.GPX"))
    stops = [(point.findtext("{*}name"), point.findtext(".//{*}latency")) for point in root.findall("{*}wpt")]
    assert stops == [("1", "0.0"), ('<b>&" =1', "4.0"), ("4", "12.5")]
    assert len(root.findall(".//{*}trkpt")) == 6
    assert dg.read_graph(tmp_path / "walk.GPX").nodes["4"]["lon"] == 8.2


def test_csv_and_json_need_no_coordinates(streets, tmp_path):
    del streets.graph["crs"]
    assert written(streets, tmp_path / "walk.csv").splitlines()[-1] == "4,2,4,0,8.0,12.5"
    assert json.loads(written(streets, tmp_path / "walk.json"))["walk"] == [1, 2, NAME, 2, 4]


def test_the_costs_are_those_of_the_solution_or_nothing_is_written(tmp_path):
    G, path = nx.Graph([("s", "a", {"weight": 1, "km": 40}), ("a", "b", {"weight": 1, "km": 2})]), tmp_path / "walk.csv"
    by_function = pickle.loads(pickle.dumps(dg.solve(G, alpha=1, weight=lambda _u, _v, data: data["km"])))
    with pytest.raises(dg.InputError, match="reaches 'a' at 1, but in the solution at 40"):
        dg.write_walk(G, by_function, path)
    assert not path.exists()
    dg.write_walk(G, dg.solve(G, alpha=1, weight="km", stops=iter("a")), path)
    assert path.read_text().splitlines()[-1] == "1,s,a,0,40.0,40.0"


def test_names_that_print_alike_stay_apart(tmp_path):
    G = nx.path_graph([1, "1", '"1"'])
    dg.write_walk(G, dg.solve(G, alpha=1), path := tmp_path / "walk.json")
    assert json.loads(path.read_text())["latencies"] == {"1": 0, '""1""': 1, '"1"': 2}


def test_faults_are_named(streets, tmp_path):
    for path, cause in (("walk.kml", "ends in .csv"), ("absent/walk.csv", "Cannot write")):
        with pytest.raises(dg.InputError, match=cause):
            written(streets, tmp_path / path)
    short = dg.solve(streets, alpha=1, weight="length", stops=[2])
    with pytest.raises(dg.InputError, match="the `stops` that solve was given"):
        dg.write_walk(streets, short, tmp_path / "walk.gpx", stops=[4])
    del streets.nodes[2]["x"]
    with pytest.raises(dg.InputError, match="vertex 2 has none"):
        written(streets, tmp_path / "walk.gpx")


@pytest.mark.parametrize(
    ("lons", "pieces"),
    [
        ([179, -179], [[[179, 0], [180, 0.5]], [[-180, 0.5], [-179, 1]]]),
        ([179, 180, 181], [[[179, 0], [180, 1]], [[-180, 1], [-179, 2]]]),
        ([-179, 180, 179], [[[-179, 0], [-180, 1]], [[180, 1], [179, 2]]]),
    ],
)
def test_a_line_is_cut_at_the_antimeridian(lons, pieces, tmp_path):
    G = nx.path_graph(len(lons))
    G.add_nodes_from((v, {"lon": lon, "lat": v}) for v, lon in enumerate(lons))
    dg.write_walk(G, dg.solve(G, alpha=1), path := tmp_path / "walk.geojson")
    assert json.loads(path.read_text())["features"][0]["geometry"] == {"type": "MultiLineString", "coordinates": pieces}


def test_gpx_never_gets_the_longitude_180(tmp_path):
    G = nx.path_graph(2)
    G.add_nodes_from([(0, {"lon": 180, "lat": 1}), (1, {"lon": 179.9999999999, "lat": 2})])
    dg.write_walk(G, dg.solve(G, alpha=1), path := tmp_path / "walk.gpx")
    assert {point.get("lon") for point in ElementTree.parse(path).iterfind(".//*[@lon]")} == {"-180.00000000"}
