"""What stands beside the moats: the balance of dual and primal, the pseudocode, the programs, components and edges."""

from itertools import accumulate

from dgsearch.moats.problems import Program
from dgsearch.viz.scene import Formula, Meter, Panel, Row
from dgsearch.viz.scenes.moats.hues import hues, swatch
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.words import exactly, figure

MOST_EDGE_ROWS = 80
RELAXED = "This is the relaxation of the integer program, whose variables are whole numbers."


def panels(record: Record) -> list[Panel]:
    problem = record.run.problem
    loop = [line for line, _ in problem.pseudocode].index("grow")
    code = [
        Row([text], [f"line {line}"], parent=loop if line in ("edge", "set") else None)
        for line, text in problem.pseudocode
    ]
    result = [
        Panel("", 0, _balance(record)),
        Panel("Pseudocode", 1, code),
        Panel("Primal", 1, [*program_rows(problem.primal), Row([RELAXED], quiet=True)]),
        Panel("Dual", 1, program_rows(problem.dual, record)),
    ]
    if record.detailed:
        result += [Panel("Components", 2, _components(record)), Panel("Edges", 2, _edges(record))]
    return result


def program_rows(program: Program, record: Record | None = None) -> list[Row]:
    """With a `record`, each event's numbers appear under the constraint that it makes tight."""
    rows = []
    for formula, scope, kind in program.lines:
        rows.append(Row([Formula(formula, scope)], [f"line {kind}"] if kind else []))
        for step, event in enumerate(record.events if record and record.detailed else [], 1):
            if record and event.kind == kind:
                rows.append(
                    Row([f"Tight constraint: {record.tight_constraint(step)}"], [f"line {kind}"], step, step + 1)
                )
    return [*rows, Row([f"{program.variables} No variable is negative."], quiet=True)]


def _balance(record: Record) -> list[Row]:
    """How the dual value is summed, and what the edges cost beside it."""
    run, costs = record.run, record.instance.costs
    change = [0.0] * (record.last + 1)
    for edge, step in record.tight_at.items():
        change[step] += float(costs[edge])
    for edge, step in record.deleted_at.items():
        change[step] -= float(costs[edge])
    chosen = [*accumulate(change[:-1]), record.growth.tree.cost]
    total = record.growth.tree.cost + float(run.penalty())
    full = max(float(run.dual_value()), total, *chosen)
    rates = {moat: run.rate(moat) for moat in range(len(record.moats))}
    dual = Meter(record.total(rates), full)
    if run.problem.crossings == 1:
        rows = [Row(["Dual value", dual])]
    else:
        once, twice = (record.total({m: 1 for m in rates if rates[m] == rate}) for rate in (1, 2))
        rows = [
            Row(["Moats around the terminal", Meter(once, 0)]),
            Row(["+ 2 × all other moats", Meter(twice, 0, prefix="2 × ")]),
            Row(["= Dual value", dual]),
        ]
    result = f"Cost of the {run.problem.result}"
    if run.penalty():
        result = f"Tree {figure(record.growth.tree.cost)} + penalty {exactly(run.penalty())}"
    return [
        *rows,
        Row(["Cost of the tight edges", Meter(list(enumerate(chosen)), full, by_cursor=True)], end=record.last),
        Row([result, Meter([(0, total)], full)], start=record.last),
    ]


def _components(record: Record) -> list[Row]:
    """The laminar family, each component under the one that it merges into."""
    budgets = record.run.problem.budgets
    rows = [Row(["component S", Formula("y_S"), "budget" if budgets else "state"], heading=True)]
    widest = max(float(moat.dual) for moat in record.moats)
    colours = hues(record)
    stack: list[tuple[int, int | None]] = [(moat, None) for moat in reversed(record.components(record.last))]
    while stack:
        index, parent = stack.pop()
        moat = record.moats[index]
        if moat.dual:
            born, stopped = record.spans[index]
            left: str | Meter = "no limit" if budgets else "growing"
            if moat.budget is not None:
                left = Meter(
                    [(born, float(moat.budget)), (stopped, float(moat.budget - moat.dual))], float(moat.budget)
                )
            name, dual = record.set_name(index), Meter([(born, 0), (stopped, float(moat.dual))], widest)
            links, ended = record.moat_links(index), record.died_at.get(index) or record.merged_at(index)
            position = len(rows)
            rows.append(
                Row([name, dual, left], links, record.born_at[index], ended, parent, swatch=swatch(colours[index]))
            )
            if ended:
                cells = (name, dual, "ran out" if moat.died else "merged")
                rows.append(
                    Row(cells, links, ended, None, parent, swatch=swatch(colours[index], index in record.died_at))
                )
            parent = position
        stack += [(child, parent) for child in reversed(moat.children)]
    return rows


def _edges(record: Record) -> list[Row]:
    edges = record.shown_edges if len(record.shown_edges) <= MOST_EDGE_ROWS else sorted(record.tight_at)
    rows = [Row(["edge" if len(edges) == len(record.instance.costs) else "tight edge", "paid so far"], heading=True)]
    for edge in edges:
        cost = record.instance.exact_costs[edge]
        paid = Meter(record.total(dict.fromkeys(record.crossed_by(edge), 1)), float(cost), f" of {exactly(cost)}")
        rows.append(Row([record.drawing.edge_name(edge), paid], record.links(edge)))
    return rows
