"""Read every file that an `expected.tsv` lists, and compare the graph with its row.

python -m benchmarks DATA files
"""

import csv
import math
import re
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

import networkx as nx

from dgsearch.formats import read_graph
from dgsearch.model.errors import InputError
from dgsearch.model.questions import AmbiguousInput
from dgsearch.model.validation import choose_root

# The answers that the figures of the rows assume.
CONVENTION = ["two-way", "cost-1", "edges", "zero-is-no-edge", "decimal-comma", "size-line"]


def measure(data: Path) -> Iterator[tuple[str, str, str]]:
    """Rows of (what, target, measured) for `data`, and for the folder `cases` beside it with its subfolders."""
    for table in [data / "expected.tsv", *sorted((data.resolve().parent / "cases").rglob("expected.tsv"))]:
        yield from _measure_folder(table.parent)
    for path in data.glob("tsplib/pr1002.tsp"):
        start = time.perf_counter()
        read_graph(path)
        yield "Reading 1,002 TSPLIB points", "about 1 s", f"{time.perf_counter() - start:.2f} s"


def _measure_folder(folder: Path) -> Iterator[tuple[str, str, str]]:
    with (folder / "expected.tsv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    asked: dict[str, list[str]] = {}
    faults = {row["file"]: fault for row in rows if (fault := _fault(folder / row["file"], row, asked))}
    yield (
        f"Files in `{folder.name}` read as expected",
        f"{len(rows)} of {len(rows)}",
        f"{len(rows) - len(faults)} of {len(rows)}, of which {len(asked)} ask first",
    )
    for name, fault in faults.items():
        yield name, "as its row says", f"MISSED: {fault}"


def _fault(path: Path, row: dict[str, str], asked: dict[str, list[str]]) -> str:
    """How the graph differs from its row, or nothing. The answers that the file needed are entered in `asked`."""
    note, words = row.get("note", ""), row.get("what", "")
    cost = re.search(r"The cost is ([\w ]+); ambiguous", words)
    answers = [*CONVENTION, f"cost:{cost[1] if cost else row.get('cost_from')}"]
    try:
        with warnings.catch_warnings(action="ignore"):
            G = read_graph(path, assume=asked.get(path.name))
    except AmbiguousInput as question:
        if not (fitting := [answer for answer in answers if answer in question.choices]):
            return f"asked: {question.cause}"
        asked.setdefault(path.name, []).append(fitting[0])
        return _fault(path, row, asked)
    except InputError as error:
        return "" if "negative costs" in note and "negative" in str(error) else f"refused: {error}"
    if "negative costs" in note:
        return "negative costs were accepted"
    if "must ask" in words and path.name not in asked:
        return "no question was asked"
    found = {
        "vertices": len(G),
        "edges": G.number_of_edges(),
        "components": nx.number_connected_components(G),
        "mst_cost": nx.minimum_spanning_tree(G).size("weight"),
    }
    for key, value in found.items():
        if key in row and not math.isclose(value, float(row[key]), rel_tol=0, abs_tol=1e-6):
            return f"{key} is {value}, not {row[key]}"
    if row.get("has_vertex") and row["has_vertex"] not in map(str, G):
        return f"no vertex {row['has_vertex']}"
    if row.get("root") and str(choose_root(G)) != row["root"]:
        return f"the root is {choose_root(G)}, not {row['root']}"
    return ""
