import pytest

from dgsearch.ui.visit import warm_up


@pytest.fixture(autouse=True)
def compile_in_place(monkeypatch):
    monkeypatch.setattr(warm_up, "start", lambda: None)
    monkeypatch.setattr(warm_up, "is_done", lambda: True)
