"""From bytes to text with plain line ends."""

import gzip
import io
import re
import zlib
from collections.abc import Iterator

from dgsearch.formats import limits
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

COMMENTS = ("#", "%", "//")
# The encodings that charset-normalizer may choose. A few short names often fit several, and the first then wins.
ENCODINGS = {
    "utf_8": "UTF-8",
    **{name: name.upper().replace("_", "-") for name in ("utf_16", "utf_16_le", "utf_16_be", "utf_32")},
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp949": "Korean",
    "big5": "Traditional Chinese",
}


def unpack(data: bytes) -> bytes:
    """The content of a gzip file, or `data` itself."""
    try:
        content = (
            gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.MAX_BYTES + 1) if data[:2] == b"\x1f\x8b" else data
        )
    except (OSError, EOFError, zlib.error):
        raise InputError("The gzip file is damaged or cut short.") from None
    limits.check_bytes(len(content), "The unpacked file")
    return content


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the encoding that it was read in."""
    if encoding is None:
        from charset_normalizer import from_bytes

        order, matches = list(ENCODINGS), from_bytes(data, cp_isolation=list(ENCODINGS), threshold=100)
        ranks = [(match.encoding != "utf_8" or b"\0" in data, match.chaos, match.encoding) for match in matches]
        encoding = min(ranks, key=lambda rank: (*rank[:2], order.index(rank[2])), default=["utf_8"])[-1]
    try:
        text = io.TextIOWrapper(io.BytesIO(data), encoding).read().replace("\ufeff", "").rstrip("\x1a\0")
    except UnicodeError:
        raise InputError(f"The file is not text in the encoding {encoding}. Name the right encoding.") from None
    except (LookupError, ValueError):
        raise InputError(f"There is no text encoding {shown(encoding)}. Try utf-8 or cp1252.") from None
    if re.search("[\0-\x08]", text):
        raise InputError("The file is not text, and not an xlsx workbook. Save it as CSV, xlsx or a graph format.")
    limits.check_values(text.count("\n"))
    # A Markdown fence goes, and the lines keep their numbers.
    fence = re.match(r"(\s*)```[\w-]*", text)
    return fence[1] + text[fence.end() :].rstrip().removesuffix("```") if fence else text, encoding


def numbered_lines(text: str, comments: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """The place ("line 3") and the trimmed text of each line that is neither blank nor a comment."""
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if line and not line.startswith(comments):
            yield f"line {number}", line
