"""What the player plays: geometry, keyframes and captions, with no algorithm left in them.

A *cursor* runs from step 0 to the last step of a scene, and lies between two steps while playing. Each view turns it
into a cursor of its own, which decides what is visible, and that into its *time*, which all its tracks follow.
Coordinates have y pointing down.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import MISSING, dataclass, fields
from functools import cache
from typing import Any, Literal

Box = tuple[float, float, float, float]  # Left, top, width and height.
Track = Sequence[tuple[float, float]]  # Keyframes (input, value) by rising input: linear between, level outside.


@dataclass(frozen=True)
class Shape:
    """One thing to draw, visible while `start` ≤ cursor < `end`. Later shapes cover earlier ones.

    - `line`: `points` holds x1, y1, x2, y2 for each segment, and `grow` is the share of each that is drawn.
      `offset[0]` moves the segments sideways, to the right of their direction, in pixels.
    - `band`: a union of discs with x, y, r for each, and `grow` is added to every radius. Only the union is outlined.
    - `outline`: a union of round strokes, each from x1, y1 just as far as its tip x2, y2. As `grow` runs from 0 to 1,
      `points` turn into `to`, and half the strokes' width runs through `radius`. Only the union is outlined.
    - `area`: a polygon with x, y for each corner.
    - `dot`: a marker at x, y, or at `move`, and `scale` times the size of its style.
    - `text`: centred on x, y plus `offset` in pixels. One that `floats` labels the point or the segment in `points`,
      and gets a free place beside it once the size of the picture is known.

    A shape whose `grow` is at 0 is not drawn.

    `links[0]` is what the shape stands for, and the rest are related things. Hovering lights them all. The link
    `style tree` stands for every shape of that style.
    """

    kind: Literal["line", "band", "outline", "area", "dot", "text"]
    style: str
    points: Sequence[float] = ()
    start: float = 0
    end: float | None = None
    grow: Track = ()
    move: tuple[Track, Track] | None = None
    offset: tuple[float, float] = (0, 0)
    colour: str = ""  # As #rrggbb, in place of the style's fill, or of a line's stroke.
    text: str = ""
    tip: str = ""
    links: Sequence[str] = ()
    pick: int | None = None  # What a click on this shape reports.
    to: Sequence[float] = ()
    radius: tuple[float, float] = (0, 0)
    scale: float = 1
    floats: bool = False


@dataclass(frozen=True)
class View:
    """One picture. `box` holds its graph or plot, and `weight` scales its dots and lines."""

    box: Box
    shapes: Sequence[Shape]
    label: str = ""
    weight: float = 1
    cursor: Track = ()  # From the scene's cursor. Empty tracks change nothing.
    time: Track = ()  # From the view's cursor.
    clock: Track = ()  # From the time.
    clock_name: str = ""
    extent: Box | None = None  # What must be in the frame, where that is more than the box.
    least_weight: float = 0.2  # Dots and lines get thinner in a small picture, down to this.


@dataclass(frozen=True)
class Choice:
    """A possible answer, chosen by its button or by a click on a shape that stands for one of its `links`."""

    text: str
    links: Sequence[str]
    right: bool
    reason: str
    unlisted: bool = False  # It has no button.


@dataclass(frozen=True)
class Question:
    """It asks for one of the `choices`, for all of them that are right if `many`, or for a `value` to be typed."""

    prompt: str
    choices: Sequence[Choice] = ()
    many: bool = False
    value: float | None = None
    reason: str = ""  # The arithmetic behind the value.


@dataclass(frozen=True)
class Step:
    """A state worth a caption. The way here takes `seconds`, and predict mode asks the `questions` first."""

    caption: str
    seconds: float = 1
    mark: Literal["", "tick", "ring", "cross", "flag"] = ""
    lights: Sequence[str] = ()
    questions: Sequence[Question] = ()
    pause: bool = False
    on_the_way: Sequence[str] = ()  # What is lit just before this step.
    refs: Sequence[tuple[str, Sequence[str]]] = ()  # Words of the caption, and the links that hovering them lights.
    title: str = ""  # What happens, in a few words for the top of a slide.


@dataclass(frozen=True)
class Meter:
    """A number that follows the first view's time, drawn as a share of `full`."""

    track: Track
    full: float
    suffix: str = ""
    by_cursor: bool = False  # For a number that jumps from step to step.
    prefix: str = ""


