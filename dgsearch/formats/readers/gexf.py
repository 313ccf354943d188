"""GEXF, Gephi's own format, in versions 1.0 to 1.3."""

from dgsearch.formats.building.draft import Attributes, Draft
from dgsearch.formats.syntax.xml_tree import Element
from dgsearch.model.errors import InputError


class _Columns:
    """The titles and defaults of the attributes of nodes, or of edges."""

    def __init__(self, graph: Element, kind: str) -> None:
        groups = [group for group in graph.own("attributes") if group.attributes.get("class") == kind]
        declared = [attribute for group in groups for attribute in group.own("attribute")]
        self.titles = {item.need("id"): item.attributes.get("title", item.need("id")) for item in declared}
        self.defaults = {
            self.titles[item.need("id")]: default.text for item in declared for default in item.own("default")
        }

    def read(self, element: Element, inline: Attributes) -> Attributes:
        given: Attributes = {}
        for value in (value for group in element.own("attvalues") for value in group.own("attvalue")):
            key = value.attributes.get("id") or value.need("for")
            title, text = self.titles.get(key, key), value.need("value")
            if given.setdefault(title, text) != text and element.tag == "edge":
                raise InputError(f"The `{title}` of the edge on {element.place} changes over time. Export one moment.")
        return self.defaults | inline | given


def parse(root: Element) -> Draft:
    graph = next(root.within("graph"), None)
    if graph is None:
        raise InputError("The GEXF has no <graph>.")
    draft = Draft("GEXF", graph={"name": graph.attributes.get("name")}, weight_defaults_to_1=True)
    columns = _Columns(graph, "node")
    for node in graph.within("node"):
        position = {axis: spot.attributes.get(axis) for spot in node.own("position") for axis in "xy"}
        draft.declare(node.need("id"), columns.read(node, position), node.place)
        if label := node.attributes.get("label", "").strip():
            draft.labels[node.need("id")] = label

    columns = _Columns(graph, "edge")
    for edge in graph.within("edge"):
        inline: Attributes = {name: edge.attributes[name] for name in ("weight", "label") if name in edge.attributes}
        directed = edge.attributes.get("type", graph.attributes.get("defaultedgetype")) == "directed"
        draft.link(edge.need("source"), edge.need("target"), columns.read(edge, inline), edge.place, directed=directed)
    return draft
