"""Users keep links like these, and tabs that hold a visit. Add cases, and never change a link or what a tab holds.

A case names what its link must open. Where a control is renamed or leaves a page, look for the same fact elsewhere.
"""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.tabs import another_tab

TWO_DROPS = (
    "eJx1z8GKwyAQBuB3mbMNTbNsiq9Sepjq1AhJLONk9xDy7mtYK5bSg-D4f_yMK9wDTyigwbpIyGY4OMbHAAp-iKMPM-hWgfVMRsiCvuMYScG0jOL_5f"
    "MpTyuMOIHumi8FHMJeHVObEE9-xjGNApuCOViKoC8reJvJI-wPx-ao0rluKkdYoj5HCkxY5tR8KkgKOr0V3ErWvTV0RZnXhva7Odcs3cm6vHIMCxt6"
    "_gzZkeRFf8m7IQ393lsY1kwq1nYvTmp3q13_2Znapa236_YHkJeODA"
)

# A key is the label of a box, a slider or a number. "page" has words that must show, and "open" a button to press.
LINKS = {
    "?v=1&alpha=0.25&p=2&method=randomized&gamma=2&offset=0.3&root=Prague&sample=cities": {
        "Graph": "Cities around Berlin",
        "Root": "Prague",
        "Method": "Randomized",
        "slider Discount α": "0.25",
        "slider Norm p": "2",
        "slider Growth γ": "2",
        "page": ["5,935", "× 7.36"],
    },
    "?v=1&alpha=1&p=inf&method=spanning&walk-view=two&sample=streets": {
        "Method": "Spanning",
        "slider Norm p": "∞",
        "page": ["× 1.50", "D1 at 110"],
    },
    "?v=1&method=exact&walk-view=mine&walk=%5B%22a%22%2C%22e%22%5D&sample=corners": {
        "Method": "Exact",
        "page": ["174.5", "e is found with latency 46"],
    },
    "moats?v=1&problem=stroll&terminal=c&lam=5%2F3&sample=paper": {
        "Terminal": "c",
        "slider Budget λ": "5/3",
        "page": ["k = 91 and costs 230"],
    },
    "moats?lam=2&predict=1&sample=paper": {"slider Budget λ": "2", "page": ["Which edge goes tight next"]},
    "moats?v=1&problem=path&terminal=f&sample=lecture": {"Terminal": "f", "page": ["path to f costs 39"]},
    "moats?v=1&problem=steiner&terminals=%5B%22b%22%2C%22e%22%5D&sample=lecture": {"page": ["tree costs 34"]},
    "moats?v=1&problem=prize&lam=1&budgets=%7B%22f%22%3A%22100%22%7D&sample=lecture": {
        "page": ["tree costs 39, and leaves out budgets of 3"]
    },
    "trees?v=1&method=ladder&gamma=2&offset=0.25&sample=clusters": {
        "Method": "Ladder",
        "slider offset": "0.25",
        "page": ["γ = 2 times the one below, shifted by the offset 0.25"],
    },
    "trees?v=1&p=3&method=derandomized&sample=clusters": {"Method": "Derandomized", "page": ["k-MSTs"]},
    "graph?v=1&generator=star&generator-size=3&generator-seed=7&sample=smallest": {
        "Graph": "Smallest known drop",
        "open": "Generate",
        "Kind": "Star",
        "number Vertices": "3",
        "number Seed": "7",
    },
    f"non-monotonicity?v=1&drop-view=stairs&drop=1&item=count+of+b&graph={TWO_DROPS}": {
        "Graph": "Your graph",
        "Drop at": "λ = 3.2",
        "Change the": "count of b",
    },
    "non-monotonicity?v=1&drop-view=search&lam=1&sample=paper": {"page": ["between 0 and 1.25"]},
    "non-monotonicity?v=1&drop-view=find&seed=2": {"page": ["7 vertices (19 with counts) and 7 edges"]},
    "trade-offs?v=1&trade-view=corners&sample=smallest": {"page": ["Expanding search", "Path TSP"]},
    "trade-offs?v=1&trade-view=plane&measure=gap&alpha=1&p=inf&sample=smallest": {
        "page": ["The gap of the best walk found", "α = 1, p = ∞: 37"]
    },
    "trade-offs?v=1&trade-view=fairness&alpha=1&sample=smallest": {"page": ["Mean against worst latency"]},
    "trade-offs?v=1&trade-view=paper&alpha=1": {"page": ["ρ(1) = 3.59"]},
    "hardness?v=1&gadget=twins&alpha=1&sample=one-two": {"page": ["Each path has 3 inner vertices"]},
    "hardness?v=1&gadget=star&copies=2&alpha=1&sample=one-two": {"slider Copies": "2", "page": ["factor 1.189"]},
    # Since 0.2.0
    "?v=1&stops=%5B%22b%22%5D&walk-view=stops&sample=corners": {"page": ["b is found with latency 16"]},
    "moats?v=1&problem=forest&pairs=%5B%5B%22a%22%2C%22b%22%5D%5D&sample=pairs": {"page": ["The forest costs 13"]},
    "practice?v=1&exercise=stroll&number=7": {"page": ["Each other vertex has the budget λ = 4"]},
}

