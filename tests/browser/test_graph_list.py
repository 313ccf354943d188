"""The visitor's list keeps every graph, with its settings, until they delete it."""

import os
import random
from contextlib import ExitStack
from urllib.parse import urlsplit

from playwright.sync_api import expect

from dgsearch import generators
from dgsearch.formats import read_bytes, write_json
from dgsearch.samples import SAMPLES
from dgsearch.ui.visit import links
from tests.browser.drawer import Drawer, download, servers_graph
from tests.browser.server import serving
from tests.browser.tabs import another_tab
from tests.graphs import weighted

MANAGE = "Rename or delete your graphs…"
SEED = int(os.environ.get("SEED", "1"))
ROADS = "from,to,cost\nhome,mill,2\nmill,inn,3\n"

FILL_THE_STORE = """() => {
    for (let size = 1 << 22; size >= 1; size >>= 1) {
        try { localStorage.setItem(`filler-${size}`, "x".repeat(size)); } catch {}
    }
}"""


def listed(visitor):
    """The names at the top of the menu, above the samples."""
    visitor.box("Graph").click()
    options = visitor.page.get_by_role("option")
    options.first.wait_for()
    titles = options.all_inner_texts()
    visitor.page.keyboard.press("Escape")
    return titles[: titles.index(MANAGE)] if MANAGE in titles else []


def row(visitor, name):
    return visitor.dialog.locator("[class*=st-key-entry-]").filter(has=visitor.page.locator(f"input[value='{name}']"))


def close_list(visitor):
    with visitor.asking():
        visitor.dialog.get_by_role("button", name="Close").click()


def edges(G):
    return {frozenset(map(str, (u, v))): cost for u, v, cost in G.edges(data="weight")}


def test_looking_at_a_sample_loses_nothing_and_adds_nothing(visitor):
    visitor.open().upload("roads.csv", ROADS)
    visitor.choose("Root", "inn")
    visitor.enter(visitor.field("Discount α"), "0.2")
    visitor.choose("Graph", "A grid of streets")
    visitor.choose("Root", "C1")
    visitor.enter(visitor.field("Discount α"), "0.9")
    visitor.choose("Graph", "roads.csv")
    expect(visitor.box("Root")).to_have_value("inn")
    expect(visitor.field("Discount α")).to_have_value("0.2")
    visitor.choose("Graph", "A grid of streets")
    expect(visitor.box("Root")).to_have_value("C1")
    assert listed(visitor) == ["roads.csv"]


def test_a_link_joins_the_list_once_and_never_replaces_an_edit(visitor):
    link = links.write("graph", links.Link(weighted(("s", "a", 1)), {"alpha": "0.3"}))
    assert listed(visitor.open(link).reload().open("").open(link)) == ["Your graph"]
    Drawer(visitor).enter("Name of a", "mine")
    assert listed(visitor.await_answer().reload()) == ["Your graph"]
    assert listed(visitor.open("").open(link)) == ["Your graph (2)", "Your graph"]
    assert "a" in servers_graph(visitor)
    visitor.choose("Graph", "Your graph")
    assert "mine" in servers_graph(visitor)


def test_graphs_are_renamed_and_a_deleted_graph_can_be_restored(visitor):
    visitor.open().upload("first.csv", ROADS)
    visitor.upload("second.csv", ROADS.replace("home", "farm"))
    visitor.choose("Graph", MANAGE)
    visitor.enter(visitor.dialog.get_by_role("textbox").last, "<b>Lecture</b> *3*")
    with visitor.asking():
        row(visitor, "second.csv").get_by_role("button", name="Delete").click()
    assert listed(visitor.reload()) == ["<b>Lecture</b> *3*"]
    expect(visitor.box("Graph")).to_have_value("Cities around Berlin")

    visitor.choose("Graph", MANAGE)
    visitor.press("Restore")
    with visitor.asking():
        row(visitor, "<b>Lecture</b> *3*").get_by_role("button", name="Delete").click()
    visitor.dialog.get_by_role("button", name="Remove the deleted graphs").click()
    visitor.press("Remove for good")
    close_list(visitor)
    visitor.choose("Graph", "second.csv")
    expect(visitor.box("Root")).to_have_value("farm")
    assert visitor.page.evaluate("Object.keys(localStorage).filter((key) => key.includes('-kept-')).length") == 3


