"""The graph on show with its root and terminal, and the ways to change to another graph without losing it."""

from collections import OrderedDict
from collections.abc import Collection, Hashable, Mapping

import networkx as nx

from dgsearch.model import parts
from dgsearch.model.errors import InputError
from dgsearch.model.validation import build_instance, choose_root
from dgsearch.samples import SAMPLES, load_sample
from dgsearch.ui.visit import graph_list, long_work, settings, sketches
from dgsearch.ui.visit.documents import UNNAMED, Source
from dgsearch.ui.visit.records import TAB
from dgsearch.ui.visit.state import visit
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.layout import positions

MOST_VERTICES = 5000


def current() -> Source:
    return visit().source


def sample(key: str) -> Source:
    if key not in SAMPLES:
        raise InputError(f"There is no sample {key!r}.")
    return Source(load_sample(key), key, revision=key, name=f"{SAMPLES[key].title}, edited")


def is_listed() -> bool:
    return graph_list.get(current().id, "graph") is not None


def name() -> str:
    """The name of the graph on show, unless it is a sample."""
    names = graph_list.names()
    return names.get(current().id) or graph_list.free_name(current().name, names.values())


def arrive(example: str) -> None:
    """Each page opens on its own example, until the visitor has chosen a graph."""
    if not visit().chosen and current().sample != example:
        _show_sample(example)


def keep(chosen: bool = True) -> None:
    visit().chosen = chosen
    complain(None)


def complain(problem: str | None) -> None:
    visit().complaint = problem


def use_sample(key: str) -> None:
    _show_sample(key)
    keep()


def leave() -> None:
    """Go back to the pages' own examples."""
    _show_sample(next(iter(SAMPLES)))
    keep(False)


def look_at(G: nx.Graph, name: str = "") -> None:
    """Show `G` with the settings that it carries. It joins the visitor's list when it is edited."""
    _open(_new(G, name))


def use_own(G: nx.Graph, name: str = "", *, edited: bool = False) -> None:
    """Add `G` to the visitor's list and show it. An `edited` graph replaces the graph on show, with its settings."""
    source = _new(G, name)
    if edited:
        source.id, source.name = current().id, current().name
    # A newer run can end this one at any point, so the graph is stored first.
    graph_list.store(source)
    (_replace if edited else _open)(source)


def use_listed(entry: str) -> None:
    """Show a graph of the visitor's list, with its own settings."""
    try:
        source = graph_list.load(entry)
    except InputError as error:
        complain(f"This graph cannot be opened. {error}")
        return
    _show(source, dict.fromkeys(settings.KEPT_WITH_A_GRAPH) | graph_list.settings_of(entry))
    keep()


def keep_part(part: Collection[Hashable]) -> None:
    """Go on with one connected part, as a new entry of the list. The whole graph keeps its entry."""
    G = parts.only(current().graph, part, root())
    source = Source(G, name=f"Part of {name()}", stored=graph_list.encode(G))
    graph_list.store(source)
    _show(source, {})
    keep()
    visit().upload.just_read = True


def follow_list(edited: bool) -> None:
    """Show the version of the graph that the browser has stored, which the editor or another tab may have changed."""
    before = current()
    if (stored := graph_list.get(before.id, "graph")) and stored != before.stored:
        _replace(graph_list.decode(stored, before.id, before.name))
        # The editor keeps the order of the vertices, so a single difference is a new name.
        changes = [(str(u), str(v)) for u, v in zip(before.graph, current().graph, strict=False) if str(u) != str(v)]
        if len(changes) == 1 and len(before.graph) == len(current().graph):
            settings.rename_vertex(*changes[0])
    if edited and is_listed():
        graph_list.store(current())
        # The editor's graph names its own root and terminal.
        settings.put(root=None, terminal=None, walk=None)


def list_once() -> None:
    """Add the graph on show to the list, unless an entry has the same graph and settings. That entry is used then."""
    source, values = current(), settings.kept_with_a_graph(settings.everything())
    for entry in graph_list.entries():
        if graph_list.get(entry, "graph") == source.stored and graph_list.settings_of(entry) == values:
            source.id = entry
    graph_list.store(source)


def resume(source: Source, values: Mapping[str, object]) -> None:
    """Show what the tab showed before a reload or a restart of the server."""
    _replace(source)
    settings.everything().clear()
    settings.put(**values)
    visit().stored_settings = settings.kept_with_a_graph(values)


def store_settings() -> None:
    """Store the settings of the graph on show. The tab remembers those of a sample, for when the visitor returns."""
    state, source = visit(), current()
    values = settings.kept_with_a_graph(state.settings)
    if source.sample:
        own = {name: value for name, value in values.items() if name in settings.OF_THE_GRAPH}
        state.records.put(_sample_key(source.sample), graph_list.spell_settings(own) if own else None)
    elif is_listed() and (values != state.stored_settings or not graph_list.get(source.id, "settings")):
        state.records.put(graph_list.key(source.id, "settings"), graph_list.spell_settings(values))
    state.stored_settings = values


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


def _new(G: nx.Graph, name: str) -> Source:
    return Source(G, name=G.graph.get("name") or name or UNNAMED, stored=graph_list.encode(G))


def _open(source: Source) -> None:
    _show(source, dict.fromkeys(settings.OF_THE_GRAPH) | source.graph.graph.get("settings", {}))
    keep()


def _sample_key(key: str) -> str:
    return f"{TAB}sample/{key}"


def _show_sample(key: str) -> None:
    source = sample(key)
    store_settings()
    values = source.graph.graph.get("settings", {}) | visit().records.get_object(_sample_key(key))
    _show(source, dict.fromkeys(settings.OF_THE_GRAPH) | values)


def _show(source: Source, changed_settings: Mapping[str, object]) -> None:
    store_settings()
    state = visit()
    state.source, state.stop, state.upload.just_read = source, None, False
    settings.put(**changed_settings)
    state.stored_settings = settings.kept_with_a_graph(state.settings)


def _replace(source: Source) -> None:
    """Show another version of the graph, with the same settings."""
    state = visit()
    state.source, state.stop, state.upload.just_read = source, None, False
    keep()
