"""The sidebar's menu of graphs, the dialog that renames and deletes the visitor's own, and the news of a full store."""

from functools import partial

import streamlit as st

from dgsearch.formats import write_json
from dgsearch.samples import SAMPLES
from dgsearch.ui.components import downloads, text, widgets
from dgsearch.ui.shell import share
from dgsearch.ui.visit import graph_list, graphs
from dgsearch.ui.visit.state import visit

MANAGE = "manage"


def menu() -> None:
    source, names = graphs.current(), graph_list.names()
    titles = {} if source.sample or source.id in names else {source.id: graphs.name()}
    titles |= {entry: name for entry, name in names.items() if entry == source.id or not _is_deleted(entry)}
    if names:
        titles[MANAGE] = "Rename or delete your graphs…"
    titles |= {key: sample.title for key, sample in SAMPLES.items()}
    st.selectbox(
        "Graph",
        list(titles),
        format_func=titles.__getitem__,
        help="This browser keeps your own graphs. Each page opens on its own example, until you choose a graph.",
        **widgets.bound("graph", source.sample or source.id, _choose, titles.items()),
    )


def _choose(key: str) -> None:
    if key == MANAGE:
        _show_dialog(True)
    elif key in SAMPLES:
        graphs.use_sample(key)
    elif key != graphs.current().id:
        graphs.use_listed(key)


def announce() -> None:
    """Open the dialog if it was asked for, and offer each graph that the browser could not store as a file."""
    # The dialog stays open over the reruns that its own changes cause. Any other rerun comes from the page behind it.
    before = visit().list_in_dialog
    visit().list_in_dialog = None if before in (None, _list_now()) else _list_now()
    if visit().list_in_dialog:
        _dialog()
    if not (unsaved := graph_list.unsaved()):
        return
    with st.container():
        for entry in unsaved:
            name = graph_list.names()[entry]
            with st.container(horizontal=True, vertical_alignment="center"):
                text.note(
                    f"This browser's store is full or turned off, so “{name}” as it is now will be gone when you "
                    "close or reload this tab. Download it, or make room.",
                    "error",
                )
                file = f"{downloads.stem(name)}-{entry[-4:]}.json"
                downloads.button("Download", file, "application/json", partial(_file, entry))
                st.button("Make room", key=f"room-{entry}", on_click=_show_dialog, args=(True,))


def _file(entry: str) -> str:
    if entry == graphs.current().id:
        return write_json(share.graph_on_show())
    source, values = graph_list.load(entry), graph_list.settings_of(entry)
    root = next((v for v in source.graph if str(v) == values.get("root")), source.graph.graph.get("root"))
    return write_json(share.saved(source.graph, values, name=source.name, root=root))


def _show_dialog(shown: bool) -> None:
    visit().list_in_dialog = () if shown else None


def _list_now() -> tuple[object, ...]:
    return graph_list.names(), list(filter(_is_deleted, graph_list.entries())), visit().records.unsaved


@st.dialog("Your graphs", width="medium", on_dismiss=partial(_show_dialog, False))
def _dialog() -> None:
    # A widget in a dialog reruns only the dialog, and the browser stores a change only when the whole page runs.
    if visit().list_in_dialog != _list_now():
        st.rerun()
    text.note("This browser keeps these graphs, each with its settings. Type over a name to change it.", "quiet")
    names = graph_list.names()
    for entry, name in names.items():
        deleted = _is_deleted(entry)
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=f"entry-{entry}"):
            binding = widgets.bound(f"name-{entry}", name, partial(_rename, entry))
            st.text_input("Name", disabled=deleted, label_visibility="collapsed", autocomplete="off", **binding)
            label = "Restore" if deleted else "Delete"
            st.button(label, key=f"delete-{entry}", width=90, on_click=_set_deleted, args=(entry, not deleted))
    if trash := [entry for entry in names if _is_deleted(entry)]:
        text.note("You can restore a deleted graph until you remove it for good, which frees its room.", "quiet")
        with st.popover("Remove the deleted graphs for good"):
            text.note(f"This cannot be undone: {', '.join(f'“{names[entry]}”' for entry in trash)}.", terms=False)
            st.button("Remove for good", type="primary", on_click=_remove, args=(trash,))


def _is_deleted(entry: str) -> bool:
    return bool(graph_list.get(entry, "deleted"))


def _rename(entry: str, name: str) -> None:
    if name.strip():
        graph_list.rename(entry, name)


def _set_deleted(entry: str, deleted: bool) -> None:
    graph_list.set_deleted(entry, deleted)
    if deleted and entry == graphs.current().id:
        graphs.leave()


def _remove(trash: list[str]) -> None:
    for entry in filter(_is_deleted, trash):
        graph_list.remove(entry)
