"""How long a search may go on: for an amount of work, which is the same on every machine, or by the clock."""

import time
from dataclasses import dataclass, field
from typing import Self

from dgsearch.model.progress import report

# Kernels count their work in about nanoseconds.
SECOND = 1_000_000_000

# A kernel comes back after so much work, to let the user see the progress and cancel.
SLICE = SECOND // 20

LONGEST = 1e9  # seconds, as a time limit may be infinite


@dataclass
class Allowance:
    """A search does `work`, and then goes on until the `deadline` by `time.monotonic`, if there is one.

    The work is done even when compiling or the paper's method has used up the time.
    """

    task: str
    work: int
    deadline: float | None = None
    spent: int = 0
    began: float = field(init=False)

    def __post_init__(self) -> None:
        self.began = time.monotonic()

    @property
    def left(self) -> int:
        """The work that there is probably time for. It is 0 when the allowance is used up."""
        if self.deadline is None:
            return max(0, self.work - self.spent)
        now = time.monotonic()
        pace = (self.spent + SLICE) / (now - self.began + SLICE / SECOND)
        return max(0, self.work - self.spent, int(min(self.deadline - now, LONGEST) * pace))

    def spend(self, work: int) -> None:
        self.spent += work
        if self.deadline is None or self.deadline <= self.began:
            report(self.task, self.spent / max(1, self.work))
        else:
            report(self.task, (time.monotonic() - self.began) / (self.deadline - self.began))

    def stretch(self, start: float, end: float) -> Self:
        """An allowance for the part of the search between the shares `start` and `end`."""
        deadline = None if self.deadline is None else self.began + end * (self.deadline - self.began)
        return type(self)(self.task, int((end - start) * self.work), deadline)
