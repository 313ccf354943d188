"""A solution as a file."""

import json
import math
from dataclasses import asdict

from dgsearch.solve import Solution


def solution_json(solution: Solution) -> str:
    """One object with the Solution's field names. JSON has no infinity, so p = ∞ is the text "inf"."""
    fields = asdict(solution)
    fields["latencies"] = {str(v): latency for v, latency in solution.latencies.items()}
    fields["p"] = "inf" if solution.p == math.inf else solution.p
    return json.dumps(fields, allow_nan=False, default=str)
