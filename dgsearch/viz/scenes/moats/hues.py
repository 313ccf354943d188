"""The colour of each moat."""

from collections import Counter, defaultdict

from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.theme import HUES, STYLES


def hues(record: Record) -> list[int]:
    """A hue for each moat that differs from those of the moats that it touches, and if possible from those nearby.

    Even hues are light and odd hues are darker. They alternate from ring to ring, which shows in greyscale too.
    """
    # The outermost moats with a width in each component, which are the component's own moat if that has grown.
    rims: list[list[int]] = []
    touching: dict[int, set[int]] = defaultdict(set)
    for i, moat in enumerate(record.moats):
        inner = [rim for child in moat.children for rim in rims[child]]
        touching[i].update(inner)
        rims.append([i] if moat.dual else inner)
    for edge in record.tight_at if record.detailed else ():
        u, v = record.instance.ends(edge)
        payers = record.crossed_by(edge)
        meeting = [[moat for moat in payers if end in record.moats[moat].members][-1:] for end in (u, v)]
        if all(meeting):
            touching[max(meeting)[0]].add(min(meeting)[0])

    chosen: list[int] = []
    inside: list[Counter[int]] = []
    uses = Counter[int]()
    for i, moat in enumerate(record.moats):
        taken = Counter(chosen[other] for other in touching[i])
        shades = Counter(hue % 2 for hue in taken.elements())
        within = sum((inside[child] for child in moat.children), Counter[int]())
        chosen.append(min(range(HUES), key=lambda hue: (taken[hue], shades[hue % 2], within[hue], uses[hue])))
        inside.append(within + Counter(chosen[-1:] if moat.dual else []))
        uses[chosen[-1]] += bool(moat.dual)
    return chosen


def swatch(hue: int, is_spent: bool = False) -> tuple[str, str]:
    """The colours with which the row of a table points to its moat."""
    style = STYLES["spent" if is_spent else f"moat{hue}"]
    return str(style.fill), str(style.stroke)