def test_two_tabs_share_the_list_and_keep_their_own_settings(visitor):
    visitor.open("graph").upload("roads.csv", ROADS)
    with another_tab(visitor) as other:
        other.open().choose("Graph", "roads.csv")
        other.enter(other.field("Discount α"), "0.1")
        Drawer(visitor).enter("Name of home", "depot")
        expect(other.box("Root")).to_have_value("depot")
        other.upload("other.csv", ROADS)
        visitor.until(lambda: listed(visitor.await_answer()), ["other.csv", "roads.csv"])
    visitor.reload().go("Walk")
    expect(visitor.field("Discount α")).to_have_value("0.5")
    expect(visitor.box("Root")).to_have_value("depot")


def test_edits_of_one_graph_in_two_tabs_at_once_are_both_kept(visitor):
    visitor.open("graph").upload("roads.csv", ROADS)
    with another_tab(visitor) as other:
        other.open("graph").choose("Graph", "roads.csv")
        expect(Drawer(other).cell("Name of mill")).to_be_visible()
        # This tab cannot reach the server, so it goes on showing the graph as it was.
        other.page.evaluate("() => { WebSocket.prototype.send = () => {}; }")
        Drawer(visitor).enter("Name of home", "first")
        other.until(lambda: other.page.get_attribute("html", "data-storage"), "sending")
        Drawer(other).enter("Name of mill", "second")
        expect(Drawer(visitor).cell("Name of second")).to_be_visible()
    visitor.reload().choose("Graph", "roads.csv (from another tab)")
    assert list(servers_graph(visitor)) == ["first", "mill", "inn"]


def test_a_full_store_says_so_offers_the_file_and_stores_the_graph_once_there_is_room(visitor):
    visitor.open("graph").upload("old.json", write_json(generators.tree(300)))
    name = visitor.box("Graph").input_value()
    visitor.page.evaluate(FILL_THE_STORE)
    visitor.upload("roads.csv", ROADS)
    alert = visitor.main.get_by_role("alert")
    expect(alert).to_contain_text("store is full or turned off, so “roads.csv”")
    Drawer(visitor).enter("Name of home", "depot")
    visitor.choose("Root", "inn")
    visitor.choose("Graph", "Three pairs")
    G = read_bytes(download(visitor, "Download", within=visitor.main)).graph
    assert (list(G), G.graph["root"]) == (["depot", "mill", "inn"], "inn")
    assert not visitor.page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))")

    visitor.press("Make room")
    with visitor.asking():
        row(visitor, name).get_by_role("button", name="Delete").click()
    visitor.dialog.get_by_role("button", name="Remove the deleted graphs").click()
    visitor.press("Remove for good")
    expect(alert).to_have_count(0)
    visitor.reload().choose("Graph", "roads.csv")
    expect(visitor.box("Root")).to_have_value("inn")
    assert "depot" in servers_graph(visitor)


def test_damaged_records_get_a_message_and_cost_no_other_graph(visitor):
    visitor.open().upload("roads.csv", ROADS)
    visitor.page.evaluate(
        """() => {
            Object.assign(localStorage, { "dgsearch-kept-1/0/graph": "eJx", "dgsearch-kept-1/0/settings": "[" });
            sessionStorage["dgsearch-tab-1/view"] = '{"sample": []}';
        }"""
    )
    expect(visitor.reload().main.get_by_role("alert")).to_contain_text("damaged")
    visitor.choose("Graph", "Your graph")
    expect(visitor.main.get_by_role("alert")).to_contain_text("This graph cannot be opened")
    visitor.choose("Graph", "roads.csv")
    expect(visitor.box("Root")).to_have_value("home")


