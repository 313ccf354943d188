"""The Trivial Graph Format: a line for each vertex, a line with `#` alone, and a line for each edge."""

import re

from dgsearch.formats.building.draft import Draft
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

_DIVIDER = re.compile(r"^[ \t]*+#[ \t]*+$", re.M)


def fits(text: str) -> bool:
    """An edge list may have an empty comment too, but the lines above that do not declare the ends below it."""
    parts = _DIVIDER.split(text, maxsplit=2) if "#" in text else []
    if len(parts) != 2:
        return False
    declared = [line.split()[0] for _, line in numbered_lines(parts[0], ("#",))]
    ends = {end for _, line in numbered_lines(parts[1][:100_000], ("#",)) for end in line.split()[:2]}
    return 2 * len(ends.intersection(declared)) > len(ends) and 10 * len(set(declared)) > 9 * len(declared)


def parse(text: str) -> Draft:
    draft = Draft("TGF")
    in_edges = False
    for place, line in numbered_lines(text):
        if line.startswith("#"):
            in_edges |= line == "#"
        elif in_edges:
            words = line.split(maxsplit=2)
            if len(words) < 2 or not all(end in draft.vertices for end in words[:2]):
                raise InputError(f"Expected two of the vertices above the # on {place}, not {shown(line)}.")
            draft.link(words[0], words[1], {"label": words[2]} if words[2:] else {}, place, directed=True)
        else:
            vertex, *label = line.split(maxsplit=1)
            draft.declare(vertex, {}, place)
            draft.labels.update({vertex: label[0]} if label else {})
    return draft
