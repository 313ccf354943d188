"""The edge lists of `networkx.write_edgelist`, whose lines end in a dictionary: `a b {'weight': 3}`."""

import ast
import re
import warnings

from dgsearch.formats.building.draft import Attributes, Draft
from dgsearch.formats.syntax.text import numbered_lines
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

LINE = re.compile(r"([^\s,;]++)[\s,;]++(?!= )([^\s,;]++)[\s,;]++(\{(?:'.*)?\})")
_NUMPY_NUMBER = re.compile(r"np\.(?:float|int)\d+\(([^()]*)\)")
_LONGEST = 2000


def parse(text: str) -> Draft:
    draft = Draft("networkx edge list")
    for place, line in numbered_lines(text, ("#",)):
        match = LINE.fullmatch(line)
        data = _literal(match[3]) if match else None
        if match is None or data is None:
            raise InputError(f"Expected `a b {{'weight': 3}}` on {place}, not {shown(line)}.")
        draft.link(match[1], match[2], data, place)
    return draft


def _literal(text: str) -> Attributes | None:
    if len(text) > _LONGEST:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            value = ast.literal_eval(_NUMPY_NUMBER.sub(r"\1", text))
    except (SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
        return None
    return {str(key): item for key, item in value.items()} if isinstance(value, dict) else None
