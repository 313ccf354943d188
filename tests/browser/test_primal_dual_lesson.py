import re

from playwright.sync_api import expect

from dgsearch.moats.problems import PROBLEMS
from dgsearch.samples import SAMPLES


def test_the_papers_three_runs(visitor):
    visitor.open("moats?sample=paper&lam=1")
    expect(visitor.caption).to_contain_text("k = 91 and costs 230")
    visitor.slide("Budget λ", 4)
    expect(visitor.caption).to_contain_text("k = 41 and costs 131")
    visitor.slide("Budget λ", 2)
    expect(visitor.caption).to_contain_text("k = 91 and costs 230")


def test_the_code_and_the_tight_constraint_light_up_in_step(visitor):
    visitor.open("moats?sample=paper&lam=1")
    lit = visitor.player.locator(".row.lit:visible")
    visitor.player.get_by_label("Timeline").fill("1")
    expect(lit).to_have_text(["budget used up: turn inactive", "{a1}10ran out"])
    visitor.player.get_by_label("Timeline").fill("5")
    visitor.button("Dual").click()
    visitor.button("Edges").click()
    rule = "ΣS:e∈δ(S)yS≤ce for each edge e"
    expect(lit).to_have_text([rule, "Tight constraint: a4–b is paid 10 from a4 and 15 from b", "a4–b25 of 25"])
    expect(lit.last).to_be_in_viewport(ratio=1)


def test_hovering_a_row_lights_its_moat_and_the_edges_that_it_pays_for(visitor):
    # The line that shows a moat's width would be lit too.
    visitor.open("moats?sample=paper&lam=1.6&duals=off")
    visitor.player.locator(".row:visible").filter(has_text="{c}").hover()
    expect(visitor.player.locator(".band.lit:visible")).to_have_count(1)
    expect(visitor.player.locator(".line.lit[display=inline]")).to_have_count(1)
    visitor.button("Edges").click()
    box = visitor.player.locator(".dot[display=inline]").last.bounding_box()
    visitor.page.mouse.move(box["x"] - 40, box["y"] + 50)
    expect(visitor.player.locator(".tip")).to_contain_text("The dual variable of {c}")
    expect(visitor.player.locator(".row.lit:visible")).to_have_text(["b–c96 of 99"])


def test_pairs_are_picked_by_clicking_and_travel_in_the_link(visitor, arrive):
    visitor.open("moats").choose("Moats for", "Steiner forest")
    expect(visitor.caption).to_contain_text("The forest costs 26")
    for vertex in ("e", "x", "z"):
        with visitor.asking():
            visitor.player.get_by_role("button", name=vertex, exact=True).click()
    expect(visitor.sidebar).to_contain_text("a with b, c with d, x with z.")
    expect(visitor.caption).to_contain_text("The forest costs 31")
    visitor.press("Share")
    link = visitor.dialog.get_by_role("textbox", name="Link").input_value()
    expect(arrive().open(link.removeprefix(f"{visitor.address}/")).caption).to_contain_text("The forest costs 31")


def test_terminals_are_picked_by_clicking(visitor):
    visitor.open("moats?problem=steiner&terminals=[]&sample=lecture")
    with visitor.asking():
        visitor.player.get_by_role("button", name="b", exact=True).click()
    expect(visitor.caption).to_contain_text("The tree costs 14.")


def test_each_problem_opens_on_an_example_with_something_to_delete(visitor):
    visitor.open("moats")
    for problem in list(PROBLEMS.values())[1:]:
        visitor.choose("Moats for", problem.title)
        expect(visitor.box("Graph")).to_have_value(SAMPLES[problem.example].title)
        expect(visitor.caption).to_contain_text(re.compile(f"The {problem.result} (to F4 )?costs [1-9]"))
        expect(visitor.player.locator(".marks .cross")).not_to_have_count(0)


def test_the_count_fails_without_the_delete_phase(visitor):
    visitor.open("moats?problem=forest&moat-view=proof")
    expect(visitor.player.locator(".row")).to_contain_text(["21", "25", "26", "42"])
    visitor.player.get_by_label("Skip to the end").click()
    expect(visitor.caption).to_contain_text("The count held throughout")
    visitor.press("Without")
    expect(visitor.caption).to_contain_text("the count failed")


def test_the_classics(visitor):
    visitor.open("moats?sample=paper").choose("Moats for", "Shortest path")
    expect(visitor.caption).to_contain_text("The path to b costs 131. The dual variables add up to 131 too")
    visitor.choose("Moats for", "Steiner tree")
    expect(visitor.caption).to_contain_text("The tree costs 230. No tree that joins the terminals")
    visitor.choose("Moats for", "Prize-collecting tree")
    expect(visitor.caption).to_contain_text("leaves out budgets of")
    expect(visitor.caption).not_to_contain_text("230")
    visitor.sidebar.get_by_role("button", name="Own budgets").click()
    visitor.choose("Vertex", "c")
    visitor.enter(visitor.page.get_by_label("Its budget"), "500")
    expect(visitor.caption).to_contain_text("The tree costs 230, and leaves out budgets of 0")


def test_the_story_of_the_trees_runs_to_the_guarantee_and_a_corner_opens_its_moats(visitor):
    visitor.open("trees")
    with visitor.asking():
        visitor.player.get_by_role("button", name="Real tree: k = 72").first.click()
    expect(visitor.main).to_contain_text("The corner of size k = 72")
    expect(visitor.player).to_have_attribute("aria-label", "Moat growth")
    visitor.press("Back to the hull")
    expect(visitor.caption).to_contain_text("The shortest path in H has the length")
    visitor.player.get_by_label("Step back").click()
    expect(visitor.caption).to_contain_text("good trees")
    visitor.player.get_by_label("Skip to the end").click()
    expect(visitor.caption).to_contain_text("so it is at most 4.241 × the optimum")


def test_gamma_and_the_offset_move_the_ladder(visitor):
    visitor.open("trees?gamma=2.2").choose("Choose trees", "By a ladder")
    visitor.slide("Growth γ", -2)
    expect(visitor.caption).to_contain_text("is γ = 2 times the one below, shifted by the offset 0.5,")
    visitor.slide("Random offset", 3)
    expect(visitor.caption).to_contain_text("shifted by the offset 0.53,")
    visitor.slide("Norm p", 3)
    expect(visitor.player.locator(".legend")).to_contain_text("k-MSTs")
    visitor.choose("Choose trees", "By shortest path")
    visitor.player.get_by_label("Timeline").fill("1")
    expect(visitor.caption).to_contain_text("time-expanded graph")
