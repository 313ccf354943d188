import json
import math

import networkx as nx
import pytest
from playwright.sync_api import expect

from dgsearch import generators
from dgsearch.formats import write_json
from dgsearch.samples import load_sample
from tests.browser.drawer import Drawer, servers_graph
from tests.browser.student import PHONE

A, B, C = (100, 120), (400, 120), (400, 380)


def blank(visitor):
    visitor.open("graph").press("Empty canvas")
    drawer = Drawer(visitor)
    expect(drawer.tab("Vertices")).to_have_text("Vertices (0)")
    return drawer


def costs(G):
    return {"".join(sorted(map(str, (u, v)))): cost for u, v, cost in G.edges(data="weight")}


def distance(G, u, v):
    return math.dist(G.nodes[u]["pos"], G.nodes[v]["pos"])


def test_draw_with_the_mouse_and_solve(visitor):
    drawer = blank(visitor)
    drawer.click(*A)
    drawer.click(*B)
    expect(drawer.editor).to_contain_text("Not yet connected to the root: B")
    drawer.drag(A, B)
    drawer.type("7")
    drawer.drag(B, C)
    drawer.click_label("C")
    drawer.type("<b>car</b>")
    visitor.until(drawer.dots, [pytest.approx(pixel, abs=1) for pixel in (A, B, C)])

    drawer.press("Move")
    drawer.drag(B, (300, 200))
    G = drawer.graph()
    visitor.until(lambda: drawer.dots()[1], pytest.approx((300, 200), abs=1))
    assert costs(G) == {"AB": 7, "<b>car</b>B": distance(G, "B", "<b>car</b>")}
    visitor.go("Walk")
    objective = pytest.approx(14 + distance(G, "B", "<b>car</b>"), rel=1e-3)
    visitor.until(lambda: float(visitor.figure("Objective").inner_text()), objective)


def test_draw_by_touch(arrive):
    drawer = blank(arrive(has_touch=True))
    drawer.page.touchscreen.tap(*drawer.point(*A))
    drawer.swipe((A, B))
    drawer.page.touchscreen.tap(*drawer.point(250, 120))
    expect(drawer.editor.locator(".in-place")).to_be_focused()
    drawer.type("4")
    drawer.swipe(((250, 300), (230, 300)), ((300, 300), (320, 300)))
    drawer.page.touchscreen.tap(*drawer.point(*C))
    G = drawer.graph()
    assert (list(G), costs(G)) == (["A", "B", "C"], {"AB": 4})
    drawer.visitor.until(lambda: A in [pytest.approx(dot, abs=20) for dot in drawer.dots()], False)


def test_draw_with_the_keyboard_alone(visitor):
    drawer = blank(visitor)
    drawer.canvas.focus()
    drawer.keys("n", "n", "c", "ArrowLeft", "Enter")
    drawer.type("-3")
    expect(drawer.status).to_contain_text("not -3")
    drawer.keys("Escape")
    drawer.type("5 3 1")
    drawer.keys("ArrowRight", "r", "Enter")
    drawer.type("crate")
    drawer.keys("ArrowLeft", "t", "Shift+ArrowUp", "n", "Delete")
    G = drawer.graph()
    assert (list(G), G.graph["root"], G.graph["terminal"]) == (["A", "crate"], "crate", "A")
    assert G.edges["A", "crate"]["costs"] == [5, 3, 1]
    assert G.nodes["A"]["pos"][1] > G.nodes["crate"]["pos"][1]


def test_undo_and_redo_cross_pages_and_stay_within_their_graph(visitor):
    drawer = Drawer(visitor.open("graph"))
    drawer.press("Delete c")
    visitor.go("Moats")
    visitor.go("Graph")
    visitor.page.get_by_role("button", name="Generate").click()
    visitor.choose("Kind", "Star")
    visitor.page.get_by_role("spinbutton", name="Seed").fill("3")
    visitor.press("Add to your graphs")
    expect(drawer.tab("Vertices")).to_have_text("Vertices (12)")
    drawer.keys("Escape")
    assert costs(drawer.graph()) == costs(generators.star(12, 3))
    expect(drawer.editor.get_by_role("button", name="Undo")).to_be_disabled()
    visitor.choose("Graph", "Lecture graph, edited")
    expect(drawer.tab("Vertices")).to_have_text("Vertices (7)")
    drawer.canvas.focus()
    drawer.keys("Control+z")
    assert costs(drawer.graph()) == costs(load_sample("lecture"))
    drawer.press("Redo")
    assert list(drawer.graph()) == list("sabdeft")


