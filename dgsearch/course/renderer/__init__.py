"""The course as the three strings that a page embeds: its data, its script and its style sheet."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from dgsearch.course import by_hand
from dgsearch.course.chapters import chapters, ending
from dgsearch.course.exercises import KINDS
from dgsearch.course.exercises.exercise import Exercise
from dgsearch.course.pages import BoardPage, Figure, Position
from dgsearch.viz import player
from dgsearch.viz.scene import to_json

HERE = Path(__file__).parent


@cache
def script() -> str:
    """Defines the classes `Course` and `Practice`."""
    return (
        player.script()
        + by_hand.script()
        + player.join_modules(*(HERE / f"{name}.js" for name in ("figure", "check", "outline", "course", "practice")))
    )


@cache
def style_sheet() -> str:
    own = (HERE / "course.css").read_text(encoding="utf-8")
    return player.colours(".course") + player.style_sheet() + own + by_hand.style_sheet()


def data() -> str:
    """The scenes of a figure share most of their shapes. So each shape stands once, and views give their numbers."""
    shapes: dict[str, int] = {}

    def packed(figure: Figure) -> dict[str, Any]:
        states = {}
        for position, scene in figure.scenes.items():
            views = [
                replace(view, shapes=[shapes.setdefault(to_json(shape), len(shapes)) for shape in view.shapes])  # type: ignore[misc]
                for view in scene.views
            ]
            clicks = {pick: _key(target) for pick, target in figure.clicks.get(position, {}).items()}
            states[_key(position)] = {"scene": replace(scene, views=views), "clicks": clicks}
        dials = [
            {
                "label": dial.label,
                "kind": dial.kind,
                "stops": [] if dial.kind == "clicks" else [dial.show(stop) for stop in dial.stops],
                "start": dial.stops.index(dial.start),
            }
            for dial in figure.dials
        ]
        return {"dials": dials, "states": states, "predict": figure.predict}

    text = to_json(
        [
            vars(chapter)
            | {"pages": [vars(page) | {"figure": packed(page.figure)} for page in chapter.pages]}
            | {"openings": _boards(chapter.openings), "challenges": _boards(chapter.challenges)}
            for chapter in chapters()
        ]
    )
    return f'{{"chapters":{text},"ending":{to_json(ending.page())},"shapes":[{",".join(shapes)}]}}'


def kinds() -> str:
    return to_json({key: kind.title for key, kind in KINDS.items()})


def exercise_data(kind: str, seed: int, exercise: Exercise) -> str:
    words = {"statement": exercise.statement, "rules": exercise.rules}
    return to_json({"kind": kind, "seed": seed, **words, "scene": exercise.record()})


def _boards(pages: Sequence[BoardPage]) -> list[dict[str, Any]]:
    return [vars(page) | {"board": page.board.data()} for page in pages]


def _key(position: Position) -> str:
    return ",".join(map(str, position))
