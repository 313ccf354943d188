"""What a reader of input says to the user: a question where two readings are plausible, and notices of plain facts.

A reader calls `ask` and `note` at any depth. The function that the user called opens a `dialogue`, which holds the
user's answers and collects the notices. `ask` raises when it has no answer, and the user then calls again with one.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from dgsearch.model.errors import InputError

Answers = str | Iterable[str] | None


class AmbiguousInput(InputError):
    """The input has more than one plausible reading, or can be used only after a change that the user must allow.

    `choices` maps the name of each answer to its meaning for this input. Call again with `assume=` set to one of
    these names. `cause` is the message without the choices.
    """

    def __init__(self, cause: str, choices: Mapping[str, str]) -> None:
        super().__init__(cause, choices)
        self.cause, self.choices = cause, dict(choices)

    def __str__(self) -> str:
        first = next(iter(self.choices))
        flag = first if first.replace("-", "").replace(":", "").isalnum() else f'"{first}"'
        how = f"assume={first!r} in Python, or --assume {flag} on the command line"
        lines = (f"  {name}: {meaning}" for name, meaning in self.choices.items())
        return "\n".join([self.cause, *lines, f"Choose an answer by its name, such as {how}."])


@dataclass
class Dialogue:
    """`chosen` has the meaning of each answer that was needed."""

    answers: tuple[str, ...] = ()
    notices: list[str] = field(default_factory=list)
    chosen: list[str] = field(default_factory=list)


_current: ContextVar[Dialogue | None] = ContextVar("dialogue", default=None)


@contextmanager
def dialogue(assume: Answers = None) -> Iterator[Dialogue]:
    opened = Dialogue(answers_in(assume))
    token = _current.set(opened)
    try:
        yield opened
    finally:
        _current.reset(token)


def answers_in(assume: Answers) -> tuple[str, ...]:
    if assume is None:
        return ()
    answers = tuple(assume) if isinstance(assume, Iterable) and not isinstance(assume, str) else (assume,)
    if not all(isinstance(answer, str) for answer in answers):
        raise InputError(f"`assume` must be the name of an answer, such as 'two-way', or a list of names: {assume!r}.")
    return answers


def answered(choices: Iterable[str]) -> list[str]:
    """Those of the `choices` that the user has given as answers."""
    return [name for name in choices if name in (_current.get() or Dialogue()).answers]


def ask(cause: str, choices: Mapping[str, str]) -> str:
    """The name of the choice that the user has made. Raises `AmbiguousInput` unless there is exactly one."""
    given = answered(choices)
    if len(given) > 1:
        cause += f" The answers {given[0]!r} and {given[1]!r} contradict each other."
    if len(given) != 1:
        raise AmbiguousInput(cause, choices)
    (_current.get() or Dialogue()).chosen.append(choices[given[0]])
    return given[0]


def note(notice: str) -> None:
    """Tell the user a fact about the input. A doubt about the graph is a case for `ask`."""
    (_current.get() or Dialogue()).notices.append(notice)