class RandomVisit:
    """Takes steps as a visitor, and notes what the list must then hold: each name's edges, root and α."""

    def __init__(self, visitor, seed, restart):
        self.visitor, self.random, self.restart_server = visitor, random.Random(seed), restart
        self.expected, self.made = {}, 0

    def new_graph(self):
        self.made += 1
        names = [f"{letter}{self.made}" for letter in "abcd"]
        G = weighted(*((self.random.choice(names[:i]), names[i], self.random.randint(1, 99)) for i in (1, 2, 3)))
        G.graph.update(name=f"Graph {self.made}", root=names[0])
        return G

    def note(self, G):
        """The graph on show is the visitor's own. It gets a root and an α of its own."""
        visitor = self.visitor
        if urlsplit(visitor.page.url).path != "/":
            visitor.go("Walk")
        root, alpha = str(self.random.choice(list(G)[1:4])), f"0.{self.random.randrange(11, 99, 2)}"
        if visitor.box("Root").input_value() != root:
            visitor.choose("Root", root)
        if visitor.field("Discount α").input_value() != alpha:
            visitor.enter(visitor.field("Discount α"), alpha)
        name = visitor.box("Graph").input_value()
        assert name not in self.expected
        self.expected[name] = edges(G), root, alpha

    def draw(self):
        self.visitor.open("graph").press("Empty canvas")
        drawer, cost = Drawer(self.visitor), self.random.randint(1, 99)
        expect(drawer.tab("Vertices")).to_have_text("Vertices (0)")
        drawer.click(100, 120)
        drawer.drag((100, 120), (400, 120))
        drawer.tab("Edges").click()
        drawer.enter("Cost of A–B", str(cost))
        self.note(weighted(("A", "B", cost)))

    def upload(self):
        G = self.new_graph()
        self.visitor.upload("graph.json", write_json(G))
        self.note(G)

    def open_a_link(self):
        G = self.new_graph()
        self.visitor.open(links.write("", links.Link(G, {})))
        self.note(G)

    def open_a_sample(self):
        key = self.random.choice(["lecture", "pairs", "prizes"])
        self.visitor.open(f"?sample=corners&alpha={self.random.random()}").choose("Graph", SAMPLES[key].title)

    def open_an_experiments_graph(self):
        visitor = self.visitor.open("non-monotonicity?drop-view=often&drops-graphs=175")
        expect(visitor.main.locator(".note.result")).to_contain_text("1 of 175", timeout=600_000)
        visitor.button("Open the deepest drop").click()
        expect(visitor.player).to_contain_text("ends with k = 9")
        visitor.await_answer().go("Walk")

    def edit_an_experiments_graph(self):
        self.open_an_experiments_graph()
        self.visitor.go("Graph")
        Drawer(self.visitor).enter(f"Count of {self.visitor.box('Root').input_value()}", "2")
        self.note(servers_graph(self.visitor))

    def reload(self):
        self.stays(self.visitor.reload)

    def restart(self):
        def restart_and_wait():
            with self.visitor.asking():
                self.restart_server()

        self.stays(restart_and_wait)

    def stays(self, act):
        shown = {label: self.visitor.box(label).input_value() for label in ("Graph", "Root")}
        act()
        for label, value in shown.items():
            expect(self.visitor.box(label)).to_have_value(value)


def test_random_steps_lose_no_graph_and_no_setting(arrive):
    with ExitStack() as server:
        address, _, _ = server.enter_context(serving())

        def restart():
            server.close()
            server.enter_context(serving(port=urlsplit(address).port))

        visit = RandomVisit(arrive(address).open(), SEED, restart)
        steps = 2 * [visit.draw, visit.upload, visit.open_a_link, visit.open_a_sample, visit.reload]
        steps += [visit.open_an_experiments_graph, visit.edit_an_experiments_graph, visit.restart]
        for step in visit.random.sample(steps, len(steps)):
            step()

        with another_tab(visit.visitor) as later:
            visit.visitor.page.goto("about:blank")
            later.open().choose("Graph", MANAGE)
            expect(later.dialog.get_by_role("textbox")).to_have_count(len(visit.expected))
            close_list(later)
            for name, (costs, root, alpha) in visit.expected.items():
                later.choose("Graph", name)
                G = servers_graph(later)
                assert (edges(G), G.graph["root"], G.graph["settings"]["alpha"]) == (costs, root, alpha), name
