"""The part of a visit that holds the visitor's graphs and settings."""

from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from secrets import token_hex

import networkx as nx

from dgsearch.ui.visit.uploads import Upload, UploadState
from dgsearch.viz.drawing import Drawing


@dataclass
class Source:
    """A graph, which nothing may change, and where it came from.

    The `drawing` and the `results` hold for the root in `drawn_for`.

    `revision` tells the browser whether it has this graph already. `sketch` is the graph as the editor takes it, and
    `copy` as the tab's storage does, unless it came from there and is `in_browser`.
    """

    graph: nx.Graph
    sample: str | None = None
    upload: Upload | None = None
    layout: dict[Hashable, tuple[float, float]] | None = None
    drawing: Drawing | None = None
    drawn_for: Hashable = None
    results: OrderedDict[Hashable, object] = field(default_factory=OrderedDict)
    revision: str = field(default_factory=lambda: token_hex(8))
    sketch: str | None = None
    copy: dict[str, str | None] | None = None
    in_browser: bool = False


@dataclass
class Documents:
    # The graph on show, the one that the visitor last drew or uploaded, and the one before that.
    source: Source
    own: Source | None = None
    previous: Source | None = None
    # Until a graph is chosen, each page opens on its own example.
    chosen: bool = False
    # Why a graph did not open, until the visitor dismisses that or chooses another.
    complaint: str | None = None
    settings: dict[str, str] = field(default_factory=dict)
    # The last message from the browser tab that has been dealt with.
    heard: str | None = None
    upload: UploadState = field(default_factory=UploadState)
    opens_share: bool = False
    # What the page in view adds to the Share dialog. Each draws its own part.
    offers: Sequence[Callable[[], None]] = ()
    defaults: Mapping[str, str] = field(default_factory=dict)
