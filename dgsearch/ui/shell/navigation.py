"""The pages and their addresses."""

from typing import NamedTuple

import streamlit as st

from dgsearch.moats.problems import PROBLEMS
from dgsearch.ui.visit import settings


class Page(NamedTuple):
    """A page, the sample that it opens on, and whether the sidebar's method decides what it shows."""

    path: str
    title: str
    example: str
    uses_method: bool = False
    uses_graph: bool = True

    def example_now(self) -> str:
        """Each problem of Moats has an example of its own."""
        problem = PROBLEMS.get(settings.everything().get("problem", "")) if self.path == "moats" else None
        return problem.example if problem else self.example


PAGES = (
    Page("walk", "Walk", "cities", uses_method=True),
    Page("learn", "Learn", "cities", uses_graph=False),
    Page("practice", "Practice", "cities", uses_graph=False),
    Page("moats", "Moats", "lecture"),
    Page("trees", "Trees", "clusters", uses_method=True),
    Page("graph", "Graph", "lecture"),
    Page("non-monotonicity", "Non-monotonicity", "paper"),
    Page("trade-offs", "Trade-offs", "corners"),
    Page("hardness", "Hardness", "one-two"),
)


def script_of(path: str) -> str:
    """A new server looks an address up among the names of the files in `pages/`, before the app has said a word."""
    return f"pages/{path}.py"


def draw() -> tuple[Page, st.Page]:
    """Show the links to the pages. Returns the page that was asked for, and its script."""
    st.set_page_config(layout="wide", initial_sidebar_state=270)
    scripts = [st.Page(script_of(page.path), title=page.title, url_path=page.path) for page in PAGES]
    script = st.navigation(scripts, position="top")
    return next(page for page in PAGES if page.title == script.title), script
