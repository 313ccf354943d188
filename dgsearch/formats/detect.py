"""Tell the formats apart by their content, and hand each to its reader."""

import re
from collections.abc import Callable
from dataclasses import replace

from dgsearch.formats import foreign, saved, tables
from dgsearch.formats.building.assemble import assemble
from dgsearch.formats.building.draft import Draft
from dgsearch.formats.readers import (
    cytoscape,
    dimacs,
    dot,
    geojson,
    gexf,
    gml,
    gpx,
    graphml,
    matrix_market,
    mermaid,
    nested,
    networkx_edges,
    pajek,
    steinlib,
    tgf,
    tntp,
    tsplib,
)
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax import json_text, literals, xml_tree
from dgsearch.formats.syntax.text import decode
from dgsearch.formats.tables import typed
from dgsearch.formats.wording import listed
from dgsearch.model.errors import InputError
from dgsearch.model.questions import AmbiguousInput, note

_HEAD = 200_000
_XML = re.compile(r"\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf|gpx|html|svg|table)\b)", re.I)
_JSON = re.compile(r"\s*(\{\s*([\"'}]|\w+\s*:|$)|\[\s*([\[{(\]\"]|$))")
_BRACKETED_NAME = re.compile(r"\s*[\[{][^\[\]{}\n]*[\]}][ \t,;|]*+[^\s\[{,;]|\s*\[[^\W\d][^\[\],\n]*\]")
_SETS = re.compile(
    r"(?i)(?:[^\n{]*\n){0,5}[ \t]*((V|E|vertices|edges|nodes) ?[:=] *\{|[\[{]\w+ ?[,–-] ?\w+[\]}],? ?[\[{:=\d])"
)
_GAP = r"(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*+"
_DOT = rf'(?is){_GAP}(strict\b{_GAP})?(di)?graph\b{_GAP}("(?:[^"\\]|\\.)*+"|[^\s{{,;=]++)?{_GAP}\{{'
_GML = rf'(?i)({_GAP}(?!graph\b)\w++[ \t]++("[^"]*+"|[^\s\[]++)){{0,20}}+{_GAP}graph\s*+\['
_ANY_LINE = r"(?im)(?:.*+\n)*?[ \t]*+"
_FIRST_LINE = r"(?im)(?:\s++|(?:[#%]|c(?![^\s-])).*+)*+"
_TSPLIB = re.compile(r"^[ \t]*+((NODE_COORD|EDGE_WEIGHT)_SECTION\b|(EDGE_WEIGHT_TYPE|DIMENSION)[ \t]*:)", re.I | re.M)
_KEYWORD = re.compile(r"^[ \t]*+([A-Z][A-Z_]{3,40}+)[ \t]*+:", re.M)
# What the start of a file matches in each format.
_PARSERS: list[tuple[str | re.Pattern[str], Callable[[str], Draft]]] = [
    (_DOT, dot.parse),
    (_GML, gml.parse),
    (mermaid.START, mermaid.parse),
    (_ANY_LINE + r"(33d32945 stp|section[ \t]+graph[ \t]*$)", steinlib.parse),
    (_ANY_LINE + r"\*vertices[ \t]+\d", pajek.parse),
    (_ANY_LINE + r"<(number of (nodes|links|zones)|end of metadata)>", tntp.parse),
    (_FIRST_LINE + r"p([ \t]++[a-z]{2,}+)++[ \t]++\d++[ \t]++\d++[ \t]*+$", dimacs.parse),
    (_FIRST_LINE + networkx_edges.LINE.pattern + r"[ \t]*+$", networkx_edges.parse),
]
_SUFFIX = re.compile(r"(?i)\.(graphml|gexf|gml|dot|gv|net|tsp|vrp|stp|gr|mtx|tntp|json|geojson|gpx|mmd)(?=(\.gz)?$)")


def read_content(data: bytes, name: str, cost: str | None, encoding: str | None) -> Reading:
    foreign.refuse(data)
    if data.startswith(b"PK\x03\x04"):
        return tables.read_workbook(data, cost)
    text, used = decode(data, encoding)
    if used.lower().startswith("utf"):
        return _read_text(text, name, cost)
    note(f"The file is not UTF-8, and was read as {used}. If names look wrong, choose its encoding.")
    return replace(_read_text(text, name, cost), encoding=used)


def _read_text(text: str, name: str, cost: str | None) -> Reading:
    head = text[:_HEAD]
    if _XML.match(head):
        return _read_xml(text, cost)
    if _SETS.match(head) and typed.split(text):
        return _read_table(text, name, cost)
    if _JSON.match(head):
        return _read_document(_json_or_literal(text), cost)
    if re.match(r"\s*%+ ?matrixmarket", head, re.I):
        return matrix_market.parse(text, cost)
    if parser := next((parser for start, parser in _PARSERS if re.match(start, head)), None):
        return assemble(parser(text), cost)
    if _TSPLIB.search(head):
        return tsplib.parse(text)
    if literals.fits(head) and not _BRACKETED_NAME.match(head):
        return _read_document(literals.load(text), cost)
    if tgf.fits(text):
        return assemble(tgf.parse(text), cost)
    return _read_table(text, name, cost)


def _read_xml(text: str, cost: str | None) -> Reading:
    root = xml_tree.load(text)
    if root.tag == "gpx":
        return gpx.parse(root)
    if root.tag not in ("graphml", "gexf"):
        raise InputError(f"The XML starts with <{root.tag[:40]}>, which is neither GraphML nor GEXF nor GPX.")
    return assemble(graphml.parse(root) if root.tag == "graphml" else gexf.parse(root), cost)


def _json_or_literal(text: str) -> object:
    """A program's data may start like JSON. A file of a JSON format that is broken must not be read leniently."""
    try:
        return json_text.load(text)
    except json_text.BrokenError:
        if re.search(r'"(nodes|edges|links|features|elements)"\s*:', text) and not re.search(r"\[\s*\(", text):
            raise
    return literals.load(text)


def _read_document(document: object, cost: str | None) -> Reading:
    if isinstance(document, dict) and document.get("format") == saved.FORMAT:
        return Reading(saved.from_document(document), "dgsearch JSON")
    if geojson.fits(document):
        return geojson.parse(document, cost)
    return assemble(cytoscape.parse(document), cost) if cytoscape.fits(document) else nested.parse(document, cost)


def _read_table(text: str, name: str, cost: str | None) -> Reading:
    try:
        return tables.read_text(text, cost)
    except AmbiguousInput:
        raise
    except InputError as error:
        if len(keywords := _KEYWORD.findall(text[:_HEAD])) > 1:
            cause = f"The file has the keywords {listed(keywords)}, which belong to no format that can be read here."
        elif (suffix := _SUFFIX.search(name)) and text.strip():
            cause = f"The file does not start as {suffix[0]} files do."
        else:
            raise
        raise InputError(f"{cause} As a table: {error}") from None
