"""Tell the formats apart by their content."""

import re

from dgsearch.formats import json_text, node_link, saved, tables, tsplib
from dgsearch.formats.assemble import assemble
from dgsearch.formats.reading import Reading
from dgsearch.formats.text import decode


def read_content(data: bytes, name: str, cost: str | None, notices: list[str]) -> Reading:
    text = decode(data, notices)
    if re.match(r"\s*[\[{]", text):
        document = json_text.load(text)
        if isinstance(document, dict) and document.get("format") == saved.FORMAT:
            return Reading(saved.from_document(document), "dgsearch JSON")
        return assemble(node_link.parse(document), cost)
    if re.search(r"(?im)^[ \t]*(NODE_COORD|EDGE_WEIGHT)_SECTION", text):
        return tsplib.parse(text)
    return tables.read_text(text, cost)
