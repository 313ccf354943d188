"""What a chapter is made of.

Text is our own, in the markup of `viz/player/prose.js`. Bold type introduces a term of the glossary, and nothing may
mention one before that. `@forest` is a link to the chapter with that key, and reads "chapter 3".
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any, Literal

from dgsearch.course.by_hand import Board
from dgsearch.viz.scene import Scene, frame_around
from dgsearch.viz.words import exactly

Position = tuple[int, ...]  # Of each dial, among its stops.


@dataclass(frozen=True)
class Dial:
    """A value that the reader sets. One of the kind `clicks` is set in the picture, and its label resets it."""

    label: str
    stops: Sequence[Any]
    start: Any
    kind: Literal["slider", "buttons", "clicks"] = "slider"
    show: Callable[[Any], str] = exactly


@dataclass(frozen=True)
class Figure:
    """A scene for each position of the dials, and where a click on each of its shapes leads."""

    dials: Sequence[Dial]
    scenes: Mapping[Position, Scene]
    clicks: Mapping[Position, Mapping[int, Position]]
    predict: bool = False


@dataclass(frozen=True)
class Page:
    """One idea: its paragraphs, what the reader is to do, and the picture that answers."""

    title: str
    text: Sequence[str]
    task: str
    figure: Figure


@dataclass(frozen=True)
class BoardPage:
    """A page on which the reader grows the moats. Its address has its `key`, so the other pages keep their numbers."""

    key: str
    title: str
    text: Sequence[str]
    task: str
    board: Board


@dataclass(frozen=True)
class Answer:
    text: str
    why: str
    right: bool = False


@dataclass(frozen=True)
class Check:
    question: str
    answers: Sequence[Answer]


@dataclass(frozen=True)
class Outing:
    """Where the reader tries a chapter on their own graph: a page of the app, and its settings."""

    text: str
    page: str
    settings: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Chapter:
    """Links name a chapter by its `key`, which therefore never changes.

    `reading` says whose ideas these are, and where to read on. A chapter that goes further is off the main path, and is
    offered at the end of the chapter that it `extends`.
    """

    key: str
    title: str
    question: str
    pages: Sequence[Page]
    summary: Sequence[str]
    reading: Sequence[str]
    check: Check
    outing: Outing | None = None
    exercise: str = ""  # The kind that practises it, if there is one.
    extends: str = ""
    # These stand before and after the numbered pages.
    openings: Sequence[BoardPage] = ()
    challenges: Sequence[BoardPage] = ()
    # The challenges that need the app, each with its address there.
    app_challenges: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Link:
    """One step of the whole argument, with its numbers in an example, and the place in the course that proves it."""

    claim: str
    example: str
    place: str


@dataclass(frozen=True)
class Ending:
    """The last page."""

    key: str
    title: str
    question: str
    text: Sequence[str]
    chain: Sequence[Link]


def recorded(
    draw: Callable[..., Scene], *dials: Dial, click: Callable[..., Sequence[Any]] | None = None, predict: bool = False
) -> Figure:
    """Call `draw` with the dials' values, in every position. `click` takes a shape's pick and those values, and gives
    the next ones. All scenes get one frame, so that the picture stays put.
    """
    scenes, clicks = {}, {}
    for position in product(*(range(len(dial.stops)) for dial in dials)):
        values = [dial.stops[i] for dial, i in zip(dials, position, strict=True)]
        scene = draw(*values)
        if click is None:
            views = [replace(view, shapes=[replace(shape, pick=None) for shape in view.shapes]) for view in scene.views]
            scene = replace(scene, views=views)
        else:
            picks = {shape.pick for view in scene.views for shape in view.shapes if shape.pick is not None}
            clicks[position] = {
                pick: tuple(dial.stops.index(value) for dial, value in zip(dials, click(pick, *values), strict=True))
                for pick in picks
            }
        scenes[position] = scene
    frames = [frame_around(views) for views in zip(*(scene.views for scene in scenes.values()), strict=True)]
    for position, scene in scenes.items():
        views = [replace(view, extent=frame) for view, frame in zip(scene.views, frames, strict=True)]
        scenes[position] = replace(scene, views=views)
    return Figure(dials, scenes, clicks, predict)


def fixed(scene: Scene, predict: bool = False) -> Figure:
    return recorded(lambda: scene, predict=predict)
