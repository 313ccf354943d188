import math

import pytest
from streamlit.components.v2.component_manager import BidiComponentManager

from dgsearch.ui.visit import long_work, warm_up
from dgsearch.ui.visit.channel import Channel


@pytest.fixture(autouse=True)
def compile_in_place(monkeypatch):
    monkeypatch.setattr(warm_up, "start", lambda: None)
    monkeypatch.setattr(warm_up, "is_done", lambda: True)
    monkeypatch.setattr(long_work, "MOVE_AFTER", math.inf)


@pytest.fixture(autouse=True)
def no_jobs_beside_pages(monkeypatch):
    """No browser would watch them, so they would only take time from the tests."""
    monkeypatch.setattr(Channel, "watch_job", lambda _: "waiting")


@pytest.fixture(autouse=True)
def no_search_for_components(monkeypatch):
    """Each AppTest would read the metadata of all installed packages, which takes longer than most pages do."""
    monkeypatch.setattr(BidiComponentManager, "discover_and_register_components", lambda *_, **__: None)
