"""Stills as TikZ: one on a page of its own size, or many as Beamer slides. Both compile with pdflatex."""

from collections.abc import Iterable, Iterator, Sequence

from dgsearch.viz.export.latex import latex
from dgsearch.viz.export.marks import HEIGHT, WIDTH, Discs, Lines, Mark, Pen, Point, Polygon, Still, Text, rgb
from dgsearch.viz.theme import PALETTE

POINTS = 0.45  # to a pixel, which makes the picture a little smaller than a 16:9 slide
# TikZ takes quadratic time to build a path.
LONGEST_PATH = 40

_PACKAGES = "\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n\\usepackage{tikz}"
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}


def tikz(still: Still) -> str:
    paper = f"paperwidth={WIDTH * POINTS + 8:g}pt,paperheight={HEIGHT * POINTS + 8:g}pt,margin=2pt"
    lines = [
        "% To use the picture in a document of your own, copy the tikzpicture and the three packages above it.",
        r"\documentclass{article}",
        rf"\usepackage[{paper}]{{geometry}}",
        r"\pagestyle{empty}",
        _PACKAGES,
        r"\begin{document}\centering",
        *_picture(still),
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"


def slides(stills: Iterable[Still]) -> str:
    lines = [
        r"\documentclass[aspectratio=169]{beamer}",
        _PACKAGES,
        r"\setbeamertemplate{navigation symbols}{}",
        r"\setbeamersize{text margin left=0pt,text margin right=0pt}",
        r"\begin{document}",
    ]
    for still in stills:
        lines += ["", r"\begin{frame}[plain]\centering", *_picture(still), r"\end{frame}"]
    return "\n".join([*lines, r"\end{document}"]) + "\n"


def _picture(still: Still) -> Iterator[str]:
    yield rf"\begin{{tikzpicture}}[x={POINTS}pt,y=-{POINTS}pt,line join=round,"
    yield r"  every node/.style={inner sep=0.4pt,font=\fontsize{10}{12}\sffamily\frenchspacing},"
    yield "  halo/.style={fill=dgground,fill opacity=0.7,text opacity=1,rounded corners=1pt}]"
    yield "".join(rf"\definecolor{{{_colour(name)}}}{{HTML}}{{{rgb(name)[1:].upper()}}}" for name in PALETTE)
    yield rf"\useasboundingbox (0,0) rectangle ({WIDTH},{HEIGHT});"
    for box, marks in still.layers:
        yield rf"\begin{{scope}}\clip {_at((box.left, box.top))} rectangle {_at((box.right, box.bottom))};"
        for mark in marks:
            yield from _mark(mark)
        yield r"\end{scope}"
    yield r"\end{tikzpicture}"


def _mark(mark: Mark) -> list[str]:
    match mark:
        case Lines(segments, pen):
            return _paths([f"{_at(a)}--{_at(b)}" for a, b in segments], None, pen)
        case Polygon(corners, fill, pen):
            return _paths(["--".join([*map(_at, corners), "cycle"])], fill, pen)
        case Discs(discs, fill, pen, union):
            circles = [f"{_at((x, y))} circle[radius={r * POINTS:.2f}pt]" for x, y, r in discs]
            return _paths(circles, None, pen) + _paths(circles, fill, None) if union else _paths(circles, fill, pen)
        case Text((x, y), text, size, colour, anchor, bold, halo):
            options = f"anchor={_ANCHORS[anchor]},scale={size * POINTS / 10:.3f},text={_colour(colour)}"
            content = r"\bfseries " * bold + latex(text)
            return [rf"\node[{options}{',halo' * halo}] at {_at((x, y + 0.35 * size))} {{{content}}};"]


def _paths(parts: Sequence[str], fill: str | None, pen: Pen | None) -> list[str]:
    options = [f"fill={_colour(fill)}"] if fill else []
    if pen:
        options.append(f"draw={_colour(pen.colour)},line width={pen.width * POINTS:.2f}pt")
        if pen.dash:
            options.append(f"dash pattern=on {pen.dash[0] * POINTS:.2f}pt off {pen.dash[1] * POINTS:.2f}pt")
    starts = range(0, len(parts) if options else 0, LONGEST_PATH)
    return [rf"\path[{','.join(options)}] {' '.join(parts[i : i + LONGEST_PATH])};" for i in starts]


def _at(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _colour(colour: str) -> str:
    if colour in PALETTE:
        return f"dg{colour}"
    red, green, blue = bytes.fromhex(colour[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"
