import pytest

from dgsearch.formats import read_bytes
from dgsearch.ui.visit import documents, state, uploads
from tests.ui.app import buttons, errors, visit


def uploaded(data):
    app, reading = visit("graph", {}), read_bytes(data)
    now = app.session_state[state.KEY]
    now.source = now.own = documents.Source(reading.graph, upload=uploads.Upload(data, "", reading, {}))
    now.upload.just_read = True
    return app.run()


def graph(app):
    return app.session_state[state.KEY].source.graph


def choose(app, label, value):
    next(box for box in app.selectbox if box.label == label).select(value).run()


def test_a_likely_mistake_stays_until_it_is_dismissed():
    app = uploaded(b"a,<b>,1\n<b>,c,2\na,c,99999").run()
    assert len(buttons(app, "OK")) == 1
    assert not buttons(buttons(app, "OK")[0].click().run(), "OK")


@pytest.mark.slow
def test_a_files_terminals_and_its_code_page_are_one_click_away():
    app = uploaded("서울 부산 5\n부산 대구 6\nterminals 대구".encode("cp949"))
    choose(app, "Encoding of the file", "cp949")
    assert dict(graph(app).nodes(data="count")) == dict.fromkeys(["서울", "부산", "대구"])
    buttons(app, "Visit only the terminals")[0].click().run()
    assert dict(graph(app).nodes(data="count")) == {"서울": 0, "부산": 0, "대구": 1}
    choose(app, "Count column", "none")
    assert (graph(app).nodes["대구"], errors(app)) == ({}, [])
