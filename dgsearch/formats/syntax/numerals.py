"""Numbers as people write them: with decimal commas, fractions, thousands marks and the true minus sign."""

import math
import re
import unicodedata
from collections.abc import Iterable

from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import ask

_PLAIN = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|[+-]?(inf|infinity)", re.I | re.A)
_DECIMAL = re.compile(r"\d+\.\d+", re.A)
_POINT = re.compile(r"[+-]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?", re.A)
_COMMA = re.compile(r"[+-]?(\d*,\d+(e[+-]?\d+)?|[1-9]\d{0,2}([.' ]\d{3})+(,\d+)?)", re.I | re.A)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.A)
_FRACTION = re.compile(r"([+-]?\d{1,15}) ?[/⁄] ?(0*[1-9]\d{0,14})|(\d{0,15}) ?([¼-¾⅐-⅞])", re.A)
_ANSWERS = {".": "decimal-point", ",": "decimal-comma"}
# The minus sign, spaces and apostrophe of typesetters, and the full-width digits and signs of East Asian keyboards.
_TYPOGRAPHY = str.maketrans("\u2212\u00a0\u202f\u2009\u2019", "-   '") | {0xFF00 + i: 0x20 + i for i in range(11, 26)}
_GAPS = {"", "-", "–", "—", "x", "inf", "infinity", "∞", "na", "n/a", "#n/a", "nan", "none", "null"}


class Typed(str):
    """A cell that a workbook or a program gave as a number. No neighbour changes how it is read."""


class Formula(str):
    """A workbook's formula that was saved without its value. It passes for a number until that is needed."""

    def refusal(self, what: str) -> InputError:
        return InputError(
            f"{what} is the formula {shown(self)}, which was saved without its value. Open the workbook in Excel or "
            "LibreOffice, and save it again."
        )


def parse(value: object, mark: str = ".") -> float | None:
    """`value` as a number, or None. The decimal `mark` only settles what reads both ways, as 1,234 does."""
    if not isinstance(value, str):
        return value if isinstance(value, int | float) and not isinstance(value, bool) else None
    if value.isascii() and value.isdigit() and len(value) < 16:
        return int(value)
    if mark == "." and _DECIMAL.fullmatch(value):
        return float(value)
    if isinstance(value, Typed | Formula):
        return float(value) if isinstance(value, Typed) else math.nan
    text = _tidy(value)
    if _EITHER.fullmatch(text):
        return float(text.replace(",", ".")) if mark in text else int(re.sub("[.,]", "", text))
    if _PLAIN.fullmatch(text):
        return int(text) if len(text) < 16 and text.lstrip("+-").isdigit() else float(text)
    if _POINT.fullmatch(text):
        return parse(re.sub("[,' ]", "", text))
    if _COMMA.fullmatch(text):
        return float(re.sub("[.' ]", "", text).replace(",", "."))
    if fraction := _FRACTION.fullmatch(text):
        top, bottom, units, glyph = fraction.groups()
        return int(units or 0) + unicodedata.numeric(glyph) if glyph else int(top) / int(bottom)
    return None


def is_number(value: object) -> bool:
    return parse(value) is not None


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def is_gap(cell: str) -> bool:
    """Whether a cell says that there is no edge."""
    return cell.lower() in _GAPS


class Notation:
    """The way that one group of values, such as a column, writes its numbers.

    `likely_mark` is "." in a format whose specification has decimal points, and "," in a table with semicolons.
    """

    def __init__(self, values: Iterable[object], likely_mark: str = "") -> None:
        texts = dict.fromkeys(value for value in values if type(value) is str)
        marked = [_tidy(text) for text in texts if "," in text or "." in text]
        doubtful = sorted((text for text in marked if _EITHER.fullmatch(text)), key=lambda text: "." in text)
        marks = {_decimal_mark(text) for text in marked if not _EITHER.fullmatch(text)} - {""}
        self.mark = min(marks) if len(marks) == 1 else "."
        if len(marks) == 1 or not doubtful:
            return
        own, other = (",", ".") if "," in doubtful[0] else (".", ",")
        # Among single digits and other numbers with three decimals, 1.234 is hardly a thousand.
        is_small = own == "." and not likely_mark and not any(text.isdigit() and len(text) > 1 for text in texts)
        if not marks and (own == likely_mark or is_small):
            self.mark = own
            return
        low, high = (parse(doubtful[0], mark) or 0 for mark in (own, other))
        choices = {
            _ANSWERS[own]: f"{doubtful[0]} is a decimal number between {int(low)} and {int(low) + 1}.",
            _ANSWERS[other]: f"{doubtful[0]} is the whole number {high}.",
        }
        self.mark = (
            own if ask(f"The number {doubtful[0]} may mean {low} or {high}.", choices) == _ANSWERS[own] else other
        )

    def read(self, value: object, what: str) -> float:
        if is_blank(value):
            raise InputError(f"{what} is missing.")
        if isinstance(value, Formula):
            raise value.refusal(what)
        number = parse(value, self.mark)
        if number is None:
            raise InputError(f"{what} must be a number such as 2.5 or 5/2, not {shown(value)}.")
        return number


def real(text: str, what: str) -> float:
    """A number in a format whose specification fixes the decimal point."""
    number = parse(text) if "," not in text else None
    if number is None:
        raise InputError(f"{what} must be a number, not {shown(text)}.")
    return number


def whole(text: str, what: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 100):
        raise InputError(f"{what} must be a whole number, not {shown(text)}.")
    return int(text)


def _tidy(text: str) -> str:
    return (text if text.isascii() else text.translate(_TYPOGRAPHY)).strip().removeprefix("'")


def _decimal_mark(text: str) -> str:
    if _PLAIN.fullmatch(text) or _POINT.fullmatch(text):
        return "."
    return "," if _COMMA.fullmatch(text) else ""
