"""Lists and dictionaries pasted from a program in Python, JavaScript, C, Java or MATLAB. Nothing is evaluated."""

import math
import re
from collections.abc import Hashable
from typing import Any

from dgsearch.formats import limits
from dgsearch.formats.syntax.numerals import is_number, parse
from dgsearch.formats.syntax.tokens import Cursor

_TOKEN = re.compile(
    r"""(?P<skip>\s++|(?://|\#|%)[^\n]*+|/\*.*?\*/|(?:print\(|import\s|from\s++\S++\simport\s)[^\n]*+|,\s*+dtype=[\w.]++)
    |(?P<text>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')
    |(?P<name>[A-Za-z_][\w .:<>,*&]{0,80}+(?:\[[\w"' ]{0,40}+\][\w ]{0,40}+){0,3}+(?:=(?!>)|(?<=<)-))
    |(?P<call>(?:new\s++[\w.]++(?:\[\])++\s*+(?=\{))|[A-Za-z_][\w.]*+(?=\())
    |(?P<mark>=>|[\[\]{}(),;:])
    |(?P<word>[-+]?[\w.∞]++(?:(?<=\d[eE])[-+]\d++)?)""",
    re.S | re.X,
)
_START = re.compile(
    r"(?:\s++|(?://|#|%|import\s|from\s)[^\n]*+|/\*.*?\*/|[A-Za-z_][^\n=]{0,100}+=[ \t]*+[\w.'\"()]++;?[ \t]*+\n)*+"
    r"(?:[A-Za-z_][^\n={]{0,100}+=\s*+)?(?:new [\w.]++(?:\[\])++\s*+|[\w.]++\()?[\[{]",
    re.S,
)
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_INFINITE = {"inf", "infinity", "∞", "int_max", "max_value", "maxsize", "positive_infinity"}
_WORDS = {"none": None, "null": None, "nan": None, "true": True, "false": False}


def fits(head: str) -> bool:
    return bool(_START.match(head))


def load(text: str) -> Any:
    """The value in `text`, as JSON would give it. Assignments give a dictionary by name, and several values a list."""
    return _Parser(text).program()


class _Parser(Cursor):
    def __init__(self, text: str) -> None:
        super().__init__(text, _TOKEN, "list or dictionary")

    def program(self) -> Any:
        named: dict[Hashable, Any] = {}
        bare = []
        while self.next is not self.end:
            if self.next.kind == "name":
                target = re.sub(r"\[\w*\]|: .*", "", self.advance().text)
                named[re.findall(r"\w+", target)[-1]] = self._value(0)
            elif named or not (self.next.is_mark("[", "{") or self.next.kind == "call"):
                raise self.expected("only lists, dictionaries and assignments")
            else:
                bare.append(self._value(0))
            self.mark(",", ";")
        if named and bare:
            raise self.expected("a name for each value")
        return named or (bare[0] if len(bare) == 1 else bare)

    def _value(self, depth: int) -> Any:
        limits.check_depth(depth)
        if self.next.kind == "call":
            return self._call(depth)
        if self.next.is_mark(*_CLOSING):
            return self._container(_CLOSING[self.advance().text], depth + 1)
        if self.next.kind not in ("text", "word"):
            raise self.expected("a value")
        kind, text, _ = self.advance()
        if kind == "text":
            return re.sub(r"\\(['\"\\])", r"\1", text[1:-1])
        word = text.lower().rpartition(".")[2]
        if word in _INFINITE and not text.startswith("-"):
            return math.inf
        number = parse(text)
        return _WORDS.get(word, text) if number is None else number

    def _call(self, depth: int) -> Any:
        """`np.array([…])` and `float("inf")` stand for their argument, and `Edge(0, 1, 4)` for the list of them."""
        function = self.advance().text
        value = self._value(depth + 1)
        if function.startswith("new") or not isinstance(value, list) or len(value) != 1:
            return value
        return parse(value[0]) if function == "float" else value[0]

    def _container(self, closing: str, depth: int) -> Any:
        rows: list[list[Any]] = [[]]
        entries: dict[Hashable, Any] = {}
        while not self.mark(closing):
            line, value = self.next.line, self._value(depth)
            if self.mark(":", "=>"):
                key = tuple(value) if isinstance(value, list) else value
                if any(isinstance(part, list | dict) for part in (key if isinstance(key, tuple) else [key])):
                    raise self.expected("a name before the colon")
                if key in entries:
                    raise self.expected(f"the key {str(key)[:60]!r} only once")
                entries[key] = self._value(depth)
            else:
                rows[-1].append(value)
            if entries and rows[0]:
                raise self.expected("a key and a colon before every value")
            # MATLAB ends a row with a semicolon, or with a new line and no comma.
            if self.mark(";") or (
                depth == 1 and self.next.kind == "word" and self.next.line > line and is_number(value)
            ):
                rows.append([])
            self.mark(",")
        return entries or (rows[0] if len(rows) == 1 else [row for row in rows if row])
