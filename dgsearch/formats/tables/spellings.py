"""Names in one table that differ only as typing errors do."""

import re
import unicodedata
from collections.abc import Hashable

from dgsearch.formats.building.draft import Draft
from dgsearch.formats.wording import listed
from dgsearch.model.questions import ask

_FULL_WIDTH = {0xFF00 + i: 0x20 + i for i in range(1, 95)}


def unify(draft: Draft) -> Draft:
    """Ask whether `Farm`, `FARM` and `Farm.` are one vertex. If so, the first spelling replaces the others."""
    draft.mention_ends()
    groups: dict[str, list[str]] = {}
    for name in map(str, draft.vertices):
        groups.setdefault(_loose(name), []).append(name)
    alike = [names for names in groups.values() if names[1:]]
    if not alike:
        return draft
    more = f" So do {len(alike) - 1:,} more groups of names." if alike[2:] else f" So do {listed(alike[-1])}."
    choices = {
        "same-vertex": f"Names that differ so little are one vertex, such as {listed(alike[0][:1])}.",
        "different-vertices": f"Every spelling is a vertex of its own, so {listed(alike[0])} stay apart.",
    }
    if ask(f"The names {listed(alike[0])} differ only slightly.{more if alike[1:] else ''}", choices) == "same-vertex":
        first: dict[Hashable, Hashable] = {name: names[0] for names in alike for name in names[1:]}
        for other, kept in first.items():
            draft.vertices[kept] = draft.vertices.pop(other) | draft.vertices[kept]
        ends = (
            (link, first.get(link.source, link.source), first.get(link.target, link.target)) for link in draft.links
        )
        draft.links = [link._replace(source=u, target=v) for link, u, v in ends]
    return draft


def _loose(name: str) -> str:
    """The name without case, accents, width, extra spaces and final punctuation. `s` and `S` stay different."""
    text = re.sub(r"(?<=\d)\.0$|[.,;:!?]+$", "", " ".join(name.translate(_FULL_WIDTH).split()))
    return (
        text or name if len(text) < 2 else re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.casefold()))
    )
