"""How often random graphs have a drop."""

from collections.abc import Sequence
from functools import partial

from dgsearch.experiments.drops import Row, finding, row_for
from dgsearch.experiments.family import Family
from dgsearch.experiments.tables import as_csv
from dgsearch.ui.views import experiment
from dgsearch.ui.views.experiment import Findings, Opening
from dgsearch.ui.visit import steps
from dgsearch.viz.charts.experiments import drops_chart

# The default and the limit.
VERTICES, GRAPHS = (12, 40), (1000, 3000)


def show(problem: str) -> None:
    family = experiment.family("drops", VERTICES, GRAPHS)
    rows, table = partial(steps.for_each, partial(row_for, family, problem), family.seeds), partial(as_csv, Row._fields)
    experiment.show("drops", (family, problem), rows, partial(_findings, family), table, "Open the deepest drop")


def _findings(family: Family, rows: Sequence[Row]) -> Findings:
    def opening(number: int) -> Opening:
        row = rows[number]
        return Opening(family.graph(row.graph), "non-monotonicity", {"terminal": row.terminal, "drop-view": None})

    deepest = max(range(len(rows)), key=lambda number: rows[number].depth)
    return Findings(drops_chart(rows, family.graphs), finding(rows), opening, deepest if rows[deepest].drops else None)
