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


class Cursor:
    """Tokens, with a look at the `next` one. `what` names the language in errors."""

    def __init__(self, text: str, pattern: re.Pattern[str], what: str) -> None:
        self.tokens, self.what = tokenize(text, pattern), what
        self.end = Token("end", "the end of the file", text.count("\n") + 1)
        self.next = next(self.tokens, self.end)

    def advance(self) -> Token:
        token, self.next = self.next, next(self.tokens, self.end)
        return token

    def mark(self, *marks: str) -> bool:
        """Pass the next token if it is one of `marks`."""
        return self.next.is_mark(*marks) and bool(self.advance())

    def expected(self, what: str) -> InputError:
        found = self.next.text if self.next is self.end else shown(self.next.text)
        return InputError(f"The {self.what} is broken on {self.next.place}: expected {what}, not {found}.")
