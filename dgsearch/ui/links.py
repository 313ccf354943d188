"""Links that restore a view: `?v=1&sample=paper&alpha=0.5`, with each further parameter a setting."""

import streamlit as st

from dgsearch.model.errors import InputError
from dgsearch.ui import settings, text, workspace


def open_link() -> None:
    """Take the state from the address, once in a visit."""
    if "settings" in st.session_state:
        return
    values = st.query_params.to_dict()
    values.pop("v", None)
    settings.everything()
    try:
        if "sample" in values:
            workspace.use_sample(values.pop("sample"))
    except InputError as error:
        text.note(str(error), "error")
    settings.put(**values)
