"""The value y_S, written at each moat once the moat has stopped growing."""

import numpy as np

from dgsearch.model.instance import Floats
from dgsearch.viz.scene import Shape, label
from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.words import exactly

_ANGLES = np.linspace(0, 2 * np.pi, 24, endpoint=False) + 0.13
DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
# More room than this around a label is no better, in pixels.
ENOUGH_ROOM = 45


class DualLabels:
    """Collects the labels of one picture, each at the most open of the places that its moat offers."""

    def __init__(self, record: Record) -> None:
        self.record, drawing = record, record.drawing
        middles = [drawing.point_on(*record.instance.ends(edge), 0.5) for edge in record.shown_edges]
        self.taken = np.vstack([drawing.points, *middles])
        self.shapes: list[Shape] = []

    def across(self, moat: int, inner: Floats, outer: Floats) -> None:
        """Measure the moat's width by a line from one of the `inner` points to its `outer` partner."""
        best = self._most_open((inner + outer) / 2, np.zeros(len(inner)))
        self._add(moat, Shape("line", "width", np.hstack([inner[best], outer[best]]).round(2).tolist()))

    def pin(self, moat: int, places: Floats, widths: Floats) -> None:
        """Mark the moat at one of the `places`, where it has these `widths` on the page."""
        self._add(moat, Shape("dot", "pin", places[self._most_open(places, widths)].round(2).tolist()))

    def _most_open(self, places: Floats, widths: Floats) -> int:
        room = np.linalg.norm(places[:, None] - self.taken, axis=2).min(axis=1)
        best = int(np.argmax(np.minimum(room, ENOUGH_ROOM) + room / 10 + np.minimum(widths, 20)))
        self.taken = np.vstack([self.taken, places[best]])
        return best

    def _add(self, moat: int, mark: Shape) -> None:
        record = self.record
        grown = record.times.index(record.spans[moat][1])
        start, links = max(grown, record.born_at[moat]), record.moat_links(moat)
        text = f"y = {exactly(record.moats[moat].dual)}"
        tip = f"The dual variable of {record.set_name(moat)}: {text}"
        self.shapes.append(Shape(mark.kind, mark.style, mark.points, start, tip=tip, links=links))
        self.shapes.append(label(text, "dual", mark.points, start=start, tip=tip))
