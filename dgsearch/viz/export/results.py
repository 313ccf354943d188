"""A solution as a file."""

import csv
import io
import json
import math
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import asdict

from dgsearch.model.instance import ROOT
from dgsearch.model.walks import traversals
from dgsearch.solve import Outcome, Solution

_FORMULA = re.compile(r"\s*[-+=@]|[\t\r]")
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


def solution_json(solution: Solution) -> str:
    """One object with the Solution's field names. JSON has no infinity, so p = ∞ is the text "inf"."""
    fields = asdict(solution)
    fields["latencies"] = {str(v): latency for v, latency in solution.latencies.items()}
    fields["p"] = "inf" if solution.p == math.inf else solution.p
    return json.dumps(fields, allow_nan=False, default=str)


def walk_csv(outcome: Outcome) -> bytes:
    """A row for each step: how often its edge was used before, what it pays, and the α-cost so far."""
    names = outcome.instance.names
    moves = enumerate(traversals(outcome.instance, outcome.walk, outcome.request.alpha), 1)
    rows = ((i, _cell(names[m.source]), _cell(names[m.target]), m.uses, m.price, m.clock) for i, m in moves)
    return _csv(("step", "from", "to", "earlier_uses", "paid", "total"), rows)


def latencies_csv(outcome: Outcome) -> bytes:
    """A row for each vertex, in the order in which they are found."""
    instance = outcome.instance
    rows = (
        (_cell(instance.names[v]), int(instance.weights[v]) + (v == ROOT), float(outcome.latencies[v]))
        for v in dict.fromkeys(outcome.walk)
    )
    return _csv(("vertex", "count", "latency"), rows)


def _cell(name: Hashable) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    text = str(name)
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def _csv(head: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """With a byte order mark, without which Excel does not read UTF-8."""
    file = io.StringIO()
    csv.writer(file).writerows([head, *rows])
    return file.getvalue().encode("utf-8-sig")
