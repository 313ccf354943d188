"""Long work steps aside for other visitors' quick answers.

All visitors share one interpreter. A busy thread holds its lock for milliseconds at a time, and an answer that gives
the lock up a hundred times would wait for it a hundred times.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

# Work that has taken longer than this is long. It then looks for answers whenever it has had a turn.
QUICK, TURN = 1.0, 0.01
# However busy the server is, long work keeps one part of the time in so many, and can soon be cancelled.
LEAST_SHARE, LONGEST_WAIT = 12, 0.5

_answering: set[threading.Thread] = set()
_changed = threading.Condition()


@contextmanager
def answering() -> Iterator[None]:
    """This thread has the way clear until it is done, or has turned to long work itself."""
    with _changed:
        _answering.add(threading.current_thread())
    try:
        yield
    finally:
        _end_answer()


class Turn:
    """The time that a piece of work has had since it last gave way."""

    def __init__(self) -> None:
        self.began = time.monotonic()

    def give_way(self, age: float) -> None:
        """Wait until no answer is under way, if the work's `age` in seconds makes it long and its turn is over."""
        worked = time.monotonic() - self.began
        if worked <= TURN:
            return
        if age > QUICK:
            _end_answer()
            with _changed:
                _changed.wait_for(lambda: not _answering, min(LONGEST_WAIT, LEAST_SHARE * worked))
        self.began = time.monotonic()


def _end_answer() -> None:
    with _changed:
        _answering.discard(threading.current_thread())
        if not _answering:
            _changed.notify_all()
