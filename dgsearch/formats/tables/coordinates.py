"""Give coordinates a column each and a header, where the cells show what they are."""

import re
from collections.abc import Sequence

from dgsearch.formats.building.cost_column import words
from dgsearch.formats.building.crs import System, from_web_mercator, system_of
from dgsearch.formats.building.geometry import LATITUDE, LONGITUDE
from dgsearch.formats.syntax.degrees import angle, pair
from dgsearch.formats.syntax.numerals import Typed, is_number, parse
from dgsearch.formats.tables import header
from dgsearch.formats.tables.frame import TITLE_ROWS
from dgsearch.formats.tables.table import Row, Table, column, is_numeric
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import ask

_ON_GLOBE = {"gps", "latlon", "latlng", "latlong", "lonlat", "lnglat", "geo", "geolocation", *LATITUDE, *LONGITUDE}
_IN_PLANE = {"x", "xy", "pos"}
_ANYWHERE = ("coord", "koordinat", "location", "position", "point", "geometry", "wkt")


def spread(table: Table) -> None:
    """Split a column that holds both coordinates, and name those whose letters N, S, E and W tell what they are."""
    rows = table.rows
    tops = [row.cells for row in rows[:TITLE_ROWS] if not any(map(is_number, row.cells))]
    if any(header.end_columns(top) or header.axis_columns(top) for top in tops):
        return
    for j, cell in enumerate(rows[-1].cells[:200]):
        if pair(cell) and not is_number(cell) and _split(table, j):
            return
    axes = {found.axis: j for j, cell in enumerate(rows[-1].cells[:200]) if "°" in cell and (found := angle(cell))}
    if {"lat", "lon"} <= axes.keys():
        names = _take_names(table, next(i for i, row in enumerate(rows) if angle(row.cell(axes["lat"]))))
        names[axes["lat"]], names[axes["lon"]] = "lat", "lon"
        table.rows.insert(0, Row("the header", names))


def _split(table: Table, j: int) -> bool:
    start = next(i for i, row in enumerate(table.rows) if pair(row.cell(j)))
    title = words(table.rows[start - 1].cell(j)) if start else []
    cells = column(table.rows[start:], j)
    # `5, 3` may as well be two costs or two neighbours.
    telling = re.search(r"[°º]|^POINT|^\(|\.\d{3}.*\.\d{3}", cells[0], re.I)
    is_titled = any(word in _ON_GLOBE | _IN_PLANE or word.startswith(_ANYWHERE) for word in title)
    if start > TITLE_ROWS or not (telling or is_titled):
        return False
    names = _take_names(table, start)
    pairs = []
    for row in table.rows:
        if not (found := pair(row.cell(j))):
            raise InputError(f"Expected two coordinates in `{names[j]}` on {row.place}, not {shown(row.cell(j))}.")
        pairs.append(found)
    axes: tuple[str, ...]
    if srid := re.match(r"(?i)srid=\d+", cells[0]):
        system = system_of(srid[0], [(parse(x) or 0, parse(y) or 0) for x, y, *_ in pairs])
        axes = ("x", "y") if system is System.PLANE else ("lon", "lat")
        if system is System.WEB_MERCATOR:
            degrees = (from_web_mercator(parse(x) or 0, parse(y) or 0) for x, y, *_ in pairs)
            pairs = [(Typed(lon), Typed(lat)) for lon, lat in degrees]
    else:
        axes = _axes(title, cells[0], pairs)
    axes += ("z",) * (axes[0] == "x" and any(both[2:] for both in pairs))
    pairs = [(*both, "")[: len(axes)] for both in pairs]
    rows = (Row(place, [*own[:j], *both, *own[j + 1 :]]) for (place, own), both in zip(table.rows, pairs, strict=True))
    table.rows = [Row("the header", [*names[:j], *axes, *names[j + 1 :]]), *rows]
    return True


def named(table: Table, names: list[str], first: int) -> list[str]:
    """The `names`, with those of the coordinates for the columns from `first` on, which no header has named."""
    pairs = [(row.cell(first), row.cell(first + 1)) for row in table.rows]
    # Points in the plane lie around the origin, and a region on the globe lies far from it in one coordinate.
    values = ([parse(both[i]) or 0 for both in pairs] for i in (0, 1))
    is_far = any(min(map(abs, axis)) > max(10, 1.25 * (max(axis) - min(axis))) for axis in values)
    axes = _ask_globe(pairs) if is_far and (_fit_globe(pairs) or _fit_globe(pairs, True)) else ("x", "y")
    if len(names) == first + 3 and axes[0] == "x" and is_numeric(table.rows, first + 2):
        last = table.rows[-1].cell(first + 2)
        choices = {"space": f"{last} is the coordinate z.", "plane": f"{last} is no coordinate, and changes no cost."}
        if ask(f"The point on {table.rows[-1].place} has a third number.", choices) == "space":
            return [*names[:first], "x", "y", "z"]
    return [*names[:first], *axes, *names[first + 2 :]]


def _axes(title: list[str], example: str, pairs: Sequence[Sequence[str]]) -> tuple[str, str]:
    """Web maps put the latitude first, and GIS programs the longitude."""
    lettered = found.axis if (found := angle(pairs[0][0])) else ""
    given = next((word for word in title if word in _ON_GLOBE - {"gps", "geo", "geolocation"}), "")
    lon_first = lettered == "lon" if lettered else given.startswith(("lon", "lng")) or "point" in example.lower()
    if not lettered and "°" not in example and not _ON_GLOBE.intersection(title):
        if _IN_PLANE.intersection(title) or not _fit_globe(pairs, lon_first):
            return "x", "y"
        if all(abs(parse(part) or 0) <= 10 for both in pairs for part in both[:2]):
            return _ask_globe(pairs)
    return ("lon", "lat") if lon_first else ("lat", "lon")


def _fit_globe(pairs: Sequence[Sequence[str]], lon_first: bool = False) -> bool:
    """Whether the pairs lie in the range of degrees, and have the decimals that a place needs."""
    numbers = [[abs(parse(part, ",") or 0 if "," in part else parse(part) or 0) for part in both] for both in pairs]
    in_range = all(both[lon_first] <= 90 and both[not lon_first] <= 180 for both in numbers)
    return in_range and any(re.search(r"[.,]\d\d", part) for both in pairs for part in both[:2])


def _ask_globe(pairs: Sequence[Sequence[str]]) -> tuple[str, str]:
    first, second = pairs[0][:2]
    choices = {"plane": f"The first point is x = {first}, y = {second}, and costs are straight-line distances."}
    for name, (lat, lon) in {"lat-lon": (first, second), "lon-lat": (second, first)}.items():
        if _fit_globe(pairs, name == "lon-lat"):
            choices[name] = f"The first point has latitude {lat} and longitude {lon}, and costs are kilometres."
    answer = ask("No header says whether the points lie in the plane or on the globe.", choices)
    return ("x", "y") if answer == "plane" else (answer[:3], answer[4:])


def _take_names(table: Table, start: int) -> list[str]:
    """Remove the rows above `start`, and return a name for each column."""
    width = max(len(row.cells) for row in table.rows[start:])
    has_header = start > 0 and len(table.rows[start - 1].cells) >= min(2, width)
    table.skip(start - 1 if has_header else start)
    top = table.rows.pop(0).cells if has_header else [f"column {i}" for i in range(1, width + 1)]
    return top + [""] * (len(table.rows[-1].cells) - len(top))
