import pytest
from streamlit.components.v2.component_manager import BidiComponentManager

from dgsearch.ui.visit import warm_up


@pytest.fixture(autouse=True)
def compile_in_place(monkeypatch):
    monkeypatch.setattr(warm_up, "start", lambda: None)
    monkeypatch.setattr(warm_up, "is_done", lambda: True)


@pytest.fixture(autouse=True)
def no_search_for_components(monkeypatch):
    """Each AppTest would read the metadata of all installed packages, which takes longer than most pages do."""
    monkeypatch.setattr(BidiComponentManager, "discover_and_register_components", lambda *_, **__: None)
