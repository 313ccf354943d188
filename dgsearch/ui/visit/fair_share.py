"""Long work steps aside for other visitors' quick answers.

All visitors share one interpreter. A busy thread holds its lock for milliseconds at a time, and an answer that gives
the lock up a hundred times would wait for it a hundred times.
"""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

# Work that has taken longer than this is long. It then looks for answers whenever it has had a turn.
QUICK, TURN = 1.0, 0.01
# However busy the server is, long work keeps one part of the time in so many, and can soon be cancelled.
LEAST_SHARE, LONGEST_WAIT = 12, 0.5
# Streamlit receives and sends on a thread that no answer covers, so beside long work the lock changes hands sooner.
USUAL_SWITCH, EARLY_SWITCH = sys.getswitchinterval(), 0.0005

_answering: set[threading.Thread] = set()
_working_long: set[threading.Thread] = set()
_changed = threading.Condition()


@contextmanager
def answering() -> Iterator[None]:
    """This thread has the way clear until it is done, or has turned to long work itself."""
    _count_among(_answering)
    try:
        yield
    finally:
        _count_among(None)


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
            _count_among(_working_long)
            with _changed:
                _changed.wait_for(lambda: not _answering, min(LONGEST_WAIT, LEAST_SHARE * worked))
        self.began = time.monotonic()


def _count_among(group: set[threading.Thread] | None) -> None:
    thread = threading.current_thread()
    with _changed:
        _answering.discard(thread)
        _working_long.discard(thread)
        if group is not None:
            group.add(thread)
        sys.setswitchinterval(EARLY_SWITCH if _working_long else USUAL_SWITCH)
        if not _answering:
            _changed.notify_all()
