"""Latitude and longitude as people write them: with minutes and seconds, with N, S, E and W, or both in one cell."""

import re
from typing import NamedTuple

_NUMBER = r"\d{1,3}+(?:[.,]\d++)?+"
_ANGLE = re.compile(
    rf"""([NSEW])?\s*+([-+−])?({_NUMBER})\s*+(?:[°º˚:]|deg|d)?+
    (?:\s*+({_NUMBER})\s*+(?:['′’´:]|m)?+(?:\s*+({_NUMBER})\s*+(?:["″”]|''|′′|’’|s(?=\s*[NSEW]))?+)?)?\s*+([NSEW])?""",
    re.X,
)
_AXES = {"N": "lat", "S": "lat", "E": "lon", "W": "lon"}
_PLAIN = r"[-+−]?\d++(?:\.\d++)?+"
_PAIRS = [
    re.compile(pattern)
    for pattern in (
        r"(\d[^NSEW]*+[NSEW])[\s,;/]*+(\d[^NSEW]*+[NSEW])",
        r"([NSEW][^NSEW]*?)[\s,;/]*+([NSEW][^NSEW]*+)",
        rf"({_PLAIN})(?:\s*+[,;/]\s*+|\s++)({_PLAIN})(?:[,\s]\s*+({_PLAIN}))?",
        r"(.+?)(?:\s*+[;/]\s*+|,\s++)(.+)",
        r"([^,]++),([^,]++)",
    )
]


class Angle(NamedTuple):
    """`axis` is "lat" or "lon" where a letter says so."""

    degrees: float
    axis: str


def angle(text: str) -> Angle | None:
    """
    >>> angle("5°30′W"), angle("-0 45 00")
    (Angle(degrees=-5.5, axis='lon'), Angle(degrees=-0.75, axis=''))
    """
    match = _ANGLE.fullmatch(text.strip())
    if not match:
        return None
    before, sign, *given, after = match.groups()
    parts = [float(part.replace(",", ".")) for part in given if part]
    letter, negative = before or after, sign in ("-", "−")
    if (before and after) or any(part > 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        return None
    if negative and letter in ("N", "E"):
        return None
    size = sum(part / 60**i for i, part in enumerate(parts))
    return Angle(-size if negative or letter in ("S", "W") else size, _AXES.get(letter, ""))


def pair(text: str) -> tuple[str, ...] | None:
    """The two coordinates in `50.1, -5.5`, `(3 4)`, `POINT (-5.5 50.1)` or `50°07′N 5°32′W`, as they are written.

    A third number follows them, if there is one.
    """
    if len(text) > 100:
        return None
    inner = re.sub(r"(?i)^(srid=\d+;)?point( ?z)?", "", text).strip("()[] ")
    for pattern in _PAIRS:
        match = pattern.fullmatch(inner)
        parts = tuple(filter(None, match.groups())) if match else ()
        if parts and all(re.fullmatch(_PLAIN, part) or angle(part) for part in parts):
            return parts
    return None
