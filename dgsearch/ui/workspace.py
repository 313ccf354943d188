"""The visitor's graph, and all that has been worked out for it. Nothing here is shared between visitors."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from secrets import token_hex
from typing import NamedTuple, TypeVar, cast

import networkx as nx
import streamlit as st

from dgsearch.formats import Reading
from dgsearch.lessons.samples import SAMPLES, load_sample
from dgsearch.model.errors import InputError
from dgsearch.model.validation import build_instance, choose_root
from dgsearch.ui import settings, sketches, work
from dgsearch.viz.drawing import Drawing

T = TypeVar("T")

MOST_VERTICES = 5000
# A visit keeps so many results, divided by the size of its graph in hundreds of vertices.
KEPT_RESULTS, FEWEST_KEPT = 24, 6


class Upload(NamedTuple):
    """A file as it came, so that it can be read again. `cost` is the column that the visitor chose, if they did."""

    data: bytes
    name: str
    reading: Reading
    cost: str | None = None


@dataclass
class Source:
    """A graph, which nothing may change, and where it came from.

    `revision` tells the browser whether it has this graph already. `sketch` is the graph as the editor takes it, and
    `copy` as the keeper does, unless it came from there and is `in_browser`.
    """

    graph: nx.Graph
    sample: str | None = None
    upload: Upload | None = None
    drawing: Drawing | None = None
    results: OrderedDict[Hashable, object] = field(default_factory=OrderedDict)
    revision: str = field(default_factory=lambda: token_hex(8))
    sketch: str | None = None
    copy: dict[str, str | None] | None = None
    in_browser: bool = False


def current() -> Source:
    return cast(Source, st.session_state["source"])


def own() -> Source | None:
    """The graph that the visitor last drew or uploaded. It stays on offer while they look at a sample."""
    return cast(Source | None, st.session_state.get("own"))


def arrive(example: str) -> None:
    """Each page opens on its own example, until the visitor has chosen a graph."""
    if not is_chosen() and ("source" not in st.session_state or current().sample != example):
        _use(_sample(example), keep_settings="source" not in st.session_state)


def is_chosen() -> bool:
    return bool(st.session_state.get("chosen"))


def keep(chosen: bool = True) -> None:
    st.session_state["chosen"] = chosen
    complain(None)


def complain(problem: str | None) -> None:
    """Say why a graph did not open, until the visitor dismisses that or chooses another."""
    st.session_state["complaint"] = problem


def complaint() -> str | None:
    return cast(str | None, st.session_state.get("complaint"))


def use_sample(key: str) -> None:
    if key not in SAMPLES:
        raise InputError(f"There is no sample {key!r}.")
    _use(_sample(key))
    keep()


def use_own(G: nx.Graph, upload: Upload | None = None, *, edited: bool = False) -> None:
    """Make `G` the visitor's graph. An `edited` one keeps the root, the terminal and λ where they still fit."""
    offer(Source(G, upload=upload), edited)
    return_to_own(keep_settings=edited)


def use_edit(source: Source) -> None:
    """Take a graph from the editor, whose root and terminal then hold everywhere."""
    offer(source, edited=True)
    return_to_own(keep_settings=True)
    settings.put(root=None, terminal=None, walk=None)


def offer(source: Source, edited: bool = False) -> None:
    """Make `source` the visitor's graph. Unless it is an edit of that graph, the one it replaces stays on offer too."""
    mine, shown = own(), st.session_state.get("source")
    if mine and mine.graph and not (edited and shown and shown.revision == mine.revision):
        st.session_state["previous"] = Source(mine.graph, upload=mine.upload)
    st.session_state["own"] = source


def previous() -> Source | None:
    return cast(Source | None, st.session_state.get("previous"))


def return_to_previous() -> None:
    if source := st.session_state.pop("previous", None):
        offer(source)
        return_to_own()


def return_to_own(keep_settings: bool = False) -> None:
    if source := own():
        _use(source, keep_settings)
        keep()


def keep_roots_component() -> None:
    G = current().graph
    part = G.copy()
    part.remove_nodes_from(set(G) - nx.node_connected_component(G, root()))
    part.graph["notices"] = [f"Kept the root's component: {len(part):,} of {len(G):,} vertices."]
    if part.graph.get("root") not in part:
        part.graph["root"] = root()
    if part.graph.get("terminal") not in part:
        part.graph.pop("terminal", None)
    use_own(part, edited=True)


def root() -> Hashable:
    G = current().graph
    if not G:
        raise InputError("The graph has no vertices yet. Draw some on the Graph page, or choose another graph.")
    return settings.one_of("root", list(G), choose_root(G))


def terminal() -> Hashable | None:
    """The terminal that the visitor or the graph has named, if there is one besides the root."""
    G = current().graph
    start = root() if G else None
    given = G.graph.get("terminal")
    return settings.one_of("terminal", [v for v in G if v != start], None if given == start else given)


def sketch() -> str:
    source = current()
    if source.sketch is None:
        source.sketch = work.run("sketch", lambda: sketches.sketch_of(source.graph))
    return source.sketch


def drawing(most: int = MOST_VERTICES, what: str = "The app") -> Drawing:
    """The current graph and root, checked and laid out, for a purpose that can take at `most` so many vertices."""
    source, start = current(), root()
    if len(source.graph) > most:
        raise InputError(f"{what} takes up to {most:,} vertices, and this graph has {len(source.graph):,}.")
    if source.drawing is None or source.drawing.instance.names[0] != start:
        source.results = OrderedDict()
        source.drawing = work.run("drawing", lambda: Drawing.of(source.graph, build_instance(source.graph, start)))
    return source.drawing


def remember(key: Hashable, compute: Callable[[], T]) -> T:
    """The result for `key` on the current drawing. The first time it is computed, with progress and a way to cancel."""
    source = current()
    results = source.results
    # A run that a newer one has overtaken may still be here, so each step must hold on its own.
    results[key] = result = results.pop(key, None) or [work.run(key, compute)]
    while len(results) > max(FEWEST_KEPT, KEPT_RESULTS * 100 // max(100, len(source.graph))):
        results.popitem(last=False)
    return cast(list[T], result)[0]


def knows(key: Hashable) -> bool:
    """Whether `remember` would answer at once."""
    source = current()
    return key in source.results and source.drawing is not None and source.drawing.instance.names[0] == root()


def _sample(key: str) -> Source:
    return Source(load_sample(key), key, revision=key)


def _use(source: Source, keep_settings: bool = False) -> None:
    if (mine := own()) and mine is not source:
        st.session_state["own"] = replace(mine, drawing=None, results=OrderedDict())
    st.session_state["source"] = source
    work.forget_stop()
    if not keep_settings:
        settings.put(**dict.fromkeys(settings.OF_THE_GRAPH))
        settings.put(**source.graph.graph.get("settings", {}))
