"""From text to cells: find the delimiter, and leave out comments."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from dgsearch.formats import limits
from dgsearch.formats.numerals import is_number
from dgsearch.formats.tables import header
from dgsearch.formats.tables.table import Table, tidy_rows
from dgsearch.formats.text import numbered_lines
from dgsearch.formats.wording import counted
from dgsearch.model.errors import InputError

_DELIMITERS = "\t;|,"
_COMMENT = re.compile(r"[ \t]*(?:#+|%+|//)")
_WORD = re.compile(r"\"([^\"]*)\"(?!\S)|'([^']*)'(?!\S)|(\S+)")
_ARROW = re.compile(r"--|->|<->|-|–|—|→")


def split(text: str) -> Table:
    declared = re.match(r'\s*"?sep=(.)"?[,;\t]*\n', text, re.I)
    if declared:
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _find_delimiter(text)
    notices: list[str] = []
    text = _without_comments(text, delimiter, notices)
    if delimiter:
        limits.check_values(text.count(delimiter))
    rows = tidy_rows(_delimited_rows(text, delimiter) if delimiter else _spaced_rows(text))
    return Table(rows, not delimiter, "," if delimiter == ";" else "", notices)


def _find_delimiter(text: str) -> str:
    """The character that parts the cells, or "" for white space."""
    raw = (line for line in text[:1_000_000].split("\n") if line.strip(" \t,;"))
    lines = list(islice((line for line in raw if not re.match(r"\s*(#+|%+|//)(\s|$)", line)), 200))
    bare = [re.sub(r'"[^"]*"', "Q", line) for line in lines]
    common = [d for d in _DELIMITERS if 2 * sum(d in line.strip().rstrip(d) for line in bare) >= len(bare) > 0]
    for line in lines[:20]:
        for delimiter in _DELIMITERS:
            cells = line.split(delimiter)
            if (delimiter in common or delimiter in bare[-1]) and header.is_recognised(cells):
                return delimiter
    if "\t" in common and any(",\t" in line or ";\t" in line for line in bare[-1:]):
        common.remove("\t")
    if common == [","] and all(_has_decimal_commas(line) for line in bare if "," in line):
        return ""
    if common[:1] == ["\t"] and len({line.count("\t") for line in bare}) > 1 and _is_aligned(bare):
        return ""
    return common[0] if common else ""


def _has_decimal_commas(line: str) -> bool:
    parts = line.split()
    return len(parts) > 1 and all(is_number(part) for part in parts if "," in part)


def _is_aligned(lines: list[str]) -> bool:
    """Whether tabs and spaces are mixed only to line up columns."""
    return len({len(line.split()) for line in lines}) == 1


def _cells(line: str, delimiter: str) -> list[str]:
    return line.split(delimiter) if delimiter else line.split()


def _without_comments(text: str, delimiter: str, notices: list[str]) -> str:
    """Blank the comment lines. A name may start with # too, and a header may hide in a comment."""
    if not re.search(r"(?m)^[ \t]*(#|%|//)", text):
        return text
    lines = text.split("\n")
    marks = [_COMMENT.match(line) for line in lines]
    plain = [i for i, line in enumerate(lines) if line.strip() and not marks[i]]
    model = _cells(lines[plain[-1]], delimiter) if plain else []
    has_header = bool(plain) and header.is_recognised(_cells(lines[plain[0]], delimiter))
    skipped = 0
    for i, mark in enumerate(marks):
        if mark:
            rest = lines[i][mark.end() :]
            cells = _cells(rest, delimiter)
            fits = not model or len(cells) == len(model)
            if fits and plain and i == plain[0] - 1 and not has_header and header.is_recognised(cells):
                lines[i] = rest if cells[0].strip() else lines[i]
            elif (
                fits
                and rest[:1].strip()
                and all(is_number(a) for a, b in zip(cells[2:], model[2:], strict=False) if is_number(b))
            ):
                notices.append(f"Lines that start with {mark[0].strip()} and fit the table were read as data.")
            else:
                lines[i] = ""
                skipped += 1
    if skipped:
        notices.append(f"{counted(skipped, 'comment line')} skipped.")
    return "\n".join(lines)


def _delimited_rows(text: str, delimiter: str) -> Iterator[tuple[str, list[str]]]:
    # The strict reader, which notices an unclosed quote, also refuses spaces after a closing one.
    text = re.sub(rf'" +(?={re.escape(delimiter)}|\n|\Z)', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            yield f"line {line}", cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"A quote on line {line} is not closed properly, or a cell is too long ({error}).") from None


def _spaced_rows(text: str) -> Iterator[tuple[str, list[str]]]:
    for place, line in numbered_lines(text):
        line = line.partition(" # ")[0].removesuffix(";")
        if len(line) > limits.MAX_VALUES:
            raise InputError(f"The row on {place} is longer than the limit of {limits.MAX_VALUES:,} characters.")
        cells = ["".join(groups) for groups in _WORD.findall(line)] if '"' in line or "'" in line else line.split()
        if len(cells) in (3, 4) and _ARROW.fullmatch(cells[1]) and (cells[1] != "-" or not is_number(cells[2])):
            del cells[1]
        yield place, cells
