import io
import json
import random

from defusedxml import ElementTree
from PIL import Image
from playwright.sync_api import expect

import dgsearch as dg
from dgsearch.formats import read_bytes
from dgsearch.samples import load_sample
from dgsearch.viz.words import figure
from tests.browser.drawer import Drawer, close_dialog, download
from tests.graphs import weighted


def test_a_link_restores_the_graph_the_page_and_the_parameters_for_someone_else(arrive):
    author = arrive(permissions=["clipboard-read", "clipboard-write"]).open("graph?p=2&lam=5/3")
    Drawer(author).enter("Name of e", "Łódź & 50%")
    author.go("Moats")
    author.choose("Terminal", "Łódź & 50%")
    author.choose("Root", "b")
    author.press("Share")
    author.button("Copy").click()
    expect(author.button("Copied")).to_be_visible()
    link = author.page.evaluate("navigator.clipboard.readText()")

    reader = arrive().open(link.removeprefix(author.address + "/"))
    expect(reader.box("Terminal")).to_have_value("Łódź & 50%")
    expect(reader.box("Root")).to_have_value("b")
    expect(reader.value_of("Budget λ")).to_have_text("5/3")
    expect(reader.caption).to_have_text(author.caption.inner_text())
    reader.go("Walk")
    expect(reader.value_of("Norm p")).to_have_text("2")


def test_a_damaged_link_says_so_until_that_is_dismissed(visitor):
    visitor.open("?v=1&graph=eJyrVkrLL8pNLFGy").slide("Discount α", 1)
    expect(visitor.main.get_by_role("alert")).to_contain_text("damaged or cut off")
    visitor.press("Dismiss")
    expect(visitor.main.get_by_role("alert")).to_have_count(0)


def test_a_graph_too_large_for_a_link_is_offered_as_a_file_that_restores_the_parameters(arrive):
    draw = random.Random(0).getrandbits
    author = arrive().open("graph?alpha=0.15")
    author.upload("wide.csv", "from,to,cost\n" + "".join(f"hub,{draw(400):x},1\n" for _ in range(200)))
    author.press("Share")
    expect(author.dialog).to_contain_text("too large for a link")
    file = download(author, "JSON")
    expect(author.button("Latencies as CSV")).to_have_count(0)
    close_dialog(author)
    author.go("Walk")
    author.press("Share")
    expect(author.dialog).to_contain_text("too large to work by hand")
    assert len(download(author, "Latencies as CSV").splitlines()) == 202

    reader = arrive().open("?p=3")
    reader.upload("wide.json", file.decode())
    expect(reader.value_of("Discount α")).to_have_text("0.15")
    expect(reader.value_of("Norm p")).to_have_text("1")
    expect(reader.sidebar).to_contain_text("201 vertices")


def test_the_downloads_hold_what_the_page_shows(visitor):
    visitor.open("?sample=streets&alpha=0.25")
    objective = visitor.figure("Objective").inner_text()
    visitor.press("Share")
    result = json.loads(download(visitor, "Both as JSON"))
    G = read_bytes(download(visitor, "GraphML")).graph
    assert figure(dg.evaluate(G, result["walk"], alpha=0.25).objective) == objective
    assert len(download(visitor, "Steps as CSV").splitlines()) == len(result["walk"])


def test_the_player_saves_its_frame_and_its_animation(visitor):
    visitor.open("moats")
    visitor.player.get_by_label("Timeline").fill("3")
    visitor.expect_step(3)
    caption, steps = visitor.caption.inner_text(), visitor.last_step() + 1
    visitor.press("Save this frame or the animation")
    assert ElementTree.fromstring(download(visitor, "SVG")).findtext("{*}desc") == caption
    assert Image.open(io.BytesIO(download(visitor, "PNG"))).size == (1920, 1080)
    assert download(visitor, "TikZ").count(rb"\begin{tikzpicture}") == 1
    assert download(visitor, "Beamer slides").count(rb"\begin{frame}") == steps
    assert caption in download(visitor, "HTML that plays offline").decode()
    assert rb"\documentclass" not in download(visitor, "Frames for your own deck")
    visitor.dialog.get_by_text("The picture alone").click()
    assert Image.open(io.BytesIO(download(visitor, "PNG"))).width < 1500
    close_dialog(visitor)
    visitor.expect_step(3)


