"""Recognise the usual names of columns."""

import re
from collections.abc import Sequence
from itertools import product

from dgsearch.formats.building.cost_column import words
from dgsearch.formats.building.geometry import LATITUDE, LONGITUDE

Columns = tuple[int, int]

NAMING = ("name", "label", "title", "vertex", "node", "city", "point", "id")
TOTALS = ("total", "totals", "sum", "grand total", "summe", "gesamt")

# Any word for a start goes with any word for an end.
_ENDS = [
    *product(("source", "from", "src", "origin"), ("target", "to", "destination", "dest", "dst", "sink")),
    ("tail", "head"),
    ("init", "term"),
    ("parent", "child"),
    ("von", "nach"),
    ("u", "v"),
    ("i", "j"),
]
# Beside coordinates, these are more likely to describe a point: its opening hours, or two lines of an address.
_VAGUE_ENDS = [("start", "end"), ("1", "2"), ("a", "b")]
_NOT_VERTICES = {"x", "y", "time", "date", "year", "cost", "weight", "length", *LATITUDE, *LONGITUDE}
_AXIS_WORDS = {"coord", "coordinate", "coords", "pos", "position", "m", "km", "mm", "cm", "ft", "px", "point"}


def end_columns(names: Sequence[str], *, vague: bool = True) -> Columns | None:
    """The columns of an edge's two ends: `source` and `target`, `from_id` and `to_id`, `stop1` and `stop2`."""
    parts = [words(name) for name in names[:200]]
    for first, second in _ENDS if axis_columns(names) or not vague else _ENDS + _VAGUE_ENDS:
        for i in sorted((i for i, own in enumerate(parts) if first in own), key=lambda i: len(parts[i])):
            partner = [second if word == first else word for word in parts[i]]
            if partner in parts and partner != ["2"] and not _NOT_VERTICES.intersection(partner):
                return i, parts.index(partner)
    return None


def axis_columns(names: Sequence[str]) -> dict[str, int]:
    """The columns `lon` and `lat`, or else `x`, `y` and perhaps `z`, if there are such."""
    parts = [words(name) for name in names[:200]]
    lon, lat = ([i for i, own in enumerate(parts) if set(own).intersection(usual)] for usual in (LONGITUDE, LATITUDE))
    if len(lon) == len(lat) == 1 and lon != lat:
        return {"lon": lon[0], "lat": lat[0]}
    bare = ["".join(word for word in own if word not in _AXIS_WORDS) for own in parts]
    bare = [re.sub(r"(?<=^[xyz])(coord|pos)$", "", name) for name in bare]
    for x, y in (("x", "y"), ("easting", "northing"), ("east", "north")):
        if x in bare and y in bare:
            return {"x": bare.index(x), "y": bare.index(y)} | ({"z": bare.index("z")} if "z" in bare else {})
    return {}


def is_coordinate(name: str) -> bool:
    parts = words(name)
    return len(parts) > 1 and bool({"x", "y", *LATITUDE, *LONGITUDE}.intersection(parts))


def is_axis(name: str) -> bool:
    return bool(axis_columns([name, "y"]) or axis_columns(["x", name]) or {*LATITUDE, *LONGITUDE} & set(words(name)))


def end_coordinates(names: Sequence[str], ends: Columns) -> list[dict[str, int]]:
    """For each end of an edge, its columns such as `from_lat` and `from_lon`, by their axis."""
    axes = dict.fromkeys(LATITUDE, "lat") | dict.fromkeys(LONGITUDE, "lon") | {"x": "x", "y": "y"}
    parts = [words(name) for name in names[:200]]
    found = []
    for end, other in (ends, ends[::-1]):
        own = set(words(names[end])) - set(words(names[other]))
        found.append(
            {axes[w]: i for i, name in enumerate(parts) if own & set(name) for w in name if w in axes and i not in ends}
        )
    return found


def is_recognised(names: Sequence[str]) -> bool:
    return bool(end_columns(names) or axis_columns(names))
