"""A board on which a student grows the duals by hand. Python poses the problem, and the browser does all the rest."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal

from dgsearch.analysis.steiner_optimum import optimum
from dgsearch.moats.run import MoatRun
from dgsearch.viz import player
from dgsearch.viz.drawing import Drawing

HERE = Path(__file__).parent
MOST_VERTICES = 16


@dataclass(frozen=True)
class Challenge:
    """The student must reach a dual value of `target`, a dual value above it, or a solution that costs at most `target`
    times their dual value. `marked` edges are highlighted. The browser keeps the check mark under the `key`.
    """

    key: str
    goal: Literal["reach", "exceed", "ratio"]
    target: float
    hint: str
    lesson: str
    marked: tuple[int, ...] = ()


@dataclass(frozen=True)
class Board:
    """`run` is the algorithm's run for a problem without budgets, with which the student can compare their own."""

    drawing: Drawing
    run: MoatRun
    challenge: Challenge | None = None

    def data(self) -> dict[str, Any]:
        """The `Posed` of `duals.js`."""
        drawing, run, instance = self.drawing, self.run, self.run.instance
        growth = run.growth
        bought = [event.edge for event in growth.events if event.edge is not None]
        fields = {
            "noun": run.problem.result,
            "root": 0 if run.problem.rooted else None,
            "names": drawing.names,
            "points": drawing.points.round(2).tolist(),
            "edges": [[*instance.ends(edge), float(cost)] for edge, cost in enumerate(instance.costs)],
            "routes": [drawing.route(*instance.ends(edge)).round(2).tolist() for edge in range(len(instance.costs))],
            "pairs": [list(pair) for pair in run.pairs],
            "unit": drawing.unit,
            "isDense": not drawing.shows_costs,
            "optimum": optimum(run) if run.pairs else 0,
            "algorithm": {
                "moats": [
                    {"members": sorted(moat.members), "y": float(moat.dual)} for moat in growth.moats if moat.dual
                ],
                "bought": bought,
                "deleted": [edge for edge in bought if edge not in growth.tree.edges],
            },
            "challenge": self.challenge and vars(self.challenge),
        }
        return {name: value for name, value in fields.items() if value is not None}


@cache
def script() -> str:
    """Defines the class `Board`. It needs the player's `dom.js` and `memory.js` in front of it."""
    return player.join_modules(*(HERE / f"{name}.js" for name in ("duals", "rims", "picture", "words", "board")))


@cache
def style_sheet() -> str:
    return player.colours(".board") + (HERE / "board.css").read_text(encoding="utf-8")
