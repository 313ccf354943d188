"""The names of the methods, and the p that each fits."""

import math

from dgsearch.model.errors import InputError

METHODS = ("paper", "good-trees", "ladder", "randomized", "derandomized", "spanning", "exact", "best")
ON_GOOD_TREES = ("good-trees", "ladder")
LADDERS = ("ladder", "randomized")


def fits(method: str, p: float) -> bool:
    return p == 1 or method not in ON_GOOD_TREES


def resolve_method(method: str, p: float) -> str:
    """`method` itself, or the one that `paper` stands for at this p."""
    if method not in METHODS:
        raise InputError(f"There is no method {method!r}. Choose from {', '.join(METHODS)}.")
    if not fits(method, p):
        instead = "randomized" if method in LADDERS else resolve_method("paper", p)
        raise InputError(f"The method {method!r} needs p = 1, but p is {p:g}. Use {instead!r}.")
    if method == "paper":
        return "good-trees" if p == 1 else "derandomized" if p < math.inf else "spanning"
    return method
