from playwright.sync_api import expect

import dgsearch as dg
from dgsearch import generators
from dgsearch.formats import write_json
from dgsearch.samples import load_sample
from dgsearch.viz.words import figure
from tests.browser.drawer import Drawer

TOWN = load_sample("town")


def expect_the_walk(visitor, G, stops=None):
    expect(visitor.figure("Objective")).to_have_text(figure(dg.solve(G, alpha=0.5, stops=stops).objective))


def test_stops_are_clicked_or_pasted_and_a_link_keeps_them(visitor):
    visitor.open("?sample=town&walk-view=stops")
    expect(visitor.player.locator(".legend")).to_contain_text("stop (× its weight), numbered as foundjunction")
    visitor.press("Drop the stop Clinic, of weight 20")
    visitor.press("Stop at S (junction)")
    expect_the_walk(visitor, TOWN, ["Station", "Market", "School", "Farm", "Mill", "S"])

    listed = visitor.main.get_by_role("textbox", name="Or list the stops")
    listed.fill("Clinic, Scool")
    visitor.button("Use this list").click()
    expect(visitor.main.get_by_role("alert")).to_contain_text("Did you mean 'School'?")
    expect(listed).to_have_value("Clinic, Scool")
    listed.fill("Clinic\nSchool")
    visitor.button("Use this list").click()
    expect_the_walk(visitor, TOWN, ["Clinic", "School"])

    visitor.press("Share")
    visitor.open(visitor.dialog.get_by_label("Link").input_value().removeprefix(f"{visitor.address}/"))
    expect_the_walk(visitor, TOWN, ["Clinic", "School"])
    visitor.press("Every vertex")
    expect_the_walk(visitor, TOWN, list(TOWN))
    visitor.press("Stop at Farm, of weight 2")
    expect_the_walk(visitor, TOWN, ["Farm"])


def test_a_click_finds_its_vertex_in_a_large_graph(visitor):
    visitor.open("?walk-view=stops").upload("grid.json", write_json(generators.grid(441)))
    box = visitor.await_pictures().player.locator(".stage").bounding_box()
    with visitor.asking():
        visitor.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(visitor.sidebar).to_contain_text("1 stop")


def test_the_editor_keeps_junctions_and_takes_any_weight(visitor):
    drawer = Drawer(visitor.open("graph?sample=town"))
    G = TOWN.copy()
    for name, count in {"A": "0.25", "Station": "0", "B": "2.5e6"}.items():
        drawer.enter(f"Count of {name}", count)
        G.nodes[name]["count"] = float(count)
    visitor.go("Walk")
    expect_the_walk(visitor, G)


def test_a_renamed_stop_stays_a_stop_and_a_renamed_junction_keeps_its_former_weight(visitor):
    drawer = Drawer(visitor.open('graph?sample=town&walk-view=stops&stops=["Mill","Farm"]'))
    drawer.enter("Name of Mill", "Windmill")
    drawer.enter("Name of Clinic", "Hospital")
    drawer.enter("Count of School", "7")
    visitor.go("Walk")
    G = TOWN.copy()
    G.nodes["School"]["count"] = 7
    expect_the_walk(visitor, G, ["Mill", "Farm", "School"])
    visitor.press("Stop at Hospital (junction)")
    expect_the_walk(visitor, G, ["Mill", "Farm", "School", "Clinic"])
