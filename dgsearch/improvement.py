"""The methods `best` and `exact`: from the paper's walk and bound, lower the one and raise the other."""

import os
import random
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

from dgsearch.bounds import close_bound
from dgsearch.bounds.close_bound import CloseBound
from dgsearch.bounds.lower_bound import lower_bound
from dgsearch.exact import orders, proof
from dgsearch.model.allowance import SECOND, Allowance
from dgsearch.model.instance import Instance
from dgsearch.model.optimality import OPTIMAL_WITHIN, meets
from dgsearch.model.progress import part, passed_on, report, watching
from dgsearch.model.walks import Walk, objective
from dgsearch.search import known_walks, local_search

# Without a time limit, the bound gets this share of the search's work.
BOUND_SHARE = 0.7
EFFORT_BEFORE_PROOF = 0.1
# Each attempt at a proof by orders gets so many times the work and the room of the one before.
FIRST_EFFORT, LAST_EFFORT, FIRST_BEGINNINGS, GROWTH = 1.0, 256, 1_000_000, 4

# With so many stops, two searches race if the second core is free. Fewer end alike, and more fill the memory.
RACED = range(local_search.MANY_STOPS, 2500)

WAITING = 0.05  # seconds between reports


@dataclass
class Search:
    """`timed_out` says that the clock ended it, so that another try may give a better answer."""

    instance: Instance
    alpha: float
    p: float
    seed: int
    walk: Walk
    bound: float
    timed_out: bool = False

    @property
    def objective(self) -> float:
        return objective(self.instance, self.walk, self.alpha, self.p)

    @property
    def is_finished(self) -> bool:
        return meets(self.objective, self.bound)

    def improve(self, effort: float, deadline: float | None, close: CloseBound | None = None) -> None:
        """Local search, with the close bound on a second core if it is given or worth its time, or else a rival."""
        instance, alpha, p = self.instance, self.alpha, self.p
        if self.is_finished:
            return
        self.walk = known_walks.best_known(instance, self.walk, alpha, p)
        known = close_bound.known_bound(instance, alpha, p)
        self.bound = max(self.bound, known, lower_bound(instance, alpha, p, strong=True))
        work = int(BOUND_SHARE * local_search.allowance_for(instance, effort, deadline).work)
        affordable = 0 if self.is_finished else Allowance("", work, deadline).left
        if close is None and close_bound.is_worthwhile(instance, alpha, p, affordable):
            close = CloseBound(instance, self.walk, alpha, p)
        if close is not None:
            with self._tightening(close, Allowance("", work, deadline)) as bound:
                self.walk = self._searched(self.seed, effort, deadline, bound)
        elif deadline is not None and len(instance.stops) in RACED and (os.cpu_count() or 1) > 1:
            self._race(effort, deadline)
        else:
            self.walk = self._searched(self.seed, effort, deadline, lambda: self.bound)
        self.timed_out = deadline is not None
        known_walks.keep(instance, self.walk, alpha, p)

    def prove(self, effort: float, began: float, deadline: float | None) -> None:
        """The proof starts from a short search. A graph that is too large for any gets the whole of `best`."""
        instance, latest = self.instance, deadline or began + proof.DEFAULT_SECONDS
        if instance.size > proof.MOST_VERTICES and not orders.applies(instance, self.alpha):
            self.improve(effort, deadline)
            return
        with part(proof.TASK, 0.0, 0.0):
            self.improve(EFFORT_BEFORE_PROOF, None)
        if self.is_finished:
            return
        if instance.size <= proof.MOST_VERTICES:
            self._adopt(proof.prove(instance, self.walk, self.alpha, self.p, latest))
        elif len(instance.stops) < proof.MOST_VERTICES:
            self._adopt(proof.prove_on_the_stops(instance, self.walk, self.p, latest))
        else:
            self._prove_by_orders(latest)

    def _searched(self, seed: int, effort: float, deadline: float | None, bound: Callable[[], float]) -> Walk:
        allowance = local_search.allowance_for(self.instance, effort, deadline)
        return local_search.improve(
            self.instance, self.walk, self.alpha, self.p, lambda: bound() * (1 + OPTIMAL_WITHIN), seed, allowance
        )

    def _race(self, effort: float, deadline: float) -> None:
        """On large graphs, searches end a percent apart. So keep the better of two."""
        local_search.fill_tables(self.instance, self.alpha, self.p)
        search = partial(self._searched, effort=effort, deadline=deadline, bound=lambda: self.bound)
        value = partial(objective, self.instance, alpha=self.alpha, p=self.p)
        with ThreadPoolExecutor(1, "dgsearch-rival") as pool, passed_on() as goes_on:

            def watch(_task: str, _done: float) -> None:
                if not goes_on():
                    raise CancelledError

            rival = pool.submit(watching(watch)(search), random.Random(self.seed).getrandbits(63))
            walk = search(self.seed)
            self.walk = walk if meets(value(walk), self.bound) else min(walk, rival.result(), key=value)

    def _prove_by_orders(self, deadline: float) -> None:
        """The better the walk and the bound, the fewer orders are left. So try again with more work on both."""
        effort, room = FIRST_EFFORT, FIRST_BEGINNINGS
        while not (self.is_finished or self.timed_out) and effort <= LAST_EFFORT:
            close = CloseBound(self.instance, self.walk, self.alpha, self.p)
            seconds = local_search.allowance_for(self.instance, effort, None).work / SECOND
            self.improve(effort, deadline if time.monotonic() + 2 * seconds > deadline else None, close)
            if not self.is_finished:
                self._adopt(orders.prove(close, self.walk, room, deadline))
            self.seed, effort, room = self.seed + 1, effort * GROWTH, room * GROWTH

    def _adopt(self, result: proof.Proof) -> None:
        self.walk, self.bound, self.timed_out = result.walk, max(self.bound, result.bound), result.timed_out
        known_walks.keep(self.instance, self.walk, self.alpha, self.p)

    @contextmanager
    def _tightening(self, close: CloseBound, allowance: Allowance) -> Iterator[Callable[[], float]]:
        """Yields the bound that may end the search. That follows the other thread only if the clock rules anyway."""
        by_the_clock = allowance.deadline is not None
        with ThreadPoolExecutor(1, "dgsearch-bound") as pool, passed_on() as goes_on:
            job = pool.submit(close.tighten, allowance, self.objective / (1 + OPTIMAL_WITHIN), goes_on)
            yield lambda: max(self.bound, close.value * by_the_clock)
            while not by_the_clock and wait([job], WAITING).not_done:
                report("Tightening the lower bound", allowance.spent / max(1, allowance.work))
        job.result()
        self.bound = max(self.bound, close.value)
