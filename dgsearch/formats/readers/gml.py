"""GML. The reader of networkx refuses repeated edges, missing labels and any letter outside ASCII."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from dgsearch.formats import limits
from dgsearch.formats.building.draft import Attributes, Draft, ask_first_graph
from dgsearch.formats.syntax.tokens import Token, tokenize
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

_TOKEN = re.compile(r'(?P<skip>\s+|#[^\n]*)|"(?P<text>[^"]*)"|(?P<mark>[\[\]])|(?P<word>[^\s\[\]"]+)')
_ENTITY = re.compile(r"&(#\d{1,7}|#x[0-9a-fA-F]{1,6}|\w{2,10});")


class Entry(NamedTuple):
    key: str
    value: "str | list[Entry]"
    place: str


def parse(text: str) -> Draft:
    graphs = _blocks(_entries(tokenize(text, _TOKEN), 0), "graph")
    if not graphs:
        raise InputError("The GML has no `graph [ … ]`.")
    entries = graphs[0][0]
    draft = Draft("GML", graph=_attributes(entries))
    if len(graphs) > 1:
        ask_first_graph()
    for block, place in _blocks(entries, "node"):
        _add_node(draft, block, place)
    directed = str(draft.graph.get("directed")) == "1"
    for block, place in _blocks(entries, "edge"):
        data = _attributes(block)
        draft.link(_take(data, "source", place), _take(data, "target", place), data, place, directed=directed)
    if not draft.labels:
        draft.label_from("name")
    # networkx numbers the vertices afresh, so a graph attribute that names one means its label.
    by_label = {label: v for v, label in draft.labels.items()}
    for role in ("root", "terminal"):
        draft.graph[role] = by_label.get(str(draft.graph.get(role)), draft.graph.get(role))
    return draft


def _entries(tokens: Iterator[Token], depth: int) -> list[Entry]:
    limits.check_depth(depth)
    entries: list[Entry] = []
    for key in tokens:
        if key.is_mark("]") and depth:
            return entries
        if key.kind != "word" or not re.match(r"[^\W\d]", key.text):
            raise InputError(f"Expected a GML key on {key.place}, not {shown(key.text)}.")
        value = next(tokens, None)
        if value is None or value.is_mark("]"):
            raise InputError(f"The key {shown(key.text)} on {key.place} has no value.")
        content = _entries(tokens, depth + 1) if value.is_mark("[") else _unescaped(value.text)
        entries.append(Entry(key.text, content, key.place))
    if depth:
        raise InputError("The GML ends before a closing ]. The file may be cut short.")
    return entries


def _unescaped(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def _blocks(entries: list[Entry], key: str) -> list[tuple[list[Entry], str]]:
    return [(value, place) for name, value, place in entries if name.lower() == key and isinstance(value, list)]


def _attributes(entries: list[Entry]) -> Attributes:
    """The plain values of a block. A repeated key is a list, as networkx writes one."""
    values: dict[str, list[str]] = {}
    for key, value, _ in entries:
        if isinstance(value, str):
            values.setdefault(key, []).append(value)
    return {
        key: given[0] if len(given) == 1 else [v for v in given if v != "_networkx_list_start"]
        for key, given in values.items()
    }


def _take(data: Attributes, key: str, place: str) -> str:
    value = data.pop(next((name for name in data if name.lower() == key), key), None)
    if not isinstance(value, str):
        raise InputError(f"The block on {place} needs one `{key}`.")
    return value


def _add_node(draft: Draft, block: list[Entry], place: str) -> None:
    data = {key.lower(): value for key, value in _attributes(block).items()}
    vertex = _take(data, "id", place)
    if data.get("isgroup") == "1":
        return
    for graphics, _ in _blocks(block, "graphics"):
        drawing = _attributes(graphics)
        data["screen"] = (drawing.get("x"), drawing.get("y"))
    draft.declare(vertex, data, place)
    if isinstance(data.get("label"), str) and data["label"].strip():
        draft.labels[vertex] = data["label"]
