"""Long work reports here, so that a terminal or a page can show it and stop it."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[str, float], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def report(task: str, done: float) -> None:
    """Say that the share `done` of `task` is finished.

    The watcher cancels the work by raising, so call this several times a second and leave no half-filled cache.
    """
    watcher = _watcher.get()
    if watcher is not None:
        watcher(task, min(1.0, max(0.0, done)))


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    """Send this thread's reports to `watcher`."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


@contextmanager
def part(task: str, start: float, end: float) -> Iterator[None]:
    """Pass on the reports made inside as the stretch from `start` to `end` of a larger task."""
    report(task, start)
    outer = _watcher.get() or (lambda _task, _done: None)
    with watching(lambda _task, done: outer(task, start + done * (end - start))):
        yield


@contextmanager
def passed_on() -> Iterator[Callable[[], bool]]:
    """Yields what a second thread asks instead of reporting: whether to go on. It waits while the watcher does."""
    outer, reporting, over = _watcher.get(), threading.Lock(), threading.Event()

    def watch(task: str, done: float) -> None:
        if outer is not None:
            with reporting:
                outer(task, done)

    def goes_on() -> bool:
        with reporting:
            return not over.is_set()

    try:
        with watching(watch):
            yield goes_on
    finally:
        over.set()
