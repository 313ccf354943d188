"""Every view fits its screen, in light and dark and on a tablet, and passes axe-core in our own parts."""

from contextlib import contextmanager

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.visitor import OURS

VIEWS = [
    "",
    "?walk-view=two",
    "?walk-view=mine",
    "?sample=town&walk-view=stops",
    "learn#guarantee/2",
    "moats?predict=1",
    "moats?problem=forest&moat-view=proof",
    "moats?problem=prize&sample=streets",
    "trees?method=randomized&gamma=2&p=2",
    "trees?sample=town&method=ladder&p=2",
    "graph",
    "non-monotonicity",
    "non-monotonicity?drop-view=search",
    "non-monotonicity?drop-view=find",
    "trade-offs",
    "trade-offs?trade-view=plane",
    "trade-offs?trade-view=paper",
    "hardness?gadget=star&copies=2",
]
TABLET = {"width": 820, "height": 1180}
PHONE = {"width": 390, "height": 844}
THUMB = 44  # pixels
OVERFLOW = "(node) => [node.scrollWidth - node.clientWidth, node.scrollHeight - node.clientHeight]"
BEYOND_THE_SIDE = """(main) => [...main.querySelectorAll("button, a")]
    .filter((node) => node.getBoundingClientRect().right > innerWidth).map((node) => node.textContent)"""
# How far a picture's place moves or shrinks without the charts, which take a second to load.
JUMP = """(main) => {
    const edges = () => [...main.querySelectorAll("[class*=st-key-fill-]")]
        .map((place) => place.getBoundingClientRect()).flatMap(({ top, bottom }) => [top, bottom]);
    const before = edges();
    const charts = [...main.querySelectorAll("[class*=st-key-fill-chart] > *")].map((node) => [node.parentNode, node]);
    for (const [, chart] of charts) chart.remove();
    const jumps = edges().map((edge, i) => Math.abs(edge - before[i]));
    for (const [place, chart] of charts) place.append(chart);
    return Math.max(0, ...jumps);
}"""
AXE = """async (parts) => {
    const { passes, violations } = await axe.run(parts, { resultTypes: ["violations"] });
    return { passes: passes.length, violations };
}"""
ADD_A_HEADING = """(status) => status.parentElement.insertAdjacentHTML(
    "afterend", '<div style="height: 4rem; flex: none">A heading, and a sentence under it</div>'
)"""


@contextmanager
def touch_screen(page):
    session = page.context.new_cdp_session(page)
    session.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    try:
        yield
    finally:
        session.send("Emulation.setTouchEmulationEnabled", {"enabled": False})
        session.detach()


def expect_no_barrier(visitor):
    if not visitor.page.evaluate("Boolean(window.axe)"):
        visitor.page.evaluate(Axe().axe_script)
    results = visitor.page.evaluate(AXE, OURS)
    assert results["passes"]
    serious = [v for v in results["violations"] if v["impact"] in ("serious", "critical")]
    assert not [(v["id"], v["nodes"][0]["html"]) for v in serious]


@pytest.mark.parametrize("view", VIEWS)
def test_every_view_fits_and_has_no_serious_barrier(visitor, view):
    page = visitor.open(view).page

    def overflow():
        return visitor.await_pictures().main.evaluate(OVERFLOW)

    expect(visitor.main.get_by_role("alert").filter(has_text=".")).to_have_count(0)
    assert overflow() == [0, 0]
    assert visitor.main.evaluate(JUMP) < 1
    assert not visitor.cut_labels()
    assert all(part.evaluate(OVERFLOW) == [0, 0] for part in visitor.sidebar_content.all())
    expect_no_barrier(visitor)

    page.emulate_media(color_scheme="dark")
    expect(visitor.main).to_have_css("color-scheme", "dark")
    assert overflow() == [0, 0]
    expect_no_barrier(visitor)

    visitor.main.locator(".st-key-status").evaluate(ADD_A_HEADING)
    assert overflow() == [0, 0]

    page.emulate_media(color_scheme="light")
    with touch_screen(page):
        page.set_viewport_size(TABLET)
        expect(visitor.main).to_have_css("color-scheme", "light")
        visitor.until(lambda: overflow()[0], 0)
        expect_no_barrier(visitor)
    page.set_viewport_size(PHONE)
    visitor.until(lambda: visitor.main.evaluate(BEYOND_THE_SIDE), [])


def test_a_staircase_with_no_drop_leaves_the_height_to_a_graph_to_drag(visitor):
    visitor.open("non-monotonicity?sample=corners").await_pictures()
    expect(visitor.main).to_contain_text("never falls")
    assert visitor.player.bounding_box()["height"] >= 350
    expect(visitor.player.locator(".stage")).to_have_count(2)
    assert visitor.main.evaluate(OVERFLOW) == [0, 0]
    assert visitor.main.evaluate(JUMP) < 1


def test_on_a_phone_the_picture_is_large_and_the_sliders_and_pages_are_a_tap_away(arrive):
    visitor = arrive(viewport=PHONE, has_touch=True, is_mobile=True).open()
    for page in ("Walk", "Moats", "Learn", "Practice"):
        if page != "Walk":
            visitor.open_sidebar()
            with visitor.asking():
                visitor.sidebar.get_by_role("link", name=page).tap()
        expect(visitor.sidebar).not_to_be_in_viewport()
        picture = visitor.await_pictures().player.locator(".picture").bounding_box()
        assert min(picture["width"], picture["height"]) >= 300
        assert visitor.player.locator(".words").bounding_box()["y"] >= picture["y"] + picture["height"] - 1
        assert visitor.main.evaluate(OVERFLOW)[0] == 0
        boxes = [target.bounding_box() for target in visitor.main.locator("button:visible, a:visible").all()]
        assert min(box["height"] for box in boxes) >= THUMB
        assert max(box["x"] + box["width"] for box in boxes) <= PHONE["width"]
        if page == "Moats":
            visitor.open_sidebar()
            visitor.enter(visitor.field("Budget λ for each vertex"), "5/3")
            expect(visitor.value_of("Budget λ")).to_have_text("5/3")
            expect(visitor.reload().sidebar).not_to_be_in_viewport()


def test_the_keyboard_alone_reaches_the_player_and_clicks_a_walk(visitor):
    visitor.open("?sample=corners&walk-view=mine")
    target = visitor.player.get_by_role("button", name="Go to e")
    target.wait_for()
    for _ in range(120):
        visitor.page.keyboard.press("Tab")
        if target.evaluate("(node) => node.getRootNode().activeElement === node"):
            break
    visitor.page.keyboard.press("Enter")
    expect(visitor.caption).to_contain_text("e is found with latency 7")
