"""What Share offers besides the link and the graph, by page: results as tables, sheets, and the course itself."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from dgsearch.course import sheets
from dgsearch.course.exercises import different_ones
from dgsearch.course.exercises.exercise import Exercise
from dgsearch.moats.run import MoatRun
from dgsearch.model.errors import InputError
from dgsearch.solve import Outcome
from dgsearch.ui.components import downloads, text
from dgsearch.ui.shell import share
from dgsearch.viz.export import results
from dgsearch.viz.export.command import solve_command

MOST_COPIES = 100


def walk_files(walk: Outcome) -> None:
    name = downloads.graph_stem()
    text.note("The walk")
    with st.container(horizontal=True):
        downloads.button("Steps as CSV", f"{name}-walk.csv", "text/csv", lambda: results.walk_csv(walk))
        downloads.button("Latencies as CSV", f"{name}-latencies.csv", "text/csv", lambda: results.latencies_csv(walk))
        downloads.button(
            "Both as JSON", f"{name}-walk.json", "application/json", lambda: results.solution_json(walk.named())
        )
    share.route_files(walk)
    command(walk)


def command(walk: Outcome) -> None:
    text.note("This command finds the algorithm's walk from the graph's JSON file")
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
    with st.container(horizontal=True):
        copies = st.number_input("Copies", 1, MOST_COPIES, width=140)
        secret = st.text_input("Secret words, for graded work", width=260, autocomplete="off")
    text.note(
        "With secret words, the sheets hold other exercises than this page solves under their numbers. The same words "
        "give the same sheets again.",
        "quiet",
    )
    _sheets(f"{kind}-{number}", lambda: different_ones(kind, number, copies, secret))


def whole_course() -> None:
    from dgsearch.course import static

    text.note("The course and a stock of exercises, as files that need no server: unpack them, and open index.html.")
    downloads.button("The course as a zip", "dgsearch-course.zip", "application/zip", static.zipped)


def _sheets(name: str, make: Callable[[], Mapping[int, Exercise]]) -> None:
    with st.container(horizontal=True):
        for label, extension, mime in (
            ("Sheet as HTML", ".html", "text/html"),
            ("Sheet as LaTeX", ".tex", "text/x-tex"),
        ):
            downloads.button(
                label, name + extension, mime, partial(lambda write: write(make()), sheets.writer_for(extension))
            )
