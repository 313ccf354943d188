"""Costs as people write them: `4 km`, `$3`, `1 h 30 min` and `1:45`."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from dgsearch.formats.syntax.numerals import Notation, is_gap, is_number
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import note


class Unit(NamedTuple):
    """Units of one `kind` convert by their `size`."""

    name: str
    kind: str
    size: float = 1


Terms = list[tuple[str, Unit]]

_SECONDS, _MINUTES, _HOURS = Unit("seconds", "time"), Unit("minutes", "time", 60), Unit("hours", "time", 3600)
_DAYS, _METRES = Unit("days", "time", 86400), Unit("metres", "length")
# A bare m is minutes among times, and else metres.
_M = Unit("m", "")
_SPELLINGS = {
    _M: "m",
    _METRES: "metre metres meter meters",
    Unit("mm", "length", 0.001): "mm",
    Unit("cm", "length", 0.01): "cm",
    Unit("km", "length", 1000): "km kms kilometre kilometres kilometer kilometers км",
    Unit("feet", "length", 0.3048): "ft foot feet",
    Unit("yards", "length", 0.9144): "yd yds yard yards",
    Unit("miles", "length", 1609.344): "mi mile miles",
    Unit("nautical miles", "length", 1852): "nmi",
    Unit("ms", "time", 0.001): "ms",
    _SECONDS: "s sec secs second seconds sek",
    _MINUTES: "min mins minute minutes minuten minutos мин",
    _HOURS: "h hr hrs hour hours std",
    _DAYS: "day days",
    Unit("dollars", "dollars"): "$ usd",
    Unit("euros", "euros"): "€ eur euro euros",
    Unit("pounds", "pounds"): "£ gbp",
    Unit("¥", "¥"): "¥",
    Unit("francs", "francs"): "chf",
    Unit("rupees", "rupees"): "₹ inr",
}
UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_TERM = re.compile(r"\s*+(-?[\d.,'/½¼¾]++(?:\s\d{3}[\d.,]*+)*+)\s*+([^\W\d_]++|[$€£¥₹])\.?,?")
_CLOCK = re.compile(r"(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(h|hrs?|mins?)?")


def terms(value: object, units: Mapping[str, Unit] = UNITS) -> Terms:
    """The numbers of a measure, each with its unit. What is no measure has none."""
    if type(value) is not str or len(value) > 60:
        return []
    text = value.strip().lower()
    if clock := _CLOCK.fullmatch(text):
        in_minutes = (clock[5] or "").startswith("m") and not clock[4]
        parts = (_DAYS, _MINUTES, _SECONDS, _SECONDS) if in_minutes else (_DAYS, _HOURS, _MINUTES, _SECONDS)
        return [(number, unit) for number, unit in zip(clock.groups(), parts, strict=False) if number]
    if text[-1:].isdigit():
        text = re.sub(r"^([$€£¥₹]|usd|eur|gbp|chf)(.*)", r"\2\1", re.sub(r"^(\d+ ?h ?[0-5]\d)$", r"\1min", text))
    text = text.removeprefix("pt")
    found = _TERM.findall(text)
    if _TERM.sub("", text) or not all(is_number(number) and word in units for number, word in found):
        return []
    return [(number, units[word]) for number, word in found]


def is_amount(value: object) -> bool:
    """Whether `value` is a number, with or without a unit."""
    return is_number(value) or bool(terms(value))


def own_unit(values: Iterable[object]) -> dict[str, Unit]:
    """The spellings of an unknown unit, such as `blocks`, if all `values` have it. It then needs no converting."""
    spellings = set()
    for value in values:
        term = _TERM.fullmatch(str(value).lower())
        if not term or term[2] in UNITS or len(term[2]) < 3:
            return {}
        spellings.add(term[2])
    stems = {word.removesuffix("s") for word in spellings}
    return dict.fromkeys(spellings, Unit(max(spellings), min(stems))) if len(stems) == 1 else {}


class Measures(Notation):
    """The way that a group of costs is written. All are read in one `unit`, if they have any.

    `title` is the words of their column's name, which may give the unit of bare numbers.
    """

    def __init__(self, values: Iterable[object], likely_mark: str = "", title: Iterable[str] = ()) -> None:
        texts = dict.fromkeys(value for value in values if type(value) is str)
        units = own_unit(text for text in texts if not is_gap(text)) or UNITS
        self.terms = {
            text: found for text in texts if not text.replace(".", "").isdigit() and (found := terms(text, units))
        }
        parts = [part for found in self.terms.values() for part in found]
        super().__init__([*texts, *(number for number, _ in parts)], likely_mark)
        named = [UNITS[word] for word in title if word in UNITS]
        timed = any(unit.kind == "time" for unit in [*named, *(unit for _, unit in parts)])
        self.m = _MINUTES if timed and not any(unit.kind == "length" for _, unit in parts) else _METRES
        used = Counter(self._settled(unit) for _, unit in parts)
        self.unit: Unit | None = None
        self.bare: Unit | None = None
        if used:
            common = used.most_common(1)[0][0]
            self.bare = next((unit for unit in map(self._settled, named) if unit.kind == common.kind), None)
            self.unit = self.bare or (_MINUTES if common.kind == "time" and len(used) > 1 else common)
            self._explain(self.unit)

    def read(self, value: object, what: str) -> float:
        if self.unit is None:
            return super().read(value, what)
        if type(value) is not str or value not in self.terms:
            number = super().read(value, what)
            if number and not self.bare:
                example = shown(next(iter(self.terms)))
                raise InputError(f"{what} is {value}, with no unit, beside {example}. Give all costs a unit, or none.")
            return number
        total = 0.0
        for text, given in self.terms[value]:
            unit = self._settled(given)
            if unit.kind != self.unit.kind:
                raise InputError(f"{what} is {shown(value)}, which cannot be turned into {self.unit.name} as the rest.")
            total += super().read(text, what) * unit.size / self.unit.size
        return int(total) if total.is_integer() and total < 2**53 else float(f"{total:.14g}")

    def _settled(self, unit: Unit) -> Unit:
        return self.m if unit is _M else unit

    def _explain(self, unit: Unit) -> None:
        clocks = {text.count(":"): text for text in self.terms if _CLOCK.fullmatch(text) and text[-1].isdigit()}
        if len(clocks) > 1:
            raise InputError(f"Beside {clocks[2]}, the time {clocks[1]} may be hours or minutes. Write all as h:mm:ss.")
        note(f"Costs are in {unit.name}." + (f" {clocks[1]} is read as h:mm." if 1 in clocks else ""))
