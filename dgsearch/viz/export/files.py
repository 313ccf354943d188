"""The files that a scene can become, by their extension."""

from collections.abc import Callable
from typing import NamedTuple

from dgsearch.model.errors import InputError
from dgsearch.model.progress import report
from dgsearch.viz.export import page, svg, tikz
from dgsearch.viz.export.marks import Box, Still
from dgsearch.viz.export.still import picture_of, still_of
from dgsearch.viz.scene import Scene

# TeX sets a few hundred shapes a second, and each slide draws its whole picture again.
MOST_SLIDES, MOST_SHAPES_ON_SLIDES = 400, 200_000


Layout = Callable[[Scene, float], Still]


class Format(NamedTuple):
    """`write` takes a scene, a cursor and a layout. A format of the `whole` animation ignores the cursor."""

    title: str
    mime: str
    whole: bool
    write: Callable[[Scene, float, Layout], bytes]


def check_slides(scene: Scene) -> None:
    shapes = sum(max(1, len(shape.points) // 4) for view in scene.views for shape in view.shapes)
    most = min(MOST_SLIDES, MOST_SHAPES_ON_SLIDES // max(1, shapes))
    if len(scene.steps) > most:
        raise InputError(
            f"This animation has {len(scene.steps):,} steps, and with a picture of its size slides hold {most:,}. "
            "Save it as HTML, or save single frames."
        )


def _slides(scene: Scene, layout: Layout) -> list[Still]:
    def slide(step: int) -> Still:
        report("Drawing the slides", step / len(scene.steps))
        return layout(scene, step)

    check_slides(scene)
    stills = [slide(step) for step in range(len(scene.steps))]
    # Cropped frames differ, and the picture must not jump from slide to slide.
    left, top = min(still.frame.left for still in stills), min(still.frame.top for still in stills)
    right, bottom = max(still.frame.right for still in stills), max(still.frame.bottom for still in stills)
    return [still._replace(frame=Box(left, top, right - left, bottom - top)) for still in stills]


def _png(scene: Scene, cursor: float, layout: Layout) -> bytes:
    from dgsearch.viz.export.png import png

    return png(layout(scene, cursor))


FORMATS = {
    ".svg": Format(
        "SVG", "image/svg+xml", False, lambda scene, cursor, layout: svg.svg(layout(scene, cursor)).encode()
    ),
    ".png": Format("PNG", "image/png", False, _png),
    ".tikz": Format(
        "TikZ", "text/plain", False, lambda scene, cursor, layout: tikz.tikz(layout(scene, cursor)).encode()
    ),
    ".html": Format("HTML that plays offline", "text/html", True, lambda scene, *_: page.page(scene).encode()),
    ".tex": Format(
        "Beamer slides", "text/x-tex", True, lambda scene, _, layout: tikz.slides(_slides(scene, layout)).encode()
    ),
    ".beamer": Format(
        "Frames for your own deck",
        "text/x-tex",
        True,
        lambda scene, _, layout: tikz.frames(_slides(scene, layout)).encode(),
    ),
}


def layout_for(picture_only: bool) -> Layout:
    return picture_of if picture_only else still_of


def format_of(extension: str) -> Format:
    if extension.lower() not in FORMATS:
        raise InputError(f"The file's extension must be one of {', '.join(FORMATS)}, not {extension!r}.")
    return FORMATS[extension.lower()]
