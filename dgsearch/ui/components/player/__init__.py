"""The player as a Streamlit component."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import streamlit as st

from dgsearch.ui.components import downloads, events, layout, slider, text
from dgsearch.ui.visit import edits, graphs, long_work, results, settings
from dgsearch.ui.visit.channel import Frame, View
from dgsearch.ui.visit.state import visit
from dgsearch.viz.board import Board
from dgsearch.viz.player import join_modules, script, style_sheet
from dgsearch.viz.scene import Scene

Handler = Callable[[int], None]

KEY = layout.filling("player")
# The settings with which a link opens the player as its sender saw it. They hold for the first picture alone.
VIEW = ("step", "panels", "predict")

# On a larger graph, a frame takes too long. The picture then changes when a slider is released, and has no dragging.
FOLLOWED_UP_TO = 200  # vertices
# Where the sidebar is closed, these sliders stand under the picture.
BY_THE_PICTURE = ("alpha", "p", "lam")

_OWN_MODULES = (Path(__file__).with_name(name) for name in ("following.js", "board.js", "editing.js", "host.js"))
_mount = st.components.v2.component(
    "dgsearch_player",
    css=style_sheet() + slider.STYLE_SHEET + Path(__file__).with_name("editing.css").read_text(encoding="utf-8"),
    js=script() + join_modules(events.SERVER_MODULE, slider.HERE / "slider.js", *_OWN_MODULES),
)


def play(
    key: Hashable,
    record: Callable[[], Scene],
    *,
    on_pick: Handler | None = None,
    sliders: Sequence[str] = (),
    editable: bool = False,
) -> None:
    """Show the scene that `record` makes, which is remembered under `key`, in the height that the page has left.

    `on_pick` hears of clicks on a shape. `sliders` names the sliders that act on the picture when they are released.
    In an `editable` picture of the current graph, a dragged vertex also takes effect when it is released.
    """
    visit().channel.picture = None
    _show(key, lambda: Frame(record()), on_pick, sliders, _board() if editable else None)


def follow(view: View, *, on_pick: Handler | None = None) -> None:
    """Show a view of the current graph, which follows its sliders and a dragged vertex while they are held."""
    drawing, board = graphs.drawing(), _board()
    visit().channel.picture = (board, view) if board else None
    _show(view, partial(view.frame, drawing), on_pick, view.sliders, board)


def _board() -> Board | None:
    if graphs.drawing().instance.size > FOLLOWED_UP_TO:
        return None
    return results.keep("board", edits.board())


def _show(
    key: Hashable, draw: Callable[[], Frame], on_pick: Handler | None, sliders: Sequence[str], board: Board | None
) -> None:
    frame, now = results.remember(("scene", key), lambda: draw().as_data(board)), visit()
    state = now.player
    state.awaits_paint, state.has_played = not state.has_played, True
    view = {name: settings.everything().get(name) for name in VIEW}
    data = {
        "underlined": sorted(text.underlined()),
        "follows": [*sliders, "vertices"] if now.channel.picture else [],
        "graph": graphs.current().id,
        "canUndo": bool(board) and edits.can_undo(),
        "sliders": [now.sliders[name] for name in sliders if name in BY_THE_PICTURE],
        # Links of release 0.2.0 call the tab of the components "Sets".
        "view": view | {"panels": (view["panels"] or "").replace("Sets", "Components")},
        "awaitsPaint": state.awaits_paint,
        "stamp": events.stamp(),
    }

    def save(cursor_and_tabs: tuple[float, list[str]]) -> None:
        state.saving = cursor_and_tabs

    def pick(shape: int | None) -> None:
        settings.put(**dict.fromkeys(VIEW))
        if on_pick and shape is not None:
            on_pick(int(shape))

    events.on("painted", pick)
    events.on("pick", pick)
    events.on("save", save)
    events.on("edit", edits.handle)
    _mount(key=KEY, data=frame | data)
    if state.saving:
        (cursor, open_tabs), state.saving = state.saving, None
        _save(long_work.with_progress(("saving", key), draw).scene, cursor, open_tabs)


def let_it_paint() -> None:
    """End the run that brings a visit's first player, before it asks for anything that would hold the picture up.

    Loading Plotly blocks the browser for a second. The player reports when it is on screen, and the run which that
    starts draws the whole page.
    """
    if visit().player.awaits_paint:
        st.stop()


def _save(scene: Scene, cursor: float, open_tabs: list[str]) -> None:
    # A file opens on the first panel of each slot.
    panels = sorted(scene.panels, key=lambda panel: (panel.slot, panel.title not in open_tabs))
    downloads.save_scene(replace(scene, panels=panels), cursor)
