"""What keeps the app typed, and a new release of Streamlit cheap."""

import re

import pytest

from dgsearch.app_folder import APP_FOLDER
from dgsearch.ui.shell.navigation import PAGES, script_of

SOURCES = [
    APP_FOLDER / "app.py",
    *(APP_FOLDER / "pages").glob("*.py"),
    *(path for path in (APP_FOLDER / "dgsearch").rglob("*") if path.suffix in (".py", ".js", ".css")),
]


@pytest.mark.parametrize(
    ("pattern", "homes"),
    [
        (r"\bsession_state", {"visit/state.py", "components/widgets.py", "events/__init__.py"}),
        (
            r"data-test|data-stale|\.stApp",
            {"shell/streamlit.css", "shell/streamlit.js", "events/streamlit.js"},
        ),
        (r"(from|import) streamlit\.(?!delta_generator)|from streamlit import", set()),
        (r"\b(st|streamlit)\.(runtime|proto|web)\b", set()),
        (r"run_every=", set()),
        (r"\bsleep\(", set()),
    ],
)
def test_each_of_these_stays_in_its_home(pattern, homes):
    found = (path for path in SOURCES if re.search(pattern, path.read_text(encoding="utf-8")))
    assert {f"{path.parent.name}/{path.name}" for path in found} == homes


def test_each_script_in_pages_is_named_after_its_address():
    assert set(map(str, (APP_FOLDER / "pages").rglob("*.py"))) == {script_of(page.path) for page in PAGES}
