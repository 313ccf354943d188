"""The files that a scene can become, by their extension."""

from collections.abc import Callable
from typing import NamedTuple

from dgsearch.model.errors import InputError
from dgsearch.viz.export import page, slides, svg, tikz
from dgsearch.viz.export.greyscale import in_greyscale
from dgsearch.viz.export.marks import Box, Still
from dgsearch.viz.export.still import picture_of, still_of
from dgsearch.viz.scene import Scene

# TeX sets a few hundred shapes a second, and each slide draws its whole picture again.
MOST_SLIDES, MOST_SHAPES_ON_SLIDES = 400, 200_000


class Layout(NamedTuple):
    """How a frame is laid out. With `picture_only`, it has no legend, panels or caption."""

    picture_only: bool = False
    greyscale: bool = False

    def __call__(self, scene: Scene, cursor: float) -> Still:
        return self.coloured((picture_of if self.picture_only else still_of)(scene, cursor))

    def coloured(self, still: Still) -> Still:
        return in_greyscale(still) if self.greyscale else still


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


def _slides(scene: Scene, layout: Layout, room: Box) -> list[Still]:
    check_slides(scene)
    return [layout.coloured(slide) for slide in slides.slides_of(scene, room, picture_only=layout.picture_only)]


def _deck(scene: Scene, _cursor: float, layout: Layout) -> bytes:
    return tikz.deck(_slides(scene, layout, slides.WIDE), slides.POINTS).encode()


def _frames(scene: Scene, _cursor: float, layout: Layout) -> bytes:
    wide, narrow = (_slides(scene, layout, room) for room in (slides.WIDE, slides.NARROW))
    return tikz.frames(wide, narrow, slides.POINTS).encode()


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
    ".tex": Format("Beamer slides", "text/x-tex", True, _deck),
    ".beamer": Format("Frames for your own deck", "text/x-tex", True, _frames),
}


def format_of(extension: str) -> Format:
    if extension.lower() not in FORMATS:
        raise InputError(f"The file's extension must be one of {', '.join(FORMATS)}, not {extension!r}.")
    return FORMATS[extension.lower()]
