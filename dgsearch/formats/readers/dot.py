"""Graphviz's DOT. pydot takes exponential time on nested braces, and a second for a hundred edges."""

import re
from itertools import pairwise
from typing import NamedTuple

from dgsearch.formats import limits
from dgsearch.formats.building.draft import Attributes, Draft, ask_first_graph
from dgsearch.formats.syntax.tokens import Cursor

_TOKEN = re.compile(
    r"""(?P<skip>\s+|//[^\n]*|\#[^\n]*|/\*.*?\*/)
    |"(?P<text>(?:[^"\\]++|\\.)*+)"
    |<(?P<html>(?:[^<>]++|<[^<>]*+>)*+)>
    |(?P<mark>--|->|[{}\[\];,=:+])
    |(?P<word>-?(?:\d++\.?+\d*+|\.\d++)(?:[eE][+-]?\d++)?(?![\w.])|[\w\x80-\U0010ffff]+)""",
    re.S | re.X,
)


class _Scope(NamedTuple):
    """The default attributes inside a pair of braces, and the vertices met there."""

    node: Attributes
    edge: Attributes
    members: dict[str, None]
    depth: int


def parse(text: str) -> Draft:
    return _Parser(text).graph()


class _Parser(Cursor):
    def __init__(self, text: str) -> None:
        super().__init__(text, _TOKEN, "DOT")
        self.draft = Draft("DOT")
        self.subgraphs: dict[str, dict[str, None]] = {}
        self.strict = bool(self._keyword("strict"))
        self.edges: dict[tuple[str, str], Attributes] = {}

    def graph(self) -> Draft:
        if not self._keyword("graph", "digraph"):
            raise self.expected("`graph` or `digraph`")
        if not self.next.is_mark("{"):
            self.draft.graph["name"] = self._name()
        self._block(_Scope({}, {}, {}, 0))
        self.mark(";")
        if self._keyword("strict", "graph", "digraph"):
            ask_first_graph()
        elif self.next is not self.end:
            raise self.expected("nothing after the closing }")
        if all("\\" not in str(data.get("label")) for data in self.draft.vertices.values()):
            self.draft.label_from("label")
        return self.draft

    def _block(self, scope: _Scope) -> None:
        limits.check_depth(scope.depth)
        if not self.mark("{"):
            raise self.expected("{")
        while not self.mark("}"):
            if not self.mark(";"):
                self._statement(scope)

    def _statement(self, scope: _Scope) -> None:
        if kind := self._keyword("graph", "node", "edge"):
            if not self.next.is_mark("["):
                raise self.expected(f"[ after the keyword `{kind}`")
            own = self.draft.graph if scope.depth == 0 else {}
            {"graph": own, "node": scope.node, "edge": scope.edge}[kind].update(self._attributes())
        elif self._at_subgraph():
            self._chain(scope, self._subgraph(scope))
        else:
            name = self._name()
            if not self.mark("="):
                self._chain(scope, self._vertices(scope, name))
            elif scope.depth == 0:
                self.draft.graph[name] = self._name()
            else:
                self._name()

    def _chain(self, scope: _Scope, first: list[str]) -> None:
        """The rest of `a -- b -- {c d} [attributes]`, or of a statement that only names vertices."""
        groups, place, directed = [first], self.next.place, self.next.is_mark("->")
        while self.mark("--", "->"):
            groups.append(self._subgraph(scope) if self._at_subgraph() else self._vertices(scope, self._name()))
        given = self._attributes()
        if len(groups) == 1:
            for v in first if given else ():
                self.draft.describe(v, given)
            return
        data = scope.edge | given
        one_way = directed and data.get("dir") not in ("both", "none")
        for tails, heads in pairwise(groups):
            limits.check_edges(len(self.draft.links) + len(tails) * len(heads))
            for u in tails:
                for v in heads:
                    pair = (u, v) if directed or u < v else (v, u)
                    if self.strict and pair in self.edges:
                        self.draft.spend(1 + len(given))
                        self.edges[pair].update(given)
                    else:
                        self.edges[pair] = dict(data)
                        self.draft.link(u, v, self.edges[pair], place, directed=one_way)

    def _vertices(self, scope: _Scope, first: str) -> list[str]:
        names = [first]
        while self.next.is_mark(":", ","):
            if self.advance().text == ",":
                names.append(self._name())
            else:
                self._name()  # A port only says where on the vertex an edge is drawn to.
        for name in names:
            if name not in self.draft.vertices:
                self.draft.describe(name, scope.node)
            scope.members[name] = None
        return names

    def _at_subgraph(self) -> bool:
        return self.next.is_mark("{") or (self.next.kind == "word" and self.next.text.lower() == "subgraph")

    def _subgraph(self, outer: _Scope) -> list[str]:
        named = self._keyword("subgraph") and not self.next.is_mark("{")
        members = self.subgraphs.setdefault(self._name(), {}) if named else {}
        if self.next.is_mark("{"):
            self._block(_Scope(dict(outer.node), dict(outer.edge), members, outer.depth + 1))
        self.draft.spend(len(members) + len(outer.node) + len(outer.edge))
        outer.members.update(members)
        return list(members)

    def _attributes(self) -> Attributes:
        given: Attributes = {}
        while self.mark("["):
            while not self.mark("]"):
                key = self._name()
                given[key] = self._name() if self.mark("=") else "true"
                if self.mark(",", ";") and self.next.kind == "word" and self.next.text[0].isdigit():
                    raise self.expected("the name of an attribute (numbers take a decimal point)")
        return given

    def _name(self) -> str:
        if self.next.kind not in ("word", "text", "html"):
            raise self.expected("a name")
        parts = [self.advance()]
        while self.mark("+"):
            if self.next.kind != "text":
                raise self.expected("quoted text after +")
            parts.append(self.advance())
        return "".join(part.text.replace("\\\n", "").replace('\\"', '"') for part in parts)

    def _keyword(self, *keywords: str) -> str:
        return self.advance().text.lower() if self.next.kind == "word" and self.next.text.lower() in keywords else ""
