"""What makes a visit outlast a page switch, a reload and a restart of the server.

An invisible component on every page keeps the settings and the visitor's graph in the browser tab, and hands them back
to a new session. It also carries the editor's edits: Streamlit drops the value of a widget whose page is left, and
this one belongs to no page. Each message is whole, so only the latest matters.
"""

from pathlib import Path
from secrets import token_hex
from typing import Any, cast

import streamlit as st

from dgsearch.formats import read_bytes, write_json
from dgsearch.model.errors import InputError
from dgsearch.ui import settings, sketches, workspace
from dgsearch.ui.packing import pack, unpack
from dgsearch.ui.workspace import Source, Upload

# Browsers give a tab about five million characters.
MOST_BYTES, MOST_PACKED, MOST_EDGES = 20_000_000, 3_000_000, 200_000

_mount = st.components.v2.component(
    "dgsearch_keeper", js=(Path(__file__).parent / "components" / "keeper.js").read_text(encoding="utf-8")
)


def heard() -> str | None:
    """The last message that has been dealt with."""
    return cast(str | None, st.session_state.get("heard"))


def listen() -> None:
    message = st.session_state.get("keeper", {}).get("message")
    if not message or message["id"] == heard():
        return
    try:
        if "edit" in message:
            workspace.use_edit(_source(message["edit"]))
        else:
            _restore(message["view"], message["graph"] and _source(message["graph"]))
    except InputError as error:
        workspace.complain(f"The graph from this browser tab cannot be used. {error}")
    except (LookupError, TypeError, AttributeError):
        workspace.complain("What this browser tab had kept is damaged, so the visit starts afresh.")
    st.session_state["heard"] = message["id"]


def tell() -> None:
    """Send the browser what to keep. The graph has an element of its own, which a slider leaves as it is."""
    own = workspace.own()
    state = {"settings": settings.everything(), "sample": workspace.current().sample, "chosen": workspace.is_chosen()}
    visit = st.session_state.setdefault("visit", token_hex(8))
    with st.container(key="unseen"):
        data = {"visit": visit, "heard": heard(), "revision": own and own.revision, "state": state}
        _mount(key="keeper", data=data, on_message_change=lambda: None)
        if own and (copy := _copy(own)):
            _mount(key="keeper-graph", data=copy)


def is_kept(source: Source) -> bool:
    return source.in_browser or bool(_copy(source))


def _copy(source: Source) -> dict[str, str | None]:
    """What the browser needs to bring the graph back, or nothing if it has that already or it is too large."""
    if source.copy is None:
        source.copy = {} if source.in_browser else _packed(source)
    return source.copy


def _packed(source: Source) -> dict[str, str | None]:
    """An upload is kept as it came, so that its notices and the choice of its cost column come back too."""
    G, upload = source.graph, source.upload
    if not upload and G.number_of_edges() > MOST_EDGES:
        return {}
    data = upload.data if upload else write_json(G).encode()
    if len(data) > MOST_BYTES or len(packed := pack(data)) > MOST_PACKED:
        return {}
    about = {"name": upload.name, "cost": upload.cost} if upload else {}
    return {"revision": source.revision, "packed": packed, **about}


def _source(kept: dict[str, Any]) -> Source:
    source = {"revision": kept["revision"], "in_browser": True}
    if "text" in kept:
        return Source(sketches.graph_of(kept["text"]), sketch=kept["text"], **source)
    data = unpack(kept["packed"], MOST_BYTES)
    if "name" not in kept:
        return Source(sketches.graph_of(data.decode(errors="replace")), **source)
    reading = read_bytes(data, kept["name"], cost=kept["cost"])
    return Source(reading.graph, upload=Upload(data, kept["name"], reading, kept["cost"]), **source)


def _restore(view: dict[str, Any] | None, own: Source | None) -> None:
    if own:
        workspace.offer(own)
    if not view:
        return
    state = view["state"]
    if state["sample"]:
        workspace.use_sample(state["sample"])
        workspace.keep(state["chosen"])
    elif own:
        workspace.return_to_own()
    else:
        workspace.complain("Your graph was too large for the browser to keep. Upload it again.")
    settings.everything().clear()
    settings.put(**state["settings"])
    if own and view.get("edited"):
        workspace.use_edit(own)
