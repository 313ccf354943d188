"""Edges with a cost for each direction, one-way streets, and rows that say that there is no way."""

from math import comb

from dgsearch.formats.building.cost_column import way_back
from dgsearch.formats.building.draft import Draft, Link
from dgsearch.formats.syntax.numerals import is_blank, is_gap, parse
from dgsearch.formats.wording import counted
from dgsearch.model.matrices import just_below_zero
from dgsearch.model.merging import ask_two_way
from dgsearch.model.questions import note


def open_links(draft: Draft, column: str, columns: list[str]) -> list[Link]:
    """The links that can be used, each with its cost under `column`."""
    links, pairs = draft.links, comb(len(draft.vertices), 2)
    # A routing service lists all ordered pairs. In a shorter list, an empty cell may be a cost that was forgotten.
    is_from_service = len(links) >= 2 * pairs > 2
    if is_from_service:
        for i in just_below_zero([parse(link.attributes.get(column)) or 0 for link in links]).nonzero()[0]:
            links[i].attributes[column] = "0"
    if back := way_back(column, columns):
        note(f"`{back}` is the cost of the way back.")
        links = [
            Link(u, v, link.attributes | {column: link.attributes.get(name)}, link.place, directed=True)
            for link in links
            for u, v, name in ((link.source, link.target, column), (link.target, link.source, back))
        ]
    elif len(links) < max(4, pairs) or len({frozenset(link[:2]) for link in links if link[0] != link[1]}) < pairs:
        return links
    costs = (link.attributes.get(column) for link in links)
    closed = [bool(back or is_from_service) if is_blank(c) else is_gap(str(c)) or parse(c) == -1 for c in costs]
    if all(closed) or not any(closed):
        return links
    note(f"A cost that is -1 or missing is read as no way ({counted(sum(closed), 'direction' if back else 'row')}).")
    return [link for link, is_closed in zip(links, closed, strict=True) if not is_closed]


def ask_about_marked_streets(draft: Draft, names: list[str]) -> None:
    """Tables and GeoJSON list a street once, and mark a one-way street in a column."""
    for name in (name for name in names if name.lower() in ("oneway", "one_way", "one-way", "one way")):
        marks = (str(link.attributes.get(name)).lower() for link in draft.links)
        if streets := [i for i, mark in enumerate(marks) if mark in ("yes", "y", "true", "1", "-1", "f", "t", "x")]:
            ask_two_way(len(streets), draft.links[streets[0]][:2])
