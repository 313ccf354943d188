"""Growing the duals by hand: by mouse, touch and keys, in the static course and on a graph of one's own."""

import json
import random
from itertools import combinations
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import pytest
from playwright.sync_api import expect

from dgsearch import generators
from dgsearch.course.chapters import chapters
from dgsearch.course.graphs import graph
from dgsearch.samples import SAMPLES
from dgsearch.ui.visit import links
from tests.browser.grower import Grower
from tests.browser.student import PHONE

GRAPHS = {
    "moat/start": "three points",
    "moat/shortest-path": "relay",
    "forest/start": "rectangle",
    "forest/beat-the-dual": "crossroads",
    "forest/good-forest": "pairs",
}


@pytest.fixture
def board(arrive, exported):
    def open_board(place, **screen):
        visitor = arrive(exported, **screen)
        visitor.page.goto(f"{exported}/index.html#{place}")
        return Grower(visitor, graph(GRAPHS[place]))

    return open_board


def expect_solved(grower, title):
    expect(grower.status).to_contain_text("Solved!")
    expect(grower.page.locator(".challenges li", has_text="✓")).to_have_text([f"{title} ✓"])


def test_the_first_screen_leads_to_a_moat_that_follows_the_mouse(visitor):
    visitor.open().main.get_by_text("Grow a moat").click()
    grower = Grower(visitor, "sta")
    mouse, before = visitor.page.mouse, grower.place("s")
    mouse.move(*grower.place("t"))
    mouse.down()
    for width in (2, 4, 3):
        mouse.move(*grower.between("t", "s", width / 12))
        grower.expect_scale(width, 12, 0)
        disc = grower.board.locator(".hand-water").bounding_box()
        diameter = 2 * grower.distance("t", "s") * width / 12
        assert [disc["width"], disc["height"]] == pytest.approx([diameter, diameter], abs=5)
    mouse.move(*grower.between("t", "s", 0.9))
    mouse.up()
    expect(grower.status).to_contain_text("The moat stops, because t–a is tight: it costs 5, and the moats pay 5.")
    mouse.click(*grower.between("t", "s", 0.7))
    expect(grower.status).to_contain_text("s–t costs 12, and the moats pay only 5")
    mouse.click(*grower.between("t", "a", 0.5))
    # The rim of the first moat is a grip for the moat around the larger component.
    grower.drag(grower.between("t", "s", 5 / 12), grower.between("t", "s", 8 / 12))
    grower.drag(grower.place("s"), grower.between("s", "t", 0.9))
    expect(grower.board.locator(".hand-width")).to_have_text(["y = 5", "y = 3", "y = 4"])
    grower.press("Buy s–t")
    grower.press("Delete s–t")
    expect(grower.status).to_contain_text("must stay, because it is needed to join s to t")
    grower.press("Delete t–a")
    expect(grower.status).to_contain_text("That proves that no path is cheaper")
    for scale in ((12, 12, 17), (12, 12, 5), (8, 12, 5)):
        grower.press("Undo")
        grower.expect_scale(*scale)
    assert grower.place("s") == before
    visitor.reload()
    grower.expect_scale(8, 12, 5)


def test_a_finger_grows_a_moat_and_a_set_that_separates_no_pair_says_why_it_cannot_grow(board):
    grower = board("forest/start", **PHONE)
    grower.board.locator(".hand-picture").evaluate("(picture) => picture.scrollIntoView({ block: 'center' })")
    grower.swipe(grower.place("m"), grower.between("m", "a", 0.6))
    expect(grower.status).to_contain_text("{m} cannot grow, because it separates no pair: it holds no terminal")
    grower.swipe(grower.place("a"), grower.between("a", "b", 3 / 8))
    grower.expect_scale(3, 16, 0)
    grower.swipe(grower.between("a", "b", 3 / 8), grower.between("a", "b", 4 / 8))
    grower.swipe(grower.place("b"), grower.between("b", "a", 0.8))
    grower.expect_scale(8, 16, 0)
    grower.page.touchscreen.tap(*grower.between("a", "b", 0.5))
    grower.expect_scale(8, 16, 8)
    grower.swipe(grower.place("a"), grower.between("a", "c", 0.9))
    expect(grower.status).to_contain_text("{a, b} cannot grow, because it separates no pair")
    grower.press("Compare with the algorithm")
    grower.expect_scale("14 (yours: 8)", 16, 20)


def test_the_keys_alone_prove_the_path_shortest(board):
    grower = board("moat/shortest-path")
    grower.press("Hint")
    expect(grower.status).to_contain_text("even if it is off the marked path")
    grower.handle("b").press("ArrowRight")
    expect(grower.page.locator(".course")).to_have_attribute("data-place", "moat/shortest-path")
    for _ in range(4):
        expect(grower.status).not_to_contain_text("Solved")
        grower.grow("b")
        grower.board.locator(".is-buy").first.press("Enter")
    grower.grow("b")
    assert nx.shortest_path_length(graph("relay"), "s", "b", "weight") == 16
    expect(grower.board.locator(".hand-scale b").first).to_have_text("16")
    expect_solved(grower, "Prove this path shortest")


