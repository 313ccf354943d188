"""Long work steps aside for other visitors' quick answers.

All visitors share one interpreter. A busy thread holds its lock for milliseconds at a time, and a page that gives the
lock up a hundred times would wait for it a hundred times.
"""

import threading
import time
from weakref import WeakKeyDictionary

QUICK = 1.0  # seconds
NAP = 0.01
# Long work keeps one part of the time in so many, however busy the server is.
LEAST_SHARE = 12

_began: WeakKeyDictionary[threading.Thread, float] = WeakKeyDictionary()
_lock = threading.Lock()


def begin_answer() -> None:
    with _lock:
        _began[threading.current_thread()] = time.monotonic()


def give_way(worked: float) -> None:
    """Wait while quick answers are under way. The long work that calls this has `worked` since its last call."""
    patience = time.monotonic() + min(QUICK, LEAST_SHARE * worked)
    while _quick_answers() and time.monotonic() < patience:
        time.sleep(NAP)


def _quick_answers() -> list[threading.Thread]:
    now = time.monotonic()
    with _lock:
        return [thread for thread, began in _began.items() if now - began < QUICK and thread.is_alive()]
