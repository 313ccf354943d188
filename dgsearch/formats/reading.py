"""What a reader returns."""

from dataclasses import dataclass, field

import networkx as nx


@dataclass(frozen=True)
class Reading:
    """A graph, and how it was read.

    `notices` say in plain sentences what was read and assumed. `cost` is the column that gave the costs, if the
    file has columns, and `candidates` are all that could have.
    """

    graph: nx.Graph
    format: str
    notices: list[str] = field(default_factory=list)
    cost: str | None = None
    candidates: list[str] = field(default_factory=list)
