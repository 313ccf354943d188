"""Keep a small picture readable where its coordinates would hide a vertex or an edge. Lengths are pixels."""

import math
from collections.abc import Sequence

import numpy as np

from dgsearch.model.instance import Floats

# A bent edge is a parabola, drawn as so many straight pieces.
PIECES = 10
# Vertices this close count as coinciding, and are drawn this far apart.
COINCIDING, SPREAD = 3.0, 56.0
# The middle of an edge moves aside in steps of this length.
BEND_STEP = 16.0
# An edge hides another where it runs this close to the other.
HIDING = 6.0


def separated(points: Floats) -> Floats:
    """The points, with each group of coinciding points spread on a small circle around their place."""
    near = np.linalg.norm(points[:, None] - points, axis=2) < COINCIDING
    result, leaders = points.copy(), near.argmax(axis=1)
    for leader in np.flatnonzero(np.bincount(leaders) > 1):
        group = np.flatnonzero(leaders == leader)
        outwards = points[leader] - points.mean(axis=0)
        angles = math.atan2(outwards[1], outwards[0]) + math.pi / 2 + math.tau * np.arange(len(group)) / len(group)
        radius = SPREAD / 2 / math.sin(math.pi / len(group))
        result[group] = points[leader] + radius * np.column_stack([np.cos(angles), np.sin(angles)])
    return result


def route(points: Floats, u: int, v: int, clearance: float, others: Sequence[Floats] = ()) -> Floats:
    """The corners of a line from `u` to `v` that passes no vertex within `clearance`, and hides none of the `others`.

    The line is straight if that will do. A vertex right beside an end cannot be avoided.
    """
    straight, way = points[[u, v]], points[v] - points[u]
    in_the_way = points[np.linalg.norm(points[:, None] - straight, axis=2).min(axis=1) > 1.5 * clearance]
    if not len(in_the_way) or distances(in_the_way, straight).min() >= clearance:
        return straight
    shares, length = np.linspace(0, 1, PIECES + 1)[:, None], math.hypot(*way)
    arch = 4 * shares * (1 - shares) * np.array([way[1], -way[0]]) / (length or 1)
    least = max(BEND_STEP, length / 8)
    heights = [side * height for height in np.arange(least, max(3 * least, length / 2), BEND_STEP) for side in (1, -1)]
    best, most = straight, 0.0
    for curve in (points[u] + shares * way + height * arch for height in heights):
        # A bent edge gets twice the clearance, so that it plainly passes the vertex by.
        merit = min(1, float(distances(in_the_way, curve).min()) / (2 * clearance))
        for other in others:
            # It should not meet another bent edge at all, but it may cross a straight edge.
            near = int((distances(curve[2:-2], other) < (2 * clearance if len(other) > 2 else HIDING)).sum())
            merit *= 0.8 ** (near if len(other) > 2 or near > 2 else 0)
        if merit > most:
            best, most = curve, merit
        if merit == 1:
            break
    return best


def distances(points: Floats, line: Floats) -> Floats:
    """From each of the `points` to a line that is given by its corners."""
    begin, way = line[:-1], np.diff(line, axis=0)
    offsets = points[:, None] - begin
    shares = ((offsets * way).sum(axis=2) / np.maximum((way**2).sum(axis=1), 1e-12)).clip(0, 1)
    return np.asarray(np.linalg.norm(offsets - shares[..., None] * way, axis=2).min(axis=1))


def along(line: Floats, shares: Floats | float) -> Floats:
    """The points at these shares of the way along a line, whose pieces count equally."""
    corners = np.linspace(0, 1, len(line))
    return np.stack([np.interp(shares, corners, line[:, axis]) for axis in (0, 1)], axis=-1)