DRAWN = (
    '{"format":"dgsearch-graph","version":1,"graph":{"root":"A","complete":false},"nodes":[{"id":"A","pos":[8.5,51.4]},'
    '{"id":"B","pos":[61.7,51.4]}],"edges":[{"source":"A","target":"B","weight":7}]}'
)
UPLOADED = "eJxLK8rP1SnJ10nOLy4B0jk5XBn5uak6uZk5OTpGOpZcAMNlCuo"
ONE_WAY = "eJxLK8rP1SnJ10nOLy7hysjPTdXJzczJ0THiAlNgAUsIOzMvT8eQC0Sm5Rel6JgaGHABAJC8E_0"
# The sample, the settings and the graph that a tab holds, and what a reload must show.
TABS = {
    "drawn": (None, {}, {"revision": "edit-0.9690778525740275", "text": DRAWN}, {"Root": "A", "page": ["latency 7"]}),
    "uploaded": (
        None,
        {},
        {"revision": "49573672977d7014", "packed": UPLOADED, "name": "roads.csv", "cost": "toll"},
        {"Root": "home", "page": ["latency 9"]},
    ),
    "uploaded, with a one-way street": (
        None,
        {},
        {"revision": "49573672977d7015", "packed": ONE_WAY, "name": "streets.csv"},
        {"Root": "home", "page": ["latency 503"]},
    ),
    "from a link": (None, {"root": "c"}, {"revision": "2dd1d3e8835ee101", "packed": TWO_DROPS}, {"Root": "c"}),
    "with stops": (
        None,
        {"stops": '["c"]'},
        {"revision": "2dd1d3e8835ee101", "packed": TWO_DROPS},
        {"stops": "1 stop"},
    ),
    "sample with stops": ("town", {"stops": '["Mill","J"]'}, None, {"stops": "2 stops"}),
    "sample": ("streets", {"root": "C1"}, None, {"Graph": "A grid of streets", "Root": "C1"}),
}


def expect_to_show(visitor, facts):
    for key, value in facts.items():
        kind, _, label = key.partition(" ")
        if kind == "page":
            for words in value:
                expect(visitor.main.get_by_text(words).filter(visible=True).first).to_be_visible()
        elif kind == "stops":
            expect(visitor.sidebar).to_contain_text(value)
        elif kind == "open":
            visitor.main.get_by_role("button", name=value).click()
        elif kind == "slider":
            expect(visitor.value_of(label)).to_have_text(value)
        elif kind == "number":
            expect(visitor.page.get_by_role("spinbutton", name=label)).to_have_value(value)
        else:
            expect(visitor.box(key)).to_have_value(value)
    expect(visitor.main.locator(".note.error")).to_have_count(0)


@pytest.mark.parametrize("link", LINKS, ids=lambda link: link[:48])
def test_a_released_link_opens_what_it_did(visitor, link):
    expect_to_show(visitor.open(link), LINKS[link])
    expect(visitor.page.get_by_text("Page not found")).to_have_count(0)


@pytest.mark.parametrize("kind", TABS)
def test_a_tab_of_the_first_release_goes_on_after_a_reload(visitor, kind):
    sample, settings, graph, facts = TABS[kind]
    state = {"settings": {"alpha": "0.25", **settings}, "sample": sample, "chosen": True}
    held = {"view": {"visit": "58cb97a0608a1f90", "state": state, "address": ""}, "graph": graph}
    hold(visitor, held)
    visitor.reload()
    expect_to_show(visitor, {"slider Discount α": "0.25", **facts})
    if graph:
        name = visitor.box("Graph").input_value()
        with another_tab(visitor) as other:
            other.open().choose("Graph", name)
            expect_to_show(other, {"slider Discount α": "0.25", **facts})


def test_a_graph_that_an_old_tab_kept_behind_a_sample_joins_the_list_once(visitor):
    state = {"settings": {}, "sample": "streets", "chosen": True}
    hold(visitor, {"view": {"visit": "58cb97a0608a1f90", "state": state, "address": ""}, "graph": TABS["drawn"][2]})
    visitor.open("?sample=paper").reload().choose("Graph", "Your graph")
    expect_to_show(visitor, TABS["drawn"][3])
    visitor.box("Graph").click()
    expect(visitor.page.get_by_role("option", name="Your graph (2)")).to_have_count(0)


def hold(visitor, held):
    """Leave the tab as an earlier release did."""
    items = {f"dgsearch-1-{name}": json.dumps(value) for name, value in held.items()}
    visitor.open().page.evaluate("(items) => { sessionStorage.clear(); Object.assign(sessionStorage, items); }", items)
