"""Every view fits its screen, in light and dark and on a tablet, and passes axe-core in our own parts."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.visitor import OURS

VIEWS = [
    "",
    "?walk-view=two",
    "?walk-view=mine",
    "moats?predict=1",
    "moats?problem=prize&sample=streets",
    "trees?method=randomized&gamma=2&p=2",
    "graph",
    "non-monotonicity",
    "non-monotonicity?drop-view=search",
    "non-monotonicity?drop-view=find",
    "trade-offs",
    "trade-offs?trade-view=plane",
    "trade-offs?trade-view=paper",
    "hardness?gadget=star&copies=2",
]
SCREENS = {
    "light": {},
    "dark": {"color_scheme": "dark"},
    "tablet": {"viewport": {"width": 820, "height": 1180}, "has_touch": True},
}
OVERFLOW = "(node) => [node.scrollWidth - node.clientWidth, node.scrollHeight - node.clientHeight]"
ADD_A_HEADING = """(status) => status.parentElement.insertAdjacentHTML(
    "afterend", '<div style="height: 4rem; flex: none">A heading, and a sentence under it</div>'
)"""


@pytest.mark.parametrize("screen", SCREENS)
def test_every_view_fits_and_has_no_serious_barrier(arrive, screen):
    for view in VIEWS:
        visitor = arrive(**SCREENS[screen]).open(view).await_pictures()
        expect(visitor.main.get_by_role("alert").filter(has_text=".")).to_have_count(0)
        across, down = visitor.main.evaluate(OVERFLOW)
        assert across <= 0, view
        assert down <= 0 or screen == "tablet", view
        results = Axe().run(visitor.page, context=OURS, options={}).response
        assert results["passes"], view
        serious = [v for v in results["violations"] if v["impact"] in ("serious", "critical")]
        assert not [(v["id"], v["nodes"][0]["html"]) for v in serious], view
        if screen == "light":
            visitor.main.locator(".st-key-status").evaluate(ADD_A_HEADING)
            assert visitor.await_pictures().main.evaluate(OVERFLOW) == [0, 0], view
        visitor.page.close()


def test_the_keyboard_alone_reaches_the_player_and_clicks_a_walk(visitor):
    visitor.open("?sample=corners&walk-view=mine")
    target = visitor.player.get_by_role("button", name="Go to e")
    target.wait_for()
    for _ in range(70):
        visitor.page.keyboard.press("Tab")
        if target.evaluate("(node) => node.getRootNode().activeElement === node"):
            break
    visitor.page.keyboard.press("Enter")
    expect(visitor.caption).to_contain_text("e is found with latency 7")
