"""The waypoints of a GPX file, as a table of points."""

from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.xml_tree import Element
from dgsearch.formats.tables import records
from dgsearch.model.errors import InputError


def parse(root: Element) -> Reading:
    points = root.own("wpt") or list(root.within("rtept"))
    if not points:
        why = " Its track is a path that was already walked, not places to visit." if root.own("trk") else ""
        raise InputError(f"The GPX has no waypoints and no route points.{why}")
    rows = [(point.place, {"lat": point.need("lat"), "lon": point.need("lon")} | _details(point)) for point in points]
    return records.read_points(rows, "GPX")


def _details(point: Element) -> dict[str, str]:
    inner = [child for group in point.own("extensions") for child in group.children]
    return {
        child.tag: child.text for child in [*point.children, *inner] if child.text and child.tag not in ("lat", "lon")
    }
