"""Ever longer searches beside a page, which raise the lower bound and lower the best walk while the visitor watches."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from dgsearch.model.methods import BEST, EXACT
from dgsearch.search import known_walks
from dgsearch.solve import Outcome, Request
from dgsearch.ui.visit import results, steps
from dgsearch.ui.visit.jobs import Job

PROVED_UP_TO, PROOF_SECONDS = 16, 10  # vertices
SEARCH_SECONDS = (1, 6)


def searches_from(start: Outcome) -> Job[Outcome]:
    instance, alpha, p = start.instance, start.request.alpha, start.request.p
    if start.optimal:
        requests = []
    elif instance.size <= PROVED_UP_TO:
        requests = [Request(alpha, p, EXACT, time_limit=PROOF_SECONDS)]
    else:
        requests = [Request(alpha, p, BEST, seed=seconds, time_limit=seconds) for seconds in SEARCH_SECONDS]
    job = Job(partial(steps.searches, instance, start.walk, requests))
    job.is_complete = not requests
    return results.keep(("tightening", alpha, p), job)


def best_of(outcomes: Iterable[Outcome]) -> Outcome:
    """The highest lower bound of these outcomes, which are for one α and p, with the best walk that is known."""
    return with_best_known(max(map(with_best_known, outcomes), key=lambda outcome: outcome.lower_bound))


def with_best_known(outcome: Outcome) -> Outcome:
    """A search at another α or p, or a later one, may have found a walk that is better here too."""
    instance, alpha, p = outcome.instance, outcome.request.alpha, outcome.request.p
    # The walk may come from the worker process, which has its own known walks.
    known_walks.keep(instance, outcome.walk, alpha, p)
    walk = known_walks.best_known(instance, outcome.walk, alpha, p)
    return outcome if walk is outcome.walk else replace(outcome, walk=walk)
