"""Long work steps aside for other visitors' quick answers.

All visitors share one interpreter. A busy thread holds its lock for milliseconds at a time, and an answer that gives
the lock up a hundred times would wait for it a hundred times.
"""

import time

# An answer has the way clear for so many seconds after it began, which covers sending it too.
CLEAR = 0.5
# Work that has taken longer than this is long.
QUICK = 1.0
NAP = 0.01
# Long work keeps one part of the time in so many, however busy the server is.
LEAST_SHARE = 12

_clear_until = 0.0


def begin_answer() -> None:
    global _clear_until
    _clear_until = time.monotonic() + CLEAR


def give_way(worked: float) -> None:
    """Wait while quick answers are under way. The long work that calls this has `worked` since its last call."""
    patience = time.monotonic() + min(CLEAR, LEAST_SHARE * worked)
    while time.monotonic() < min(_clear_until, patience):
        time.sleep(NAP)
