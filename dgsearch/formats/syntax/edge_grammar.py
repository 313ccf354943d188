"""The ways in which people type an edge.

    line  = [bullet] edge {separator edge}
    edge  = ends [gap [label] cost]  |  name dash cost dash name  |  "(" edge ")"
    ends  = name link name  |  name delimiter name  |  letter letter  |  [function] "(" ends ")"

Some lines fit in several ways, as `Saint-Denis Paris 5` does. `readings` gives them all.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from dgsearch.formats.syntax.measures import is_amount
from dgsearch.formats.syntax.numerals import is_number

# The forms that only an edge has. Any other form is named by its delimiter, and could also be a row of a table.
TWO_WAY, MARKED = "two-way", "marked"
BULLET = re.compile(r"([•◦▪‣·●]|[-–*+]\s|\(?\d{1,3}[.)]\s|[a-z]\)\s|(e_?|[Ee]dge ?)\d+\s*[:=]|[Ee]dge:|and\s)\s*")

_LONGEST = 300
_NAME = r"""\s*("[^"]+"|'[^']+'|[^,;:=|\t()\[\]{}<>←→↔⇒–—"]+?)\s*"""
_WORD = r"""("[^"]+"|'[^']+'|[^\s,;:=|()\[\]{}<>←→↔⇒–—"]+)"""
_LABEL = r"(?:with |has |of |is |at |costs?|weight|length|dist(?:ance)?|(?-i:[wcdl])(?=\s*[:=])|[:=\s])*+"
_ENDS = [
    (form, re.compile(pattern, re.I))
    for form, pattern in [
        (" ", rf"{_WORD}\s+{_WORD}"),
        *((delimiter, f"{_NAME}[{delimiter}]{_NAME}") for delimiter in ",;\t|"),
        (MARKED, f"{_NAME}(?:-+>|–>|=>|[→⇒>]){_NAME}"),
        (TWO_WAY, rf"{_NAME}(?:<[-–=]*>|<-+|[↔←]|--+|[–—]|\s-(?!\d)|-\s|\s[&~/]\s){_NAME}"),
        (TWO_WAY, rf"(?=[^-]*-[^-]*$){_NAME}(?<! )(?<!\de)-{_NAME}"),
        (MARKED, rf"(?:.*\bfrom\s)?{_NAME}\sto\s{_NAME}"),
        (TWO_WAY, rf"(?:.*\bbetween\s)?{_NAME}\sand\s{_NAME}"),
    ]
]
_COLON = (MARKED, re.compile(rf"{_NAME}:(?!\s*[-.]?\d){_NAME}"))
_NO_NAME = re.compile(r"(?i)[\W_]*|\d+\.|to|and|is|edge|(.* )?(costs?|weight|length|with)|.*(\s-|-\s|--|\sto\s).*")
_GAP = re.compile(
    rf"(?i)(?:[\s,;:=|#@~/…→⇒(\[]|[-–—=]+>|[-–—]+(?=\s)|(?<=\w)(?<!\de)[-–](?=\d)|\.\.+|(?<=[)\]}}])(?=\d))+{_LABEL}"
)
_BEFORE_GAP = re.compile(r"[^\s,;:=(\[](?![^\W\d])")
_STARTS_COST = re.compile(r"\W?[\d¼-¾⅐-⅞]|inf")
_WRAPPED = re.compile(r"(?i)([wcdl]_?|cost|weight|dist|[\w.]*edge\w* ?)?[(\[{<⟨|](.*)[)\]}>⟩|]")
_INFIX = re.compile(rf"{_NAME}[-–—]+( ?)[(\[]?([\d.,/]+)[)\]]?\2[-–—]*(?:[-–—→]|-(>)){_NAME}")
_OUTSIDE_BRACKETS = r"(?![^()\[\]{}]{0,200}+[)\]}])"
_SEPARATORS = [
    re.compile(f"(?:{pattern}){_OUTSIDE_BRACKETS}")
    for pattern in (r";|\s[/•]\s", r",\s", ",", r"(?<=[\w)\]}])\s++(?=[(\[{]\w+\s*,|\w++ ?[-–—→↔<])")
]


class TypedEdge(NamedTuple):
    """`cost` is "" if none is given."""

    u: str
    v: str
    cost: str
    form: str

    @property
    def is_plain(self) -> bool:
        return self.form not in (TWO_WAY, MARKED)


def readings(line: str, is_alone: bool = False) -> list[list[TypedEdge]]:
    """Each way to read the line as one edge or as several. A line that `is_alone` must hold the whole graph.

    >>> [[edge[:3] for edge in reading] for reading in readings("• A–B: 3, (B,C) 1/2")]
    [[('A', 'B', '3'), ('B', 'C', '1/2')]]
    """
    text = re.sub(r" # (?![\d.]+$).*", "", line).rstrip(",;. ")
    if bullet := BULLET.match(text):
        text = text[bullet.end() :]
    several = _several(text, is_alone)
    # A line of a table has no bullet, and no other edge beside it.
    is_no_row = bullet or (several and (is_alone or ", " in text))
    whole = [[_unlike_a_row(edge) if is_no_row else edge] for edge in _edges(text)]
    return [several, *whole] if several else whole


def _several(text: str, is_alone: bool) -> list[TypedEdge]:
    if is_alone and re.fullmatch("[A-Z]{2}(, ?[A-Z]{2}){2,}", text):
        return [TypedEdge(u, v, "", TWO_WAY) for u, v in re.findall("([A-Z])([A-Z])", text)]
    splits = [separator.split(text) for separator in _SEPARATORS]
    if is_alone and len(words := re.split(r"[\s,]+", text)) % 3 == 0 and all(map(is_number, words[2::3])):
        splits.append([" ".join(words[i : i + 3]) for i in range(0, len(words), 3)])
    for pieces in (pieces for pieces in splits if len(pieces) > 1):
        edges: list[TypedEdge] = []
        for piece in filter(None, map(str.strip, pieces)):
            if not (found := readings(piece)):
                break
            edges += max(found, key=lambda reading: all(edge.cost for edge in reading))
        else:
            # `1 -> 2 3, 4 7` lists neighbours, and `1,5;2,5` is a point.
            bare = [edge.is_plain and not edge.cost for edge in edges]
            if not any(bare) or (all(bare) and (is_alone or ")" in text)):
                return list(map(_unlike_a_row, edges))
    return []


def _edges(text: str) -> list[TypedEdge]:
    if len(text) > _LONGEST:
        return []
    if (infix := _INFIX.fullmatch(text)) and is_amount(infix[3]) and not re.fullmatch(r"\d+( - \d+|-\d+)+", text):
        return [TypedEdge(_unquoted(infix[1]), _unquoted(infix[5]), infix[3], MARKED if infix[4] else TWO_WAY)]
    found = []
    for gap in filter(None, (_GAP.match(text, end.end()) for end in _BEFORE_GAP.finditer(text))):
        cost, mark = text[gap.end() :].rstrip(")]| "), gap[0].strip(" ")
        if not _STARTS_COST.match(cost) or not is_amount(cost):
            continue
        # The digits of `Gate 2 500` are no thousands, and the comma of `A,B,1,5` is no decimal comma.
        is_bare = not mark.strip()
        if (is_bare and re.match(r"\d+ \d", cost)) or ("," in cost and re.search(r",\S", text[: gap.end() + 1])):
            continue
        ends = text[: gap.start()].removeprefix("|").strip()
        for edge in _ends(ends, has_cost=True):
            is_path = re.search("[-–—→]", mark) and is_number(edge.v) and gap[0] in ends
            if not is_path and not (gap[0] == "-" and edge.is_plain):  # `1 - 2 - 3` and `A-1,B-2` have no cost.
                is_row = edge.form == mark or (is_bare and edge.form == " ") or not edge.is_plain
                found.append(edge._replace(cost=cost, form=edge.form if is_row else MARKED))
    if (wrapped := _WRAPPED.fullmatch(text)) and (not wrapped[1] or "edge" in wrapped[1].lower()):
        is_row = not wrapped[1] and text[0] in "(|"
        found += (edge if is_row else _marked(edge, text) for edge in _edges(wrapped[2].strip()))
    return found + list(_ends(text, has_cost=False))


def _ends(text: str, has_cost: bool) -> Iterator[TypedEdge]:
    if has_cost and (wrapped := _WRAPPED.fullmatch(text)):
        yield from (_marked(edge, text) for edge in _ends(wrapped[2].strip(), has_cost))
    if has_cost and re.fullmatch("[A-Z]{2}|[a-z]{2}", text):
        yield TypedEdge(text[0], text[1], "", TWO_WAY)
    for form, pattern in [*_ENDS, _COLON] if has_cost else _ENDS:
        match = pattern.fullmatch(text)
        if not match or any(map(_NO_NAME.fullmatch, match.groups())):
            continue
        # With no cost, `Roads from A to C` is a title, and the 3 in `Old Mill Barn -> 3` is no vertex.
        if has_cost or not (" from " in text or (" " in match[1] and is_number(match[2]) and len(form) > 1)):
            yield TypedEdge(_unquoted(match[1]), _unquoted(match[2]), "", form)


def _marked(edge: TypedEdge, text: str) -> TypedEdge:
    return edge._replace(form=TWO_WAY if text[0] == "{" else MARKED) if edge.is_plain else edge


def _unlike_a_row(edge: TypedEdge) -> TypedEdge:
    return edge._replace(form="") if edge.is_plain else edge


def _unquoted(name: str) -> str:
    return name[1:-1] if name[0] == name[-1] and name[0] in "\"'" else name
