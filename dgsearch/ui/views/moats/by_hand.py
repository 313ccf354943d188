"""The view of Moats in which the visitor grows the duals on their own graph."""

from dgsearch.course.by_hand import MOST_VERTICES, Board
from dgsearch.moats.problems import PROBLEMS
from dgsearch.moats.run import MoatRun
from dgsearch.ui.components import by_hand, layout, text
from dgsearch.ui.shell import navigation
from dgsearch.ui.visit import graphs

TITLES = {key: problem.title for key, problem in PROBLEMS.items() if not problem.budgets}
ROUND = "A moat is stopped only by an edge that the moats together have paid in full."
NOT_ROUND = "These costs are not distances, so an outline shows only how far each edge is paid."


def show(run: MoatRun) -> None:
    drawing = graphs.drawing(MOST_VERTICES, "Growing the duals by hand")
    with layout.lead(2):
        shape = ROUND if drawing.unit else NOT_ROUND
        pairs = " Choose other pairs in the view “The growth”." if run.problem.picks == "pairs" else ""
        text.note(f"You choose which moat grows, which tight edges to buy, and which to delete. {shape}{pairs}")
        navigation.course_link("moat", "Challenges", "shortest-path")
    by_hand.show(Board(drawing, run))
