"""The picture follows a slider that is still held, with the results that the library gives for each stop."""

from fractions import Fraction
from itertools import pairwise

import pytest
from playwright.sync_api import expect

import dgsearch as dg
from dgsearch.samples import load_sample
from dgsearch.ui.shell.sidebar import ALPHAS
from dgsearch.viz.words import figure

MARKS = """(track) => getComputedStyle(track, "::before").backgroundPositionX.split(",").map(parseFloat)"""
TRACK_IMAGE = """(track) => getComputedStyle(track, "::before").backgroundImage"""
HOLD_FRAMES = """() => {
    const [realFetch, { promise, resolve }] = [fetch, Promise.withResolvers()];
    Object.assign(window, { asked: [], letFramesPass: resolve });
    window.fetch = async (address, request) => {
        if (String(address).endsWith("api/frame")) {
            asked.push(JSON.parse(request.body).sliders.alpha);
            await promise;
        }
        return realFetch(address, request);
    };
}"""
PICTURE = """(player) => [...player.querySelectorAll(".stage [display=inline]")].map(
    (node) => [node.getAttribute("class"), node.style.fill, node.textContent]
)"""


def test_the_walk_follows_alpha_with_no_rerun(visitor):
    solutions = [dg.solve(load_sample("cities"), alpha=alpha) for alpha in ALPHAS]
    answer = visitor.open().page.locator("[data-answer]").get_attribute("data-answer")
    assert visitor.slider("Discount α").locator(".track").evaluate(TRACK_IMAGE) == "none"
    with visitor.asking(), visitor.holding("Discount α") as drag_to:
        for stop in (0, 20, 10, 3):
            drag_to(stop)
            expect(visitor.figure("Objective")).to_have_text(figure(solutions[stop].objective))
            expect(visitor.field("Discount α")).to_have_value(figure(ALPHAS[stop]))
            visitor.expect_step(len(solutions[stop].walk) - 1)
        expect(visitor.page.locator("[data-answer]")).to_have_attribute("data-answer", answer)
    expect(visitor.figure("Objective")).to_have_text(figure(solutions[3].objective))
    expect(visitor.page.locator("[data-following]")).to_have_count(0)


@pytest.mark.parametrize(
    ("page", "label", "stop"),
    [
        ("", "Growth γ", 2),
        ("?method=ladder", "Random offset", 5),
        ("trees?sample=lecture", "Norm p", 3),
        ("moats", "Budget λ", 1),
        ("non-monotonicity?drop-view=search", "Budget λ", 1),
    ],
)
def test_the_picture_under_a_held_thumb_is_the_one_that_its_release_brings(visitor, page, label, stop):
    def seen():
        return visitor.player.evaluate(PICTURE), visitor.player.inner_text()

    visitor.open(page)
    before = seen()
    with visitor.asking(), visitor.holding(label) as drag_to:
        drag_to(stop)
        expect(visitor.page.locator("[data-following]")).to_have_count(1)
        held = seen()
    expect(visitor.page.locator("[data-following]")).to_have_count(0)
    assert before != held
    visitor.until(seen, held)


def test_the_track_of_lambda_marks_where_the_tree_changes(visitor):
    G = load_sample("paper")
    slider = visitor.open("moats?sample=paper").slider("Budget λ")
    thumb, lambdas = slider.get_by_role("slider"), []
    track = slider.locator(".track")
    visitor.until(lambda: track.evaluate(TRACK_IMAGE) != "none", True)
    marks = track.evaluate(MARKS)
    with visitor.holding("Budget λ") as drag_to:
        for stop in range(int(thumb.get_attribute("max")) + 1):
            drag_to(stop)
            expect(thumb).to_have_value(str(stop))
            lambdas.append(Fraction(thumb.get_attribute("aria-valuetext")))
    trees = [set(dg.grow_moats(G, None, G.graph["terminal"], lam).tree.edges) for lam in lambdas]
    changes = [100 * (i + 0.5) / (len(trees) - 1) for i, (a, b) in enumerate(pairwise(trees)) if a != b]
    assert marks == pytest.approx(changes, abs=0.01)


