"""The colour of each moat."""

from collections import Counter, defaultdict

from dgsearch.viz.scenes.moats.record import Record
from dgsearch.viz.theme import HUES, STYLES


def hues(record: Record) -> list[int]:
    """A hue for each moat that differs from that of the moat around it, and if possible from those nearby.

    Even hues are light and odd hues are darker. They alternate from ring to ring, which shows in greyscale too.
    """
    touching: dict[int, set[int]] = defaultdict(set)
    for edge in record.tight_at if record.detailed else ():
        u, v = record.instance.ends(edge)
        payers = record.crossed_by(edge)
        meeting = [[moat for moat in payers if end in record.moats[moat].members][-1:] for end in (u, v)]
        if all(meeting):
            touching[min(meeting)[0]].add(max(meeting)[0])

    # The outer moats choose first, because a moat can hold more moats than there are hues.
    chosen = [0] * len(record.moats)
    around: dict[int, tuple[int, ...]] = defaultdict(tuple)
    uses = Counter[int]()
    for i, moat in reversed(list(enumerate(record.moats))):
        outer = around[i]
        if moat.dual:
            taken = Counter(chosen[other] for other in touching[i])
            shades = Counter(hue % 2 for hue in (*outer[-1:], *taken.elements()))
            chosen[i] = min(
                (hue for hue in range(HUES) if hue not in outer[-1:]),
                key=lambda hue: (taken[hue], shades[hue % 2], hue in outer, uses[hue]),
            )
            uses[chosen[i]] += 1
            outer = (*outer[-3:], chosen[i])
        around.update(dict.fromkeys(moat.children, outer))
    return chosen


def swatch(hue: int, is_spent: bool = False) -> tuple[str, str]:
    """The colours with which the row of a table points to its moat."""
    style = STYLES["spent" if is_spent else f"moat{hue}"]
    return str(style.fill), str(style.stroke)