def test_the_algorithms_dual_value_is_beaten_and_a_tie_is_not_enough(board):
    grower = board("forest/beat-the-dual")
    for name, width in zip("abcd", (3, 3, 5, 5), strict=True):
        grower.grow(name, width)
    expect(grower.board.locator(".hand-scale b").first).to_have_text("16")
    expect(grower.status).not_to_contain_text("Solved")
    for name, width in zip("acd", (2, 6, 6), strict=True):
        grower.grow(name, width)
    expect_solved(grower, "Beat the algorithm's dual value")


def test_a_forest_is_proved_good_only_after_its_needless_edges_are_deleted(board):
    grower = board("forest/good-forest")
    moves = (
        "a 1, c 1, Buy a–c, e 1.5, f 1.5, Buy e–f, a 1.5, Buy c–e, a 0.5, Buy a–x, b 4, d 4, Buy b–d, b 1, Buy "
        "d–z, a 3, Buy a–m, a 0.5, b 1.5, Buy b–m, Delete c–e, Delete a–x, Delete d–z"
    )
    for step in moves.split(", "):
        if "–" in step:
            expect(grower.status).not_to_contain_text("Solved")
            grower.press(step)
        else:
            grower.grow(step[0], float(step[2:]))
    expect_solved(grower, "Build a forest, and prove it good")


def cheapest_forest(G, pairs):
    """By trying every set of edges."""
    subsets = (edges for size in range(len(G)) for edges in combinations(G.edges(data="weight"), size))
    forests = ((nx.Graph([edge[:2] for edge in edges]), sum(edge[2] for edge in edges)) for edges in subsets)
    return min(cost for F, cost in forests if all(u in F and v in F and nx.has_path(F, u, v) for u, v in pairs))


@pytest.mark.parametrize("G", [generators.points(5, 1), generators.GENERATORS["sparse"](7, 2)], ids=["plane", "sparse"])
def test_any_play_on_ones_own_graph_keeps_the_dual_feasible_and_below_the_optimum(visitor, G):
    names, choose = list(G), random.Random(0).choice
    pairs = [names[:2], names[2:4]]
    settings = {"problem": "forest", "moat-view": "hand", "pairs": json.dumps(pairs)}
    grower = Grower(visitor.open(links.write("moats", links.Link(G, settings))), names)
    while not grower.board.get_by_role("button", name="Delete").count():
        grower.handle(choose(names)).press(choose(["End", "End", "ArrowUp", "ArrowDown"]))
        if grower.board.locator(".is-buy").count():
            grower.board.locator(".is-buy").first.click()
    moats = visitor.page.evaluate("JSON.parse(localStorage['dgsearch-progress-1/board/forest']).work.moats")
    moats = [({names[v] for v in moat["members"]}, moat["y"]) for moat in moats]
    assert all(y >= 0 and any((u in S) != (v in S) for u, v in pairs) for S, y in moats)
    for u, v, cost in G.edges(data="weight"):
        assert sum(y for S, y in moats if (u in S) != (v in S)) <= cost + 1e-9
    dual, optimum, cost = map(float, grower.board.locator(".hand-scale b").all_inner_texts())
    assert [dual, optimum] == pytest.approx([sum(y for _, y in moats), cheapest_forest(G, pairs)], rel=1e-3)
    assert 0 < dual <= optimum <= cost


def test_moats_has_the_view_for_small_graphs_and_returns_to_the_player(visitor):
    visitor.open("moats?problem=steiner").press("Grow it by hand")
    expect(visitor.page.locator(".hand-name")).to_have_count(8)
    visitor.choose("Graph", "A grid of streets")
    expect(visitor.main.get_by_role("alert")).to_contain_text("Growing the duals by hand takes up to 16 vertices")
    visitor.press("Open this page's example")
    visitor.press("The growth")
    expect(visitor.caption).to_contain_text("The tree costs")
    expect(visitor.page.locator(".board")).to_have_count(0)


@pytest.mark.parametrize("chapter", [c for c in chapters() if c.app_challenges], ids=lambda chapter: chapter.key)
def test_a_chapter_links_to_its_challenge_in_the_app(visitor, chapter):
    ((title, address),) = chapter.app_challenges.items()
    visitor.open(f"learn#{chapter.key}/99").page.get_by_role("link", name=title).click()
    expect(visitor.box("Graph")).to_have_value(SAMPLES[dict(parse_qsl(urlsplit(address).query))["sample"]].title)
    expect(visitor.main.get_by_text("Hint")).to_be_visible()


def test_a_challenge_in_the_app_links_to_those_that_are_solved_by_dragging(visitor):
    visitor.open("learn#moat/shortest-path")
    expect(visitor.page.locator(".challenges li")).to_have_count(6)
