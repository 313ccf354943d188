"""A vertex that is dragged in a picture takes the run with it, and the drag is an edit of the visitor's graph."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

import dgsearch as dg
from dgsearch.samples import load_sample
from dgsearch.viz.words import figure

# The middles of all vertices' dots that can be seen, to a pixel.
DOTS = """(stage) => [...stage.querySelectorAll(".dot[display=inline]")].map((dot) => dot.getBoundingClientRect())
    .map((box) => [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)])"""


def objective_of(G):
    return figure(dg.solve(G, alpha=0.5).objective)


def saved_graph(visitor):
    visitor.press("Share")
    with visitor.page.expect_download() as download:
        visitor.dialog.get_by_role("button", name="JSON").first.click()
    visitor.dialog.get_by_role("button", name="Close").click()
    visitor.dialog.wait_for(state="detached")
    download.value.save_as(path := Path(download.value.path()).with_suffix(".json"))
    return dg.read_graph(path)


def has_dot_at(stage, x, y):
    return any(abs(a - x) <= 2 and abs(b - y) <= 2 for a, b in stage.evaluate(DOTS))


def test_the_walk_follows_a_held_city_and_the_edit_is_kept_and_can_be_undone(visitor):
    objective, original = visitor.open().await_pictures().figure("Objective"), objective_of(load_sample("cities"))
    with visitor.asking(), visitor.dragging("Prague") as drag:
        drag(120, -90)
        expect(objective).not_to_have_text(original)
        held = objective.inner_text()
    G = saved_graph(visitor)
    assert objective.inner_text() == held == objective_of(G)
    assert G.nodes["Prague"]["lat"] > load_sample("cities").nodes["Prague"]["lat"]
    with visitor.asking(), visitor.dragging("Vienna") as drag:
        drag(-60, 0)
    expect(objective).not_to_have_text(held)
    visitor.press("Undo")
    expect(objective).to_have_text(held)
    with visitor.asking():
        visitor.page.keyboard.press("Control+z")
    expect(objective).to_have_text(original)
    expect(visitor.button("Undo")).to_have_count(0)
    with visitor.asking(), visitor.dragging("Prague") as drag:
        drag(120, -90)
    held = objective.inner_text()
    expect(visitor.reload().box("Graph")).to_have_value("Cities around Berlin, edited")
    expect(objective).to_have_text(held)


@pytest.mark.parametrize(
    ("page", "name", "view"), [("moats", "f", 0), ("trees", "d2", 1), ("non-monotonicity", "c", 0)]
)
def test_the_frame_stays_while_the_outermost_vertex_is_held_and_the_release_keeps_the_run(visitor, page, name, view):
    stage = visitor.open(page).await_pictures().player.locator(".stage").nth(view)
    root, (x, y) = visitor.place_of("s"), visitor.place_of(name)
    with visitor.asking(), visitor.dragging(name) as drag:
        for right, down in ((-60, 10), (-130, 25)):
            drag(right, down)
            visitor.until(lambda at=(x + right, y + down): has_dot_at(stage, *at), True)
            assert has_dot_at(stage, *root)
        held = visitor.caption.inner_text()
    expect(visitor.page.locator("[data-following]")).to_have_count(0)
    assert visitor.caption.inner_text() == held


def test_a_drop_vanishes_and_comes_back_while_a_vertex_is_held_and_escape_takes_the_drag_back(visitor):
    title = visitor.open("non-monotonicity").await_pictures().charts.locator(".gtitle")
    with visitor.dragging("c") as drag:
        for right, words in ((-200, "k never falls"), (0, "1 drop"), (-200, "k never falls")):
            drag(right, 0)
            expect(title).to_contain_text(words)
        visitor.page.keyboard.press("Escape")
        expect(title).to_contain_text("1 drop")
    expect(visitor.await_answer().box("Graph")).to_have_value("The paper's example")


def test_a_finger_drags_a_vertex_without_scrolling_the_page(arrive):
    visitor = arrive(viewport={"width": 390, "height": 844}, has_touch=True).open("moats").await_pictures()
    (x, y), screen = visitor.place_of("t"), visitor.page.context.new_cdp_session(visitor.page)
    top, stage = visitor.player.bounding_box()["y"], visitor.player.locator(".stage")
    with visitor.asking():
        screen.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [{"x": x, "y": y}]})
        for up in (30, 60, 90):
            screen.send("Input.dispatchTouchEvent", {"type": "touchMove", "touchPoints": [{"x": x, "y": y - up}]})
            visitor.until(lambda up=up: has_dot_at(stage, x, y - up), True)
        assert visitor.player.bounding_box()["y"] == top
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(visitor.button("Undo")).to_be_visible()


def test_the_keyboard_moves_a_vertex_and_changes_a_cost(visitor):
    visitor.open("?sample=lecture").player.get_by_label("Move s with the arrow keys").focus()
    with visitor.asking():
        visitor.page.keyboard.press("Shift+ArrowRight")
    expect(visitor.player.get_by_label("Move s with the arrow keys")).to_be_focused()
    visitor.player.get_by_label("Change the cost of a–b").press("Enter")
    with visitor.asking():
        visitor.page.keyboard.type("7/2\n")
    G = saved_graph(visitor)
    assert G.edges["s", "a"]["weight"] < 10
    assert G.edges["a", "b"]["weight"] == 3.5
    expect(visitor.figure("Objective")).to_have_text(objective_of(G))


def test_a_typed_cost_stays_in_a_drag_and_a_click_changes_it(visitor):
    G = load_sample("trade-offs")
    with visitor.open("?sample=trade-offs").await_pictures().asking(), visitor.dragging("e") as drag:
        drag(20, 60)
    expect(visitor.figure("Objective")).to_have_text(objective_of(G))
    for text in ("1e101", "2"):
        visitor.player.locator(".stage text").get_by_text("22", exact=True).click(force=True)
        visitor.enter(visitor.player.get_by_label("Cost of a–b", exact=True), text)
        expect(visitor.main.get_by_role("alert")).to_have_count(int(text != "2"))
    G.edges["a", "b"]["weight"] = 2
    expect(visitor.figure("Objective")).to_have_text(objective_of(G))


def test_dragging_the_background_pans_and_edits_nothing(visitor):
    box = visitor.open().await_pictures().player.locator(".stage").bounding_box()
    (x, y), mouse = visitor.place_of("Berlin"), visitor.page.mouse
    mouse.move(box["x"] + 20, box["y"] + 20)
    mouse.down()
    mouse.move(box["x"] + 70, box["y"] + 30)
    mouse.up()
    visitor.until(lambda: visitor.place_of("Berlin"), pytest.approx((x + 50, y + 10), abs=1))
    expect(visitor.box("Graph")).to_have_value("Cities around Berlin")


def drag_onto(visitor, name, place):
    """`place` works out where the vertex goes, from a function that says where a vertex is."""
    # After an edit, the picture glides to its new frame.
    seen = []
    visitor.until(lambda: seen.append(visitor.place_of(name)) or (len(seen) > 3 and len(set(seen[-4:]))), 1)
    (x, y), (to_x, to_y) = seen[-1], place(visitor.place_of)
    with visitor.asking(), visitor.dragging(name) as drag:
        drag(to_x - x, to_y - y)


def between(first, second, share):
    return lambda at: [a + share * (b - a) for a, b in zip(at(first), at(second), strict=True)]


@pytest.mark.parametrize(
    ("link", "drags"),
    [
        ("moats?sample=forest-challenge", {name: between("a", "f", i / 5) for i, name in enumerate("cebd", 1)}),
        ("non-monotonicity?sample=drop-challenge", {"t": lambda at: (at("t")[0], at("s")[1])}),
        ("?sample=norms-challenge", {"s": between("a", "c", 0.42)}),
    ],
)
def test_a_challenge_is_solved_by_following_its_hint(visitor, link, drags):
    expect(visitor.open(link).await_pictures().main.get_by_text("Click for a hint")).to_be_visible()
    for name, place in drags.items():
        drag_onto(visitor, name, place)
    expect(visitor.main).to_contain_text("✓ Solved.")
