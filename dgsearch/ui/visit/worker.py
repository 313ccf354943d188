"""The process that runs the server's jobs, so that they do not compete with pages and frames for the GIL.

It reads pickled requests from the server, and writes pickled reports back. It ends when the server's pipe closes.
"""

import os
import pickle
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import IO

from dgsearch.model.errors import InputError
from dgsearch.model.instance import Instance
from dgsearch.model.progress import watching
from dgsearch.ui.visit.messages import Cancel, Keep, Kind, Report, Start, pickled, register

REPORT_EVERY = 0.2  # seconds
# Jobs that a page waits for have their own threads, so that they never queue behind experiments and searches.
URGENT_THREADS, BACKGROUND_THREADS = 8, 2


class _Cancelled(Exception):
    pass


class _Runner:
    """A job goes to the back of its queue after each result, so that all jobs advance."""

    def __init__(self, reports: IO[bytes]) -> None:
        self._reports, self._writing = reports, threading.Lock()
        self._pools = {True: ThreadPoolExecutor(URGENT_THREADS), False: ThreadPoolExecutor(BACKGROUND_THREADS)}
        self._wanted: set[int] = set()
        self._kept: dict[int, Instance] = {}

    def handle(self, request: Start | Cancel | Keep) -> None:
        match request:
            case Start(number, steps, is_urgent):
                self._wanted.add(number)
                self._pools[is_urgent].submit(self._step, number, _results(steps, [*self._kept.values()]), is_urgent)
            case Cancel(number):
                self._wanted.discard(number)
            case Keep(key, None):
                del self._kept[key]
            case Keep(key, Instance() as instance):
                self._kept[key] = register(key, instance)

    def _step(self, number: int, results: Iterator[object], is_urgent: bool) -> None:
        reported_at = time.monotonic()

        def send(kind: Kind, value: object) -> None:
            nonlocal reported_at
            before, reported_at = reported_at, time.monotonic()
            message = pickled(Report(number, reported_at - before, kind, value))
            with self._writing, suppress(OSError):
                self._reports.write(message)
                self._reports.flush()

        def watch(task: str, done: float) -> None:
            if number not in self._wanted:
                raise _Cancelled
            if time.monotonic() > reported_at + REPORT_EVERY:
                send("progress", (task, done))

        try:
            watch("", 0)
            with watching(watch):
                send("result", next(results))
            self._pools[is_urgent].submit(self._step, number, results, is_urgent)
        except _Cancelled:
            pass
        except StopIteration:
            send("complete", None)
        except InputError as error:
            send("error", InputError(str(error)))
        except Exception:
            send("error", RuntimeError(traceback.format_exc()))


def _results(steps: bytes, instances: list[Instance]) -> Iterator[object]:
    """Unpickling may import for seconds, so the job's thread does it. The `instances` stay alive until then."""
    make_steps: Callable[[], Iterator[object]] = pickle.loads(steps)
    instances.clear()
    yield from make_steps()


def main() -> None:
    # The pipes move to descriptors of their own. On Windows, importing SciPy deadlocks while a thread is reading the
    # standard input (NumPy issue 24290), and on any system a stray `print` would corrupt the reports.
    requests, reports = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    if hasattr(os, "nice"):
        os.nice(5)
    # A kernel releases the GIL at each call, and would wait 5 ms to get it back from a job in plain Python.
    sys.setswitchinterval(0.0005)
    runner = _Runner(reports)
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            runner.handle(pickle.load(requests))
    os._exit(0)
