"""SteinLib's STP format, with the prizes of its prize-collecting form and the pairs of a Steiner forest."""

import json

from dgsearch.formats.building.draft import Draft, check_claim, claimed_edges
from dgsearch.formats.reading import TERMINALS
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.wording import counted, shown
from dgsearch.model.errors import InputError
from dgsearch.model.questions import note

FORMAT = "SteinLib STP"


def parse(text: str) -> Draft:
    draft = Draft(FORMAT)
    section, claimed, declared = "", None, ""
    marked: list[tuple[str, list[str]]] = []
    for place, line in numbered_lines(text, ("#",)):
        key, *rest = line.lower().split()
        if key in ("section", "end"):
            section = "".join(rest[:1]) if key == "section" else ""
        elif section == "graph" and key in ("edges", "arcs"):
            claimed = (claimed or 0) + claimed_edges(" ".join(rest), place)
        elif section == "graph":
            _read_graph_line(draft, key, rest, place)
        elif section.startswith("comment") and key == "name":
            draft.graph["name"] = line[len(key) :].strip(' \t"')
        elif section == "coordinates" and key in ("dd", "ddd") and len(rest) > 2:
            draft.describe(draft.numbered(rest[0], place), {"x": rest[1], "y": rest[2]})
        elif section == "terminals" and key in ("root", "rootp"):
            draft.graph["root"] = draft.numbered(" ".join(rest), place)
        elif section == "terminals" and key in ("t", "tp") and rest:
            marked.append((place, rest[:2]))
        elif section == "terminals" and key == "terminals":
            declared = "".join(rest)
    if section == "graph" and claimed is None:
        raise InputError("The Graph section has no END. The file may be cut short.")
    check_claim(claimed, len(draft.links))
    _mark_terminals(draft, marked, declared)
    return draft


def _mark_terminals(draft: Draft, lines: list[tuple[str, list[str]]], declared: str) -> None:
    """`TP a b` is a terminal and its prize, unless the `declared` number of terminals includes b: then it is a pair."""
    ends = [end for _, words in lines for end in words]
    if len(ends) == 2 * len(lines) and declared != str(len(lines)) and declared in (str(len(ends)), str(len({*ends}))):
        pairs = [[draft.numbered(end, place) for end in words] for place, words in lines]
        draft.vertices.update((v, draft.vertices[v] | {TERMINALS: 1}) for pair in pairs for v in pair)
        draft.extras = {"settings": {"problem": "forest", "pairs": json.dumps([[str(u), str(v)] for u, v in pairs])}}
        note(f"The TP lines are read as {counted(len(pairs), 'pair')} of a Steiner forest.")
        return
    for place, (vertex, *prize) in lines:
        draft.describe(draft.numbered(vertex, place), {TERMINALS: 1} | ({"prizes": prize[0]} if prize else {}))


def _read_graph_line(draft: Draft, key: str, rest: list[str], place: str) -> None:
    if key == "nodes":
        draft.number_vertices(" ".join(rest), place)
    elif key in ("e", "a"):
        draft.link_numbered(rest, ["weight"], 0, place, directed=key == "a")
    elif len(key) > 2 and key.isalpha():
        note(f"Lines that start with {shown(key)} were ignored.")
    else:
        raise InputError(f"Expected `E u v cost` on {place}, not {shown(' '.join([key, *rest]))}.")
