"""The one theme. The player, the charts and the exports all take their colours and line widths from here.

Blue stands against orange, and each colour comes with a second cue: a dash, a width or a marker.
"""

from dataclasses import dataclass
from itertools import cycle
from typing import Literal

# Each colour on a light and on a dark ground.
PALETTE = {
    "ground": ("#ffffff", "#0e1117"),
    "panel": ("#f3f5f9", "#1b202b"),
    "ink": ("#1c2433", "#f0f2f6"),
    "muted": ("#566074", "#aab2c3"),
    "faint": ("#c3c9d6", "#454d5f"),
    "road": ("#98a1b3", "#69738a"),
    "blue": ("#1764c0", "#6cb0ff"),
    "orange": ("#c85500", "#ffa14f"),
    "purple": ("#8a3ab9", "#d59bff"),
    "teal": ("#00796f", "#4fd6c8"),
    "on-light": ("#1c2433", "#1c2433"),
    "on-dark": ("#ffffff", "#ffffff"),
    "glow": ("#ffe9a8", "#584711"),
    "bar": ("#a9cdf7", "#28538a"),
    "dead": ("#e2e4e9", "#2a2e37"),
    # The even hues of moats are light, and the odd hues are darker.
    "moat0": ("#d6e8fc", "#183250"),
    "moat1": ("#ffcf9a", "#6b441c"),
    "moat2": ("#ece0f9", "#38274f"),
    "moat3": ("#9fdfd7", "#1a5c58"),
    "moat4": ("#fcf3c0", "#3d3814"),
    "moat5": ("#f5bcd6", "#70304f"),
    "paint0": ("#7db6f2", "#3a72b3"),
    "paint1": ("#f7b066", "#b06f2a"),
    "paint2": ("#bf9be8", "#8058b8"),
    "paint3": ("#6bcfc4", "#2a8d88"),
    "paint4": ("#e3ca45", "#968a28"),
    "paint5": ("#dd7fab", "#b4588a"),
}
HUES = 6
# In print, from black at 0 to white at 255. Moats alternate between two greys inside dark rims.
PRINT_GREYS = {
    "blue": 0,
    "ink": 30,
    "orange": 130,
    "road": 110,
    "dead": 255,
    **{f"moat{i}": (238, 203)[i % 2] for i in range(HUES)},
    **{f"paint{i}": (150, 95)[i % 2] for i in range(HUES)},
}

# Charts are not redrawn when the theme changes, so their colours suit both grounds.
BLUE, ORANGE, PURPLE, GREY = "#2f7fdc", "#e0701a", "#a55bd6", "#858ea0"

# From early to late. Lightness falls all the way, so the order survives colour blindness and print.
RAMP = ("#fdea6b", "#fcae4a", "#e8705a", "#b4418a", "#6f2aa5", "#312a91")

Marker = Literal["circle", "square", "diamond", "triangle", "wedge"]
# The two terminals of a pair share a colour and a shape, which is as large as it must be to go around a vertex.
_PAIR_COLOURS = ("purple", "orange", "teal", "blue")
_PAIR_MARKERS: tuple[tuple[Marker, int], ...] = (
    ("diamond", 17),
    ("square", 13),
    ("triangle", 20),
    ("circle", 14),
    ("wedge", 20),
)
# The trees that a method has chosen, from the smallest and thickest.
_CHOSEN_COLOURS = ("blue", "orange", "teal", "purple", "muted")
CHOSEN_HUES = len(_CHOSEN_COLOURS)
PAIRS = len(_PAIR_COLOURS) * len(_PAIR_MARKERS)


@dataclass(frozen=True)
class Style:
    """How a shape looks. Colours are names in `PALETTE`. Sizes are pixels, which zooming leaves alone."""

    stroke: str | None = None
    fill: str | None = None
    width: float = 0
    dash: tuple[float, float] | None = None
    size: float = 0  # A dot's radius, or the height of text.
    marker: Marker = "circle"
    bold: bool = False
    halo: bool = True  # Whether text clears the ground behind it. Text inside a dot does not.


