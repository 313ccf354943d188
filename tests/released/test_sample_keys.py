"""The keys by which links name the samples of release 0.1.0, frozen. Add to this file, and change nothing in it."""

from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

import dgsearch as dg

SIZES = {
    "lecture": 8,
    "paper": 7,
    "clusters": 14,
    "streets": 24,
    "cities": 16,
    "corners": 7,
    "smallest": 4,
    "one-two": 4,
    # Since 0.2.0
    "pairs": 9,
    "prizes": 6,
    "town": 26,
    # Since 0.3.0
    "trade-offs": 7,
    "worst-tours": 16,
    "worst-shortcuts": 16,
}


@pytest.mark.parametrize("key", SIZES)
def test_a_link_opens_the_sample(key):
    app = AppTest.from_file(str(Path(dg.__file__).parent / "ui/script.py"), default_timeout=300)
    app.query_params.update(v="1", sample=key)
    app.run()
    boxes = {box.label: box for box in app.selectbox}
    assert not app.exception
    assert (boxes["Graph"].value, len(boxes["Root"].options)) == (key, SIZES[key])
