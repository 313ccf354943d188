"""What may be typed in place of moving a slider, by the name of its setting."""

import math
import re
from collections.abc import Callable
from fractions import Fraction

from dgsearch.model.checks import check_alpha, check_gamma, check_p
from dgsearch.model.errors import InputError
from dgsearch.ui.visit import settings

COPIES = range(2, 7)
LONGEST_ECHO = 20

_NO_FIXED_GAMMA = "best"


def _number(text: str) -> float:
    return math.inf if text in ("∞", "inf", "infinity") else float(settings.fraction(text))


_READERS: dict[str, tuple[Callable[[str], object], str]] = {
    "alpha": (lambda text: check_alpha(_number(text)), "α must be a number from 0 to 1"),
    "p": (lambda text: check_p(_number(text)), "p must be a number from 1 up, or inf"),
    "gamma": (
        lambda text: None if text == _NO_FIXED_GAMMA else check_gamma(_number(text)),
        f"γ must be a number above 1, or the word {_NO_FIXED_GAMMA}",
    ),
    "lam": (settings.fraction, "λ must be a number from 0 to 1e100, such as 1.6 or 5/3"),
    "offset": (lambda text: check_alpha(_number(text)), "The offset must be a number from 0 to 1"),
    "copies": (
        lambda text: COPIES[COPIES.index(int(text))],
        f"The copies must be a whole number from {COPIES[0]} to {COPIES[-1]}",
    ),
}


def read(name: str, text: str) -> object:
    """The value for the setting, where None is its default.

    >>> read("p", " ∞"), read("p", "2,000"), read("lam", "5 / 3"), read("alpha", "1/4"), read("gamma", "Best")
    (inf, 2000.0, Fraction(5, 3), 0.25, None)
    """
    parse, rule = _READERS[name]
    tidy = re.sub(r"\s*/\s*", "/", text.strip().lower()).removesuffix(" (best)")
    # The field itself shows thousands with commas.
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", tidy):
        tidy = tidy.replace(",", "")
    try:
        return parse(tidy)
    except (ValueError, ArithmeticError):
        echo = f"{text[:LONGEST_ECHO]}…" if len(text) > LONGEST_ECHO else text
        raise InputError(f"{rule}, not “{echo}”." if tidy else f"{rule}.") from None


def cost(text: str, what: str) -> float:
    """
    >>> cost(" 5/2 ", "The cost"), cost("1e3", "The cost")
    (2.5, 1000.0)
    """
    try:
        return float(Fraction(text.replace(" ", ""))) if "/" in text else float(text)
    except (ValueError, ArithmeticError):
        raise InputError(f"{what} must be a number such as 2.5 or 5/2, not “{text[:LONGEST_ECHO]}”.") from None
