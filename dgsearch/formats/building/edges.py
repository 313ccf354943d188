"""The costs of a draft's edges, and one edge for each pair of vertices."""

import re
from collections.abc import Hashable, Mapping
from itertools import compress
from typing import Any

from dgsearch.formats.building import cost_column
from dgsearch.formats.building.directions import ask_about_marked_streets, open_links
from dgsearch.formats.building.draft import Attributes, Draft, Link
from dgsearch.formats.syntax.measures import Measures
from dgsearch.formats.syntax.numerals import Notation, is_blank, parse
from dgsearch.formats.wording import listed, shown
from dgsearch.model.checks import MAX_COST, check_cost
from dgsearch.model.errors import InputError
from dgsearch.model.merging import Edge, Pair, ask_missing_cost, merge
from dgsearch.model.questions import note
from dgsearch.model.validation import edge_costs

# Beside these, `alpha` belongs to a colour or to the formula for congestion.
_ALPHAS_KIN = [{"beta"}, {"power"}, {"r", "g", "b"}, {"red", "green", "blue"}]


class Pricing:
    """Reads `weight`, `alpha` and `costs` from the raw attributes of a draft's edges."""

    def __init__(self, draft: Draft, wanted: str | None) -> None:
        columns: dict[str, list[object]] = {}
        for link in draft.links:
            for name, value in link.attributes.items():
                columns.setdefault(name, []).append(value)
        self.draft = draft
        self.sequence = next((name for name in columns if self._holds_sequences(name, columns[name])), None)
        sequences = columns.pop(self.sequence) if self.sequence else []
        self.names = list(columns)
        if wanted is None and sum(not is_blank(entry) for entry in sequences) == len(draft.links) > 0:
            columns = {name: values for name, values in columns.items() if name.lower() in ("weight", "cost", "alpha")}
        self.column, self.candidates = cost_column.choose(columns, wanted, draft.styled, len(draft.links))
        self.links = open_links(draft, self.column, self.candidates) if self.column else draft.links
        # A sequence starts with the edge's own cost, so it says nothing about another column that was asked for.
        if wanted is not None and self.sequence and not self._agrees():
            note(f"`{self.sequence}` was ignored, since it does not start with `{wanted}`.")
            self.sequence = None
        self.alpha = next((name for name in columns if name.lower() == "alpha" and name != self.column), None)
        if self.alpha and (draft.foreign_alpha or _is_foreign(columns[self.alpha], self.names)):
            note(f"`{self.alpha}` looks like another program's, and is not read as a discount.")
            self.alpha = None
        title = self.column or ""
        costs = (link.attributes.get(title) for link in self.links)
        self.costs = Measures(costs, draft.likely_mark, cost_column.words(title))
        self.is_plain = not (self.costs.unit or self.alpha or self.sequence)
        self.alphas = Notation(columns.get(self.alpha or "", ()), draft.likely_mark)
        self._settle_missing_costs(title)

    def _settle_missing_costs(self, title: str) -> None:
        """Afterwards, an edge with no cost costs 1, or is no longer among the links."""
        given = [
            not all(is_blank(link.attributes.get(key)) for key in (title, self.sequence or "")) for link in self.links
        ]
        if all(given) or not (title or self.sequence) or (self.draft.weight_defaults_to_1 and title == "weight"):
            return
        beside = self.links[given.index(True)].attributes.get(title) if any(given) else None
        if not ask_missing_cost(given.count(False), _named(self.links[given.index(False)]), beside):
            self.links = list(compress(self.links, given))

    def read(self, link: Link) -> Attributes:
        raw = link.attributes.get(self.column) if self.column else None
        # Most edges have one sound cost, and need no name for an error message.
        cost = parse(raw, self.costs.mark) if self.is_plain else None
        if cost is not None and 0 <= cost <= MAX_COST:
            return {"weight": cost}
        edge = _named(link)
        data = self._discounts(link, edge)
        if is_blank(raw):
            data["weight"] = (data.get("costs") or [1])[0]
        else:
            data["weight"] = self.costs.read(raw, f"The cost of {edge}")
            check_cost(data["weight"], f"The cost of {edge}")
        if len(data) > 1:
            check_edge(link.source, link.target, data, link.place)
        return data

    def note_columns(self) -> None:
        back = self.column and cost_column.way_back(self.column, self.candidates)
        others = [name for name in self.candidates if name not in (self.column, back)]
        offer = f" They could also come from {listed(others)}." if others else ""
        source = self.column or self.sequence
        note(f"Costs come from `{source}`.{offer}" if source else f"No costs are given, so each edge costs 1.{offer}")
        known = {*self.candidates, "alpha", self.alpha, "drawn", "geometry"}
        if self.draft.styled:
            known |= {*cost_column.DRAWING, *cost_column.IDENTIFIERS}
        if unused := [name for name in self.names if name not in known]:
            note(f"Ignored: {listed(unused)}.")

    def _holds_sequences(self, name: str, values: list[object]) -> bool:
        """`costs` with one number in each cell is only a cost column in the plural."""
        return name.lower() == "costs" and (
            all(map(is_blank, values))
            or any(isinstance(value, list) or "[" in str(value) or len(self._entries(value)) > 1 for value in values)
        )

    def _agrees(self) -> bool:
        pairs = (
            (link.attributes.get(self.column or ""), link.attributes.get(self.sequence or ""))
            for link in self.draft.links
        )
        both = ((cost, self._entries(costs)) for cost, costs in pairs if not is_blank(cost) and not is_blank(costs))
        return self.column is not None and all([parse(cost)] == [*map(parse, costs[:1])] for cost, costs in both)

    def _discounts(self, link: Link, edge: str) -> Attributes:
        data: Attributes = {}
        if self.alpha and not is_blank(alpha := link.attributes.get(self.alpha)):
            data["alpha"] = self.alphas.read(alpha, f"The discount `alpha` of {edge}")
        if self.sequence and not is_blank(sequence := link.attributes.get(self.sequence)):
            entries = self._entries(sequence)
            notation = Notation(entries, self.draft.likely_mark)
            data["costs"] = [notation.read(entry, f"An entry in the `costs` of {edge}") for entry in entries]
        return data

    def _entries(self, sequence: object) -> list[object]:
        if not isinstance(sequence, str):
            return list(sequence) if isinstance(sequence, list | tuple) else [sequence]
        text = " ".join(sequence.split())
        inner = text.strip("[]() ")
        spaced = re.split(r",?\s+|\s*[;|]\s*", re.sub(r"\s+(?=[;|])", "", inner))
        decimal_commas = inner == text and (self.draft.likely_mark == "," or (len(spaced) > 1 and ", " not in inner))
        return list(spaced if decimal_commas else re.split(r"\s*[,;|]\s*|\s+", inner))


