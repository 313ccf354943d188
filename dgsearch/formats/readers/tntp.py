"""TNTP, the link files of Transportation Networks for Research."""

import re

from dgsearch.formats.building.cost_column import words
from dgsearch.formats.building.draft import Draft, check_claim, claimed_edges
from dgsearch.formats.syntax.numerals import whole
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.wording import counted
from dgsearch.model.errors import InputError
from dgsearch.model.questions import note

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
            cells = line.rstrip("; \t").split()[: 2 + len(columns)]
            draft.link_numbered(cells, columns, min(2, len(columns)), place, directed=True)
    check_claim(claimed, len(draft.links))
    _mark_zones(draft, zones, through)
    return draft


def _mark_zones(draft: Draft, zones: int, through: int) -> None:
    if zones < len(draft.vertices):
        for v in range(1, zones + 1):
            draft.describe(v, {"zones": 1})
    centres = range(1, through)
    if connectors := sum(link.source in centres or link.target in centres for link in draft.links):
        note(
            f"The vertices below {through} are centres of zones, with {counted(connectors, 'connector')}. TNTP lets no "
            "route pass through a centre, but here they are vertices and edges like any other."
        )


def _header(line: str) -> list[str]:
    """The columns after the two ends, if this comment names them."""
    inner = line.strip("~; \t")
    titles = re.split(r"\t| {2,}", inner) if re.search(r"\t| {2}", inner) else inner.split()
    names = ["_".join(words(title)) for title in titles if words(title)]
    is_header = re.match(r"(init|tail|from)\S* (term|head|to)", " ".join(names))
    return names[2:] if is_header else []
