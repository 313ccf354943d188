"""What the player plays: geometry, keyframes and captions, with no algorithm left in them.

A *cursor* runs from step 0 to the last step of a scene, and lies between two steps while playing. Each view turns it
into a cursor of its own, which decides what is visible, and that into its *time*, which all its tracks follow.
Coordinates have y pointing down.
"""

import json
from collections.abc import Sequence
from dataclasses import MISSING, dataclass, fields
from functools import cache
from typing import Any, Literal

Track = Sequence[tuple[float, float]]  # Keyframes (input, value) by rising input: linear between, level outside.


@dataclass(frozen=True)
class Shape:
    """One thing to draw, visible while `start` ≤ cursor < `end`. Later shapes cover earlier ones.

    - `line`: `points` holds x1, y1, x2, y2 for each segment, and `grow` is the share of each that is drawn.
      `offset[0]` moves the segments sideways, to the right of their direction, in pixels.
    - `band`: a union of discs with x, y, r for each, and `grow` is added to every radius. Only the union is outlined.
    - `dot`: a marker at x, y, or at `move`.
    - `text`: centred on x, y plus `offset` in pixels.

    `links[0]` is what the shape stands for, and the rest are related things. Hovering lights them all.
    """

    kind: Literal["line", "band", "dot", "text"]
    style: str
    points: Sequence[float] = ()
    start: float = 0
    end: float | None = None
    grow: Track = ()
    move: tuple[Track, Track] | None = None
    offset: tuple[float, float] = (0, 0)
    colour: str = ""  # A fill in place of the style's, as #rrggbb.
    text: str = ""
    tip: str = ""
    links: Sequence[str] = ()
    pick: int | None = None  # What a click on this shape reports.


@dataclass(frozen=True)
class View:
    """One picture. `box` is its left, top, width and height, and `weight` scales its dots and lines."""

    box: tuple[float, float, float, float]
    shapes: Sequence[Shape]
    label: str = ""
    weight: float = 1
    cursor: Track = ()  # From the scene's cursor. Empty tracks change nothing.
    time: Track = ()  # From the view's cursor.
    clock: Track = ()  # From the time.
    clock_name: str = ""


@dataclass(frozen=True)
class Choice:
    """An answer to the question of what comes next."""

    text: str
    link: str
    right: bool
    reason: str


@dataclass(frozen=True)
class Step:
    """A state worth a caption. `seconds` is how long the way here takes, and `choices` guess at this step."""

    caption: str
    seconds: float = 1
    mark: Literal["", "tick", "ring", "cross", "flag"] = ""
    lights: Sequence[str] = ()
    choices: Sequence[Choice] = ()
    pause: bool = False
    on_the_way: Sequence[str] = ()  # What is lit just before this step.


@dataclass(frozen=True)
class Meter:
    """A number that follows the first view's time, drawn as a share of `full`."""

    track: Track
    full: float
    suffix: str = ""
    by_cursor: bool = False  # For a number that jumps from step to step.


@dataclass(frozen=True)
class Row:
    """A line of a panel, indented once for each thing in its chain of `parent` positions that has appeared."""

    cells: Sequence[str | Meter]
    links: Sequence[str] = ()
    start: float = 0
    end: float | None = None
    parent: int | None = None
    heading: bool = False


@dataclass(frozen=True)
class Panel:
    """Rows beside the picture. Panels in one `slot` share it as tabs."""

    title: str
    slot: int
    rows: Sequence[Row]


@dataclass(frozen=True)
class Scene:
    """An animation. `legend` pairs styles with their meaning, and `ramp` labels the ends of the latency colours."""

    title: str
    views: Sequence[View]
    steps: Sequence[Step]
    legend: Sequence[tuple[str, str]] = ()
    ramp: tuple[str, str] | None = None
    panels: Sequence[Panel] = ()
    notice: str = ""  # What is left out of a large picture.
    opens_at: int | None = None  # The last step unless given: results come first.
    question: str = ""

    def to_json(self) -> str:
        return json.dumps(self, default=_changed_fields, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def _changed_fields(record: Any) -> dict[str, Any]:
    """Fields at their default are left out, which halves a large scene."""
    values = ((name, getattr(record, name), default) for name, default in _defaults(record.__class__))
    return {name: value for name, value, default in values if default is MISSING or value != default}


@cache
def _defaults(kind: Any) -> list[tuple[str, Any]]:
    return [(field.name, field.default) for field in fields(kind)]
