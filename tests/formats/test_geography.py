import json
import math

import networkx as nx
import pytest

from dgsearch.formats import write_graphml, write_json
from dgsearch.formats.building.places import places
from dgsearch.model.errors import InputError
from tests.formats.samples import costs, features, read, said

DEGREE = 6371.0088 * math.pi / 180


@pytest.mark.parametrize(
    "text",
    [
        "name,lat,lon\na,50°07′30″N,5°30′W\nb,0°30'00\"S,5°E",
        "name;Breitengrad;Längengrad\na;N 50° 07,5';W 005° 30';\nb;-0 30 00;5,0",
        "a 50°07′30″N 5°30′W\nb 0°30′S 5°E",
        'name,where\na,5°30′W 50°7.5′N\nb,"5°E, 0.5°S"',
        'name,coordinates\na,"50.125, -5.5"\nb,"-0.5,5"',
        'name,"lon,lat"\na,"-5.5,50.125"\nb,5 -0.5',
        "WKT,name\nPOINT (-5.5 50.125),a\nPOINT(5 -0.5),b",
        "a: 50.1250, -5.5000\nb: -0.5, 5",
        '{"stops": [{"id": "a", "at": {"lat": 50.125, "lng": -5.5}}, {"id": "b", "at": {"lat": -0.5, "lng": 5}}]}',
        '<gpx><rte><rtept lat="50.125" lon="-5.5"><name>a</name></rtept>'
        '<rtept lat="-0.5" lon="5"><ele>3</ele><name>b</name></rtept></rte></gpx>',
        features(("Point", [-5.5, 50.125, 12], {"name": "a", "lat": "old"}), ("Point", [5, -0.5], {"name": "b"})),
        "from,to,km,from_lat,from_lon,to_lat,to_lon\na,b,4,50.125,-5.5,-0.5,5",
    ],
)
def test_latitude_and_longitude_however_they_are_written(text):
    G = read(text).graph
    assert {v: (data["lat"], data["lon"]) for v, data in G.nodes(data=True)} == {"a": (50.125, -5.5), "b": (-0.5, 5)}


@pytest.mark.parametrize(
    "text", ['name,position\na,"(0, 0)"\nb,"(3, 4)"', "a (0, 0)\nb (3, 4)", "{'a': (0, 0), 'b': (3, 4)}"]
)
def test_pairs_in_the_plane_are_no_degrees(text):
    G = read(text).graph
    assert (costs(G), places(G)) == ({("a", "b"): 5}, {})


def test_one_column_of_coordinates_is_enough():
    assert len(places(read('coordinates\n"50.12, -5.535"\n"50.14, -5.04"\n"50.59, -4.6"').graph)) == 3


def test_lines_are_cut_where_they_meet_and_cost_their_length_along_the_bends():
    main, side = [[0, 0], [1, 0], [2, 0], [2, 1], [2, 2]], [[1, 0], [1, -1]]
    both_ways = [("MultiLineString", [way], {"minutes": 5}) for way in (side, side[::-1])]
    text = features(("LineString", main, {"minutes": 8}), *both_ways)
    G = read(text).graph
    assert sorted(costs(G).values()) == pytest.approx([DEGREE, DEGREE, 3 * DEGREE])
    assert [line for *_, line in G.edges(data="geometry") if line] == [[(1, 0), (2, 0), (2, 1), (2, 2)]]
    assert sorted(costs(read(text, cost="minutes").graph).values()) == pytest.approx([2, 5, 6])


def test_points_among_lines_name_their_vertices_and_are_offered_as_terminals():
    road = ("LineString", [[0, 0], [1, 0], [2, 0], [3, 0]], {})
    reading = read(features(road, ("Point", [1, 0], {"name": "Inn"}), ("Point", [2, 0.5], {"name": "Farm"})))
    assert reading.terminals == ["Inn", "Farm"]
    assert nx.shortest_path_length(reading.graph, "Inn", "Farm", "weight") == pytest.approx(1.5 * DEGREE)
    assert "1 point beside the lines" in said(reading)