def test_given_costs_stay_until_they_are_handed_back(visitor):
    drawer = Drawer(visitor.open("graph"))
    drawer.enter("x of s", "-5")
    drawer.enter("Count of a", "10")
    drawer.tab("Edges").click()
    drawer.enter("Own α of a–b", "0.25")
    G = drawer.graph()
    assert costs(G) == costs(load_sample("lecture"))
    assert (G.nodes["s"]["pos"][0], G.nodes["a"]["count"], G.edges["a", "b"]["alpha"]) == (-5, 10, 0.25)
    drawer.click_label("10")
    drawer.press("Use the distance")
    assert costs(drawer.graph()) == costs(G) | {"as": distance(G, "a", "s")}


def test_all_pairs_are_joined_and_parted_again(visitor):
    drawer, given = Drawer(visitor.open("graph")), costs(load_sample("lecture"))
    switch = drawer.editor.get_by_role("switch", name="Join all pairs")
    switch.check()
    G = drawer.graph()
    assert costs(G) == {"".join(sorted(pair)): distance(G, *pair) for pair in nx.complete_graph(G).edges} | given
    drawer.tab("Edges").click()
    drawer.press("Delete s–t")
    expect(switch).not_to_be_checked()
    assert costs(drawer.graph()).keys() == costs(G).keys() - {"st"}
    drawer.press("Undo")
    switch.uncheck()
    assert costs(drawer.graph()) == given


def test_bad_entries_are_explained_and_change_nothing(visitor):
    drawer = Drawer(visitor.open("graph"))
    faults = [
        ("Vertices", "Name of a", "b", "already called"),
        ("Vertices", "Name of b", " ", "needs 1 to"),
        ("Vertices", "Count of a", "-1.5", "between 0 and"),
        ("Vertices", "y of a", "1e999", "must lie between"),
        ("Edges", "Cost of s–a", "-1", "must lie between 0"),
        ("Edges", "Cost of a–b", "five", "such as 2.5"),
        ("Edges", "Cost of a–c", "1 2", "must not increase"),
        ("Edges", "Own α of s–a", "2", "between 0 and 1"),
    ]
    for tab, label, text, reason in faults:
        drawer.tab(tab).click()
        drawer.enter(label, text)
        expect(drawer.status).to_contain_text(reason)
        expect(drawer.cell(label)).to_have_value(text)
    expect(drawer.editor.get_by_role("button", name="Undo")).to_be_disabled()
    assert costs(drawer.graph()) == costs(load_sample("lecture"))


def test_root_and_terminal_stay_in_step_with_the_other_pages(visitor):
    drawer = Drawer(visitor.open("graph"))
    visitor.choose("Root", "e")
    drawer.click_dot(1)
    drawer.press("Terminal")
    visitor.go("Moats")
    expect(visitor.box("Root")).to_have_value("e")
    expect(visitor.box("Terminal")).to_have_value("a")
    visitor.choose("Terminal", "f")
    visitor.go("Graph")
    visitor.await_pictures()
    drawer.enter("Name of f", "far")
    drawer.click_dot(2)
    drawer.press("Root")
    expect(visitor.box("Root")).to_have_value("b")
    assert drawer.graph().graph["terminal"] == "far"


def test_a_renamed_vertex_stays_in_its_pair(visitor):
    Drawer(visitor.open('graph?problem=forest&pairs=[["a","b"]]&sample=pairs')).enter("Name of a", "mill")
    visitor.go("Moats")
    expect(visitor.caption).to_contain_text("The forest costs 13")
    assert json.loads(servers_graph(visitor).graph["settings"]["pairs"]) == [["mill", "b"]]


def test_an_edit_in_the_very_instant_of_a_page_switch_arrives(visitor):
    cell = Drawer(visitor.open("graph")).cell("Name of s")
    cell.fill("goal")
    # The switch leaves before the answer to the edit comes, and arrives after the edit's run.
    with visitor.holding_requests(2) as release:
        cell.evaluate("(input, link) => { input.blur(); link.click(); }", visitor.link("Walk").element_handle())
    release(0)
    expect(visitor.await_answer().box("Graph")).to_have_value("Lecture graph, edited")
    release(1)
    expect(visitor.player).to_contain_text("goal")


