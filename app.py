"""The app's entry, for `streamlit run app.py`: the script of its pages, and its own routes."""

from pathlib import Path

import streamlit as st

from dgsearch.ui import routes
from dgsearch.ui.shell import errors, server_log

server_log.ignore_closed_tabs()
app = st.App(
    Path(routes.__file__).with_name("script.py"),
    routes=routes.under(st.get_option("server.baseUrlPath")),
    on_script_error=errors.explain_failure,
)
