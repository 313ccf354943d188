"""Checks of the numbers that users pass in."""

import math
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any

import numpy as np

from dgsearch.model.errors import InputError

MAX_COST = 1e100
# Beyond these, a cost times a count, or over one, could leave the range of floats.
MIN_COUNT, MAX_COUNT = 1e-100, MAX_COST
_DENOMINATOR = math.lcm(*range(1, 17))


def number(value: object, what: str) -> float:
    """`value` as a float, which may be infinite but is no NaN."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise InputError(f"{what} must be a number, not {value!r}.")
    try:
        result = float(value)
    except OverflowError:
        raise InputError(f"{what} is too large.") from None
    if math.isnan(result):
        raise InputError(f"{what} must be a number, not NaN.")
    return result


def exact(value: Any) -> Fraction:
    """The fraction that a finite number was written as: 1.6 is 8/5, not the nearest binary fraction.

    A float with all its digits, such as that of 1/3, is the simple fraction that rounds to it, if there is one.
    """
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        return Fraction(value)
    given = float(value)
    if len(repr(given)) > 16 and abs(given) < 1e6 and round(given * _DENOMINATOR) / _DENOMINATOR == given:
        return Fraction(round(given * _DENOMINATOR), _DENOMINATOR)
    return Fraction(Decimal(repr(given)))


def check_cost(value: object, what: str) -> float:
    cost = number(value, what)
    if cost < 0:
        raise InputError(f"{what} is negative ({cost:g}). It must be 0 or more.")
    if math.isinf(cost):
        raise InputError(f"{what} is infinite. It must be finite.")
    if cost > MAX_COST:
        raise InputError(f"{what} is {cost:g}, above the limit of {MAX_COST:g}.")
    return cost


def check_count(value: object, what: str) -> float:
    count = check_cost(value, what)
    if 0 < count < MIN_COUNT:
        raise InputError(f"{what} is {count:g}, below the limit of {MIN_COUNT:g}. For no weight at all, write 0.")
    return plain(count)


def plain(value: float) -> float:
    """`value` as an int where it is whole, so that it prints as one and can count."""
    return int(value) if float(value).is_integer() and abs(value) <= 2**53 else float(value)


def check_alpha(value: object, what: str = "The discount α (alpha)") -> float:
    alpha = number(value, what)
    if not 0 <= alpha <= 1:
        raise InputError(f"{what} must lie between 0 and 1, not {alpha:g}.")
    return alpha


def check_p(value: object) -> float:
    p = number(value, "The norm p")
    if p < 1:
        raise InputError(f"The norm p must be at least 1, not {p:g}.")
    return p


def check_gamma(value: object) -> float:
    gamma = number(value, "The growth factor γ (gamma)")
    if not 1 < gamma < math.inf:
        raise InputError(f"The growth factor γ (gamma) must be finite and greater than 1, not {gamma:g}.")
    return gamma


def check_lambda(value: object) -> Fraction:
    check_cost(value, "The budget λ (lam)")
    return exact(value)


def check_flag(value: object, what: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{what} must be True or False, not {value!r}.")
    return bool(value)


def check_seed(value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 0:
        raise InputError(f"The seed must be a whole number, 0 or more, not {value!r}.")
    return int(value)


def check_time_limit(value: object) -> float:
    seconds = number(value, "The time limit")
    if seconds <= 0:
        raise InputError(f"The time limit must be more than 0 seconds, not {seconds:g}.")
    return seconds
