"""Practice: carry an algorithm out by hand on a fresh instance, with each step checked."""

import streamlit as st

from dgsearch.ui.components import course
from dgsearch.ui.shell import share
from dgsearch.ui.views import handouts, practice

match course.wish():
    case ["another", wanted]:
        practice.choose_another(wanted)
        # The browser was told what to store before this script began.
        st.rerun()
    case ["share", _]:
        share.ask()

kind, number = practice.chosen()
course.show_exercise(practice.recorded(kind, number))
share.offer(
    lambda: handouts.seeded_sheets(kind, number),
    handouts.whole_course,
    defaults={"exercise": kind, "number": str(number)},
)
