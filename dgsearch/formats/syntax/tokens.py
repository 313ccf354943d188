"""Split text into tokens that know their line."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from dgsearch.formats import limits
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError


class Token(NamedTuple):
    kind: str
    text: str
    line: int

    @property
    def place(self) -> str:
        return f"line {self.line}"

    def is_mark(self, *marks: str) -> bool:
        return self.kind == "mark" and self.text in marks


def tokenize(text: str, pattern: re.Pattern[str]) -> Iterator[Token]:
    """Each named group of `pattern` is a kind of token, and the kind `skip` is left out."""
    start, line, count = 0, 1, 0
    while start < len(text):
        match = pattern.match(text, start)
        if match is None or match.lastgroup is None:
            raise InputError(f"Cannot read {shown(text[start : start + 20])} on line {line}. Is a quote left open?")
        if match.lastgroup != "skip":
            count += 1
            limits.check_values(count)
            yield Token(match.lastgroup, match[match.lastgroup], line)
        line += match[0].count("\n")
        start = match.end()
