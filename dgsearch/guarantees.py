"""The proved approximation factors, and the growth factors γ that attain them."""

import math
from collections.abc import Callable
from functools import lru_cache

from dgsearch.model.checks import check_alpha, check_count, check_gamma, check_p
from dgsearch.model.errors import InputError
from dgsearch.model.methods import Method, Trees, resolve_method


def guarantee(
    alpha: float, p: float = 1, method: str = "paper", gamma: float | None = None, *, n: int | None = None
) -> float:
    """The factor by which the objective of `method` can exceed the optimum.

    For `ladder` and `randomized` it holds in expectation at the given `gamma`, where None is the best one. As in
    `solve`, a `gamma` selects the ladder under the default method, and is an error with a method that is no ladder.
    `spanning` at a finite p needs `n`, the number of vertices besides the root.

    >>> round(guarantee(0), 5), round(guarantee(1), 5), round(guarantee(1, 2), 2)
    (5.43656, 3.59112, 11.28)
    """
    alpha, p = check_alpha(alpha), check_p(p)
    gamma = None if gamma is None else check_gamma(gamma)
    asked = resolve_method(method, p, gamma is not None)
    if asked.proves:
        return 1.0
    walker = asked.start(p)
    if walker.trees is Trees.SPANNING:
        if n is None and p < math.inf:
            raise InputError("At a finite p the guarantee of `spanning` grows with the graph. Pass its size as n.")
        return makespan_factor(alpha) * math.pow(1 if n is None else _check_size(n), 1 / p)
    if gamma is None:
        gamma = best_gamma(walker, alpha, p)
    return h(gamma, alpha, alpha) if walker.trees is Trees.GOOD else rho_p(gamma, alpha, p)


def _check_size(n: object) -> float:
    if (size := check_count(n, "n")) < 1:
        raise InputError(f"n must be at least 1, not {size:g}.")
    return size


def h(gamma: float, alpha_min: float, alpha_max: float) -> float:
    """The expected factor of the ladder on good trees. Its minimum over γ is the paper's ρ(α)."""
    return 2 / (1 + alpha_min) * ((gamma + alpha_max) / math.log(gamma))


def rho_p(gamma: float, alpha: float, p: float) -> float:
    """The expected factor of the ladder on k-MSTs. γ^2p is taken out of the root, where it would overflow."""
    x = p * math.log(gamma)
    spread = 1.0 if x == math.inf else math.pow(-math.expm1(-x) / x, 1 / p)
    return 2 * (1 + alpha) * (gamma / (gamma - 1)) * (gamma * spread)


def makespan_factor(alpha: float) -> float:
    """β, the factor of `spanning` for the largest latency: the better of the doubled tree and Christofides."""
    return min(1 + alpha, 3 / (1 + alpha))


def best_gamma(method: Method, alpha: float, p: float) -> float:
    """The γ that minimises the bound of the ladder on the trees of `method`."""
    if method.trees is Trees.GOOD:
        # e^(1 + W(α/e)) is the root of γ ln γ = γ + α.
        return _crossing(lambda gamma: gamma * math.log(gamma) - gamma - alpha)
    return _best_gamma_for_norm(p)


@lru_cache(maxsize=256)
def _best_gamma_for_norm(p: float) -> float:
    def slope(gamma: float) -> float:
        """The derivative of ln ρ_p by ln γ."""
        x = p * math.log(gamma)
        return 2 - gamma / (gamma - 1) + math.exp(-x) / -math.expm1(-x) - 1 / x

    return _crossing(slope)


def _crossing(rising: Callable[[float], float]) -> float:
    """Where `rising` passes 0; every best γ lies in [2, 4]. Importing SciPy for this would delay the first screen."""
    low, high = 2.0, 4.0
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low
