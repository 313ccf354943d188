"""What kind of coordinates a system has, from its code, its name, or its definition in WKT or PROJ."""

import math
import re
from collections.abc import Iterable, Sequence
from enum import Enum, auto

from dgsearch.formats.building.geometry import Point
from dgsearch.formats.wording import shown
from dgsearch.model.questions import ask

_MERCATOR_RADIUS = 6_378_137


class System(Enum):
    DEGREES = auto()
    WEB_MERCATOR = auto()
    PLANE = auto()


# EPSG's and ESRI's codes. The planes are UTM and national grids, which keep lengths nearly true.
_CODES = {
    System.DEGREES: {*range(4120, 4217), *range(4218, 4327), *range(4600, 4647), *range(4657, 4766)}
    | {4019, 4081, 4483, 4490, 4937, 4979, 5252, 5340, 6318, 6365, 6668, 6706, 6783, 7683, 7844, 9057, 9755},
    System.WEB_MERCATOR: {3785, 3857, 102100, 102113, 900913},
    System.PLANE: {*range(25828, 25839), *range(26901, 26924), *range(32601, 32661), *range(32701, 32761)}
    | {2056, 2154, 2193, 3006, 3035, 3067, 21781, 27700, 28992, 31467},
}
# The first that fits wins, since a projection also names the degrees that it starts from.
_WORDS = {
    System.WEB_MERCATOR: r"(pseudo|web).?merc|proj=merc .*b=6378137",
    System.PLANE: r"utm|tmerc|transverse.mercator|lambert|proj=(lcc|laea)",
    None: r"projcs|projcrs",
    System.DEGREES: r"geogcs|geogcrs|longlat|latlong|crs:?(84|83|27)|(wgs|nad|etrs)[\W_]?(19)?(84|83|27|89)('|$)",
}


def system_of(crs: object, points: Iterable[Sequence[float]] = ()) -> System:
    """A system that is not known is a plane, unless the user says that the `points` in it are degrees."""
    text = str(crs).lower()
    code = re.search(r"(?:^|epsg|esri|srid).*?(?<![\d.])(\d{4,6})(?![\d.])", text) if "[" not in text else None
    by_code = (system for system, codes in _CODES.items() if code and int(code[1]) in codes)
    system = next(by_code, None) or next((kind for kind, words in _WORDS.items() if re.search(words, text)), None)
    if system is None and (fit := [abs(x) <= 180 and abs(y) <= 90 for x, y in points]) and all(fit):
        name = shown(int(code[1]) if code else re.sub(r"^\{.*'name': '([^']*)'.*", r"\1", str(crs)))
        choices = {
            "plane": "The coordinates are x and y, and costs are straight-line distances.",
            "lon-lat": "The coordinates are longitude and latitude, and costs are kilometres.",
        }
        return System.PLANE if ask(f"The coordinate system {name} is unknown.", choices) == "plane" else System.DEGREES
    return system or System.PLANE


def from_web_mercator(x: float, y: float) -> Point:
    """Longitude and latitude, rounded so that the antimeridian is exactly 180."""
    lon, lat = x / _MERCATOR_RADIUS, 2 * math.atan(math.tanh(y / _MERCATOR_RADIUS / 2))
    return round(math.degrees(lon), 7), math.degrees(lat)
