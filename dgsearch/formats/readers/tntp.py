"""TNTP, the link files of Transportation Networks for Research."""

import re

from dgsearch.formats.building.cost_column import words
from dgsearch.formats.building.draft import Draft, check_claim, claimed_edges
from dgsearch.formats.syntax.numerals import whole
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.wording import counted, shown
from dgsearch.model.errors import InputError

_COLUMNS = ["capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"]


def parse(text: str) -> Draft:
    draft = Draft("TNTP", foreign_alpha=True)
    columns, claimed = _COLUMNS, None
    zones = through = 0
    for place, line in numbered_lines(text):
        if tag := re.match(r"<([^>]*)>\s*(\S*)", line):
            if tag[1].upper() == "NUMBER OF NODES":
                draft.number_vertices(tag[2], place)
            elif tag[1].upper() == "NUMBER OF LINKS":
                claimed = claimed_edges(tag[2], place)
            elif tag[1].upper() == "NUMBER OF ZONES":
                zones = whole(tag[2], f"The number of zones ({place})")
            elif tag[1].upper() == "FIRST THRU NODE":
                through = whole(tag[2], f"The first through node ({place})")
        elif line.startswith("~"):
            columns = _header(line) or columns
        elif not draft.vertices:
            raise InputError("The TNTP file has no <NUMBER OF NODES>. Use the network file, not the trips or flows.")
        else:
            _add_link(draft, line, columns, place)
    check_claim(claimed, len(draft.links))
    _mark_zones(draft, zones, through)
    return draft


def _mark_zones(draft: Draft, zones: int, through: int) -> None:
    if zones < len(draft.vertices):
        for v in range(1, zones + 1):
            draft.describe(v, {"zones": 1})
    centres = range(1, through)
    if connectors := sum(link.source in centres or link.target in centres for link in draft.links):
        draft.notices.append(
            f"The vertices below {through} are centres of zones, with {counted(connectors, 'connector')}. TNTP lets no "
            "route pass through a centre, but here they are vertices and edges like any other."
        )


def _header(line: str) -> list[str]:
    """The columns after the two ends, if this comment names them."""
    inner = line.strip("~; \t")
    names = [
        "_".join(words(name))
        for name in (re.split(r"\t| {2,}", inner) if re.search(r"\t| {2}", inner) else inner.split())
    ]
    names = [name for name in names if name]
    is_header = (
        len(names) > 2 and names[0].startswith(("init", "tail", "from")) and names[1].startswith(("term", "head", "to"))
    )
    return names[2:] if is_header else []


def _add_link(draft: Draft, line: str, columns: list[str], place: str) -> None:
    cells = line.rstrip("; \t").split()
    if len(cells) < 2 + min(2, len(columns)):
        raise InputError(f"Expected two vertices, a capacity and a length on {place}, not {shown(line)}.")
    data = dict(zip(columns, cells[2:], strict=False))
    draft.link(draft.numbered(cells[0], place), draft.numbered(cells[1], place), data, place, directed=True)
