"""From an Excel workbook to cells."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from dgsearch.formats import limits
from dgsearch.formats.tables import header
from dgsearch.formats.tables.table import Row, Table, tidy_rows, usual_width
from dgsearch.formats.wording import listed
from dgsearch.model.errors import InputError


def split(data: bytes) -> Table:
    """The sheet that looks most like a graph."""
    try:
        _check_archive(data)
        sheets = _sheets(data)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise.
        raise InputError(f"The file is a zip archive, but not a readable xlsx workbook ({error}).") from None
    if not sheets:
        raise InputError("The workbook is empty.")
    name = max(sheets, key=lambda name: _promise(sheets[name]))
    others = [other for other in sheets if other != name]
    return Table(sheets[name], notices=[f"Read the sheet `{name}`, and not {listed(others)}."] if others else [])


def _check_archive(data: bytes) -> None:
    # zipfile never unpacks more of a member than its declared size, so these sizes can be trusted.
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.check_bytes(sum(member.file_size for member in archive.infolist()), "The unpacked workbook")
        tags = 0
        for member in archive.infolist():
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError("The workbook is packed in a way that xlsx does not allow.")
            with archive.open(member) as part:
                content = part.read(member.file_size)
            if b"<!ENTITY" in content:
                raise InputError("The workbook declares XML entities, which are not expanded.")
            tags += content.count(b"<") - content.count(b"</")
            limits.check_values(tags)


def _sheets(data: bytes) -> dict[str, list[Row]]:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        sheets, cells = {}, 0
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible" and (rows := tidy_rows(_rows(sheet))):
                sheets[sheet.title] = rows
                cells += sum(len(row.cells) for row in rows)
                limits.check_values(cells)
    return sheets


def _rows(sheet: Any) -> Iterator[tuple[str, list[str]]]:
    # Many writers declare a wrong size, which would cut the sheet short.
    sheet.reset_dimensions()
    for number, cells in enumerate(sheet.iter_rows(), 1):
        limits.check_values(4 * number)
        yield f"row {number}", [_text(cell) for cell in cells]


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        value = int(value)
    if type(value) is int and set(cell.number_format) == {"0"}:
        return str(value).zfill(len(cell.number_format))
    return "" if value is None else str(value)


def _promise(rows: list[Row]) -> tuple[bool, bool, bool]:
    top = [row.cells for row in rows[:20]]
    return any(map(header.end_columns, top)), any(map(header.is_recognised, top)), usual_width(rows) > 1
