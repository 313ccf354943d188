"""SteinLib's STP format, with the prizes of its prize-collecting form."""

from dgsearch.formats.building.draft import Draft, check_claim, claimed_edges
from dgsearch.formats.reading import TERMINALS
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError


def parse(text: str) -> Draft:
    draft = Draft("SteinLib STP")
    section, claimed = "", None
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
            prize = {"prizes": rest[1]} if rest[1:] else {}
            draft.describe(draft.numbered(rest[0], place), {TERMINALS: 1, **prize})
    if section == "graph" and claimed is None:
        raise InputError("The Graph section has no END. The file may be cut short.")
    check_claim(claimed, len(draft.links))
    return draft


def _read_graph_line(draft: Draft, key: str, rest: list[str], place: str) -> None:
    if key == "nodes":
        draft.number_vertices(" ".join(rest), place)
    elif key in ("e", "a") and len(rest) in (2, 3):
        u, v = (draft.numbered(end, place) for end in rest[:2])
        draft.link(u, v, {"weight": rest[2]} if rest[2:] else {}, place, directed=key == "a")
    elif len(key) > 2 and key.isalpha():
        draft.notices.append(f"Lines that start with {shown(key)} were ignored.")
    else:
        raise InputError(f"Expected `E u v cost` on {place}, not {shown(' '.join([key, *rest]))}.")