STYLES = {
    "edge": Style("road", width=1.5),
    "axis": Style("muted", width=1.5),
    "tight": Style("ink", width=3.5),
    "pruned": Style("muted", width=2, dash=(2, 6)),
    "tree": Style("blue", width=5),
    "offered": Style("blue", width=5),
    **{f"picked{i}": Style(colour, width=7 - i) for i, colour in enumerate(_CHOSEN_COLOURS)},
    "earlier": Style("bar", width=5),
    "fresh": Style("blue", width=4.5),
    "again": Style("orange", width=3, dash=(6, 6)),
    "painted": Style("blue", width=6.5),  # Each shape brings the colour of its latency.
    "paid": Style("paint1", width=10),
    "edge-line": Style("blue", width=2.5),
    "set-line": Style("orange", width=2.5, dash=(7, 5)),
    "envelope": Style("glow", width=13),
    "spent": Style("muted", "dead", width=2, dash=(4, 4)),
    "hull": Style("blue", width=2.5),
    "bound": Style("purple", width=2.5, dash=(2, 5)),
    "slope": Style("orange", width=3, dash=(9, 5)),
    "threshold": Style("muted", width=1.5, dash=(2, 4)),
    "psi": Style("blue", width=4),
    "curve": Style("ink", width=3),
    "mean": Style("orange", width=3.5),
    "ceiling": Style("purple", width=2.5, dash=(9, 5)),
    "arc": Style("road", width=1.5),
    "chosen-arc": Style("ink", width=3),
    "own-tour": Style("blue", "moat0", width=1.5),
    "waiting": Style("orange", "moat1", width=1.5, dash=(4, 3)),
    "floor": Style("purple", "paint2", width=1.5),
    "discarded": Style(fill="dead"),
    "ghost": Style(),  # Seen only while it is lit.
    "lit": Style("purple", width=5),  # How the legend of a slide shows what a step has lit.
    "frame": Style("ink", width=4),
    "real": Style("ground", "blue", width=1.5, size=7),
    "phantom": Style("muted", "ground", width=1.5, size=4),
    "chosen": Style("orange", width=3, size=14, marker="diamond"),
    "crossing": Style("ground", "purple", width=1.5, size=7, marker="diamond"),
    "flat": Style(fill="moat0"),
    "vertex": Style("ink", "ground", width=1.5, size=8),
    "vertex1": Style("ink", "ground", width=1.5, size=10.5),  # It has room for a number.
    "junction": Style(fill="road", size=3.5),
    "active": Style("ink", "orange", width=1.5, size=8),
    "reached": Style("ink", "blue", width=1.5, size=8),
    "root": Style("ground", "ink", width=1.5, size=9, marker="square"),
    "terminal": Style("purple", width=3, size=16, marker="diamond"),
    "searcher": Style("ink", width=3.5, size=14),
    "target": Style(size=14),
    "name": Style(fill="ink", size=15, bold=True),
    "junction-name": Style(fill="ink", size=12),
    "dual": Style(fill="purple", size=13, bold=True),
    "width": Style("purple", width=2),
    "pin": Style("ground", "purple", width=1, size=4),
    "cost": Style(fill="muted", size=14),
    "rank-on-light": Style(fill="on-light", size=13, bold=True, halo=False),
    "rank-on-dark": Style(fill="on-dark", size=13, bold=True, halo=False),
    **{
        f"pair{i}": Style(colour, width=3, size=size, marker=marker)
        for i, colour, (marker, size) in zip(range(PAIRS), cycle(_PAIR_COLOURS), cycle(_PAIR_MARKERS))
    },
    **{f"moat{i}": Style(f"paint{i}", f"moat{i}", width=2) for i in range(HUES)},
    **{f"paint{i}": Style(f"paint{i}", width=13) for i in range(HUES)},
}


def ramp_colour(share: float) -> str:
    """The colour at `share` of the way from the earliest latency to the latest."""
    place = min(1.0, max(0.0, share)) * (len(RAMP) - 1)
    below = min(int(place), len(RAMP) - 2)
    channels = zip(*(bytes.fromhex(colour[1:]) for colour in RAMP[below : below + 2]), strict=True)
    return "#" + bytes(round(low + (place - below) * (high - low)) for low, high in channels).hex()
