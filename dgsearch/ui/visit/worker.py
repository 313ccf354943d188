"""The process that runs the server's jobs, so that they do not compete with pages and frames for the GIL.

It reads pickled requests from the server, and writes pickled reports back. It ends when the server's pipe closes.
"""

import copyreg
import io
import os
import pickle
import sys
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import fields
from secrets import token_hex
from typing import IO, Any, Literal, NamedTuple
from weakref import WeakKeyDictionary, WeakValueDictionary

from dgsearch.model.errors import InputError
from dgsearch.model.instance import Instance
from dgsearch.model.progress import watching

REPORT_EVERY = 0.2  # seconds
# Jobs that a page waits for have their own threads, so that they never queue behind experiments and searches.
URGENT_THREADS, BACKGROUND_THREADS = 8, 2
KEPT_INSTANCES = 8

Kind = Literal["progress", "result", "complete", "error"]


class Report(NamedTuple):
    """News of the job with this `number`, which has worked for so many `seconds` since its last report."""

    number: int
    seconds: float
    kind: Kind
    value: Any


_keys: WeakKeyDictionary[Instance, str] = WeakKeyDictionary()
_instances: WeakValueDictionary[str, Instance] = WeakValueDictionary()
_recently_received: deque[Instance] = deque(maxlen=KEPT_INSTANCES)


def pickled(message: object) -> bytes:
    """An `Instance` travels without its cache. A process that has it already uses its own copy, with that cache."""
    pickler = pickle.Pickler(buffer := io.BytesIO())
    pickler.dispatch_table = {**copyreg.dispatch_table, Instance: _reduce_instance}
    pickler.dump(message)
    return buffer.getvalue()


def _reduce_instance(instance: Instance) -> tuple[Any, ...]:
    _instances[key := _keys.setdefault(instance, token_hex(8))] = instance
    return _restore_instance, (key, {f.name: getattr(instance, f.name) for f in fields(instance) if f.name != "memo"})


def _restore_instance(key: str, values: dict[str, Any]) -> Instance:
    if (instance := _instances.get(key)) is None:
        instance = _instances[key] = Instance(**values)
        _keys[instance] = key
        _recently_received.append(instance)
    return instance


class _Cancelled(Exception):
    pass


class _Runner:
    """A job goes to the back of its queue after each result, so that all jobs advance."""

    def __init__(self, reports: IO[bytes]) -> None:
        self._reports, self._writing = reports, threading.Lock()
        self._pools = {True: ThreadPoolExecutor(URGENT_THREADS), False: ThreadPoolExecutor(BACKGROUND_THREADS)}
        self._wanted: set[int] = set()

    def start(self, number: int, steps: bytes, is_urgent: bool) -> None:
        def results() -> Iterator[object]:
            make_steps: Callable[[], Iterator[object]] = pickle.loads(steps)
            yield from make_steps()

        self._wanted.add(number)
        self._pools[is_urgent].submit(self._step, number, results(), is_urgent)

    def cancel(self, number: int) -> None:
        self._wanted.discard(number)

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
            number, steps, is_urgent = pickle.load(requests)
            if steps is None:
                runner.cancel(number)
            else:
                runner.start(number, steps, is_urgent)
    os._exit(0)
