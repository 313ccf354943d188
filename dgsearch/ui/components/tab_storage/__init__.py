"""What makes a visit outlast a page switch, a reload and a restart of the server.

An invisible component on every page keeps the settings and the visitor's graph in the tab's session storage, and hands
them back to a new session. It also carries the editor's edits: Streamlit drops the value of a widget whose page is
left, and this one belongs to no page.
"""

from pathlib import Path
from typing import Any

import streamlit as st

from dgsearch.formats import CHOICES, read_bytes, write_json
from dgsearch.model.errors import InputError
from dgsearch.ui.components.tab_storage import messages
from dgsearch.ui.visit import graphs, settings, sketches, stops
from dgsearch.ui.visit.documents import Source
from dgsearch.ui.visit.packing import pack, unpack
from dgsearch.ui.visit.state import visit
from dgsearch.ui.visit.uploads import Upload
from dgsearch.viz.player import join_modules

# Browsers give a tab about five million characters.
MOST_BYTES, MOST_PACKED, MOST_EDGES = 20_000_000, 3_000_000, 200_000

_mount = st.components.v2.component(
    "dgsearch_tab_storage",
    js=join_modules(*(Path(__file__).with_name(f"{name}.js") for name in ("streamlit", "messages", "storage"))),
)


def listen() -> int | None:
    """Deal with what the tab has sent. Returns the attempt that it must repeat, if one was lost."""
    message, lost = messages.collect()
    if not message:
        return lost
    try:
        if "edit" in message:
            graphs.use_edit(_source(message["edit"]))
        else:
            _restore(message["view"], message["graph"] and _source(message["graph"]))
    except InputError as error:
        graphs.complain(f"The graph from this browser tab cannot be used. {error}")
    except (LookupError, TypeError, AttributeError):
        graphs.complain("What this browser tab had kept is damaged, so the visit starts afresh.")
    visit().heard = message["id"]
    return None


def tell(lost: int | None) -> None:
    """Send the browser what to keep. The graph has an element of its own, which a slider leaves as it is."""
    now, inbox = visit(), messages.inbox()
    own = now.own
    state = {"settings": now.settings, "sample": now.source.sample, "chosen": now.chosen}
    data = {"visit": now.id, "heard": now.heard, "lost": lost, "revision": own and own.revision, "state": state}
    _mount(key=messages.NOTICE_BOARD, data=data, on_notice_change=lambda: None)
    _mount(key=messages.inbox_key(inbox), data={"inbox": inbox}, on_message_change=lambda: None)
    if own and (copy := _copy(own)):
        _mount(key="tab-storage-graph", data=copy)


def is_kept(source: Source) -> bool:
    return source.in_browser or bool(_copy(source))


def _copy(source: Source) -> dict[str, str | None]:
    """What the browser needs to bring the graph back, or nothing if it has that already or it is too large."""
    if source.copy is None:
        source.copy = {} if source.in_browser else _packed(source)
    return source.copy


def _packed(source: Source) -> dict[str, str | None]:
    """An upload is kept as it came, so that its notices and the choice of its columns come back too."""
    G, upload = source.graph, source.upload
    if not upload and G.number_of_edges() > MOST_EDGES:
        return {}
    data = upload.data if upload else write_json(G).encode()
    if len(data) > MOST_BYTES or len(packed := pack(data)) > MOST_PACKED:
        return {}
    about = {"name": upload.name, **upload.choices} if upload else {}
    return {"revision": source.revision, "packed": packed, **about}


def _source(kept: dict[str, Any]) -> Source:
    source = {"revision": kept["revision"], "in_browser": True}
    if "text" in kept:
        return Source(sketches.graph_of(kept["text"]), sketch=kept["text"], **source)
    data = unpack(kept["packed"], MOST_BYTES)
    if "name" not in kept:
        return Source(sketches.graph_of(data.decode(errors="replace")), **source)
    choices = {name: kept.get(name) for name in CHOICES}
    reading = read_bytes(data, kept["name"], **choices)
    return Source(reading.graph, upload=Upload(data, kept["name"], reading, choices), **source)


def _restore(view: dict[str, Any] | None, own: Source | None) -> None:
    if own:
        graphs.offer(own)
    if not view:
        return
    state = view["state"]
    if state["sample"]:
        graphs.use_sample(state["sample"])
        graphs.keep(state["chosen"])
    elif own:
        graphs.return_to_own()
    else:
        graphs.complain("Your graph was too large for the browser to keep. Upload it again.")
    settings.everything().clear()
    settings.put(**state["settings"])
    if own and view.get("edited"):
        graphs.use_edit(own)
    stops.convert_setting()
