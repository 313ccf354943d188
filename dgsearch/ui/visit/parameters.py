"""α, p, γ, λ and the method as the settings give them, and the solutions that they lead to."""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, Self

import numpy as np

from dgsearch.guarantees import best_gamma
from dgsearch.model.checks import check_alpha, check_gamma, check_p, exact
from dgsearch.model.instance import Instance, per_instance
from dgsearch.model.methods import METHODS, PAPER, Method, ladder_at
from dgsearch.model.trees import minimum_spanning_tree
from dgsearch.solve import Outcome, Request, solve_instance
from dgsearch.ui.visit import graphs, results, settings
from dgsearch.ui.visit.tightening import with_best_known

EXACT_SECONDS = 10
MOST_LAMBDA, MOST_LAMBDAS = 1e99, 200
LAMBDA_DIGITS = ("1", "1.1", "1.2", "1.4", "1.6", "1.8", "2", "2.5", "3", "3.5", "4", "4.5", "5", "6", "7", "8", "9")


def alpha() -> float:
    return settings.checked("alpha", check_alpha, 0.5)


def p() -> float:
    return settings.checked("p", check_p, 1.0)


def gamma() -> float | None:
    return settings.checked("gamma", check_gamma, None)


def offset() -> float:
    return settings.checked("offset", check_alpha, 0.5)


def shortcuts() -> bool:
    return settings.everything().get("shortcuts") != "off"


def chosen_method() -> str:
    return settings.one_of("method", list(METHODS), PAPER.name)


@dataclass(frozen=True)
class Choices:
    """The sidebar's parameters. They need no visit to tell what a move of a slider would make of them."""

    alpha: float
    p: float
    gamma: float | None
    offset: float
    chosen: str
    shortcuts: bool

    @property
    def method(self) -> Method:
        """The method that runs. Moving p away from 1 hands a method for p = 1 over to its counterpart."""
        return METHODS[self.chosen].at(self.p)

    @property
    def ladder(self) -> Method:
        """The method that γ acts on."""
        return self.method.ladder if self.method.chooses_trees else ladder_at(self.p)

    @property
    def sliders(self) -> tuple[str, ...]:
        return "alpha", "p", "gamma", "offset"

    def moved(self, name: str, value: Any) -> Self:
        """Moving γ hands over to the ladder on the same trees."""
        if name != "gamma":
            return replace(self, **{name: value})
        is_best = value == best_gamma(self.ladder, self.alpha, self.p)
        chosen = self.chosen if self.method.uses_gamma else self.ladder.name
        return replace(self, gamma=None if is_best else value, chosen=chosen)

    def request(self) -> Request:
        gamma, offset = (self.gamma, self.offset) if self.method.uses_gamma else (None, None)
        time_limit = EXACT_SECONDS if self.method.proves else None
        return Request(self.alpha, self.p, self.method, gamma, 0, time_limit, offset, shortcuts=self.shortcuts)


def choices() -> Choices:
    return Choices(alpha(), p(), gamma(), offset(), chosen_method(), shortcuts())


def method() -> Method:
    return choices().method


def request() -> Request:
    return choices().request()


def solved(asked: Request) -> Outcome:
    instance = graphs.drawing().instance
    if asked.searches:
        return with_best_known(results.remember_job(asked, solve_instance, instance, asked))
    return results.remember(asked, lambda: papers_outcome(instance, asked))


def papers_outcome(instance: Instance, asked: Request) -> Outcome:
    """The paper's walk for this request. The last few are cached, because a page and its picture both need them."""
    return _cached_solver(instance)(asked.for_the_paper())


@per_instance
def _cached_solver(instance: Instance) -> Callable[[Request], Outcome]:
    return lru_cache(maxsize=4)(partial(solve_instance, instance))


def lambda_stops(instance: Instance) -> tuple[list[Fraction], Fraction]:
    """Round values of λ up to where no budget runs out, and the current one. The default lets some run out."""
    costs = instance.costs[list(minimum_spanning_tree(instance).edges)]
    costs = costs[costs > 0] if costs.any() else np.ones(1)
    # A stop pays for the way over the junctions around it, with λ times its weight.
    reach = max(1, instance.size - 1) / max(1, len(instance.stops))
    top = min(MOST_LAMBDA, float(costs.max()) * reach / instance.lightest)
    usual = min(top, float(np.median(costs)) * instance.size / (instance.n + min(1, instance.lightest)))
    low = max(sys.float_info.min, min(top / 100, usual / 4))
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(top)) + 2)
    stops = [Fraction(digits) * Fraction(10) ** power for power in powers for digits in LAMBDA_DIGITS]
    stops = [stop for stop in stops if low <= stop <= 1.25 * top]
    stops = stops[:: 1 + len(stops) // MOST_LAMBDAS]
    given = graphs.current().graph.graph.get("lam")
    default = min(stops, key=lambda stop: abs(stop - 0.6 * usual)) if given is None else exact(given)
    return [Fraction(0), *stops], settings.get("lam", settings.fraction, default)