@dataclass(frozen=True)
class Formula:
    """Mathematics in the notation of `formulas.py`, and in words what it holds for."""

    math: str
    scope: str = ""


@dataclass(frozen=True)
class Row:
    """A line of a panel, indented once for each thing in its chain of `parent` positions that has appeared."""

    cells: Sequence[str | Meter | Formula]
    links: Sequence[str] = ()
    start: float = 0
    end: float | None = None
    parent: int | None = None
    heading: bool = False
    quiet: bool = False  # A remark in small type.
    swatch: Sequence[str] = ()  # The fill and the rim, by their names in the palette, of a sample before the row.


@dataclass(frozen=True)
class Panel:
    """Rows beside the picture. Panels in one `slot` share it as tabs.

    One with no title holds running totals, which the presenter view and the slides show too.
    """

    title: str
    slot: int
    rows: Sequence[Row]
    only_presented: bool = False  # For totals that a page has elsewhere.


@dataclass(frozen=True)
class Scene:
    """An animation. `legend` pairs styles with their meaning, and `ramp` labels the ends of the latency colours.

    Each frame shows as much of both as it needs.
    """

    title: str
    views: Sequence[View]
    steps: Sequence[Step]
    legend: Sequence[tuple[str, str]] = ()
    ramp: tuple[str, str] | None = None
    panels: Sequence[Panel] = ()
    notice: str = ""  # What is left out of a large picture.
    opens_at: int | None = None  # The last step unless given: results come first.
    keeps_cursor: bool = False  # Whether `opens_at` holds only until the scene has been seen once.
    marks: Sequence[tuple[str, str]] = ()  # The marks of the steps with their meaning, where that is not the usual one.

    def to_json(self) -> str:
        return to_json(self)


def to_json(records: object) -> str:
    return json.dumps(records, default=_changed_fields, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def legend_for(views: Sequence[View], meanings: Mapping[str, str]) -> list[tuple[str, str]]:
    """The meanings of the styles that the views use. One hue stands for all: `moat0` for `moat3` too."""
    used = {family(shape.style) for view in views for shape in view.shapes}
    return [(style, meaning) for style, meaning in meanings.items() if family(style) in used]


def label(text: str, style: str, points: Sequence[float], **more: Any) -> Shape:
    """A text that floats beside a point or a segment."""
    return Shape("text", style, points, text=text, floats=True, **more)


def family(style: str) -> str:
    return style.rstrip("0123456789")


def _changed_fields(record: Any) -> dict[str, Any]:
    """Fields at their default are left out, which halves a large scene."""
    return {
        name: value
        for name, default in _defaults(record.__class__)
        if (value := getattr(record, name)) is not default and (default is MISSING or value != default)
    }


@cache
def _defaults(kind: Any) -> list[tuple[str, Any]]:
    return [(field.name, field.default) for field in fields(kind)]


def frame_around(views: Sequence[View]) -> Box:
    """The least frame that holds each of the views."""
    boxes = [view.extent or view.box for view in views]
    left, top = min(box[0] for box in boxes), min(box[1] for box in boxes)
    return left, top, max(box[0] + box[2] for box in boxes) - left, max(box[1] + box[3] for box in boxes) - top


def bars(values: Mapping[str, float]) -> Panel:
    """Labelled numbers on one scale."""
    full = max(values.values())
    return Panel("", 0, [Row([name, Meter([(0, value)], full)]) for name, value in values.items()])