def test_a_slow_server_has_one_request_at_a_time_and_then_gets_the_latest_position(visitor):
    visitor.open().page.evaluate(HOLD_FRAMES)
    with visitor.asking(), visitor.holding("Discount α") as drag_to:
        for stop in (0, 5, 15, 20):
            drag_to(stop)
        expect(visitor.field("Discount α")).to_have_value("1")
        assert visitor.page.evaluate("asked") == ["0.0"]
        visitor.page.evaluate("letFramesPass()")
        expect(visitor.figure("Objective")).to_have_text(figure(dg.solve(load_sample("cities"), alpha=1).objective))
        assert visitor.page.evaluate("asked") == ["0.0", "1.0"]


def test_a_key_that_repeats_moves_the_picture_and_reruns_the_page_once(visitor):
    visitor.open().slider("Discount α").get_by_role("slider").focus()
    with visitor.asking():
        for _ in range(4):
            visitor.page.keyboard.down("ArrowRight")
        expect(visitor.figure("Objective")).to_have_text(figure(dg.solve(load_sample("cities"), alpha=0.7).objective))
        expect(visitor.page.locator("[data-following]")).to_have_count(1)
        visitor.page.keyboard.up("ArrowRight")
    expect(visitor.page.locator("[data-following]")).to_have_count(0)
    expect(visitor.field("Discount α")).to_have_value("0.7")


def test_a_value_that_is_typed_counts_when_a_click_leaves_its_field(visitor):
    visitor.open().field("Discount α").select_text()
    visitor.page.keyboard.type("1/4")
    visitor.button("Side by side").click()
    expect(visitor.player.locator(".stage")).to_have_count(2)
    expect(visitor.field("Discount α")).to_have_value("0.25")
    expect(visitor.figure("Objective")).to_have_text(figure(dg.solve(load_sample("cities"), alpha=0.25).objective))


def test_where_a_host_keeps_the_routes_back_every_part_still_works(arrive):
    # Routing requests turns a tab's cache off, so this tab has a locale that no other test asks for.
    visitor = arrive(locale="en-NZ")
    headers = {"Content-Type": "text/html", "X-Content-Type-Options": "nosniff"}
    visitor.page.route("**/api/**", lambda route: route.fulfill(headers=headers, body="<!doctype html>"))
    before = visitor.open().await_pictures().figure("Objective").inner_text()
    with visitor.asking(), visitor.holding("Discount α") as drag_to:
        with visitor.page.expect_response("**/api/frame"):
            drag_to(20)
        expect(visitor.figure("Objective")).to_have_text(before)
    expect(visitor.figure("Objective")).to_have_text(figure(dg.solve(load_sample("cities"), alpha=1).objective))
    visitor.open("trade-offs?trade-view=ratios&ratios-vertices=5&ratios-graphs=2")
    expect(visitor.main.locator(".note.result")).to_contain_text("On 2 graphs")


def test_on_a_phone_alpha_and_p_stand_by_the_picture(arrive):
    visitor = arrive(viewport={"width": 390, "height": 844}, has_touch=True).open().await_pictures()
    visitor.player.get_by_label("Norm p").scroll_into_view_if_needed()
    for part in (visitor.player.locator(".picture"), *map(visitor.player.get_by_label, ("Discount α", "Norm p"))):
        expect(part).to_be_in_viewport(ratio=0.99)
    with visitor.asking():
        visitor.player.get_by_label("Norm p").fill("3")
    expect(visitor.figure("Objective")).to_have_text(figure(dg.solve(load_sample("cities"), alpha=0.5, p=2).objective))
    with visitor.asking():
        visitor.player.get_by_label("Discount α").tap(position={"x": 2, "y": 22})
    expect(visitor.figure("Objective")).to_have_text(figure(dg.solve(load_sample("cities"), alpha=0, p=2).objective))
