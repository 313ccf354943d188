"""The search over λ, with one value of λ followed through it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self

from dgsearch.ui.visit.channel import Frame
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scenes.envelope import envelope_scene


@dataclass(frozen=True)
class EnvelopeView:
    terminal: int | None
    lam: Fraction
    sliders = ("lam",)

    def moved(self, name: str, value: Fraction) -> Self:
        return replace(self, lam=value)

    def frame(self, drawing: Drawing) -> Frame:
        return Frame(envelope_scene(drawing, self.terminal, self.lam))
