"""XML as a light tree with line numbers and no namespaces. Entities are refused, and nothing is fetched."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from dgsearch.formats import limits
from dgsearch.model.errors import InputError


@dataclass(slots=True)
class Element:
    """`tag` is in lower case, and `text` is what stands directly inside."""

    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    @property
    def place(self) -> str:
        return f"line {self.line}"

    def need(self, name: str) -> str:
        if name not in self.attributes:
            raise InputError(f"The <{self.tag}> on {self.place} has no `{name}`.")
        return self.attributes[name]

    def own(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def within(self, tag: str) -> Iterator["Element"]:
        for child in self.children:
            if child.tag == tag:
                yield child
            if child.children:
                yield from child.within(tag)


class _Builder:
    def __init__(self) -> None:
        self.expat: Any = None
        self.open: list[tuple[Element, list[str]]] = [(Element("", {}, 0), [])]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        limits.check_depth(len(self.open))
        element = Element(tag.rpartition("}")[2].lower(), attributes, self.expat.CurrentLineNumber)
        self.open[-1][0].children.append(element)
        self.open.append((element, []))

    def data(self, text: str) -> None:
        self.open[-1][1].append(text)

    def end(self, tag: str) -> None:
        element, parts = self.open.pop()
        element.text = "".join(parts).strip()

    def close(self) -> Element:
        return self.open[0][0].children[0]


def load(text: str) -> Element:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import DefusedXMLParser, ParseError

    limits.check_values(2 * (text.count("<") - text.count("</")))
    builder = _Builder()
    parser = DefusedXMLParser(target=builder)
    builder.expat = parser.parser
    # A default that the document type gives to every element multiplies a file as an entity does.
    builder.expat.AttlistDeclHandler = _refuse_declaration
    try:
        parser.feed(_from_line_one(text))
        root: Element = parser.close()
    except DefusedXmlException:
        raise InputError("The XML declares entities, which are not expanded. Remove its <!DOCTYPE>.") from None
    except ParseError as error:
        raise InputError(f"The XML is broken: {error}.") from None
    return root


def _from_line_one(text: str) -> str:
    """Move pasted blank lines behind the XML declaration, which must come first."""
    body = text.lstrip()
    return body.replace("?>", "?>" + text[: len(text) - len(body)], 1) if body.startswith("<?xml") else text


def _refuse_declaration(*_: object) -> None:
    raise InputError("The XML declares default attributes, which are not expanded. Remove its <!DOCTYPE>.")
