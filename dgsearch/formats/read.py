"""The way in: a path or bytes, in any format."""

import os
import warnings
from dataclasses import replace
from pathlib import Path

import networkx as nx

from dgsearch.formats import limits
from dgsearch.formats.building.counts import weigh
from dgsearch.formats.building.vertices import printable
from dgsearch.formats.detect import read_content
from dgsearch.formats.reading import Reading
from dgsearch.formats.syntax.text import unpack
from dgsearch.formats.wording import counted
from dgsearch.model.errors import InputError
from dgsearch.model.mistakes import LikelyMistake, likely_mistakes
from dgsearch.model.parts import largest_part, left_out
from dgsearch.model.questions import Answers, dialogue
from dgsearch.model.stop_choice import convert_stop_setting
from dgsearch.model.validation import choose_root

# What the user can decide about reading a file.
CHOICES = ("cost", "count", "encoding", "assume")


def read_graph(
    path: str | os.PathLike[str],
    *,
    cost: str | None = None,
    count: str | None = None,
    encoding: str | None = None,
    assume: Answers = None,
) -> nx.Graph:
    """Read a graph, a distance matrix or a set of points. The content decides the format.

    The result is simple and undirected, and each edge has a `weight`. `cost` names the column or edge attribute
    to take it from, where the usual names do not decide or another is wanted; "none" lets every edge cost 1.
    `count` names the column that weighs the vertices, such as "population", or a Steiner file's "terminals" or
    "prizes". A vertex with no value there is only passed through. `encoding` replaces the guess at a code page.
    `G.graph["notices"]` lists what was read. Likely mistakes also warn. Faults raise `InputError`.

    A file with two plausible readings raises `AmbiguousInput`, and `assume` takes the answer or a list of answers.
    """
    reading = read_bytes(load(path), Path(path).name, cost=cost, count=count, encoding=encoding, assume=assume)
    for notice in reading.notices:
        if isinstance(notice, LikelyMistake):
            warnings.warn(notice, stacklevel=2)
    return reading.graph


def load(path: str | os.PathLike[str]) -> bytes:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read_graph needs the path of a file, not {type(path).__name__}.")
    try:
        with Path(path).open("rb") as file:
            limits.check_bytes(os.fstat(file.fileno()).st_size)
            return file.read(limits.MAX_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {os.fspath(path)!r}: {getattr(error, 'strerror', None) or error}.") from None


def read_bytes(
    data: bytes,
    name: str = "",
    *,
    cost: str | None = None,
    count: str | None = None,
    encoding: str | None = None,
    assume: Answers = None,
) -> Reading:
    """Read the content of a file. Its `name` only helps to explain content that fits no format."""
    for key, choice in zip(CHOICES, (cost, count, encoding), strict=False):
        if choice is not None and not isinstance(choice, str):
            raise InputError(f"`{key}` must be a name, not {choice!r}.")
    limits.check_bytes(len(data))
    with dialogue(assume) as said:
        reading = read_content(unpack(data), name, cost, encoding)
        G = reading.graph
        if len(G) == 0:
            raise InputError(f"The file was read as {reading.format}, and has no vertices.")
        if cost is not None and reading.cost is None and not reading.candidates and cost.lower() != "none":
            raise InputError(f"This file ({reading.format}) fixes its costs, so there is no column `{cost}` to choose.")
        reading = weigh(reading, count)
    convert_stop_setting(G)

    size = f"{counted(len(G), 'vertex', 'vertices')} and {counted(G.number_of_edges(), 'edge')}"
    notices = [f"Read {size} ({reading.format}).", *said.chosen, *said.notices, *likely_mistakes(G, reading.unit)]
    if (parts := nx.number_connected_components(G)) > 1:
        rest = left_out(G, largest_part(G, choose_root(G)))
        notices.append(f"The graph is not connected: it has {parts:,} components. The largest leaves out {rest}.")
    notices = [type(notice)(printable(notice)) for notice in dict.fromkeys(notices)]
    G.graph["notices"] = list(notices)
    return replace(reading, notices=notices)
