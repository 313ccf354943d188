"""The DIMACS challenge formats for shortest paths, colouring and flows, and PACE's form without line letters."""

from dgsearch.formats.building.draft import Draft, check_claim, claimed_edges
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

_COLUMNS = {"min": ("lower", "capacity", "cost"), "max": ("capacity",), "sp": ("length",)}


def parse(text: str) -> Draft:
    draft = Draft("DIMACS")
    problem, claimed = "", None
    for place, line in numbered_lines(text, ("c", "C", "#", "%")):
        kind, *rest = ["e", *line.split()] if line[0].isdigit() else line.lower().split()
        if kind == "p" and len(rest) == 3:
            problem, claimed = rest[0], claimed_edges(rest[2], place)
            draft.number_vertices(rest[1], place)
        elif kind in ("a", "e") and problem:
            draft.link_numbered(rest, _COLUMNS.get(problem, ("weight",)), 0, place, kind == "a")
        elif kind == "v" and len(rest) == 3:
            draft.describe(draft.numbered(rest[0], place), {"x": rest[1], "y": rest[2]})
        elif kind == "n" and problem in ("edge", "edges", "col") and len(rest) == 2:
            draft.describe(draft.numbered(rest[0], place), {"value": rest[1]})
        elif kind != "n":
            raise InputError(f"Expected `p sp n m`, `a u v cost` or `e u v` on {place}, not {shown(line)}.")
    # The colouring instances disagree on whether an edge counts once or twice.
    if problem not in ("edge", "edges", "col") or claimed != 2 * len(draft.links):
        check_claim(claimed, len(draft.links))
    return draft
