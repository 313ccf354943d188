"""Read GraphML, with the habits of networkx, OSMnx, Gephi, igraph, yEd and Graph Online."""

from dgsearch.formats.building.draft import Attributes, Draft, ask_first_graph
from dgsearch.formats.syntax import json_text
from dgsearch.formats.syntax.xml_tree import Element
from dgsearch.model.errors import InputError

# The graph's data that GraphML has no type for, and a vertex's name where an XML identifier cannot hold it, as JSON.
EXTRAS = "dgsearch"
EXACT_NAME = "dgsearch_name"


class _Keys:
    """The names and defaults of the file's data."""

    def __init__(self, root: Element) -> None:
        self.names: dict[tuple[str, str], str] = {}
        self.defaults: dict[str, Attributes] = {"graph": {}, "node": {}, "edge": {}}
        for key in root.own("key"):
            name = key.attributes.get("attr.name", key.need("id"))
            for kind, defaults in self.defaults.items():
                if key.attributes.get("for", "all") in (kind, "all"):
                    self.names[kind, key.need("id")] = name
                    defaults.update((name, default.text) for default in key.own("default") if default.text)

    def read(self, element: Element) -> Attributes:
        given = {
            self.names.get((element.tag, data.need("key")), data.need("key")): data.text
            for data in element.own("data")
            if not data.children
        }
        return self.defaults[element.tag] | given


def parse(root: Element) -> Draft:
    graphs = root.own("graph")
    if not graphs:
        raise InputError("The GraphML has no <graph>.")
    graph, keys = graphs[0], _Keys(root)
    if hyperedge := next(graph.within("hyperedge"), None):
        raise InputError(f"The GraphML has a hyperedge on {hyperedge.place}. Every edge must have two ends.")
    draft = Draft("GraphML", graph=keys.read(graph))
    if len(graphs) > 1:
        ask_first_graph()
    directed = graph.attributes.get("edgedefault") == "directed"
    for edge in graph.within("edge"):
        _add_edge(draft, edge, keys, directed)
    ends = {end for link in draft.links for end in (link.source, link.target)}
    for node in graph.within("node"):
        if not node.own("graph") or node.need("id") in ends:  # Any other node is a box that only groups vertices.
            draft.declare(node.need("id"), _drawing(node) | keys.read(node), node.place)
    _name(draft)
    if EXTRAS in draft.graph:
        draft.extras = json_text.load(draft.graph[EXTRAS])
    return draft


def _add_edge(draft: Draft, edge: Element, keys: _Keys, directed: bool) -> None:
    inline = {name: value for name, value in edge.attributes.items() if name not in ("source", "target", "id")}
    way = inline.pop("directed", inline.pop("isDirect", str(directed)))
    data = {name: value for name, value in inline.items() if not name.startswith("model_") and "port" not in name}
    data |= keys.read(edge)
    for label in edge.within("edgelabel"):
        if label.text:
            data.setdefault("label", label.text)
    draft.link(edge.need("source"), edge.need("target"), data, edge.place, directed=way.lower() in ("true", "1"))


def _drawing(node: Element) -> Attributes:
    """The label and position that yEd or Graph Online drew a node with. Both let y point down."""
    given = node.attributes
    found: Attributes = {"label": given.get("mainText", given.get("label"))}
    if "positionX" in given:
        found["screen"] = (given["positionX"], given.get("positionY"))
    for data in node.own("data"):
        for label in data.within("nodelabel"):
            found["label"] = found["label"] or label.text
        for box in data.within("geometry"):
            found["screen"] = tuple(box.attributes.get(name) for name in ("x", "y", "width", "height"))
    return found


def _name(draft: Draft) -> None:
    draft.labels = {v: data["label"] for v, data in draft.vertices.items() if data["label"]}
    if not draft.labels:
        draft.label_from("name")
    for v, data in draft.vertices.items():
        if data.get(EXACT_NAME):
            draft.labels[v] = json_text.vertex_name(json_text.load(data[EXACT_NAME]), f"vertex {v!r}")
