"""The pages, their addresses, and which of the sidebar's controls act on each."""

from collections.abc import Mapping
from enum import Flag, auto
from typing import NamedTuple

import streamlit as st

from dgsearch.app_folder import APP_FOLDER
from dgsearch.moats.problems import PROBLEMS
from dgsearch.ui.visit import settings
from dgsearch.ui.visit.state import visit

PRODUCT = "dgsearch"


class Control(Flag):
    NONE = 0
    GRAPH = auto()
    ROOT = auto()
    STOPS = auto()
    ALPHA = auto()
    P = auto()
    GAMMA = auto()
    METHOD = auto()
    SHORTCUTS = auto()


ROOTED = Control.GRAPH | Control.ROOT
WITH_STOPS = ROOTED | Control.STOPS
EVERY = ~Control.NONE


class Page(NamedTuple):
    """A page, the sample that it opens on, and the controls that act on it.

    Where those depend on a `setting`, `views` has them for each value of it that differs from the page's default.
    """

    path: str
    title: str
    example: str
    controls: Control = Control.NONE
    setting: str = ""
    views: Mapping[str, Control] = {}

    @property
    def uses_graph(self) -> bool:
        return Control.GRAPH in self.controls

    def controls_now(self) -> Control:
        return self.views.get(settings.everything().get(self.setting, ""), self.controls)

    def example_now(self) -> str:
        """Each problem of Moats has an example of its own."""
        problem = PROBLEMS.get(settings.everything().get("problem", "")) if self.path == "moats" else None
        if problem and problem.key != "forest" and settings.everything().get("moat-view") == "hand":
            return self.example  # The other examples are too large, or are made for budgets.
        return problem.example if problem else self.example


PAGES = (
    Page("walk", "Walk", "cities", EVERY),
    Page("learn", "Learn", "cities"),
    Page("practice", "Practice", "cities"),
    Page(
        "moats",
        "Moats",
        "lecture",
        WITH_STOPS,
        "problem",
        {key: ROOTED if problem.rooted else Control.GRAPH for key, problem in PROBLEMS.items() if not problem.budgets},
    ),
    Page("trees", "Trees", "clusters", EVERY),
    Page("graph", "Graph", "lecture", WITH_STOPS),
    Page(
        "non-monotonicity",
        "Non-monotonicity",
        "paper",
        WITH_STOPS,
        "drop-view",
        {"find": Control.NONE, "often": Control.NONE},
    ),
    Page(
        "trade-offs",
        "Trade-offs",
        "trade-offs",
        WITH_STOPS,
        "trade-view",
        {
            "plane": WITH_STOPS | Control.ALPHA | Control.P,
            "fairness": WITH_STOPS | Control.ALPHA,
            "paper": Control.ALPHA | Control.P | Control.GAMMA,
            "ratios": Control.NONE,
            "worst": Control.ALPHA | Control.P | Control.SHORTCUTS,
        },
    ),
    Page("hardness", "Hardness", "one-two", ROOTED | Control.ALPHA),
)

# The pages under the empty title stand in the bar themselves. The first page is the one that opens.
MENUS = {
    "": ("walk", "trade-offs", "graph"),
    "Course": ("learn", "practice"),
    "How it works": ("moats", "trees", "non-monotonicity", "hardness"),
}


def script_of(path: str) -> str:
    return str(APP_FOLDER / "pages" / f"{path}.py")


def go_on() -> None:
    """Switch to the page that an event has asked for, which its handler cannot do itself."""
    now = visit()
    if path := now.next_page:
        now.next_page = None
        st.switch_page(script_of(path))


def course_link(chapter: str, label: str = "Learn this in the course", page: int | str = "") -> None:
    """A link to a page of the chapter with this key, by default its first. It keeps the visit."""
    st.page_link(script_of("learn"), label=f"{label} →", query_params={"lesson": f"{chapter}/{page}"})


def draw() -> tuple[Page, st.Page]:
    """Show the links to the pages. Returns the page that was asked for, and its script."""
    st.set_page_config(layout="wide", initial_sidebar_state=270)
    scripts = {page.path: st.Page(script_of(page.path), title=page.title, url_path=page.path) for page in PAGES}
    script = st.navigation({title: [scripts[path] for path in paths] for title, paths in MENUS.items()}, position="top")
    return next(page for page in PAGES if page.title == script.title), script
