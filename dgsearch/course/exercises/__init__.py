"""The kinds of exercise. A seed gives a fresh instance of one, made for working by hand."""

import random
from collections.abc import Callable
from typing import Any, NamedTuple

from dgsearch.course.exercises import growth, latencies, sequence
from dgsearch.course.exercises.exercise import Exercise
from dgsearch.moats.problems import PRIZE_COLLECTING, STEINER_FOREST, STROLL
from dgsearch.model.errors import InputError

MOST_SEED = 999_999


class Kind(NamedTuple):
    """`draw` gives the arguments of `pose`."""

    title: str
    draw: Callable[[random.Random], tuple[Any, ...]]
    pose: Callable[..., Exercise]


# Links and the command line name a kind by its key.
KINDS = {
    "latency": Kind("Latencies of a walk", latencies.random_walk, latencies.exercise),
    STEINER_FOREST.key: Kind(STEINER_FOREST.title, growth.random_forest, growth.exercise),
    PRIZE_COLLECTING.key: Kind(PRIZE_COLLECTING.title, growth.random_prize, growth.exercise),
    STROLL.key: Kind(STROLL.title, growth.random_stroll, growth.exercise),
    "sequence": Kind("The shortest path in H", sequence.random_hull, sequence.exercise),
}
DEFAULT = STEINER_FOREST.key


def check_kind(kind: str) -> None:
    if kind not in KINDS:
        raise InputError(f"There is no exercise {kind!r}. Choose from {', '.join(KINDS)}.")


def instance_for(kind: str, seed: int) -> tuple[Any, ...]:
    check_kind(kind)
    return KINDS[kind].draw(random.Random(f"{kind} {seed}"))


def exercise_for(kind: str, seed: int) -> Exercise:
    instance = instance_for(kind, seed)
    return KINDS[kind].pose(*instance)


def different_ones(kind: str, seed: int, copies: int) -> dict[int, Exercise]:
    """By seed, from `seed` on. A seed whose key an earlier one has is passed over."""
    by_key: dict[str, tuple[int, Exercise]] = {}
    while len(by_key) < copies:
        exercise = exercise_for(kind, seed)
        by_key.setdefault(repr(exercise.rows), (seed, exercise))
        seed += 1
    return dict(by_key.values())
