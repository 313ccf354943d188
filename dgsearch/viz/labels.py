"""Put each label on the freest side of its anchor."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dgsearch.model.instance import Flags, Floats
from dgsearch.viz.scene import Shape
from dgsearch.viz.theme import STYLES

# Above is tried first.
SIDES = np.array([(0, -1), (0, 1), (1, 0), (-1, 0), (0.8, -0.8), (-0.8, -0.8), (0.8, 0.8), (-0.8, 0.8)])
DOT = 8


class Label(NamedTuple):
    text: str
    style: str
    anchor: Floats
    gap: float
    shorter: str = ""  # For where the text does not fit.


def half_size(text: str, style: str) -> Floats:
    size = STYLES[style].size
    return np.array([0.3 * size * len(text), 0.5 * size])


def place(labels: Sequence[Label], dots: Floats, segments: Floats) -> list[Shape]:
    """Place `labels` in turn, clear of `dots` and each other, and off `segments` if possible. Misfits are left out."""
    along = np.linspace(0, 1, 41)[:, None, None]
    ink = (segments[:, 0] * along + segments[:, 1] * (1 - along)).reshape(-1, 2)
    centres, halves = dots, np.full(dots.shape, DOT)
    shapes = []
    pending = list(labels)[::-1]
    while pending:
        text, style, anchor, gap, shorter = pending.pop()
        half = half_size(text, style)
        offsets = SIDES * (half + gap)
        spots = anchor + offsets
        covered = _near(spots, centres, half + halves).any(axis=1)
        crossed = _near(spots, ink, half + 4).sum(axis=1)
        if not covered.all():
            side = int(np.where(covered, np.inf, crossed).argmin())
            centres, halves = np.vstack([centres, spots[side]]), np.vstack([halves, half + 2])
            dx, dy = offsets[side].round(1).tolist()
            shapes.append(Shape("text", style, anchor.round(2).tolist(), offset=(dx, dy), text=text))
        elif shorter:
            pending.append(Label(shorter, style, anchor, gap))
    return shapes


def _near(spots: Floats, points: Floats, reach: Floats) -> Flags:
    """For each spot and each point, whether they are within `reach` both across and down."""
    across, down = (np.abs(spots[:, None, axis] - points[:, axis]) < reach[..., axis] for axis in (0, 1))
    return np.logical_and(across, down)
