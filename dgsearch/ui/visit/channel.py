"""The part of a visit that the server's own routes may see, and the token that gives access to it."""

import time
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from secrets import token_urlsafe
from threading import Event
from typing import Any, NamedTuple, Protocol, Self
from weakref import WeakValueDictionary

from dgsearch.ui.visit import warm_up
from dgsearch.ui.visit.jobs import Job
from dgsearch.viz.board import Board
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.scene import Scene

MOST_REQUESTS_A_SECOND = 100
# Frames and later pages wait for a page for up to so many seconds, or a class that drags sliders would starve it.
HEAD_START = 0.3
JOB_RESTS = 0.5  # seconds after a request for a frame


class Frame(NamedTuple):
    """A picture, and the HTML of the figures that stand beside it. `chart` is the name and the JSON of a chart."""

    scene: Scene
    headline: str = ""
    chart: tuple[str, str] | None = None

    def as_data(self, board: Board | None) -> dict[str, Any]:
        """What the browser gets. With a `board`, the visitor can edit the graph in the picture."""
        editable = board and board.describe(self.scene)
        return {"scene": self.scene.to_json(), "headline": self.headline, "chart": self.chart, "board": editable}


class View(Hashable, Protocol):
    """The settings of a picture, as a hashable value. It knows vertices by number only, and so fits any drawing of
    the same graph. The page and the route both call `frame`, which must not use the visit.
    """

    @property
    def sliders(self) -> Sequence[str]:
        """The names of the settings that can be `moved`, in the order in which moves apply."""

    def moved(self, name: str, value: Any) -> Self: ...

    def frame(self, drawing: Drawing) -> Frame: ...


_channels: "WeakValueDictionary[str, Channel]" = WeakValueDictionary()


@dataclass(eq=False)
class Channel:
    """`picture` is what the player shows, and `job` is the job whose results the page shows."""

    token: str = field(default_factory=lambda: token_urlsafe(24))
    picture: tuple[Board, View] | None = None
    job: Job[Any] | None = None
    is_drawing: bool = False
    _job_rests_until: float = 0
    _second: int = 0
    _requests: int = 0

    def __post_init__(self) -> None:
        _channels[self.token] = self

    def admits_request(self) -> bool:
        second = int(time.monotonic())
        self._second, self._requests = second, 1 + (self._requests if second == self._second else 0)
        return self._requests <= MOST_REQUESTS_A_SECOND

    def rest_job(self) -> None:
        """While something is held, the page's job would slow its frames, and the release will outdate that job."""
        self._job_rests_until = time.monotonic() + JOB_RESTS
        if self.job:
            self.job.pause()

    def watch_job(self) -> str:
        """Keep the job running. The text that is returned changes whenever the page has something new to show."""
        if not (job := self.job) or not warm_up.is_done():
            return "waiting"
        if time.monotonic() > self._job_rests_until:
            job.watch()
        return f"{len(job.results)} {job.is_over}"


def find(token: str) -> Channel | None:
    """A token is valid for as long as its visit lasts."""
    return _channels.get(token)


_pages_under_way: dict[Event, float] = {}


@contextmanager
def ahead_of_frames() -> Iterator[None]:
    """Draw a page inside this block. It first waits for earlier pages, as pages side by side cost more time in all."""
    earlier = _pages_under_way.copy()
    _pages_under_way[is_drawn := Event()] = max(time.monotonic(), *earlier.values(), 0) + HEAD_START
    try:
        _wait_for(earlier)
        _pages_under_way[is_drawn] = time.monotonic() + HEAD_START
        yield
    finally:
        del _pages_under_way[is_drawn]
        is_drawn.set()


def wait_for_pages() -> None:
    _wait_for(_pages_under_way.copy())


def _wait_for(pages: dict[Event, float]) -> None:
    for is_drawn in pages:
        # A page's deadline moves up when its own wait ends.
        while (left := _pages_under_way.get(is_drawn, 0) - time.monotonic()) > 0:
            is_drawn.wait(min(left, HEAD_START))
