"""Convert what releases up to 0.3 kept in a tab's session storage: one graph, and the view with its settings."""

import json
from typing import Any
from urllib.parse import parse_qsl

from dgsearch.formats import limits, read_bytes
from dgsearch.model.questions import AmbiguousInput
from dgsearch.model.stop_choice import convert_stop_setting
from dgsearch.ui.visit import graph_list, settings
from dgsearch.ui.visit.documents import UNNAMED, Source, new_id
from dgsearch.ui.visit.packing import unpack
from dgsearch.ui.visit.state import visit

GRAPH, VIEW = "dgsearch-1-graph", "dgsearch-1-view"
# Those releases guessed where the readers now ask. These answers give the graph that the tab showed.
GUESSES = (
    *("two-way", "cost-1", "zero-is-a-cost", "decimal-point", "different-vertices"),
    *("edges", "plane", "data", "names", "neighbours"),
)


def convert(view_key: str) -> None:
    """The graph joins the list, and the view moves to `view_key`. The old records stay if that fails."""
    records = visit().records
    kept, view = records.get_object(GRAPH), records.get_object(VIEW)
    state = view.get("state", {"sample": None, "chosen": False, "settings": {}})
    if view.get("edited"):
        # The server had not heard of the last edit, which names the root and the terminal itself.
        values = {name: value for name, value in state["settings"].items() if name not in ("root", "terminal", "walk")}
        state = {"sample": None, "chosen": True, "settings": values}
    entry = new_id()
    if kept:
        source = _source(kept, entry)
        if not state["sample"]:
            source.graph.graph["settings"] = state["settings"]
            convert_stop_setting(source.graph)
        values = settings.kept_with_a_graph(source.graph.graph.pop("settings", {}))
        source.stored = graph_list.encode(source.graph)
        graph_list.store(source)
        records.put(graph_list.key(entry, "settings"), graph_list.spell_settings(values))
    if view:
        address = dict(parse_qsl(view["address"].removeprefix("?"), keep_blank_values=True))
        records.put(view_key, json.dumps({**state, "id": new_id() if state["sample"] else entry, "address": address}))
    records.put(GRAPH, None)
    records.put(VIEW, None)


def _source(kept: dict[str, Any], entry: str) -> Source:
    if "name" not in kept:
        return graph_list.decode(kept.get("text") or kept["packed"], entry, UNNAMED)
    # An upload was kept as the original file, with the visitor's choices for reading it.
    choices = {name: kept.get(name) for name in ("cost", "count", "encoding")}
    data = unpack(kept["packed"], limits.MAX_BYTES)
    answers: list[str] = []
    while True:
        try:
            return Source(read_bytes(data, kept["name"], **choices, assume=answers).graph, id=entry, name=kept["name"])
        except AmbiguousInput as question:
            answer = next(name for name in (*GUESSES, *question.choices) if name in question.choices)
            if answer in answers:
                raise
            answers.append(answer)
