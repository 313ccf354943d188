"""Edits that the visitor makes in a picture, and their undoing. Each is an edit of the graph in their list."""

from typing import Any

import networkx as nx

from dgsearch.model.validation import build_instance
from dgsearch.ui.visit import graphs, settings, typed
from dgsearch.ui.visit.state import visit
from dgsearch.viz.board import Board
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.layout import positions

MOST_UNDONE = 50


def board() -> Board:
    drawing, source = graphs.drawing(), graphs.current()
    return Board.of(source.graph, source.layout or {}, drawing)


def handle(edit: dict[str, Any]) -> None:
    """Apply an edit from the player, unless the page now shows another graph."""
    if edit["graph"] != graphs.current().id:
        return
    if "undo" in edit:
        undo()
        return
    before = _board_without_progress()
    if "vertex" in edit:
        change(before.moved({edit["vertex"]: edit["to"]}).graph)
    else:
        instance = before.drawing.instance
        u, v = (instance.names[end] for end in instance.ends(edit["edge"]))
        change(before.with_cost(u, v, typed.cost(edit["cost"], f"The cost of {u}–{v}")))


def change(G: nx.Graph) -> None:
    """Replace the current graph. Settings that the page had derived from the old graph keep their values."""
    now, before = visit(), graphs.current().graph
    history = now.edits[1 - MOST_UNDONE :] if can_undo() else []
    settings.put(**{name: value for name, value in now.defaults.items() if name in settings.OF_THE_GRAPH})
    _use(G, [*history, before])


def can_undo() -> bool:
    now, source = visit(), graphs.current()
    return bool(now.edits) and now.edited == (source.id, source.stored)


def undo() -> None:
    if can_undo():
        *history, before = visit().edits
        _use(before, history)


def _use(G: nx.Graph, history: list[nx.Graph]) -> None:
    graphs.use_own(G, edited=True)
    visit().edits, visit().edited = history, (graphs.current().id, graphs.current().stored)


def _board_without_progress() -> Board:
    """A handler must not draw a progress bar, and the graph may have changed since the page laid it out."""
    source = graphs.current()
    layout = source.layout or positions(source.graph)
    return Board.of(source.graph, layout, Drawing.placed(layout, build_instance(source.graph, graphs.root())))
