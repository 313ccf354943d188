"""The picture of one walk, which follows the sliders."""

from dgsearch.solve import Outcome
from dgsearch.ui.components.player import follow, play
from dgsearch.ui.views.walk import summary
from dgsearch.ui.visit import parameters
from dgsearch.ui.visit.channel import Frame
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scenes.walk import walk_scene


class WalkView(parameters.Choices):
    def frame(self, drawing: Drawing) -> Frame:
        return _frame(drawing, parameters.papers_outcome(drawing.instance, self.request()))


def show(drawing: Drawing, outcome: Outcome) -> None:
    """A search takes too long to be run for each frame."""
    view = WalkView(**vars(parameters.choices()))
    if outcome.request.searches:
        key = outcome.request, tuple(outcome.walk)
        play(key, lambda: _frame(drawing, outcome).scene, sliders=view.sliders, editable=True)
    else:
        follow(view)


def _frame(drawing: Drawing, outcome: Outcome) -> Frame:
    asked = outcome.request
    return Frame(walk_scene(drawing, outcome.walk, asked.alpha, p=asked.p), summary.figures(outcome))
