"""The files that a scene can become, by their extension."""

from collections.abc import Callable
from typing import NamedTuple

from dgsearch.model.errors import InputError
from dgsearch.model.progress import report
from dgsearch.viz.export import page, svg, tikz
from dgsearch.viz.export.marks import Still
from dgsearch.viz.export.still import still_of
from dgsearch.viz.scene import Scene

# TeX sets a few hundred shapes a second, and each slide draws its whole picture again.
MOST_SLIDES, MOST_SHAPES_ON_SLIDES = 400, 200_000


class Format(NamedTuple):
    """`write` takes a scene and a cursor. A format that holds the `whole` animation ignores the cursor."""

    title: str
    mime: str
    whole: bool
    write: Callable[[Scene, float], bytes]


def check_slides(scene: Scene) -> None:
    shapes = sum(max(1, len(shape.points) // 4) for view in scene.views for shape in view.shapes)
    most = min(MOST_SLIDES, MOST_SHAPES_ON_SLIDES // max(1, shapes))
    if len(scene.steps) > most:
        raise InputError(
            f"This animation has {len(scene.steps):,} steps, and with a picture of its size slides hold {most:,}. "
            "Save it as HTML, or save single frames."
        )


def _slides(scene: Scene, _: float) -> bytes:
    def slide(step: int) -> Still:
        report("Drawing the slides", step / len(scene.steps))
        return still_of(scene, step)

    check_slides(scene)
    return tikz.slides(map(slide, range(len(scene.steps)))).encode()


def _png(scene: Scene, cursor: float) -> bytes:
    from dgsearch.viz.export.png import png

    return png(still_of(scene, cursor))


FORMATS = {
    ".svg": Format("SVG", "image/svg+xml", False, lambda scene, cursor: svg.svg(still_of(scene, cursor)).encode()),
    ".png": Format("PNG", "image/png", False, _png),
    ".tikz": Format("TikZ", "text/plain", False, lambda scene, cursor: tikz.tikz(still_of(scene, cursor)).encode()),
    ".html": Format("HTML that plays offline", "text/html", True, lambda scene, _: page.page(scene).encode()),
    ".tex": Format("Beamer slides", "text/x-tex", True, _slides),
}


def format_of(extension: str) -> Format:
    if extension.lower() not in FORMATS:
        raise InputError(f"The file's extension must be one of {', '.join(FORMATS)}, not {extension!r}.")
    return FORMATS[extension.lower()]
