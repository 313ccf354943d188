"""Pajek's .net and .paj files. The reader of networkx stops at comments, and drops all but the first edge section."""

import re

from dgsearch.formats.building.draft import Attributes, Draft, ask_first_graph
from dgsearch.formats.syntax.numerals import is_number, real
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

Lines = list[tuple[str, list[str]]]

# Real files leave quotes open, so such a label runs to the end of the line.
_WORD = re.compile(r'"([^"]*)"?|(\S+)')
_AFTER_NETWORK = ("network", "vertices", "partition", "vector", "permutation", "cluster", "hierarchy")


def parse(text: str) -> Draft:
    draft = Draft("Pajek", weight_defaults_to_1=True)
    for section, (place, arguments), lines in _sections(text):
        if draft.vertices and section in _AFTER_NETWORK:
            if section == "network":
                ask_first_graph()
            break
        if section == "network":
            draft.graph["name"] = " ".join(arguments)
        elif section == "vertices":
            draft.number_vertices("".join(arguments[:1]), place)
            _describe_vertices(draft, lines)
        elif section in ("edges", "arcs"):
            _add_edges(draft, lines, section == "arcs")
        elif section in ("edgeslist", "arcslist"):
            pairs = [(where, [first, other]) for where, (first, *others) in lines for other in others]
            _add_edges(draft, pairs, section == "arcslist")
        elif section == "matrix":
            _add_matrix(draft, lines, place)
        elif section != "description":
            raise InputError(f"Pajek has no section {shown('*' + section)} ({place}).")
    return draft


def _sections(text: str) -> list[tuple[str, tuple[str, list[str]], Lines]]:
    sections: list[tuple[str, tuple[str, list[str]], Lines]] = []
    for place, line in numbered_lines(text, ("%", "#")):
        words = ["".join(groups) for groups in _WORD.findall(line)] if '"' in line else line.split()
        if line.startswith("*"):
            sections.append((words[0][1:].lower(), (place, words[1:]), []))
        elif sections:
            sections[-1][2].append((place, words))
    return sections


def _options(words: list[str], *keys: str) -> Attributes:
    """The values of `keys` among a line's trailing pairs, which are mostly about drawing."""
    return {key: words[words.index(key) + 1] for key in keys if key in words[:-1]}


def _describe_vertices(draft: Draft, lines: Lines) -> None:
    for place, (number, *rest) in lines:
        vertex = draft.numbered(number, place)
        if vertex in draft.labels:
            raise InputError(f"The vertex {vertex} is declared a second time ({place}).")
        draft.labels[vertex] = rest[0] if rest and rest[0].strip() else str(vertex)
        draft.describe(vertex, {"screen": tuple(rest[1:3]), **_options(rest[1:], "count")})
    # networkx puts every vertex at the origin when it knows no position.
    if all(data.get("screen") == ("0.0", "0.0") for data in draft.vertices.values()):
        for data in draft.vertices.values():
            del data["screen"]
    draft.labels = {vertex: draft.labels.get(vertex, str(vertex)) for vertex in draft.vertices}


def _add_edges(draft: Draft, lines: Lines, directed: bool) -> None:
    for place, given in lines:
        words = given[1:] if given[0].endswith(":") else given
        if len(words) < 2:
            raise InputError(f"An edge needs two vertices, but {place} has {shown(' '.join(given))}.")
        data = _options(words[2:], "alpha", "costs")
        if len(words) == 3 or (len(words) > 3 and (is_number(words[2]) or not words[2].isalpha())):
            data["weight"] = words[2]
        draft.link(draft.numbered(words[0], place), draft.numbered(words[1], place), data, place, directed=directed)


def _add_matrix(draft: Draft, lines: Lines, place: str) -> None:
    size, count = len(draft.vertices), sum(len(words) for _, words in lines)
    if count != size * size:
        raise InputError(f"The *Matrix on {place} has {count:,} entries, but {size:,} vertices need {size * size:,}.")
    for i, (where, entry) in enumerate((where, entry) for where, words in lines for entry in words):
        if weight := real(entry, f"An entry on {where}"):
            draft.link(i // size + 1, i % size + 1, {"weight": weight}, where, directed=True)
