"""A graph as its file gives it, before costs are chosen and edges merged."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from dgsearch.formats import limits
from dgsearch.formats.syntax.numerals import whole
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import ask

Attributes = dict[str, Any]


class Link(NamedTuple):
    source: Hashable
    target: Hashable
    attributes: Attributes
    place: str
    directed: bool


@dataclass
class Draft:
    """Vertices and edges with their raw attributes.

    Vertex attributes have lower-case names. Positions come from `x` and `y` or `pos` (y up), `screen` (x and y with
    y down, then perhaps a width and a height), or latitude and longitude. Any other may give the counts. `labels`
    gives the vertices that go by another name than their identifier. `extras` are our own graph attributes.
    `weight_defaults_to_1` in the formats whose specification says so.
    """

    format: str
    vertices: dict[Hashable, Attributes] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    labels: dict[Hashable, Hashable] = field(default_factory=dict)
    graph: Attributes = field(default_factory=dict)
    weight_defaults_to_1: bool = False
    styled: bool = True
    foreign_alpha: bool = False
    likely_mark: str = "."
    extras: object = None
    values: int = 0

    def declare(self, vertex: Hashable, attributes: Attributes, place: str) -> None:
        if vertex in self.vertices:
            raise InputError(f"The vertex {shown(vertex)} is declared a second time ({place}).")
        self.describe(vertex, attributes)

    def describe(self, vertex: Hashable, attributes: Attributes) -> None:
        self.spend(len(attributes))
        self.mention(vertex).update((key.lower(), value) for key, value in attributes.items())

    def spend(self, values: int) -> None:
        """Count values against the limit. Defaults are copied to every edge, so a small file can mean many."""
        self.values += values
        limits.check_values(self.values)

    def mention(self, vertex: Hashable) -> Attributes:
        if vertex not in self.vertices:
            limits.check_vertices(len(self.vertices) + 1)
            self.vertices[vertex] = {}
        return self.vertices[vertex]

    def mention_ends(self) -> None:
        for link in self.links:
            self.mention(link.source)
            self.mention(link.target)

    def link(self, u: Hashable, v: Hashable, attributes: Attributes, place: str, *, directed: bool = False) -> None:
        limits.check_edges(len(self.links) + 1)
        self.spend(len(attributes))
        self.links.append(Link(u, v, attributes, place, directed))

    def number_vertices(self, count: str, place: str) -> None:
        """Declare the vertices 1, 2, …, `count`."""
        size = whole(count, f"The number of vertices ({place})")
        limits.check_vertices(size)
        if self.vertices:
            raise InputError(f"The number of vertices is given a second time ({place}).")
        self.vertices = {vertex: {} for vertex in range(1, size + 1)}

    def numbered(self, text: str, place: str) -> int:
        """The declared vertex that `text` gives the number of."""
        vertex = whole(text, f"The vertex ({place})")
        if vertex not in self.vertices:
            raise InputError(
                f"There is no vertex {vertex} ({place}): the file declares {len(self.vertices):,}, from 1."
            )
        return vertex

    def link_numbered(self, words: list[str], columns: Sequence[str], least: int, place: str, directed: bool) -> None:
        """An edge from two vertex numbers, and then values for at `least` so many of the `columns`."""
        if not least <= len(words) - 2 <= len(columns):
            wanted = ", ".join(["two vertices", *columns])
            raise InputError(f"Expected {wanted} on {place}, not {shown(' '.join(words))}.")
        u, v = (self.numbered(end, place) for end in words[:2])
        self.link(u, v, dict(zip(columns, words[2:], strict=False)), place, directed=directed)

    def label_from(self, *keys: str) -> None:
        """Name the vertices by the first of these attributes that gives each a name of its own."""
        for key in keys:
            labels = {v: data[key].strip() for v, data in self.vertices.items() if isinstance(data.get(key), str)}
            if len(set(labels.values()) - {""}) == len(self.vertices):
                self.labels = dict(labels)
                return


def ask_first_graph() -> None:
    ask("The file holds several graphs.", {"first-graph": "Read the first graph, and leave out the others."})


def ask_first_vertex(cause: str) -> None:
    ask(cause, {"first-vertex": "Start at the first vertex. You can choose another root afterwards."})


def claimed_edges(count: str, place: str) -> int:
    claimed = whole(count, f"The number of edges ({place})")
    limits.check_edges(claimed)
    return claimed


def check_claim(claimed: int | None, found: int) -> None:
    if claimed is not None and claimed != found:
        raise InputError(
            f"The file's header gives the number of edges as {claimed:,}, but it lists {found:,}. "
            "The file may be cut short; if not, correct the header."
        )
