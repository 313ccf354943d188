"""From bytes to text with plain line ends, whatever program saved them."""

import codecs
import re
import zlib
from collections.abc import Iterator

from dgsearch.formats import limits
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp850": "Western European, DOS",
    "mac_roman": "Western European, Mac",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp949": "Korean",
    "big5": "Traditional Chinese",
}
# These can be chosen, but are too rare to be guessed.
OTHER_CODE_PAGES = {"cp1257": "Baltic", "cp874": "Thai", "cp1258": "Vietnamese", "koi8_r": "Cyrillic, KOI8"}
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}encoding=[\"']([\w-]{1,30})[\"']")
# Signs of the wrong code page: an undefined byte, a symbol that touches a letter, a capital inside a word.
_SYMBOL = "[\xa1-\xa9\xac\xaf\xb1\xb3\xb6\xb8\xb9\xbc-\xbf\u0192\u02c6-\u02dd\u201a\u2020\u2021\u2030\u2500-\u25ff]"
_GARBLED = re.compile(f"\ufffd|[A-Za-z]{_SYMBOL}|{_SYMBOL}[a-z]|[a-z][\xc0-\xd6\u0160\u017d\u0178\u0152]")


class EncodingDoubt(InputError):
    """A fault in a file whose code page was guessed, so that another one may mend it."""


def unpack(data: bytes) -> bytes:
    """The content of a gzip file, or `data` itself."""
    parts: list[bytes] = []
    room = limits.MAX_BYTES + 1
    while data.startswith(b"\x1f\x8b"):
        stream = zlib.decompressobj(wbits=31)
        try:
            parts.append(stream.decompress(data, room))
        except zlib.error:
            raise InputError("The gzip file is damaged.") from None
        room -= len(parts[-1])
        limits.check_bytes(limits.MAX_BYTES + 1 - room, "The unpacked file")
        if not stream.eof or len(parts) > 2000:
            raise InputError("The gzip file is cut short, or has too many parts.")
        data = stream.unused_data
    return b"".join(parts) if parts else data


def decode(data: bytes, notices: list[str], encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and its encoding if that was given or had to be guessed."""
    text = _evident(data, notices) if encoding is None else _decode_as(data, encoding)
    if text is None:
        encoding = _guess_code_page(data)
        notices.append(f"The file is not UTF-8, and was read as {encoding}. If names look wrong, choose its encoding.")
        text = data.decode(encoding, errors="backslashreplace")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\ufeff", "").rstrip("\x1a\0")
    if re.search("[\0-\x08]", text):
        raise InputError("The file is not text, and not an xlsx workbook. Save it as CSV, xlsx or a graph format.")
    limits.check_values(text.count("\n"))
    return _without_fence(text), encoding


def numbered_lines(text: str, comments: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """The place ("line 3") and the trimmed text of each line that is neither blank nor a comment."""
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if line and not line.startswith(comments):
            yield f"line {number}", line


def _without_fence(text: str) -> str:
    """Text pasted from Markdown, with its lines where they were."""
    opening = re.match(r"(\s*)```[\w-]*", text)
    return opening[1] + text[opening.end() :].rstrip().removesuffix("```") if opening else text


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"The file is not in the encoding {encoding}: line {line} does not fit it.") from None
    except (LookupError, ValueError):
        raise InputError(
            f"There is no text encoding {shown(encoding)}. Usual ones are utf-8, {', '.join(CODE_PAGES)}."
        ) from None


def _evident(data: bytes, notices: list[str]) -> str | None:
    """The text, if the file shows its encoding."""
    encoding = _marked_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"The file starts as {encoding.upper()}, but byte {error.start:,} is not.") from None
    if declared := _DECLARED.match(data):
        try:
            text = data.decode(declared[1].decode())
            text.encode()
        except (LookupError, ValueError):
            pass
        else:
            return text
    patched = data.decode(errors="replace")
    stray = patched.count("\ufffd")
    if len(patched) - len(patched.encode("ascii", errors="ignore")) >= 3 * stray:
        line = patched.count("\n", 0, patched.index("\ufffd")) + 1
        notices.append(f"The file is UTF-8 except for stray bytes, first on line {line}, which were read as cp1252.")
        escapes = {0xDC00 + byte: bytes([byte]).decode("cp1252", "backslashreplace") for byte in range(128, 256)}
        return data.decode(errors="surrogateescape").translate(escapes)
    return None


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess_code_page(data: bytes) -> str:
    # Statistics mislead on a few short names, so the commonest code page wins unless it gives nonsense.
    sample = b"\n".join(line for line in data[:1_000_000].splitlines() if not line.isascii())[:50_000]
    readings = {page: sample.decode(page, errors="replace") for page in CODE_PAGES}
    sound = [page for page, text in readings.items() if not _GARBLED.search(text)]
    if not sound or ("cp1252" in sound and not re.search("[\xc0-\xff]{3}", readings["cp1252"])):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=sound).best()
    return best.encoding if best else sound[0]
