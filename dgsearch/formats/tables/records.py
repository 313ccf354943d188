"""From a program's lists and records to cells."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from dgsearch.formats import limits
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.numerals import Typed
from dgsearch.formats.tables import points
from dgsearch.formats.tables.table import Row, Table, tidy_rows

Record = tuple[str, Mapping[Any, Any]]


def cell(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Typed(int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 2**53 else value)
    return "" if value is None else str(value).strip()


def from_rows(rows: Iterable[Sequence[object]]) -> Table:
    texts = (["null" if value is None else cell(value) for value in row] for row in rows)
    return Table(tidy_rows((f"row {i}", cells) for i, cells in enumerate(texts, 1)), spaced=True)


def from_records(records: Iterable[Record]) -> Table:
    """A header of the keys, then a row for each record, which comes with its place."""
    flat = [(place, _flattened(record)) for place, record in records]
    names = list(dict.fromkeys(name for _, record in flat for name in record))
    limits.check_values(len(names) * len(flat))
    rows = [Row(place, [cell(record.get(name)) for name in names]) for place, record in flat]
    return Table(tidy_rows([Row("the keys", names), *rows]))


def read_points(records: Iterable[Record], kind: str) -> Reading:
    """Records with `lon` and `lat`, or with `x` and `y`."""
    top, *rows = from_records(records).rows
    return replace(points.read(Table(rows), top.cells), format=kind)


def _flattened(record: Mapping[Any, Any]) -> dict[str, Any]:
    """`{"location": {"lat": 1}}` has the column `location lat`."""
    flat = {}
    for key, value in record.items():
        flat.update({f"{key} {k}": v for k, v in value.items()} if isinstance(value, dict) else {str(key): value})
    return flat
