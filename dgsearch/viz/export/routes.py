"""A walk on the map, as GeoJSON and GPX: its line, and each stop with its latency."""

import json
import math
import re
from collections.abc import Hashable, Sequence
from html import escape
from itertools import pairwise
from typing import NamedTuple

import networkx as nx

from dgsearch.formats.building.geometry import Point, wrapped
from dgsearch.formats.building.places import places, polyline
from dgsearch.formats.wording import shown
from dgsearch.model.checks import plain
from dgsearch.model.errors import InputError
from dgsearch.model.instance import Instance
from dgsearch.model.walks import latencies
from dgsearch.viz.export.results import as_distinct_text

_NOT_IN_XML = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")


class Stop(NamedTuple):
    name: str
    point: Point
    weight: float
    latency: float


class Route(NamedTuple):
    """The `stops` are in the order of finding, from the root. Points are (longitude, latitude)."""

    name: str
    line: list[Point]
    stops: list[Stop]


def places_of(G: nx.Graph, vertices: Sequence[Hashable]) -> dict[Hashable, Point]:
    """The places of the graph's vertices, among which must be all `vertices`."""
    known = places(G)
    if not known:
        raise InputError("GeoJSON and GPX need latitude and longitude, and the vertices have no `lat` and `lon`.")
    for v in vertices:
        if v not in known:
            raise InputError(f"GeoJSON and GPX need latitude and longitude, and vertex {shown(v)} has none.")
    return known


def route_of(G: nx.Graph, instance: Instance, walk: Sequence[int], alpha: float) -> Route:
    names = [instance.names[v] for v in walk]
    points = places_of(G, names)
    roads = {frozenset((u, v)): data["geometry"] for u, v, data in G.edges(data=True) if "geometry" in data}
    line = [points[names[0]]]
    for u, v in pairwise(names):
        line += [*polyline(roads.get(frozenset((u, v))), points[u], points[v])[1:-1], points[v]]
    times = latencies(instance, walk, alpha)
    texts = as_distinct_text(instance.names)
    found = [(instance.names[v], v) for v in dict.fromkeys(walk) if instance.needed[v]]
    stops = [Stop(texts[v], wrapped(points[name]), plain(instance.counts[v]), float(times[v])) for name, v in found]
    return Route(str(G.graph.get("name") or "The walk"), [wrapped(point) for point in line], stops)


def geojson(route: Route) -> str:
    pieces = _cut_at_antimeridian(route.line)
    line = ("LineString", pieces[0]) if len(pieces) == 1 else ("MultiLineString", pieces)
    shapes = [(*line, {"name": route.name})] if pieces else []
    points = [
        ("Point", stop.point, {"name": stop.name, "order": i, "count": stop.weight, "latency": stop.latency})
        for i, stop in enumerate(route.stops)
    ]
    features = (
        json.dumps({"type": "Feature", "properties": data, "geometry": {"type": kind, "coordinates": at}})
        for kind, at, data in [*shapes, *points]
    )
    return '{"type": "FeatureCollection", "features": [\n' + ",\n".join(features) + "\n]}\n"


def gpx(route: Route) -> str:
    waypoints = (
        f"<wpt {_position(stop.point)}><name>{_text(stop.name)}</name>"
        f"<desc>{f'Stop {i}' if i else 'Start'}, latency {stop.latency:.10g}</desc><extensions>"
        f"<dg:count>{stop.weight}</dg:count><dg:latency>{stop.latency}</dg:latency></extensions></wpt>"
        for i, stop in enumerate(route.stops)
    )
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<gpx version="1.1" creator="dgsearch" xmlns="http://www.topografix.com/GPX/1/1" xmlns:dg="urn:dgsearch">',
        *waypoints,
        f"<trk><name>{_text(route.name)}</name><trkseg>",
        *(f"<trkpt {_position(point)}/>" for point in route.line),
        "</trkseg></trk>",
        "</gpx>\n",
    ]
    return "\n".join(lines)


def _cut_at_antimeridian(line: list[Point]) -> list[list[Point]]:
    """RFC 7946 asks for pieces that end at 180 and start again at −180, as a map would draw them round the globe."""
    pieces = [line[:1]]
    for (lon, lat), (next_lon, next_lat) in pairwise(line):
        if abs(next_lon - lon) > 180:
            side = math.copysign(180, lon)
            before, after = abs(side - lon), abs(side + next_lon)
            crossing = lat + (next_lat - lat) * before / (before + after)
            if before:
                pieces[-1].append((side, crossing))
            pieces.append([(-side, crossing)] if after else [])
        pieces[-1].append((next_lon, next_lat))
    return [piece for piece in pieces if len(piece) > 1]


def _position(point: Point) -> str:
    # GPX allows no exponent, and no longitude 180, which rounding could give.
    lon, lat = wrapped((round(point[0], 8), point[1]))
    return f'lat="{lat:.8f}" lon="{lon:.8f}"'


def _text(text: str) -> str:
    return escape(_NOT_IN_XML.sub(" ", text), quote=False)
