"""The rows beside a picture as marks. A still has no tabs, so each slot shows its first panel."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dgsearch.viz.export.marks import Box, Discs, Layer, Mark, Pen, Polygon, Text, fitted, text_width, wrapped
from dgsearch.viz.formulas import plain
from dgsearch.viz.frames import Frame, is_visible, sample
from dgsearch.viz.scene import Formula, Meter, Panel, Row
from dgsearch.viz.words import figure

LINE, TYPE, PADDING = 20, 13, 8


def panel_layer(panels: Sequence[Panel], box: Box, frame: Frame, lights: Sequence[str]) -> Layer:
    firsts = {panel.slot: panel for panel in panels[::-1]}
    marks: list[Mark] = []
    top = box.top + 4
    for _, panel in sorted(firsts.items()):
        rows = [line for row in panel.rows if is_visible(row, frame.cursor) for line in _lines(row, box)]
        for row in _abridged(rows, int((box.bottom - top) // LINE), lights):
            line = Box(box.left + PADDING, top, box.width - 2 * PADDING, LINE - 2)
            if _is_lit(row, lights):
                marks.append(Polygon(line.corners(), "glow"))
            marks += _cells(row, line, frame, 8 * min(7, _depth(row, panel.rows, frame.cursor)))
            top += LINE
        top += PADDING
    return Layer(box, marks)


def _lines(row: Row, box: Box) -> list[Row]:
    """A row of one cell takes as many lines as it needs."""
    match row.cells:
        case [Formula(math, scope)]:
            text = f"{plain(math)}  {scope}"
        case [str(text)]:
            pass
        case _:
            return [row]
    return [replace(row, cells=[line]) for line in wrapped(text, TYPE, box.width - 2 * PADDING - 12)]


def _is_lit(row: Row, lights: Sequence[str]) -> bool:
    return bool(row.links) and row.links[0] in lights


def _abridged(rows: list[Row], room: int, lights: Sequence[str]) -> list[Row]:
    """As many rows as fit, the heading and the lit ones first."""
    if len(rows) <= room:
        return rows
    ranked = sorted(range(len(rows)), key=lambda i: (not rows[i].heading, not _is_lit(rows[i], lights)))
    kept = [rows[i] for i in sorted(ranked[: max(0, room - 1)])]
    return [*kept, Row([f"and {len(rows) - len(kept):,} more"], heading=True)]


def _depth(row: Row, rows: Sequence[Row], cursor: float) -> int:
    depth = 0
    while row.parent is not None and rows[row.parent].start <= cursor:
        row, depth = rows[row.parent], depth + 1
    return depth


def _cells(row: Row, line: Box, frame: Frame, indent: float) -> Iterator[Mark]:
    colour, middle, right = "muted" if row.heading or row.quiet else "ink", line.top + line.height / 2, line.right
    for cell in row.cells[:0:-1]:
        text, share = reading(cell, frame)
        width = line.width / 4 if len(row.cells) > 2 else min(line.width / 2, max(70, text_width(text, TYPE) + 10))
        if share is not None:
            yield Polygon(Box(right - width + 3, line.top, width - 3, line.height).corners(), "panel")
            yield Polygon(Box(right - width + 3, line.top, share * (width - 3), line.height).corners(), "bar")
        yield Text((right - 3, middle), fitted(text, TYPE, width - 4), TYPE, colour, "end")
        right -= width
    left = line.left + 3 + indent
    if row.swatch:
        yield Discs([(left + 5, middle, 5)], row.swatch[0], Pen(row.swatch[1], 1.5))
        left += 15
    yield Text((left, middle), fitted(reading(row.cells[0], frame)[0], TYPE, right - left), TYPE, colour)


def reading(cell: str | Meter | Formula, frame: Frame) -> tuple[str, float | None]:
    """What a cell says, and how full it is if it is a meter."""
    if not isinstance(cell, Meter):
        return cell if isinstance(cell, str) else plain(cell.math), None
    value = max(0, sample(cell.track, int(frame.cursor) if cell.by_cursor else frame.time))
    return cell.prefix + figure(value) + cell.suffix, min(1, value / cell.full) if cell.full else 0
