"""Which column, or edge attribute, is the cost."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence

from dgsearch.formats.syntax.measures import is_amount, own_unit, terms
from dgsearch.formats.syntax.numerals import is_blank, parse
from dgsearch.formats.wording import listed
from dgsearch.model.errors import InputError
from dgsearch.model.questions import ask

NO_COST = "none"

# Best first, each also in the plural. A name that is such a word beats one that only contains a word of the same rank.
_USUAL = [
    {"weight", "gewicht", "poids", "peso"},
    {"cost", "kosten", "coût", "costo", "coste"},
    {"length", "distance", "dist", "len", "länge", "entfernung", "distanz", "distancia", "distanza", "longueur"},
    {"km", "kilometres", "kilometers", "miles", "metres", "meters"},
    {"time", "duration", "minutes", "seconds", "hours"},
    {"value", "w", "price"},
]
DRAWING = {"width", "penwidth", "fontsize", "arrowsize", "minlen", "thickness", "size", "opacity", "color", "colour"}
DRAWING |= {"labeldistance", "labelangle", "labelfontsize", "pos", "lp", "curved", "style", *"rgbxyz"}
IDENTIFIERS = {"id", "ids", "key", "index", "suid", "osmid", "unnamed"}
_UNLIKELY = {"year", "date", "timestamp", "line", "type", "group", "capacity", "speed", "maxspeed", "lanes", "class"}
_UNLIKELY |= {"departure", "arrival", "departs", "arrives", "opens", "closes"}
_RESERVED = {"alpha", "drawn", "geometry"}
_BROKEN = re.compile(r"(?!\d{4}-\d\d|\d+(st|nd|rd|th)\b)([^\w\s\[(#]? ?|(w|c|d|cost|weight|sqrt) ?[=:(] ?)\d")
_THERE = {"forward", "forwards", "fwd", "there", "out", "outbound", "ab", "ft", "hin"}
_BACK = {"reverse", "rev", "backward", "backwards", "bwd", "back", "return", "inbound", "ba", "tf", "zurück"}


def words(name: str) -> list[str]:
    """The words and numbers of a column's name, in lower case.

    >>> words("travelTime_2 (min)")
    ['travel', 'time', '2', 'min']
    """
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())


def choose(
    columns: Mapping[str, Sequence[object]], wanted: str | None, styled: bool, edges: int
) -> tuple[str | None, list[str]]:
    """The cost column, if any, and all columns that could be it. In a `styled` format, `width` is about drawing."""
    candidates = [name for name, values in columns.items() if _could_be_cost(name, values, styled)]
    if wanted is not None:
        chosen = find_column(wanted, columns, candidates, "edges", "cost")
        return chosen, candidates if chosen is None or chosen in candidates else [*candidates, chosen]
    if not candidates:
        # Such cells are meant as costs, and reading them as labels would let every edge cost 1.
        broken = {
            name: values
            for name, values in columns.items()
            if not _is_no_cost(name, styled) and 2 * sum(bool(_BROKEN.match(str(v))) for v in values) > edges
        }
        return ask_cost(broken, may_be_none=True) if broken else None, list(broken)
    backs = {way_back(name, candidates) for name in candidates[:200]}
    running = [name for name in candidates if name not in backs]
    sound = [name for name in running if is_usual(name) and not _is_default(columns[name], edges)]
    if sound and any(not rank(name) and name not in sound for name in running):
        running = sound
    best = min(map(rank, running))
    first = [name for name in running if rank(name) == best]
    first = [name for name in first if is_usual(name) and "total" in words(name)] or first
    if len(first) > 1 or (not is_usual(first[0]) and (_UNLIKELY | DRAWING).intersection(words(first[0]))):
        return ask_cost({name: columns[name] for name in candidates}, may_be_none=True), candidates
    return first[0], candidates


def ask_cost(columns: Mapping[str, Sequence[object]], may_be_none: bool = False) -> str | None:
    choices = {
        f"cost:{name}": f"Take the costs from `{name}`, which starts {', '.join(str(v)[:20] for v in values[:3])}."
        for name, values in list(columns.items())[:20]
    } | ({f"cost:{NO_COST}": "Let every edge cost 1."} if may_be_none else {})
    cause = f"Which column is the cost? It could be {listed(columns)}."
    chosen = ask(cause, choices).removeprefix("cost:")
    return chosen if chosen in columns else None


def way_back(name: str, names: Iterable[str]) -> str | None:
    """The column that is to `name` as `reverse_cost` is to `cost`, or `time_ba` to `time_ab`."""
    if _BACK.intersection(words(name)):
        return None
    stem = [word for word in words(name) if word not in _THERE]
    backs = (other for other in names if _BACK.intersection(words(other)))
    return next((other for other in backs if [word for word in words(other) if word not in _BACK] == stem), None)


def _is_default(values: Sequence[object], edges: int) -> bool:
    """Whether a column is missing on some edges or 1 on all, as a program's default `weight` is."""
    return sum(not is_blank(value) for value in values) < edges or all(parse(value) == 1 for value in values)


def rank(name: str) -> int:
    parts = words(name)
    for level, usual in enumerate(_USUAL):
        if any(usual & {part, part.removesuffix("s")} for part in parts) and parts[-1] not in IDENTIFIERS:
            return 2 * level + (len(parts) > 1)
    return 2 * len(_USUAL)


def is_usual(name: str) -> bool:
    return rank(name) < 2 * len(_USUAL)


def _is_no_cost(name: str, styled: bool) -> bool:
    unfit = _RESERVED | IDENTIFIERS | (DRAWING if styled else set())
    return name == "#" or not unfit.isdisjoint(words(name))


def _could_be_cost(name: str, values: Sequence[object], styled: bool) -> bool:
    filled = [value for value in values if not is_blank(value)][:200]
    if is_usual(name):
        # A broken cost column must be reported, never passed over for another column or for costs of 1.
        plainly = rank(name) in (0, 2) or (rank(name) == 4 and bool(filled))
        return plainly or any(not isinstance(value, list | dict) and re.search(r"\d", str(value)) for value in filled)
    if _is_no_cost(name, styled):
        return False
    share = 4 if any(map(terms, filled)) else 2
    return bool(filled) and (share * sum(map(is_amount, filled)) >= len(filled) or bool(own_unit(filled)))


def find_column(wanted: str, names: Collection[str], offers: list[str], owners: str, use: str) -> str | None:
    """The column that a user named, in any letter case, or None for `none`. The last two words are for the error."""
    found = wanted if wanted in names else next((n for n in names if n.lower() == wanted.strip().lower()), None)
    if found is None and wanted.lower() != NO_COST:
        offer = f"It could be {listed(offers)}." if offers else "No column holds numbers."
        raise InputError(f"The {owners} have no column `{wanted}` to take the {use} from. {offer}")
    return found
