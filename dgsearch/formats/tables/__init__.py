"""Tables in CSV, TSV, plain text and xlsx: edge lists, distance matrices and points."""

from dgsearch.formats.reading import Reading
from dgsearch.formats.tables import delimited, shapes, xlsx


def read_text(text: str, cost: str | None) -> Reading:
    return shapes.read(delimited.split(text), cost)


def read_workbook(data: bytes, cost: str | None) -> Reading:
    return shapes.read(xlsx.split(data), cost)
