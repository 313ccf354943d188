"""What jobs run in the worker process, which does not import Streamlit.

The last argument of each generator is the number of results that the job has already.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from dgsearch.model.instance import Instance
from dgsearch.model.walks import Walk
from dgsearch.search import known_walks
from dgsearch.solve import Outcome, Request, solve_instance

T = TypeVar("T")
Item = TypeVar("Item")


def once(compute: Callable[[], T], done: int) -> Iterator[T]:
    if not done:
        yield compute()


def for_each(compute: Callable[[Item], T], items: Sequence[Item], done: int) -> Iterator[T]:
    return map(compute, items[done:])


def replayed(results: Callable[[], Iterator[T]], done: int) -> Iterator[T]:
    """For work that cannot start in the middle, and gives the same results each time."""
    return islice(results(), done, None)


def searches(instance: Instance, start: Walk, requests: Sequence[Request], done: int) -> Iterator[Outcome]:
    """Searches from the walk `start`, until one proves its walk optimal."""
    for request in requests[done:]:
        known_walks.keep(instance, start, request.alpha, request.p)
        # The worker finds the graph's trees first, so that they take nothing from the search's time limit.
        solve_instance(instance, request.for_the_paper())
        yield (outcome := solve_instance(instance, request))
        if outcome.optimal:
            return