@pytest.mark.parametrize("press", ["click", "tap"])
def test_typing_that_a_page_switch_ends_is_not_lost(arrive, press):
    visitor = arrive(has_touch=True).open("graph")
    Drawer(visitor).cell("Name of s").fill("goal")
    getattr(visitor.link("Walk"), press)()
    expect(visitor.player).to_contain_text("goal")


def test_a_reload_keeps_the_parameters_and_an_edit_that_the_server_never_heard(visitor):
    drawer = Drawer(visitor.open("graph?sample=paper&alpha=0.2"))
    visitor.go("Walk")
    visitor.slide("Discount α", 2)
    visitor.go("Graph")
    visitor.page.evaluate("() => { WebSocket.prototype.send = () => {}; }")
    drawer.enter("Name of s", "start")
    visitor.reload()
    expect(visitor.box("Root")).to_have_value("start")
    expect(drawer.cell("Count of c")).to_have_value("50")
    visitor.go("Walk")
    expect(visitor.value_of("Discount α")).to_have_text("0.3")
    assert "start" in servers_graph(visitor.reload())


def test_an_edit_that_is_lost_with_the_connection_is_sent_again(visitor):
    drawer = Drawer(visitor.open("graph"))
    visitor.page.evaluate(
        """() => {
            const { send } = WebSocket.prototype;
            WebSocket.prototype.send = function () {
                WebSocket.prototype.send = send;
                this.close();
            };
        }"""
    )
    drawer.enter("Name of s", "start")
    expect(visitor.box("Root")).to_have_value("start")


def test_a_reload_keeps_an_upload_and_a_new_address_leaves_it_on_offer(visitor):
    visitor.open().press("Upload")
    visitor.hand_in("roads.csv", "from,to,cost,toll\nhome,mill,2,9\n")
    visitor.pick("Cost column", "toll")
    expect(visitor.button("Undo my choices")).to_be_visible()
    visitor.press("Open this graph")
    expect(visitor.reload().figure("Objective")).to_have_text("9")
    visitor.open("?sample=paper")
    expect(visitor.box("Graph")).to_have_value("The paper's example")
    visitor.choose("Graph", "roads.csv")
    expect(visitor.figure("Objective")).to_have_text("9")


def test_a_large_graph_is_drawn_in_part_and_outlasts_a_reload(visitor):
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(50, 60), label_attribute="pos")
    nx.set_edge_attributes(G, 2, "weight")
    visitor.open("graph").upload("town.json", write_json(G))
    drawer = Drawer(visitor)
    expect(drawer.editor).to_contain_text("Not drawn: costs, names")
    drawer.enter("Name of 0", "depot")
    expect(visitor.box("Root")).to_have_value("depot")
    kept = servers_graph(visitor.reload())
    assert (len(kept), kept.size("weight"), kept.graph["root"]) == (3000, G.size("weight"), "depot")


def test_past_the_limit_there_is_a_message_and_a_way_on(visitor):
    visitor.open("graph").upload("line.txt", "".join(f"v{i} v{i + 1} 1\n" for i in range(5001)))
    expect(visitor.main.get_by_role("alert")).to_contain_text("The editor takes up to 5,000 vertices")
    visitor.press("Empty canvas")
    visitor.go("Walk")
    expect(visitor.main.get_by_role("alert")).to_contain_text("no vertices yet")


@pytest.mark.parametrize("size", [(390, 844), (320, 568), (844, 390)], ids=str)
def test_on_a_phone_the_canvas_is_large_and_the_tables_have_rows(arrive, size):
    visitor = arrive(**PHONE | {"viewport": {"width": size[0], "height": size[1]}}).open("graph")
    drawer = Drawer(visitor)
    box = drawer.canvas.bounding_box()
    assert box["height"] >= 200
    assert visitor.page.evaluate("document.documentElement.scrollWidth") == size[0]
    for tab in ("Edges", "Vertices"):
        drawer.tab(tab).tap()
        table = drawer.editor.locator(".scroller:visible")
        assert table.bounding_box()["height"] >= 4 * table.locator("tbody tr").first.bounding_box()["height"]
    drawer.enter("Name of a", "b")
    expect(drawer.status).to_contain_text("already called")
    expect(drawer.status).to_be_in_viewport(ratio=0.9)
    bar = drawer.editor.locator(".inspector > div:visible")
    assert bar.evaluate("(bar) => [bar.scrollWidth - bar.clientWidth, bar.scrollHeight - bar.clientHeight]") == [0, 0]
    assert drawer.canvas.bounding_box()["height"] == box["height"]
