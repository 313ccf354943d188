"""Numbers as people write them: with decimal commas, thousands marks and the true minus sign."""

import math
import re
from collections.abc import Iterable

from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

_PLAIN = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|[+-]?(inf|infinity)", re.I | re.A)
_DECIMAL = re.compile(r"\d+\.\d+", re.A)
_POINT = re.compile(r"[+-]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?", re.A)
_COMMA = re.compile(r"[+-]?(\d*,\d+(e[+-]?\d+)?|[1-9]\d{0,2}([.' ]\d{3})+(,\d+)?)", re.I | re.A)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.A)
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
    return None


def is_number(value: object) -> bool:
    return parse(value) is not None


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def is_gap(cell: str) -> bool:
    """Whether a cell says that there is no edge."""
    return cell.lower() in _GAPS


class Notation:
    """The way that one group of values, such as a column, writes its numbers."""

    def __init__(self, values: Iterable[object], notices: list[str], likely_mark: str = "") -> None:
        texts = dict.fromkeys(value for value in values if type(value) is str)
        marked = [_tidy(text) for text in texts if "," in text or "." in text]
        doubtful = [text for text in marked if _EITHER.fullmatch(text)]
        marks = {_decimal_mark(text) for text in marked if not _EITHER.fullmatch(text)} - {""}
        self.mark = ""
        if len(marks) == 1:
            (self.mark,) = marks
        elif not marks:
            self.mark = likely_mark if any("," in text for text in doubtful) else "."
        if doubtful and self.mark and (self.mark == "," or likely_mark == "," or "," in doubtful[0]):
            notices.append(f"Numbers such as {doubtful[0]} were read as {parse(doubtful[0], self.mark)}.")

    def read(self, value: object, what: str) -> float:
        if is_blank(value):
            raise InputError(f"{what} is missing.")
        if isinstance(value, Formula):
            raise value.refusal(what)
        if not self.mark and type(value) is str and _EITHER.fullmatch(_tidy(value)):
            low, high = sorted(parse(value, mark) or 0 for mark in ".,")
            raise InputError(f"{what} is {value}, which may mean {low} or {high}. Use decimal points and no commas.")
        number = parse(value, self.mark or ".")
        if number is None:
            raise InputError(f"{what} must be a number, not {shown(value)}.")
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
