"""What Share offers besides the link and the graph, by page: results as tables, sheets, and the course itself."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import streamlit as st

from dgsearch.course import sheets
from dgsearch.course.exercises import different_ones
from dgsearch.course.exercises.exercise import Exercise
from dgsearch.moats.run import MoatRun
from dgsearch.model.errors import InputError
from dgsearch.model.walks import Walk
from dgsearch.solve import Outcome, Solution
from dgsearch.ui.components import downloads, text
from dgsearch.ui.shell import share
from dgsearch.viz.export import results
from dgsearch.viz.export.command import solve_command

MOST_COPIES = 100


def walk_files(walk: Outcome) -> None:
    _files_of(walk, "The walk", "walk", walk.named)
    command(walk)


def race_files(paper: Outcome, best: Outcome) -> None:
    _files_of(paper, "The paper's walk", "papers-walk", paper.named)
    _files_of(best, "The best walk found", "best-walk", best.named)
    command(paper)


def attempt_files(mine: Walk | None, rival: Outcome) -> None:
    """The walk that the visitor has clicked. No method chose it, so it has neither trees nor a guarantee."""
    if mine is None:
        text.note("Your walk can be downloaded once it has found every stop.", "quiet")
    else:
        walk = replace(rival, walk=mine)
        solution = replace(
            walk.named(),
            method="by hand",
            trees=[],
            guarantee=None,
            guarantee_from_bound=False,
            gamma=None,
            offset=None,
        )
        _files_of(walk, "Your walk", "your-walk", lambda: solution)
    command(rival)


def _files_of(walk: Outcome, title: str, suffix: str, solution: Callable[[], Solution]) -> None:
    name = f"{downloads.graph_stem()}-{suffix}"
    text.note(title)
    with st.container(horizontal=True):
        downloads.button("Steps as CSV", f"{name}.csv", "text/csv", lambda: results.walk_csv(walk))
        downloads.button("Latencies as CSV", f"{name}-latencies.csv", "text/csv", lambda: results.latencies_csv(walk))
        downloads.button("Both as JSON", f"{name}.json", "application/json", lambda: results.solution_json(solution()))
    share.route_files(walk, name)


def command(walk: Outcome) -> None:
    text.note("This command finds the algorithm's walk from the graph's JSON file above")
    st.code(solve_command(f"{downloads.graph_stem()}.json", walk.request), language=None, wrap_lines=True)
    if walk.request.searches:
        text.note(
            "The command runs one search. The page shows the best walk of all its searches on this graph, which can "
            "be better.",
            "quiet",
        )


def run_files(run: MoatRun) -> None:
    name = downloads.graph_stem()
    text.note("This run of the moats")
    with st.container(horizontal=True):
        downloads.button("Events as CSV", f"{name}-events.csv", "text/csv", lambda: results.events_csv(run))
        downloads.button("Duals as CSV", f"{name}-duals.csv", "text/csv", lambda: results.duals_csv(run))


def own_sheet(subject: str, pose: Callable[[], Exercise]) -> None:
    text.note(f"A printable exercise on {subject}, with its key")
    try:
        exercise = pose()
    except InputError as error:
        text.note(str(error), "quiet")
    else:
        _sheets(f"{downloads.graph_stem()}-exercise", lambda: {sheets.OWN: exercise})


def seeded_sheets(kind: str, number: int) -> None:
    text.note("This exercise on paper, with its key. Each further copy is a different exercise.")
    # A form sends what is typed in a field even if a tap on a button leaves the focus in that field.
    with st.form("sheets", border=False, enter_to_submit=False):
        with st.container(horizontal=True):
            copies = st.number_input("Copies", 1, MOST_COPIES, width=140)
            secret = st.text_input("Secret words, for graded work", width=260, autocomplete="off")
        text.note(
            "With secret words, the sheets hold other exercises than this page solves under their numbers. The same "
            "words give the same sheets again.",
            "quiet",
        )
        _sheets(f"{kind}-{number}", lambda: different_ones(kind, number, copies, secret), in_form=True)


def whole_course() -> None:
    from dgsearch.course import static

    text.note("The course and a stock of exercises, as files that need no server: unpack them, and open index.html.")
    downloads.button("The course as a zip", "dgsearch-course.zip", "application/zip", static.zipped)


def _sheets(name: str, make: Callable[[], Mapping[int, Exercise]], in_form: bool = False) -> None:
    with st.container(horizontal=True):
        for label, extension, mime in (
            ("Sheet as HTML", ".html", "text/html"),
            ("Sheet as LaTeX", ".tex", "text/x-tex"),
        ):
            write = partial(lambda writer: writer(make()), sheets.writer_for(extension))
            downloads.button(label, name + extension, mime, write, in_form=in_form)
