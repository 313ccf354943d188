import math
import re

from playwright.sync_api import expect

import dgsearch as dg
from dgsearch.analysis.tradeoffs import CORNERS
from dgsearch.samples import load_sample
from dgsearch.viz.words import figure

NUMBER = re.compile(r"^[\d.,]+$")


def click_on(visitor, marker):
    visitor.await_pictures()
    with visitor.asking():
        marker.click(force=True)


def test_a_drop_is_explained_by_two_runs_that_stop_where_they_part(visitor):
    visitor.open("non-monotonicity")
    expect(visitor.main.locator(".xtick")).to_have_text(["λ = 0", "0.99", "16/15", "1.66"])
    click_on(visitor, visitor.main.locator(".scatterlayer .point"))
    expect(visitor.player.locator(".heading b")).to_have_text(["λ = 1.02 ends with k = 91", "λ = 1.1 ends with k = 41"])
    fork = int(visitor.player.get_attribute("data-step"))
    visitor.player.get_by_label("Speed").select_option("8")
    visitor.player.get_by_label("Back to the start").click()
    visitor.player.get_by_role("button", name="Play", exact=True).click()
    expect(visitor.caption).to_contain_text("Here the runs part")
    expect(visitor.player.get_by_role("button", name="Play", exact=True)).to_be_visible()
    visitor.expect_step(fork)
    assert fork < visitor.last_step()
    with visitor.asking():
        visitor.main.get_by_role("link", name="Learn this in the course").click()
    expect(visitor.page.locator(".course")).to_have_attribute("data-place", "non-monotonicity/1")


def test_the_staircase_follows_a_cost_and_a_count(visitor):
    visitor.open("non-monotonicity").choose("Change the", "cost of b–c")
    visitor.enter(visitor.sidebar.get_by_role("spinbutton"), "100")
    visitor.until(lambda: visitor.charts.evaluate("(plot) => plot.data?.[0].x.slice(0, 4)"), [0, 1, 31 / 30, 1.68])
    visitor.choose("Change the", "count of c")
    visitor.enter(visitor.sidebar.get_by_role("spinbutton"), "1")
    expect(visitor.main).to_contain_text("k never falls")


def test_the_search_over_lambda_narrows_its_interval(visitor):
    captions = visitor.open("non-monotonicity?drop-view=search&lam=1").play_through()
    assert "between 0 and 1.25" in captions[0]
    assert "k = 91" in captions[-1]


def test_a_new_counterexample_opens_in_the_editor(visitor):
    visitor.open("non-monotonicity?drop-view=find&seed=1").press("Search again")
    expect(visitor.main).to_contain_text("and simplified it to")
    expect(visitor.caption).to_contain_text("Here the runs part")
    visitor.press("Open in the editor")
    expect(visitor.page).to_have_url(f"{visitor.address}/graph")
    expect(visitor.box("Graph")).to_have_value("Counterexample")
    visitor.go("Non-monotonicity")
    expect(visitor.box("Drop at")).to_be_visible()


def test_the_four_corners_differ(visitor):
    visitor.open("trade-offs")
    G = load_sample("trade-offs")
    optima = [figure(dg.solve(G, alpha=alpha, p=p, method="exact").objective) for alpha, p in CORNERS.values()]
    expect(visitor.main.locator("td.marked")).to_have_text(optima)
    expect(visitor.player.locator(".stage")).to_have_count(4)
    assert len(visitor.play_through()) > 1


def test_a_click_on_the_plane_plays_that_cells_walk(visitor):
    visitor.open("trade-offs").press("This graph's plane")
    click_on(visitor, visitor.main.locator(".scatterlayer .point").last)
    optimum = dg.solve(load_sample("trade-offs"), alpha=1, p=math.inf, method="exact").objective
    expect(visitor.main).to_contain_text(f"at α = 1, p = ∞: {figure(optimum)},")
    expect(visitor.caption).to_contain_text(f"latency {figure(optimum)}")
    assert f"latency {figure(optimum)}" in visitor.play_through()[-1]
    expect(visitor.value_of("Norm p")).to_have_text("∞")
    visitor.press("Mean or worst")
    expect(visitor.main).to_contain_text("Who waits")
    visitor.press("Guarantees")
    expect(visitor.main).to_contain_text("ρ(1) = 3.59")
    expect(visitor.main).to_contain_text("1.50 against 16.00 at α = 1")


def test_both_gadgets_meet_their_relations(visitor):
    visitor.open("hardness")
    expect(visitor.main.locator("td")).to_have_text(["5", "33", "33", "33"])
    visitor.play_through()
    expect(visitor.player.locator(".clock")).to_have_text("time 33")
    visitor.press("2. α-TSP to search")
    visitor.slide("Copies", -1)
    expect(visitor.main.locator("td")).to_have_text([NUMBER] * 4)
    values = [float(text) for text in visitor.main.locator("td").all_inner_texts()]
    assert values == sorted(values)


def test_the_papers_walk_races_the_best_on_one_scale(visitor):
    visitor.open("?alpha=1").press("Side by side")
    expect(visitor.player.locator(".heading b")).to_have_text(["The paper's walk", "Best found"])
    expect(visitor.main.locator(".scale b")).to_have_text([NUMBER] * 3)
    bound, best, paper = (int(text.replace(",", "")) for text in visitor.main.locator(".scale b").all_inner_texts())
    assert bound <= best < paper


def test_the_scale_closes_in_on_the_optimum_while_the_visitor_watches(visitor):
    G = load_sample("corners")
    optimum, paper = (dg.solve(G, alpha=0.7, p=2, method=method).objective for method in ("exact", "spanning"))
    visitor.open("?sample=corners&alpha=0.7&p=2&method=spanning")
    expect(visitor.main.locator(".scale b")).to_have_text([figure(optimum), figure(optimum), figure(paper)])
    expect(visitor.main.locator(".scale")).to_contain_text("The optimum is at the arrow")
    expect(visitor.main).not_to_contain_text("Still searching")


def test_a_visitor_can_beat_the_algorithm(visitor):
    G = load_sample("corners")
    best = dg.solve(G, alpha=1, method="exact")
    visitor.open("?sample=corners&alpha=1&method=spanning").press("Beat it")
    for name in ["a", "undo", *best.walk[1:]]:
        if name == "undo":
            visitor.press("Take back")
        else:
            visitor.press(f"Go to {name}")
    expect(visitor.main).to_contain_text("You beat the algorithm")
    expect(visitor.main.locator(".scale")).to_contain_text(f"Your walk{figure(best.objective)}")


def test_long_work_shows_progress_can_be_cancelled_and_holds_nobody_else_up(arrive):
    busy, other = arrive().open("?sample=streets"), arrive().open("moats")
    busy.unfold_options()
    busy.pick("Method", "Exact")
    expect(busy.page.get_by_role("progressbar")).to_be_visible()
    other.player.get_by_label("Step back").click()
    busy.button("Cancel").click()
    other.slide("Budget λ", 1)
    expect(busy.main.get_by_role("alert")).to_have_text("Cancelled.")
    expect(other.caption).to_contain_text("61 − 18 = 43")
    busy.choose("Method", "Good trees")
    expect(busy.player).to_be_visible()
