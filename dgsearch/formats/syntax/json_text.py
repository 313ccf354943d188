"""JSON text within the limits, and vertex names in it."""

import json
import math
import re
from collections.abc import Hashable
from typing import Any

import numpy as np

from dgsearch.formats import limits
from dgsearch.formats.wording import shown
from dgsearch.model.errors import InputError

_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))


class BrokenError(InputError):
    """The text is not JSON."""


def load(text: str) -> Any:
    bare = re.sub(r'"[^"]*"', "", re.sub(r"\\.", "", text)).encode(errors="replace")
    brackets = np.frombuffer(bare.translate(None, _NOT_BRACKETS), dtype=np.uint8)
    limits.check_values(bare.count(b",") + len(brackets) // 2)
    steps = np.where((brackets == ord("[")) | (brackets == ord("{")), 1, -1)
    limits.check_depth(int(steps.cumsum().max(initial=0)))
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise BrokenError(f"The JSON is broken at line {error.lineno}, column {error.colno}: {error.msg}.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("The JSON holds a number with too many digits.") from None


def vertex_name(value: object, place: str, depth: int = 0) -> Hashable:
    """A JSON value as a vertex. Lists become tuples, as networkx writes tuples as lists."""
    limits.check_depth(depth)
    if isinstance(value, list | tuple):
        return tuple(vertex_name(part, place, depth + 1) for part in value)
    if isinstance(value, str | int) or (isinstance(value, float) and math.isfinite(value)):
        return value
    raise InputError(f"A vertex must be named by text or a number, not {shown(value)} ({place}).")


def objects(value: object, what: str) -> list[dict[str, Any]]:
    if not isinstance(value, list):
        raise InputError(f"`{what}` must be a list, not {shown(value)}.")
    for number, item in enumerate(value, 1):
        if not isinstance(item, dict):
            raise InputError(f"Entry {number} of `{what}` must be an object, not {shown(item)}.")
    return value


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        for key, value in pairs:
            if result[key] is not value and result[key] != value:
                raise InputError(f"A JSON object gives {shown(key)} twice: {shown(value)} and {shown(result[key])}.")
    return result
