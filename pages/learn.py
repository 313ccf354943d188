"""Learn: the course, from the problem to the proof."""

import streamlit as st

from dgsearch.course.chapters import chapters
from dgsearch.ui.components.course import show_course
from dgsearch.ui.shell import frame, navigation
from dgsearch.ui.visit import settings

frame.require()

if leaving := show_course(st.query_params.get("lesson")):
    for outing in (chapter.outing for chapter in chapters() if chapter.key == leaving):
        settings.put(**outing.settings)
        st.switch_page(navigation.script_of(outing.page))
