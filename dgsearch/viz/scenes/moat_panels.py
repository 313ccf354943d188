"""What stands beside the moats: the balance of dual and primal, the pseudocode, the programs, the sets and edges."""

from itertools import accumulate

from dgsearch.viz.scene import Meter, Panel, Row
from dgsearch.viz.scenes.moat_record import Record
from dgsearch.viz.words import exactly

MOST_EDGE_ROWS = 80

PSEUDOCODE = (
    ("F ← ∅; every vertex but the root is active", "start", None),
    ("while a set is active, raise all their y", "grow", None),
    ("edge paid for: add it to F, merge its sets", "edge", 1),
    ("budget used up: the set turns inactive", "set", 1),
    ("cut off dead sets that hang by one edge", "delete", None),
    ("return the root's tree", "return", None),
)

_EDGE_RULE = ("Σ y(S) over S that e leaves ≤ c(e)", "edge")
# For each problem the linear program and its dual, each line with the kind of event that makes it tight.
# R is the set left out. The paper's programs have a variable for each vertex in its place.
PROGRAMS = {
    "stroll": (
        ("min Σ c(e) x(e) + 2λ Σ |R| z(R)", ""),
        ("x(δS) ≥ 1 if t ∈ S", ""),
        ("x(δS) + 2 Σ z(R ⊇ S) ≥ 2 if t ∉ S", ""),
        ("max 2 Σ y(S ∌ t) + Σ y(S ∋ t)", ""),
        _EDGE_RULE,
        ("Σ y(S ⊆ R) ≤ λ |R| if t ∉ R", "set"),
    ),
    "steiner": (
        ("min Σ c(e) x(e)", ""),
        ("x(δS) ≥ 1 if S holds a terminal", ""),
        ("max Σ y(S)", ""),
        _EDGE_RULE,
        ("y(S) = 0 if S holds no terminal", "set"),
    ),
    "prize": (
        ("min Σ c(e) x(e) + Σ budget(R) z(R)", ""),
        ("x(δS) + Σ z(R ⊇ S) ≥ 1", ""),
        ("max Σ y(S)", ""),
        _EDGE_RULE,
        ("Σ y(S ⊆ R) ≤ budget(R)", "set"),
    ),
}


def panels(record: Record) -> list[Panel]:
    code = [Row([text], [f"line {link}"], parent=parent) for text, link, parent in PSEUDOCODE]
    result = [Panel("", 0, _balance(record)), Panel("Pseudocode", 1, code), Panel("LP and dual", 1, _programs(record))]
    if record.detailed:
        result += [Panel("Sets", 2, _sets(record)), Panel("Edges", 2, _edges(record))]
    return result


def _balance(record: Record) -> list[Row]:
    run, costs = record.run, record.instance.costs
    change = [0.0] * (record.last + 1)
    for edge, step in record.tight_at.items():
        change[step] += float(costs[edge])
    for edge, step in record.deleted_at.items():
        change[step] -= float(costs[edge])
    forest = [*accumulate(change[:-1]), record.growth.tree.cost]
    total = record.growth.tree.cost + float(run.penalty())
    full = max(float(run.dual_value()), total, *forest)
    dual = record.total({moat: run.rate(moat) for moat in range(len(record.moats))})
    result = "Tree + penalty" if run.penalty() else "Tree cost"
    return [
        Row(["Dual value", Meter(dual, full)]),
        Row(["Forest cost", Meter(list(enumerate(forest)), full, by_cursor=True)], end=record.last),
        Row([result, Meter([(0, total)], full)], start=record.last),
    ]


def _programs(record: Record) -> list[Row]:
    rows: list[Row] = []
    goal = 0
    for text, kind in PROGRAMS[record.run.problem]:
        if text.startswith(("min", "max")):
            goal = len(rows)
        rows.append(Row([text], [f"line {kind}"] if kind else [], parent=None if goal == len(rows) else goal))
    left_out = "" if record.run.problem == "steiner" else "; z(R): R is left out"
    rows.append(Row([f"x(δS): edges used that leave S{left_out}"], heading=True))
    for step, event in enumerate(record.events if record.detailed else [], 1):
        rows.append(Row([f"tight: {record.tight_constraint(step)}"], [f"line {event.kind}"], step, step + 1))
    return rows


def _sets(record: Record) -> list[Row]:
    """The nested family, each set under the one that swallows it."""
    rows = [Row(["set S", "dual y(S)", "budget left"], heading=True)]
    widest = max(float(moat.dual) for moat in record.moats)
    stack: list[tuple[int, int | None]] = [(moat, None) for moat in reversed(record.components(record.last))]
    while stack:
        index, parent = stack.pop()
        moat = record.moats[index]
        if moat.dual:
            born, stopped = record.spans[index]
            left: str | Meter = "∞"
            if moat.budget is not None:
                left = Meter(
                    [(born, float(moat.budget)), (stopped, float(moat.budget - moat.dual))], float(moat.budget)
                )
            name, dual = record.set_name(index), Meter([(born, 0), (stopped, float(moat.dual))], widest)
            links, merged = [f"moat {index}", *(f"vertex {v}" for v in moat.members)], record.merged_at(index)
            rows.append(Row([name, dual, left], links, record.born_at[index], merged, parent))
            position = len(rows) - 1
            if merged:
                rows.append(Row([name, dual, "ran out" if moat.died else "merged"], links, merged, None, parent))
            parent = position
        stack += [(child, parent) for child in reversed(moat.children)]
    return rows


def _edges(record: Record) -> list[Row]:
    edges = record.shown_edges if len(record.shown_edges) <= MOST_EDGE_ROWS else sorted(record.tight_at)
    rows = [
        Row(["edge" if len(edges) == len(record.instance.costs) else "edge of F", "paid of its cost"], heading=True)
    ]
    for edge in edges:
        cost = record.instance.exact_costs[edge]
        paid = Meter(record.total(dict.fromkeys(record.crossed_by(edge), 1)), float(cost), f" of {exactly(cost)}")
        rows.append(Row([record.drawing.edge_name(edge), paid], record.links(edge)))
    return rows
