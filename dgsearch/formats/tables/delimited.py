"""From text to cells: find the delimiter, and leave out comments."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from dgsearch.formats import limits
from dgsearch.formats.syntax.degrees import pair
from dgsearch.formats.syntax.measures import is_amount, terms
from dgsearch.formats.syntax.numerals import is_number
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.tables import header
from dgsearch.formats.tables.table import SAMPLE, Row, Table, tidy_rows
from dgsearch.formats.tables.unnamed import share_vertices
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import ask

_DELIMITERS = "\t;|,"
_COMMENT = re.compile(r"[ \t]*(?:#+|%+|//)")
_WORD = re.compile(r"\"([^\"]*)\"(?!\S)|'([^']*)'(?!\S)|(\S+)")
_TUPLE = re.compile(r"^\(([^()\n]*)\),?[ \t]*$", re.M)
_NAMED_POINT = re.compile(
    r"^([^\n\t,;:=()\"]{1,100})(?:[:=] *+\(?|\()(-?[\d.]++(?:, *+-?[\d.]++){1,2})\)?[ ,]*+$", re.M
)
_RULE = re.compile(r"^[|+: ]*+---[-|+: ]*+$", re.M)
_WIDE_GAP = re.compile(r"\s{2,}|\t")


def split(text: str) -> Table:
    declared = re.match(r'\s*"?sep=(.)"?[,;\t]*\n', text, re.I)
    if declared:
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    if _TUPLE.match(text.lstrip()):
        text = _TUPLE.sub(r"\1", text)
    if all(_NAMED_POINT.fullmatch(line) for line in text[:1000].strip().split("\n")[:3]):
        text = _NAMED_POINT.sub(r"\1\t(\2)", text)
    if "|" in text:
        text = _RULE.sub("", text)
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _find_delimiter(text)
    text = _without_comments(text, delimiter)
    if delimiter:
        limits.check_values(text.count(delimiter))
    rows = tidy_rows(_delimited_rows(text, delimiter) if delimiter else _spaced_rows(text))
    return Table(rows, not delimiter, "," if delimiter == ";" else "")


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
    if "\t" in common and not re.search("[,;]\t", bare[-1]):
        # Uneven tabs may only line up columns that white space parts.
        return "" if not _is_even(bare, "\t") and _is_even(bare, "") else "\t"
    if not common or (common == [","] and all(_has_decimal_commas(line) for line in bare if "," in line)):
        return ""
    return max([*(d for d in common if d != "\t"), ""], key=lambda delimiter: _merit(bare, delimiter))


def _merit(lines: list[str], delimiter: str) -> int:
    """A name may hold any delimiter. The true one gives even rows, vertices that come again, and clean numbers."""
    rows = [Row("", [cell.strip() for cell in _cells(line, delimiter)[:200]]) for line in lines]
    last = rows[-1].cells
    # A name may end in a number, but hardly in two.
    has_numbers = any(is_amount(cell) or pair(cell) for cell in last) if delimiter else all(map(is_number, last[-2:]))
    is_even, is_even_below_titles = (_is_even(part, delimiter) for part in (lines, lines[len(lines) // 4 :]))
    return sum([is_even, is_even_below_titles, share_vertices(rows), has_numbers])


def _has_decimal_commas(line: str) -> bool:
    parts = line.split()
    return len(parts) > 1 and all(is_number(part) for part in parts if "," in part)


def _is_even(lines: list[str], delimiter: str) -> bool:
    widths = {len(_cells(line, delimiter)) for line in lines}
    return len(widths) == 1 and widths != {1}


def _cells(line: str, delimiter: str) -> list[str]:
    return line.split(delimiter) if delimiter else line.split()


def _without_comments(text: str, delimiter: str) -> str:
    """Blank the comment lines. A name may start with # too, and a header may hide in a comment."""
    if not re.search(r"(?m)^[ \t]*(#|%|//)", text):
        return text
    lines = text.split("\n")
    marks = {i: mark for i, line in enumerate(lines) if (mark := _COMMENT.match(line))}
    plain = [i for i, line in enumerate(lines) if line.strip() and i not in marks]
    model = _cells(lines[plain[-1]], delimiter) if plain else []
    header_at = plain[0] - 1 if plain and not header.is_recognised(_cells(lines[plain[0]], delimiter)) else None
    for i, mark in marks.items():
        rest = lines[i][mark.end() :]
        cells = _cells(rest, delimiter)
        if i == header_at and len(cells) == len(model) and header.is_recognised(cells):
            lines[i] = rest if cells[0].strip() else lines[i]
        elif not (rest[:1].strip() and _is_like(cells, model) and _is_data(lines[i], i + 1)):
            lines[i] = ""
    return "\n".join(lines)


def _is_data(line: str, number: int) -> bool:
    choices = {"comments": "Such lines are comments, and are left out.", "names": "Such lines are rows of the table."}
    return ask(f"Line {number}, {shown(line)}, starts like a comment but fits the table.", choices) == "names"


def _is_like(cells: list[str], model: list[str]) -> bool:
    """Whether `cells` are as many as those of a row of data, with numbers in the same places."""
    if not model:
        return len(cells) > 1
    return len(cells) == len(model) > 1 and all(
        is_number(a) for a, b in zip(cells[1:], model[1:], strict=True) if is_number(b)
    )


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
    width = _aligned_width(text)
    for place, line in numbered_lines(text):
        line = line.partition(" # ")[0].removesuffix(";")
        if len(line) > limits.MAX_VALUES:
            raise InputError(f"The row on {place} is longer than the limit of {limits.MAX_VALUES:,} characters.")
        cells = ["".join(groups) for groups in _WORD.findall(line)] if '"' in line or "'" in line else line.split()
        if len(cells) > 3 and line[-1].isalpha():
            unit = next((i for i in range(max(2, len(cells) - 8), len(cells) - 1) if terms(" ".join(cells[i:]))), None)
            cells = [*cells[:unit], " ".join(cells[unit:])] if unit else cells
        if len(cells) > width > 2:
            cells = _aligned(line, width) or cells
        yield place, cells


def _aligned_width(text: str) -> int:
    """The number of columns, if wide gaps part them in most lines. Then a single space may be part of a name."""
    lines = [line for _, line in islice(numbered_lines(text[:1_000_000]), SAMPLE)]
    if len({len(line.split()) for line in lines}) < 2:
        return 0
    widths = Counter(len(_WIDE_GAP.split(line)) for line in reversed(lines))
    return next((width for width, uses in widths.most_common() if width > 1 and 3 * uses > len(lines)), 0)


def _aligned(line: str, width: int) -> list[str] | None:
    cells = _WIDE_GAP.split(line)
    if '"' in line or any(" " in cell and all(map(is_number, cell.split())) for cell in cells):
        return None
    if header.is_recognised(cells) and not any(map(is_number, cells)) and len(cells) == width + 1:
        return [*cells[: width - 1], " ".join(cells[width - 1 :])]
    return cells if len(cells) == width or (len(cells) == width - 1 and not re.search(r"\d", line)) else None
