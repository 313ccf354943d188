"""A still in black and grey, for a printer or a photocopier."""

from dgsearch.viz.export.marks import Discs, Layer, Lines, Mark, Pen, Polygon, Still, Text, rgb
from dgsearch.viz.theme import PRINT_GREYS


def in_greyscale(still: Still) -> Still:
    return still._replace(layers=[Layer(box, [_mark(mark) for mark in marks]) for box, marks in still.layers])


def _mark(mark: Mark) -> Mark:
    match mark:
        case Lines():
            return mark._replace(pen=_pen(mark.pen))
        case Discs() | Polygon():
            return mark._replace(fill=mark.fill and _grey(mark.fill), pen=mark.pen and _pen(mark.pen))
        case Text():
            return mark._replace(colour=_grey(mark.colour))


def _pen(pen: Pen) -> Pen:
    return pen._replace(colour=_grey(pen.colour))


def _grey(colour: str) -> str:
    """The theme's own grey for a colour, or else the grey of the same lightness."""
    red, green, blue = bytes.fromhex(rgb(colour)[1:])
    return "#" + f"{PRINT_GREYS.get(colour, round(0.299 * red + 0.587 * green + 0.114 * blue)):02x}" * 3
