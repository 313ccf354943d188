"""The visitor's graphs: the one on show, their own and the one before it, with the root and the terminal."""

from collections import OrderedDict
from collections.abc import Collection, Hashable
from dataclasses import replace

import networkx as nx

from dgsearch.model import parts
from dgsearch.model.errors import InputError
from dgsearch.model.validation import build_instance, choose_root
from dgsearch.samples import SAMPLES, load_sample
from dgsearch.ui.visit import long_work, settings, sketches
from dgsearch.ui.visit.documents import Source
from dgsearch.ui.visit.state import visit
from dgsearch.ui.visit.uploads import Upload
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.layout import positions

MOST_VERTICES = 5000


def current() -> Source:
    return visit().source


def sample(key: str) -> Source:
    return Source(load_sample(key), key, revision=key)


def arrive(example: str) -> None:
    """Each page opens on its own example, until the visitor has chosen a graph."""
    if not visit().chosen and current().sample != example:
        _use(sample(example))


def keep(chosen: bool = True) -> None:
    visit().chosen = chosen
    complain(None)


def complain(problem: str | None) -> None:
    visit().complaint = problem


def use_sample(key: str) -> None:
    if key not in SAMPLES:
        raise InputError(f"There is no sample {key!r}.")
    _use(sample(key))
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
    state = visit()
    if (mine := state.own) and mine.graph and not (edited and state.source.revision == mine.revision):
        state.previous = Source(mine.graph, upload=mine.upload)
    state.own = source


def return_to_previous() -> None:
    state = visit()
    if source := state.previous:
        state.previous = None
        offer(source)
        return_to_own()


def return_to_own(keep_settings: bool = False) -> None:
    if source := visit().own:
        _use(source, keep_settings)
        keep()


def keep_part(part: Collection[Hashable]) -> None:
    """Go on with one connected part. The visitor's whole graph stays on offer as the previous one."""
    offer(Source(parts.only(current().graph, part, root())))
    return_to_own(keep_settings=True)
    visit().upload.just_read = True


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
        source.sketch = long_work.with_progress("sketch", lambda: sketches.sketch_of(source.graph))
    return source.sketch


def drawing(most: int = MOST_VERTICES, what: str = "The app") -> Drawing:
    """The current graph and root, checked and laid out, for a purpose that takes at `most` so many vertices."""
    source = current()
    start = root()
    if len(source.graph) > most:
        raise InputError(f"{what} takes up to {most:,} vertices, and this graph has {len(source.graph):,}.")

    def draw() -> Drawing:
        instance = build_instance(source.graph, start)
        source.layout = source.layout or positions(source.graph)
        return Drawing.placed(source.layout, instance)

    if source.drawing is None or source.drawn_for != start:
        drawn = long_work.with_progress("drawing", draw)
        source.drawing, source.results, source.drawn_for = drawn, OrderedDict(), start
    return source.drawing


def _use(source: Source, keep_settings: bool = False) -> None:
    state = visit()
    if state.own and state.own is not source:
        state.own = replace(state.own, drawing=None, results=OrderedDict())
    state.source, state.stop, state.upload.just_read = source, None, False
    if not keep_settings:
        settings.put(**dict.fromkeys(settings.OF_THE_GRAPH))
        settings.put(**source.graph.graph.get("settings", {}))
