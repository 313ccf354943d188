"""Numbers, names and sets as they read in captions."""

import math
from collections.abc import Hashable, Sequence
from fractions import Fraction

LONGEST_NAME = 16


def figure(value: float | Fraction) -> str:
    """A number for the back of a hall: four digits, or all before the point.

    >>> [figure(x) for x in (0.5, 1234567.8, 2 / 3, 1e-9, 3e12, math.inf)]
    ['0.5', '1,234,568', '0.6667', '1e-09', '3e+12', '∞']
    """
    value = float(value)
    if value == math.inf:
        return "∞"
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e9 else f"{value:.4g}"


def exactly(value: float | Fraction) -> str:
    """A fraction as a short decimal or in small terms where it is one, and else rounded.

    >>> [exactly(Fraction(text)) for text in ("8/5", "16/15", "1234567/7654321")]
    ['1.6', '16/15', '0.1613']
    """
    if isinstance(value, Fraction) and value.denominator < 1000 and 10_000 % value.denominator and value < 1000:
        return str(value)
    if isinstance(value, Fraction) and 10**6 % value.denominator == 0 and 1e-4 <= value < 1000:
        return f"{float(value):.9g}"
    return figure(value)


def short(name: Hashable) -> str:
    text = " ".join(str(name).split())
    return text if len(text) <= LONGEST_NAME else text[: LONGEST_NAME - 1] + "…"


def set_of(names: Sequence[str], most: int = 4) -> str:
    """
    >>> set_of("ab"), set_of("abcdefg")
    ('{a, b}', '{a, b, c, +4}')
    """
    shown = names if len(names) <= most else [*names[: most - 1], f"+{len(names) - most + 1}"]
    return "{" + ", ".join(shown) + "}"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def vertices(count: int) -> str:
    return counted(count, "vertex", "vertices")


def letter(number: int) -> str:
    """
    >>> letter(0), letter(25), letter(26)
    ('A', 'Z', 'AA')
    """
    return (letter(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)