def test_projected_lines_are_measured_in_their_own_unit():
    document = json.loads(features(("LineString", [[5e5, 0], [5e5 + 3, 4], [5e5 + 3, 9]], {})))
    G = read(json.dumps(document | {"crs": {"properties": {"name": "EPSG:32632"}}})).graph
    assert (list(costs(G).values()), places(G)) == ([10], {})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,lat,lon\na,5°W,50°N\nb,1,1", "`lon` on line 2.*other coordinate"),
        ("name,lat,lon\na,50°75′N,5°W\nb,1,1", "`lat` on line 2"),
        ('name,gps\na,"50.1, 8.1"\nb,unknown\nc,"50.2, 8.1"', "`gps` on line 3"),
        (features(("Point", [50, 120], {})), "feature 1 is no longitude and latitude"),
        (features(("Polygon", [], {})), "only `Polygon`"),
        ('<gpx><trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>', "no waypoints"),
    ],
)
def test_faults(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("write", [write_json, write_graphml])
def test_places_bends_and_any_counts_are_saved(write):
    G = nx.Graph(crs="EPSG:4326")
    G.add_nodes_from([("a", {"x": 8, "y": 47, "pos": (1, 2), "count": 0}), ("b", {"x": 9, "y": 48, "count": 0.25})])
    G.add_edge("a", "b", weight=3, geometry="LINESTRING (9 48, 9 47, 8 47)")
    H = read(write(G)).graph
    assert dict(H.nodes) == {
        "a": {"pos": (1, 2), "count": 0, "lat": 47, "lon": 8},
        "b": {"count": 0.25, "lat": 48, "lon": 9},
    }
    assert H.edges["a", "b"] == {"weight": 3, "geometry": [(8, 47), (9, 47), (9, 48)]}


def test_metres_on_a_wgs84_projection_are_no_degrees():
    G = nx.Graph(crs="+proj=utm +zone=31 +datum=WGS84")
    G.add_node("a", x=8, y=47)
    assert places(G) == {}


def in_system(name, *shapes):
    return json.dumps(json.loads(features(*shapes)) | {"crs": {"type": "name", "properties": {"name": name}}})


@pytest.mark.parametrize(
    "name",
    [
        "urn:ogc:def:crs:EPSG:6.6:4326",
        "http://www.opengis.net/def/crs/EPSG/0/4326",
        "urn:ogc:def:crs:OGC:1.3:CRS84",
        "WGS 84",
        "EPSG:4283",
        "epsg:6668",
        'GEOGCS["Tokyo",DATUM["Tokyo",SPHEROID["Bessel 1841",6377397.155,299.1528128]]]',
    ],
)
def test_degrees_by_any_name(name):
    assert list(costs(read(in_system(name, ("LineString", [[10, 60], [10, 61]], {}))).graph).values()) == [
        pytest.approx(DEGREE)
    ]


@pytest.mark.parametrize("name", ["EPSG:3857", "EPSG:900913", 'PROJCS["WGS 84 / Pseudo-Mercator",GEOGCS["WGS 84"]]'])
def test_web_mercator_is_measured_on_the_globe(name):
    south, north = (6378137 * math.log(math.tan(math.radians(45 + lat / 2))) for lat in (60, 61))
    table = f"name,wkt\n1,SRID=3857;POINT (0 {south})\n2,SRID=3857;POINT (0 {north})"
    for text in (in_system(name, ("LineString", [[0, south], [0, north]], {})), table):
        assert costs(read(text).graph) == {("1", "2"): pytest.approx(DEGREE)}
    G = nx.Graph(crs=name)
    G.add_node("a", x=0, y=south)
    assert places(G)["a"] == pytest.approx((0, 60))


@pytest.mark.parametrize("name", ["EPSG:14326", "EPSG:42690", 'PROJCS["Robinson",GEOGCS["WGS 84"]]', "site grid"])
def test_an_unknown_system_is_asked_about_if_it_could_be_degrees(name):
    text = in_system(name, ("LineString", [[0, 0], [0, 4]], {}))
    with pytest.raises(InputError, match="is unknown") as question:
        read(text)
    assert name.removeprefix("EPSG:") in str(question.value).partition("{")[0]
    assert list(costs(read(text, assume="plane").graph).values()) == [4]
    assert list(costs(read(text, assume="lon-lat").graph).values()) == [pytest.approx(4 * DEGREE)]
    assert list(costs(read(in_system(name, ("LineString", [[0, 0], [300, 400]], {}))).graph).values()) == [500]


def test_roads_cut_at_the_antimeridian_join_up():
    west, east = [[179, 0], [180, 0]], [[-180, 0], [-178, 0]]
    G = read(features(("LineString", west, {}), ("LineString", east, {}))).graph
    assert nx.shortest_path_length(G, "1", "3", "weight") == pytest.approx(3 * DEGREE)


@pytest.mark.parametrize("empty", [("LineString", []), ("MultiLineString", [[]]), ("Point", []), ("Point", None)])
def test_an_empty_feature_is_skipped(empty):
    reading = read(features(("LineString", [[8, 47], [8, 48]], {}), (*empty, {})))
    assert (len(reading.graph), "first feature 2" in said(reading)) == (2, True)
