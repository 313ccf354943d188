import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from dgsearch.samples import SAMPLES

PLANS = (Path(__file__).parents[2] / "docs" / "teaching.md").read_text()
SLIDERS = {"alpha": "Discount α", "p": "Norm p", "gamma": "Growth γ", "lam": "λ", "copies": "Copies"}


@pytest.mark.parametrize("link", re.findall(r"\(http://localhost:8501/(.*?)\)", PLANS))
def test_each_link_opens_its_state(visitor, link):
    visitor.open(link)
    expect(visitor.main.locator(".player, .js-plotly-plot, .board").filter(visible=True).first).to_be_visible()
    expect(visitor.main.locator(".note.error")).to_have_count(0)
    if place := urlsplit(link).fragment:
        expect(visitor.page.locator(".course")).to_have_attribute("data-place", place)
    for name, value in parse_qsl(urlsplit(link).query):
        if name == "sample":
            expect(visitor.box("Graph")).to_have_value(SAMPLES[value].title)
        elif name in SLIDERS:
            expect(visitor.value_of(SLIDERS[name])).to_have_text(value)
