"""Learn: the course, from the problem to the proof."""

import streamlit as st

from dgsearch.course.chapters import chapters
from dgsearch.ui.components import course
from dgsearch.ui.shell import navigation, share
from dgsearch.ui.views import handouts, practice
from dgsearch.ui.visit import settings

match course.wish():
    case ["leave", key]:
        for outing in (chapter.outing for chapter in chapters() if chapter.key == key and chapter.outing):
            settings.put(**outing.settings)
            st.switch_page(navigation.script_of(outing.page))
    case ["practise", kind]:
        practice.turn_to(kind)
        st.switch_page(navigation.script_of("practice"))
    case ["share", _]:
        share.ask()

course.show_course(st.query_params.get("lesson"))
share.offer(handouts.whole_course)
