"""How long a search may go on: for an amount of work, which is the same on every machine, or by the clock."""

import time
from dataclasses import dataclass, field

from dgsearch.model.progress import report

# Kernels count their work in about nanoseconds.
SECOND = 1_000_000_000

# A kernel comes back after so much work, to let the user see the progress and cancel.
SLICE = SECOND // 20


@dataclass
class Budget:
    """A search does `work`, and then goes on until the `deadline` by `time.monotonic`, if there is one.

    The work is done even when compiling or the paper's method has used up the time.
    """

    task: str
    work: int
    deadline: float | None = None
    spent: int = 0
    began: float = field(default_factory=time.monotonic)

    @property
    def left(self) -> int:
        """The work that there is probably time for. It is 0 when the budget is used up."""
        seconds = 0.0 if self.deadline is None else min(self.deadline - time.monotonic(), 1e9)
        return max(0, self.work - self.spent, int(seconds * SECOND))

    def spend(self, work: int) -> None:
        self.spent += work
        if self.deadline is None or self.deadline <= self.began:
            report(self.task, self.spent / max(1, self.work))
        else:
            report(self.task, (time.monotonic() - self.began) / (self.deadline - self.began))

    def share(self, share: float) -> "Budget":
        """A budget for the first part of the search."""
        now = time.monotonic()
        deadline = None if self.deadline is None else now + share * (self.deadline - now)
        return Budget(self.task, int(share * self.work), deadline)
