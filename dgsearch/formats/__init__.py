"""Graphs from files, and files from graphs. See docs/formats.md."""

from dgsearch.formats.building.cost_column import NO_COST
from dgsearch.formats.building.counts import NO_COUNT
from dgsearch.formats.graphml_writer import write_graphml
from dgsearch.formats.read import CHOICES, read_bytes, read_graph
from dgsearch.formats.reading import Reading
from dgsearch.formats.saved import from_document, to_document, write_json

__all__ = [
    "CHOICES",
    "NO_COST",
    "NO_COUNT",
    "Reading",
    "from_document",
    "read_bytes",
    "read_graph",
    "to_document",
    "write_graphml",
    "write_json",
]
