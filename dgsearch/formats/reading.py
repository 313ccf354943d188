"""What a reader returns."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

# By its name, what a column gives for each vertex.
Columns = Mapping[str, Mapping[Any, object]]
# The column that marks the vertices which a file wants joined or visited.
TERMINALS = "terminals"


@dataclass(frozen=True)
class Reading:
    """A graph, and how it was read.

    `notices` say in plain sentences what was read and assumed. `cost` is the column that gave the costs, if the
    file has columns, and `candidates` are all that could have. `count` and `counts` say the same of the vertices'
    weights, which a reader leaves unread in `columns`. `encoding` is set unless it is a form of Unicode.
    `unit` is that of the costs, where the reader has measured them.
    """

    graph: nx.Graph
    format: str
    cost: str | None = None
    candidates: list[str] = field(default_factory=list)
    columns: Columns = field(default_factory=dict)
    likely_mark: str = ""
    count: str | None = None
    counts: list[str] = field(default_factory=list)
    terminals: list[Hashable] = field(default_factory=list)
    encoding: str | None = None
    unit: str = ""
    notices: list[str] = field(default_factory=list)
