"""What the tab tells the server arrives, and is not sent again with every later rerun."""

import re

import pytest
from playwright.sync_api import expect

from dgsearch import generators
from dgsearch.formats import write_json
from tests.browser.drawer import Drawer

SMALL, LARGE = 2000, 20_000  # bytes


def listen(visitor):
    """The messages that the tab sends from now on."""
    sent = []
    visitor.page.on("websocket", lambda socket: socket.on("framesent", lambda data: sent.append(data)))
    return sent


def size_of_a_move(visitor, sent):
    sent.clear()
    visitor.slide("Discount α", 1)
    return max(map(len, sent))


def test_a_slider_does_not_upload_an_edited_or_restored_graph(visitor):
    sent = listen(visitor)
    G = generators.tree(300)
    visitor.open("graph").upload("tree.json", write_json(G))
    for send_the_graph in (lambda: Drawer(visitor).enter(f"Name of {next(iter(G))}", "depot"), visitor.reload):
        sent.clear()
        send_the_graph()
        visitor.go("Walk")
        expect(visitor.box("Root")).to_have_value("depot")
        assert max(map(len, sent)) > LARGE
        assert size_of_a_move(visitor, sent) < SMALL


def test_a_slider_does_not_upload_text_that_was_pasted(visitor):
    sent = listen(visitor)
    visitor.open().press("Upload")
    visitor.dialog.get_by_role("textbox").fill("a,b," + "-" * LARGE)
    visitor.button("Read the text").click()
    expect(visitor.dialog.get_by_role("alert")).to_be_visible()
    with visitor.asking():
        visitor.dialog.get_by_role("button", name="Close").click()
    assert max(map(len, sent)) > LARGE
    assert size_of_a_move(visitor, sent) < SMALL


def test_the_player_does_not_repeat_the_clicks_that_were_heard(visitor):
    sent = listen(visitor)
    visitor.open("?sample=corners&walk-view=mine")
    for name in "eab":
        visitor.press(f"Go to {name}")
        expect(visitor.caption).to_contain_text(f"{name} is found")
        assert sent[-1].count(b'"pick"') == 1


@pytest.mark.parametrize("second", ["late", "lost"])
def test_the_second_of_two_quick_edits_of_a_large_graph_arrives(visitor, second):
    visitor.open("graph").upload("tree.json", write_json(generators.tree(300)))
    drawer = Drawer(visitor)
    with visitor.holding_requests(2) as release:
        drawer.enter("Name of A", "first")
        visitor.page.wait_for_function("held.length === 1")
        drawer.enter("Name of first", "second")
    release(0)
    expect(visitor.box("Root")).to_have_value(re.compile("first|second"))
    if second == "late":
        release(1)
    expect(visitor.await_answer().box("Root")).to_have_value("second")
