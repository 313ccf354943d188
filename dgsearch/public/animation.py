"""The app's animations for notebooks, files and the command line. Pictures are imported only once one is asked for."""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from dgsearch.model.checks import number
from dgsearch.model.errors import InputError
from dgsearch.model.inputs import GraphLike, Weight, as_graph
from dgsearch.model.questions import Answers
from dgsearch.solve import Request

if TYPE_CHECKING:
    from dgsearch.viz.scene import Scene

SHOWS = ("walk", "moats", "trees")


class Animation:
    """What `animate` returns. It plays inline as the value of a notebook cell."""

    def __init__(self, scene: "Scene") -> None:
        self._scene = scene

    def __repr__(self) -> str:
        return f"<Animation {self._scene.title!r}, steps 0 to {len(self._scene.steps) - 1}>"

    def _repr_html_(self) -> str:
        from dgsearch.viz.export.page import inline

        return inline(self._scene)

    def save(
        self,
        path: str | PathLike[str],
        *,
        step: float | None = None,
        picture_only: bool = False,
        greyscale: bool = False,
    ) -> None:
        """Write the format that the extension names.

        `.html` plays offline, `.tex` has a Beamer slide for each step, and `.beamer` has those frames alone, for
        another deck. `.svg`, `.png` and `.tikz` hold the frame at `step`, which may lie between two steps and is the
        last one by default. With `picture_only`, a frame has no legend, panels or caption. `greyscale` is for print.
        """
        from dgsearch.viz.export.files import Layout, format_of

        path, last = Path(path), len(self._scene.steps) - 1
        kind = format_of(path.suffix)
        if kind.whole and step is not None:
            raise InputError(f"A {path.suffix} file holds every step. For one step, save .svg, .png or .tikz.")
        if (picture_only or greyscale) and path.suffix.lower() == ".html":
            raise InputError(
                "An .html file holds the whole player. For the picture alone or for greyscale, save .svg, .png, .tikz "
                "or .tex."
            )
        cursor = last if step is None else number(step, "The step")
        if not 0 <= cursor <= last:
            raise InputError(f"The step must lie between 0 and {last}, not {cursor:g}.")
        try:
            path.write_bytes(kind.write(self._scene, cursor, Layout(picture_only, greyscale)))
        except OSError as error:
            raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def animate(
    G: GraphLike,
    root: Hashable | None = None,
    *,
    show: str = "walk",
    alpha: float | None = None,
    p: float = 1,
    method: str = "paper",
    gamma: float | None = None,
    offset: float | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    terminal: Hashable | None = None,
    lam: float | Fraction | None = None,
    problem: str | None = None,
    pairs: Iterable[Sequence[Hashable]] | None = None,
    duals: bool | None = None,
    weight: Weight = "weight",
    stops: Iterable[Hashable] | None = None,
    assume: Answers = None,
    shortcuts: bool = True,
) -> Animation:
    """Record the `walk` of `solve`, the `trees` that it chose, or the `moats` of `grow_moats`.

    The walk and the trees need `alpha`, and take the other arguments of `solve`. The moats grow for a `problem`:
    `stroll` takes a `terminal` and `lam`, `prize` takes `lam`, `path` a `terminal`, `forest` its `pairs`, and `steiner`
    joins the `stops` to the root. All default to what the graph saved. Where no problem is saved, `pairs` mean
    `forest`, a terminal means `stroll`, and else it is `prize`. On up to 15 vertices, `duals` says whether each moat
    shows its y_S. By default the moats do, unless there are over 16.

    >>> import networkx as nx
    >>> G = nx.Graph([("s", "a", {"weight": 1}), ("s", "b", {"weight": 4})])
    >>> animate(G, "s", alpha=0.5)
    <Animation 'The walk', steps 0 to 3>
    """
    from dgsearch.viz.export import recordings

    if show not in SHOWS:
        raise InputError(f"`show` must be one of {', '.join(SHOWS)}, not {show!r}.")
    G = as_graph(G, weight, stops, assume)
    if show == "moats":
        scene = recordings.moats(
            G, root, terminal, lam, duals, problem=problem, pairs=pairs, on_stops=stops is not None
        )
        return Animation(scene)
    if problem is not None or pairs is not None:
        raise InputError(f"A problem and its pairs belong to the moats. Show those, and not the {show}.")
    if alpha is None:
        raise InputError(f"Showing the {show} needs the discount α (alpha).")
    request = Request.checked(alpha, p, method, gamma, seed, time_limit, shortcuts, offset)
    return Animation((recordings.walk if show == "walk" else recordings.trees)(G, root, request))
