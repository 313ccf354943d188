"""The part of a visit that holds the visitor's graphs and settings."""

import time
from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from secrets import token_hex

import networkx as nx

from dgsearch.ui.visit.records import Records
from dgsearch.ui.visit.uploads import UploadState
from dgsearch.viz.drawing import Drawing

UNNAMED = "Your graph"


def new_id() -> str:
    """Ids sort by the time at which they were made."""
    return f"{time.time_ns() // 1000:014x}{token_hex(4)}"


@dataclass
class Source:
    """A graph, which nothing may change, and where it came from.

    The `drawing` and the `results` hold for the root in `drawn_for`.

    `id` and `name` are those of its entry in the visitor's list, or of the entry that its first edit will make. An edit
    keeps the `id`, and has a new `revision`. `sketch` is the graph as the editor takes it, and `stored` as the browser
    stores it.
    """

    graph: nx.Graph
    sample: str | None = None
    layout: dict[Hashable, tuple[float, float]] | None = None
    drawing: Drawing | None = None
    drawn_for: Hashable = None
    results: OrderedDict[Hashable, object] = field(default_factory=OrderedDict)
    revision: str = field(default_factory=lambda: token_hex(8))
    sketch: str | None = None
    id: str = field(default_factory=new_id)
    name: str = UNNAMED
    stored: str | None = None


@dataclass
class Documents:
    # The graph on show.
    source: Source
    records: Records = field(default_factory=Records)
    # Until a graph is chosen, each page opens on its own example.
    chosen: bool = False
    # Why a graph did not open, until the visitor dismisses that or chooses another.
    complaint: str | None = None
    settings: dict[str, str] = field(default_factory=dict)
    # The graph's settings as this tab last stored or loaded them. Another tab may have stored others since.
    stored_settings: dict[str, str] | None = None
    # The last edit from the editor that has been dealt with.
    edit: str | None = None
    # The list as its dialog last showed it, or None while that dialog is closed.
    list_in_dialog: tuple[object, ...] | None = None
    upload: UploadState = field(default_factory=UploadState)
    opens_share: bool = False
    # What the page in view adds to the Share dialog. Each draws its own part.
    offers: Sequence[Callable[[], None]] = ()
    defaults: Mapping[str, str] = field(default_factory=dict)
