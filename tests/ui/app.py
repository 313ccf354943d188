"""The app with no browser."""

import json
import re

from streamlit.testing.v1 import AppTest

from dgsearch.app_folder import APP_FOLDER
from dgsearch.samples import load_sample
from dgsearch.ui.shell.navigation import PAGES, script_of
from dgsearch.ui.visit import documents, state


def visit(page, values, G=None):
    app = AppTest.from_file(str(APP_FOLDER / "dgsearch/ui/script.py"), default_timeout=300)
    example = next(entry.example for entry in PAGES if entry.path == page)
    source = documents.Source(load_sample(example) if G is None else G)
    painted = state.PlayerState(has_played=True)
    app.session_state[state.KEY] = state.Visit(source, chosen=True, settings=dict(values), player=painted)
    app.switch_page(script_of(page)).run()
    assert not app.exception, (values, app.exception[0].message, app.exception[0].stack_trace[-3:])
    (arrival,) = (part.proto for part in app.get("bidi_component") if part.proto.component_name == "dgsearch_arrival")
    assert json.loads(arrival.json) == {"page": page}
    return app


def follow_link(values):
    """The page Walk, for a new visitor whose address has these parameters."""
    app = AppTest.from_file(str(APP_FOLDER / "dgsearch/ui/script.py"), default_timeout=300)
    app.query_params.update(values)
    # A visit's first run ends after the picture.
    app.run().run()
    assert not app.exception, (values, app.exception[0].message)
    return app


def errors(app):
    return [html.proto.body for html in app.get("html") if 'role="alert"' in html.proto.body]


def shown(app):
    """The page's HTML, without the marks around terms."""
    return re.sub(r"</?span[^>]*>", "", " ".join(html.proto.body for html in app.get("html")))


def buttons(app, label):
    return [button for button in app.button if button.label == label]