def _named(link: Link) -> str:
    return f"edge {shown(link.source)}–{shown(link.target)} ({link.place})"


def _is_foreign(alphas: list[object], names: list[str]) -> bool:
    """Whether `alpha` is an opacity or a coefficient. A discount with a typing error must still be reported."""
    numbers = [parse(alpha) for alpha in alphas if not is_blank(alpha)]
    is_opacity = set(numbers) <= set(range(256)) and not set(numbers) <= set(range(10))
    return is_opacity or any(kin <= {name.lower() for name in names} for kin in _ALPHAS_KIN)


def check_edge(u: Hashable, v: Hashable, data: Attributes, place: str) -> None:
    try:
        edge_costs(u, v, data)
    except InputError as error:
        raise InputError(f"{error} See {place}.") from None


def simple_edges(draft: Draft, pricing: Pricing) -> Mapping[Pair, Mapping[str, Any]]:
    """The cheapest edge of each pair, in the order of the file, and without self-loops."""
    edges = []
    for link in pricing.links:
        data = pricing.read(link)
        if str(link.attributes.get("drawn")).lower() == "true":
            data["drawn"] = True
        if "geometry" in link.attributes:
            data["geometry"] = link.attributes["geometry"]
        edges.append(Edge(link.source, link.target, data, link.directed))
    pricing.note_columns()
    if not draft.styled:
        ask_about_marked_streets(draft, pricing.names)
    kept = merge(edges, is_table=not draft.styled)
    if dropped := len(edges) - len(kept):
        note(f"Each pair of neighbours keeps its cheapest edge, and self-loops are dropped ({dropped:,} fewer edges).")
    return kept
