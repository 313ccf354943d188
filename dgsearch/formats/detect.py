"""Tell the formats apart by their content, and hand each to its reader."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from dgsearch.formats import saved, tables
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
from dgsearch.formats.syntax.text import EncodingDoubt, decode
from dgsearch.model.errors import InputError

_HEAD = 200_000
_XML = re.compile(r"\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf|gpx|kml|osm|html|svg|table)\b)", re.I)
_JSON = re.compile(r"\s*(\{\s*([\"'}]|\w+\s*:|$)|\[\s*([\[{(\]\"]|$))")
_BRACKETED_NAME = re.compile(r"\s*[\[{][^\[\]{}\n]*[\]}][ \t,;|]*+[^\s\[{,;]|\s*\[[^\W\d][^\[\],\n]*\]")
_GAP = r"(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*+"
_DOT = re.compile(rf'{_GAP}(strict\b{_GAP})?(di)?graph\b{_GAP}("(?:[^"\\]|\\.)*+"|[^\s{{,;=]++)?{_GAP}\{{', re.I | re.S)
_GML = re.compile(rf'({_GAP}(?!graph\b)\w++[ \t]++("[^"]*+"|[^\s\[]++)){{0,20}}+{_GAP}graph\s*+\[', re.I)
_TSPLIB = re.compile(r"^[ \t]*+((NODE_COORD|EDGE_WEIGHT)_SECTION\b|(EDGE_WEIGHT_TYPE|DIMENSION)[ \t]*:)", re.I | re.M)
# Each of these formats has a line that no other has.
_TELLING_LINES: list[tuple[str, Callable[[str], Draft]]] = [
    (r"33d32945 stp|section[ \t]+graph[ \t]*$", steinlib.parse),
    (r"\*vertices[ \t]+\d", pajek.parse),
    (r"<(number of (nodes|links|zones)|end of metadata)>", tntp.parse),
]
_SUFFIXES = {
    "graphml": "GraphML",
    "gexf": "GEXF",
    "gml": "GML",
    "dot": "DOT",
    "gv": "DOT",
    "net": "Pajek",
    "tsp": "TSPLIB",
    "stp": "SteinLib STP",
    "gr": "DIMACS",
    "mtx": "Matrix Market",
    "tntp": "TNTP",
    "json": "JSON",
    "geojson": "GeoJSON",
    "gpx": "GPX",
    "mmd": "Mermaid",
    "vrp": "TSPLIB",
}


def read_content(data: bytes, name: str, cost: str | None, encoding: str | None, notices: list[str]) -> Reading:
    if data.startswith(b"PK\x03\x04"):
        return tables.read_workbook(data, cost)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old or password-protected Office file. Save it as plain xlsx or as CSV.")
    text, used = decode(data, notices, encoding)
    try:
        return replace(_read_text(text, name, cost), encoding=used)
    except InputError as error:
        if used == encoding or type(error) is not InputError:
            raise
        raise EncodingDoubt(f"{error} The file is not UTF-8, and its encoding was guessed to be {used}.") from None


def _read_text(text: str, name: str, cost: str | None) -> Reading:
    head = text[:_HEAD]
    if _XML.match(head):
        return _read_xml(text, cost)
    if _JSON.match(head):
        return _read_document(_json_or_literal(text), cost)
    if re.match(r"\s*%+ ?matrixmarket", head, re.I):
        return matrix_market.parse(text, cost)
    if parser := _find_parser(head):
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
        raise InputError(
            f"The file is XML that starts with <{root.tag[:40]}>, which is neither GraphML nor GEXF nor GPX."
        )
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


def _find_parser(head: str) -> Callable[[str], Draft] | None:
    if _DOT.match(head):
        return dot.parse
    if _GML.match(head):
        return gml.parse
    if mermaid.START.match(head):
        return mermaid.parse
    for line, parser in _TELLING_LINES:
        if re.search(rf"^[ \t]*+(?:{line})", head, re.I | re.M):
            return parser
    lines = (line.strip() for line in head.split("\n"))
    first = "".join(islice((line for line in lines if line and not re.match(r"[#%]|c(\s|-|$)", line, re.I)), 1))
    if re.fullmatch(r"p\s+([a-z]{2,}\s+)+\d+(\s+\d+)?", first, re.I) and len(first.split()) > 3:
        return dimacs.parse
    return networkx_edges.parse if networkx_edges.LINE.fullmatch(first) else None


def _read_table(text: str, name: str, cost: str | None) -> Reading:
    promised = _SUFFIXES.get(name.lower().removesuffix(".gz").rpartition(".")[2])
    try:
        return tables.read_text(text, cost)
    except InputError as error:
        if promised is None or type(error) is not InputError or not text.strip():
            raise
        raise InputError(f"The file is named as {promised}, but does not start like it. As a table: {error}") from None
