"""Where a visit gets its graph and settings: from the address, and from what the browser has stored."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.ui.components import browser_storage
from dgsearch.ui.shell.navigation import Page
from dgsearch.ui.visit import graph_list, graphs, links, old_tabs, settings, state, stops
from dgsearch.ui.visit.records import KEPT, TAB, Records
from dgsearch.ui.visit.state import visit

# What the tab shows, the graph on show unless it is a sample or in the list, and the editor's latest edit.
VIEW, UNLISTED, EDIT = f"{TAB}view", f"{TAB}unlisted", f"{TAB}edit"
# The exercise that was last opened in any tab.
EXERCISE = f"{KEPT}exercise"


def begin_visit(page: Page) -> None:
    """Take the state from the address."""
    state.begin(graphs.sample(page.example))
    try:
        graph, values = links.read(st.query_params.to_dict())
    except InputError as error:
        graphs.complain(str(error))
        return
    if isinstance(graph, str):
        graphs.use_sample(graph)
    elif graph is not None:
        graphs.use_own(graph)
    if page.path == "practice" and "v" in st.query_params:
        # A shared link that names no exercise means the first, and not the one that this browser worked on last.
        settings.put(number=1)
    settings.everything().update(values)
    # A link that names vertices or λ, and no graph, means those of the page's own example.
    if page.example_now() != page.example and values.keys() & {*settings.OF_THE_GRAPH, "stops"}:
        graphs.keep()
    stops.convert_setting()


def exchange_with_browser(page: Page) -> None:
    """Show the page's example unless a graph was chosen, and send the browser what it must store."""
    if page.uses_graph:
        graphs.arrive(page.example_now())
    graphs.store_settings()
    now, source = visit(), graphs.current()
    view: dict[str, object] = {"id": source.id, "name": source.name, "sample": source.sample, "chosen": now.chosen}
    view |= {"edit": now.edit, "settings": now.settings, "address": st.query_params.to_dict()}
    if page.path == "practice" and (exercise := settings.chosen_exercise()):
        view["exercise"] = exercise
        # Only a change is stored, or two tabs with different exercises would overwrite each other's without end.
        if exercise != now.records.get_object(VIEW).get("exercise"):
            now.records.put(EXERCISE, json.dumps(exercise))
    now.records.put(VIEW, json.dumps(view))
    now.records.put(UNLISTED, None if graphs.is_listed() else source.stored)
    browser_storage.mount(on_change=_take)


def _take(message: dict[str, Any]) -> None:
    """A visit's first message has all records, and says how the visit began. Later messages have only the changes."""
    now, began = visit(), message.get("began")
    from_link = began and graphs.is_listed()
    address = now.records.get_object(VIEW).get("address")
    if began:
        now.records = Records()
    now.records.receive(message["records"])
    now.records.unsaved = message["unsaved"]
    if began:
        with _explaining_damage():
            old_tabs.convert(VIEW)
        view = now.records.get_object(VIEW)
        # An address that the visitor has opened on purpose shows what it asks for.
        if view and (began == "reconnection" or (began == "reload" and address in (view.get("address"), {}))):
            from_link = False
            with _explaining_damage():
                _resume(view)
        if not settings.chosen_exercise():
            settings.put(**now.records.get_object(EXERCISE))
    edit = now.records.get(EDIT)
    with _explaining_damage():
        graphs.follow_list(edited=edit != now.edit and str(edit).startswith(graphs.current().id))
    now.edit = edit
    if from_link:
        graphs.list_once()


def _resume(view: dict[str, Any]) -> None:
    now = visit()
    if view["sample"]:
        source = graphs.sample(view["sample"])
        source.id = view["id"]
    elif stored := graph_list.get(view["id"], "graph") or now.records.get(UNLISTED):
        source = graph_list.decode(stored, view["id"], view.get("name", ""))
    else:
        raise InputError("The graph that this tab showed is no longer in the browser's store.")
    graphs.resume(source, view["settings"])
    graphs.keep(view["chosen"])
    now.edit = view.get("edit")
    stops.convert_setting()


@contextmanager
def _explaining_damage() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        graphs.complain(f"What this browser has stored cannot be opened. {error}")
    except (LookupError, TypeError, AttributeError):
        graphs.complain("What this browser tab had stored is damaged, so the tab starts afresh.")
