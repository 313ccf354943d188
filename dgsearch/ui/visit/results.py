"""Results that are remembered for the current graph, root and stops, so that a rerun does not work them out again."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import TypeVar, cast

from dgsearch.ui.visit import graphs, long_work
from dgsearch.ui.visit.state import visit

T = TypeVar("T")

# A visit keeps so many results, divided by the size of its graph in hundreds of vertices.
KEPT, FEWEST_KEPT = 24, 6


def remember(key: Hashable, compute: Callable[[], T]) -> T:
    """The result for `key` on the current drawing. The first time it is computed, with progress and a way to cancel.

    A result that a clock has cut short is kept too, or every rerun would wait for that clock. Whoever shows one offers
    to try again, and keys what they make of it by its content.
    """
    return _kept(key, lambda: long_work.with_progress(key, compute))


def remember_job(key: Hashable, function: Callable[..., T], *arguments: object) -> T:
    """Like `remember`, but the call moves to the worker process if it takes long, so all of it must be picklable."""
    return _kept(key, lambda: long_work.with_progress(key, partial(function, *arguments), movable=True))


def keep(key: Hashable, value: T) -> T:
    """What is remembered for `key`, which is `value` the first time."""
    return _kept(key, lambda: value)


def _kept(key: Hashable, make: Callable[[], T]) -> T:
    source = graphs.current()
    results = source.results
    # A run that a newer one has overtaken may still be here, so each step must hold on its own.
    results[key] = result = results.pop(key, None) or [make()]
    while len(results) > max(FEWEST_KEPT, KEPT * 100 // max(100, len(source.graph))):
        results.popitem(last=False)
    return cast(list[T], result)[0]


def forget(key: Hashable) -> None:
    """Let the work for `key` start again, whether it gave a result or was stopped."""
    graphs.current().results.pop(key, None)
    visit().stop = None
