"""The rows that every benchmark yields, and their table."""

from collections.abc import Iterable

Row = tuple[str, str, str]  # What was measured, the target, and the result.


def judged(measured: str, met: bool) -> str:
    return measured if met else f"MISSED: {measured}"


def show(rows: Iterable[Row]) -> bool:
    """Print a Markdown table, each row as soon as it is measured. Returns whether every target was met."""
    print("| What | Target | Measured |\n|---|---|---|")
    met = True
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
        met &= not row[2].startswith(("MISSED", "NOT RUN"))
    return met
