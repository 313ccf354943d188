"""The edge lists of `networkx.write_edgelist`, whose lines end in a dictionary: `a b {'weight': 3}`."""

import re
from contextlib import suppress

from dgsearch.formats.building.draft import Draft
from dgsearch.formats.syntax import literals
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

LINE = re.compile(r"([^\s,;]++)[ \t,;]++(?!= )([^\s,;]++)[ \t,;]++(\{(?:'.*)?\})")


def parse(text: str) -> Draft:
    draft = Draft("networkx edge list")
    for place, line in numbered_lines(text, ("#",)):
        match = LINE.fullmatch(line)
        data = None
        with suppress(InputError):
            data = (literals.load(match[3]) or {}) if match else None
        if match is None or not isinstance(data, dict):
            raise InputError(f"Expected `a b {{'weight': 3}}` on {place}, not {shown(line)}.")
        draft.link(match[1], match[2], {str(key): value for key, value in data.items()}, place, directed=True)
    return draft
