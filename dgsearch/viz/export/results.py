"""A solution, or a run of moat growth, as a file."""

import csv
import io
import json
import math
import re
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import asdict

from dgsearch.moats.run import MoatRun
from dgsearch.model.checks import plain
from dgsearch.model.instance import Instance
from dgsearch.model.walks import traversals
from dgsearch.solve import Outcome, Solution

_FORMULA = re.compile(r"\s*[-+=@]|[\t\r]")
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


def solution_json(solution: Solution) -> str:
    """One object with the Solution's field names. JSON has no infinity, so p = ∞ is the text "inf"."""
    fields = {name: value for name, value in asdict(solution).items() if not name.startswith("_")}
    fields["latencies"] = dict(zip(as_distinct_text(solution.latencies), solution.latencies.values(), strict=True))
    fields["p"] = "inf" if solution.p == math.inf else solution.p
    return json.dumps(fields, allow_nan=False, default=str)


def as_distinct_text(names: Collection[Hashable]) -> list[str]:
    """The names of vertices as text. A name that is text gets quotes if another name prints the same.

    >>> as_distinct_text([1, "1", "a"])
    ['1', '"1"', 'a']
    """
    taken = Counter(map(str, names))
    texts = []
    for name in names:
        text = str(name)
        if isinstance(name, str) and taken[text] > 1:
            while text in taken:
                text = f'"{text}"'
            taken[text] = 1
        texts.append(text)
    return texts


def walk_csv(outcome: Outcome) -> bytes:
    return steps_csv(outcome.instance, outcome.walk, outcome.request.alpha)


def steps_csv(instance: Instance, walk: Sequence[int], alpha: float) -> bytes:
    """A row for each step: how often its edge was used before, what it pays, and the α-cost so far."""
    names = as_distinct_text(instance.names)
    moves = enumerate(traversals(instance, walk, alpha), 1)
    rows = ((i, _cell(names[m.source]), _cell(names[m.target]), m.uses, m.price, m.clock) for i, m in moves)
    return _csv(("step", "from", "to", "earlier_uses", "paid", "total"), rows)


def latencies_csv(outcome: Outcome) -> bytes:
    """A row for each vertex, in the order in which they are found."""
    instance, names = outcome.instance, as_distinct_text(outcome.instance.names)
    rows = (
        (_cell(names[v]), plain(instance.counts[v]), float(outcome.latencies[v])) for v in dict.fromkeys(outcome.walk)
    )
    return _csv(("vertex", "count", "latency"), rows)


def events_csv(run: MoatRun) -> bytes:
    """A row for each event: the edge that went tight and the set that it made, or the set that ran out."""
    names, moats = run.instance.names, run.growth.moats
    rows = []
    for event in run.growth.events:
        ends = ["", ""] if event.edge is None else [_cell(names[v]) for v in run.instance.ends(event.edge)]
        kept = "" if event.edge is None else str(event.edge in run.growth.tree.edges).lower()
        rows.append((float(event.time), event.kind, *ends, kept, _members(run, moats[event.moat].members)))
    return _csv(("time", "event", "from", "to", "kept", "set"), rows)


def duals_csv(run: MoatRun) -> bytes:
    """A row for each moat. The sum of width times factor is the dual value."""
    rows = (
        (_members(run, moat.members), float(moat.born), float(moat.dual), run.rate(i))
        for i, moat in enumerate(run.growth.moats)
        if moat.dual
    )
    return _csv(("set", "from_time", "width", "factor"), rows)


def _members(run: MoatRun, members: Iterable[int]) -> str:
    """As a JSON list, which keeps any names apart."""
    return json.dumps([str(run.instance.names[v]) for v in sorted(members)], ensure_ascii=False)


def _cell(name: Hashable) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    text = str(name)
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def _csv(head: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """With a byte order mark, without which Excel does not read UTF-8."""
    file = io.StringIO()
    csv.writer(file).writerows([head, *rows])
    return file.getvalue().encode("utf-8-sig")