def test_a_link_opens_what_its_sender_saw(visitor, arrive):
    def follow():
        visitor.press("Share")
        link = visitor.dialog.get_by_role("textbox", name="Link").input_value()
        return arrive().open(link.removeprefix(f"{visitor.address}/"))

    visitor.open("moats").player.get_by_label("Timeline").fill("3")
    for name in ("Dual", "Edges", "Predict"):
        visitor.button(name).click()
    question = visitor.player.locator(".quiz > b").inner_text()
    reader = follow()
    expect(reader.player.locator(".quiz > b")).to_have_text(question)
    reader.expect_step(visitor.player.get_attribute("data-step"))
    expect(reader.player.locator(".tabs [aria-pressed=true]")).to_have_text(["Dual", "Edges"])
    reader.go("Walk")
    expect(reader.caption).to_contain_text("Now all are found")

    assert download(visitor, "Events as CSV").decode("utf-8-sig").startswith("time,event")
    assert b"The terminal is t" in download(visitor, "Sheet as HTML")
    expect(visitor.button("Steps as CSV")).to_have_count(0)
    close_dialog(visitor)
    visitor.go("Learn")
    chapters = visitor.page.get_by_label("Chapter")
    chapters.select_option(label=chapters.locator("option", has_text=". Budgets").text_content())
    expect(follow().page.locator(".course")).to_have_attribute("data-place", "budgets/1")


def test_exported_html_plays_from_a_file_and_inside_a_notebook(arrive, tmp_path):
    names = ["</script><b>x</b>", "<!--<script>", '"&amp;', "東京"]
    animation = dg.animate(weighted(*(("s", name, i) for i, name in enumerate(names, 1))), alpha=0.5)
    animation.save(tmp_path / "walk.html")
    visitor = arrive(tmp_path.as_uri())
    visitor.page.goto((tmp_path / "walk.html").as_uri())
    assert "東京 is found with latency 13" in visitor.play_through()[-1]
    for name in names[1:]:
        expect(visitor.player.locator("text").get_by_text(name, exact=True)).to_have_count(1)

    visitor.page.set_content(2 * animation._repr_html_())
    first, second = (visitor.page.frame_locator("iframe").nth(i).locator(".player") for i in (0, 1))
    first.get_by_label("Step back").click()
    expect(first).to_have_attribute("data-step", "6")
    expect(second).to_have_attribute("data-step", "7")


def test_share_gives_the_walks_on_the_screen_in_beat_it_and_side_by_side(visitor):
    visitor.open('?sample=corners&walk-view=mine&walk=["e"]').press("Share")
    expect(visitor.dialog).to_contain_text("once it has found every stop")
    expect(visitor.dialog.get_by_role("button", name="Steps as CSV")).to_have_count(0)
    G = load_sample("corners")
    clicks = sorted(set(G) - {G.graph["root"]}, reverse=True)
    visitor.open(f"?sample=corners&walk-view=mine&walk={json.dumps(clicks)}").press("Share")
    mine = json.loads(download(visitor, "Both as JSON"))
    assert mine["objective"] == dg.evaluate(G, mine["walk"], alpha=0.5).objective > dg.solve(G, alpha=0.5).objective
    expect(visitor.main.locator(".scale div", has_text="Your walk")).to_contain_text(figure(mine["objective"]))
    assert (mine["guarantee"], mine["trees"]) == (None, [])
    steps = download(visitor, "Steps as CSV").decode().splitlines()[1:]
    assert [step.split(",")[2] for step in steps] == mine["walk"][1:]

    visitor.open("?sample=worst-shortcuts&walk-view=two&alpha=1").press("Share")
    paper, best = (json.loads(download(visitor, "Both as JSON", index)) for index in (0, 1))
    assert best["objective"] < paper["objective"] == dg.solve(load_sample("worst-shortcuts"), alpha=1).objective


def test_a_file_has_the_edit_that_was_typed_just_before_share(visitor):
    Drawer(visitor.open("graph")).cell("Name of t").fill("goal")
    visitor.button("Share").click()
    assert "goal" in read_bytes(download(visitor, "JSON")).graph
