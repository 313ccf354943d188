"""Jobs: long work that runs in the worker process for as long as a visitor watches its progress and results."""

import logging
import math
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path
from typing import IO, Any, Generic, TypeVar, cast

import dgsearch
from dgsearch.model.errors import InputError
from dgsearch.model.instance import Instance
from dgsearch.ui.visit import messages
from dgsearch.ui.visit.messages import Cancel, Keep, Report, Start

T = TypeVar("T")

TIME_LIMIT = 90  # seconds of a job's own work
# A job pauses when nobody has watched it for so many seconds.
GONE_AFTER = 5.0
# The worker keeps up to so many instances with their caches, and fewer if they have more edges than this in all.
KEPT_INSTANCES, KEPT_EDGES = 8, 200_000

# It guards the state of all jobs, and announces each report.
_changed = threading.Condition()
_numbers = count()


class Job(Generic[T]):
    """`steps(n)` yields the results after the first n, so that a paused job can go on. It must be picklable.

    A page waits for a job that `is_urgent`.
    """

    def __init__(self, steps: Callable[[int], Iterator[T]], is_urgent: bool = False) -> None:
        self.results: list[T] = []
        self.progress = "Working", 0.0
        self.is_complete = False
        self.error: Exception | None = None
        self.time_limit: float = TIME_LIMIT
        self._steps, self._is_urgent = steps, is_urgent
        self._seconds, self._watched_until = 0.0, -math.inf
        self._number: int | None = None

    @property
    def is_over(self) -> bool:
        return self.is_complete or self.error is not None or self._seconds > self.time_limit

    def watch(self) -> None:
        """Start the job or keep it running."""
        with _changed:
            self._watched_until = time.monotonic() + GONE_AFTER
            if self._number is None and not self.is_over:
                self._number = _connection().start(self, partial(self._steps, len(self.results)), self._is_urgent)

    def wait(self, seconds: float) -> bool:
        """Watch the job for up to so many seconds. Returns whether it is over."""
        self.watch()
        with _changed:
            return _changed.wait_for(lambda: self.is_over, seconds)

    def pause(self) -> None:
        """The results so far are kept."""
        with _changed:
            if self._number is not None and _current:
                _current.cancel(self._number)
            self._number = None

    def receive(self, report: Report) -> None:
        self._seconds += report.seconds
        if report.kind == "progress":
            self.progress = report.value
        elif report.kind == "result":
            self.results.append(report.value)
        elif report.kind == "complete":
            self.is_complete = True
        else:
            self.error = report.value
            if not isinstance(self.error, InputError):
                logging.getLogger(__name__).error("A job failed: %s", self.error)
        if self.is_over or time.monotonic() > self._watched_until:
            self.pause()


class _Connection:
    """The server's side of the worker process.

    `multiprocessing` cannot start the worker, because it would run `__main__` again, which Streamlit replaces by the
    app's script. The worker has its own process group, so that Ctrl-C reaches the server alone.
    """

    def __init__(self) -> None:
        self.running: dict[int, Job[Any]] = {}
        # The keys of the instances that the worker has, with their edges. The least recently used comes first.
        self._shared: dict[int, int] = {}
        self.process = subprocess.Popen(
            [sys.executable, "-c", f"from {__package__}.worker import main; main()"],
            cwd=Path(dgsearch.__file__).parent.parent,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            process_group=0,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        # A write blocks while the worker is still importing, so it has a thread of its own.
        self._sender = ThreadPoolExecutor(1, "dgsearch-requests")
        threading.Thread(target=self._read, name="dgsearch-reports", daemon=True).start()

    def start(self, job: Job[Any], steps: Callable[[], Iterator[object]], is_urgent: bool) -> int:
        request = Start(next(_numbers), messages.pickled(steps, self._share), is_urgent)
        self.running[request.number] = job
        self._send(request)
        while len(self._shared) > KEPT_INSTANCES or (len(self._shared) > 1 and sum(self._shared.values()) > KEPT_EDGES):
            del self._shared[oldest := next(iter(self._shared))]
            self._send(Keep(oldest, None))
        return request.number

    def cancel(self, number: int) -> None:
        del self.running[number]
        self._send(Cancel(number))

    def _share(self, instance: Instance) -> int:
        messages.register(key := messages.keys.get(instance, next(_numbers)), instance)
        if self._shared.pop(key, None) is None:
            self._send(Keep(key, replace(instance, memo={})))
        self._shared[key] = len(instance.costs)
        return key

    def _send(self, request: Start | Cancel | Keep) -> None:
        self._sender.submit(self._write, request)

    def _write(self, request: Start | Cancel | Keep) -> None:
        pipe = cast(IO[bytes], self.process.stdin)
        pipe.write(pickle.dumps(request))
        pipe.flush()

    def _read(self) -> None:
        """If the worker dies, as it may when memory runs out, its jobs fail and the next job starts a new one."""
        global _current
        try:
            with suppress(EOFError, pickle.UnpicklingError):
                while True:
                    self._deliver(pickle.load(cast(IO[bytes], self.process.stdout)))
        finally:
            self.process.kill()
            ended = RuntimeError(f"The worker process ended with the status {self.process.wait()}.")
            with _changed:
                for number in list(self.running):
                    self._deliver(Report(number, 0, "error", ended))
                _current = None

    def _deliver(self, report: Report) -> None:
        with _changed:
            if job := self.running.get(report.number):
                job.receive(report)
                _changed.notify_all()


_current: _Connection | None = None


def _connection() -> _Connection:
    global _current
    _current = _current or _Connection()
    return _current
