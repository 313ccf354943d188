import re

from playwright.sync_api import expect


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
    expect(lit).to_have_text(["budget used up: the set turns inactive", "{a1}100"])
    visitor.player.get_by_label("Timeline").fill("5")
    visitor.button("LP and dual").click()
    visitor.button("Edges").click()
    expect(lit).to_have_text(["Σ y(S) over S that e leaves ≤ c(e)", "tight: 10 + 15 = 25 on a4–b", "a4–b25 of 25"])


def test_hovering_a_row_lights_its_moat_and_the_edges_that_it_pays_for(visitor):
    visitor.open("moats?sample=paper&lam=1.6")
    visitor.player.locator(".row:visible").filter(has_text="{c}").hover()
    expect(visitor.player.locator(".band.lit:visible")).to_have_count(1)
    expect(visitor.player.locator(".line.lit[display=inline]")).to_have_count(1)
    visitor.button("Edges").click()
    box = visitor.player.locator(".dot[display=inline]").last.bounding_box()
    visitor.page.mouse.move(box["x"] - 100, box["y"] + 70)
    expect(visitor.player.locator(".tip")).to_contain_text("Moat {c}")
    expect(visitor.player.locator(".row.lit:visible")).to_have_text(["b–c96 of 99"])


def test_predict_mode_waits_for_the_right_answer(visitor):
    visitor.open("moats?sample=paper&lam=2&predict=1")
    quiz = visitor.player.locator(".quiz")
    quiz.get_by_role("button", name="a1–a2 goes tight").click()
    expect(quiz).to_contain_text("Not yet. At today's speeds, that is due at time 15")
    visitor.expect_step(0)
    quiz.get_by_role("button", name="a4–b goes tight").click()
    expect(visitor.caption).to_contain_text("12.5 + 12.5 = 25")


def test_the_tour_runs_from_one_edge_to_the_whole_algorithm(visitor):
    visitor.open("moats").choose("Moats for", "Guided tour")
    expect(visitor.player).to_have_attribute("aria-label", re.compile(r"^1\. "))
    assert "goes tight" in " ".join(visitor.play_through())
    for _ in range(5):
        visitor.press("Next chapter")
    expect(visitor.player).to_have_attribute("aria-label", "6. The whole algorithm")
    assert "Delete phase" in " ".join(visitor.play_through())


def test_the_classics(visitor):
    visitor.open("moats?sample=paper").choose("Moats for", "Shortest path")
    expect(visitor.caption).to_contain_text("The path to b costs 131, and so do the duals")
    visitor.choose("Moats for", "Steiner tree")
    expect(visitor.caption).to_contain_text("The tree costs 230. No Steiner tree")
    visitor.choose("Moats for", "Prize-collecting tree")
    expect(visitor.caption).to_contain_text("leaves out budgets of")
    expect(visitor.caption).not_to_contain_text("230")
    visitor.main.get_by_role("button", name="Own budgets").click()
    visitor.choose("Vertex", "c")
    visitor.enter(visitor.page.get_by_label("Its budget"), "500")
    expect(visitor.caption).to_contain_text("The tree costs 230, and leaves out budgets of 0")


def test_gamma_and_the_offset_move_the_ladder(visitor):
    visitor.open("trees")
    expect(visitor.main).to_contain_text("The path in H has length")
    visitor.choose("Choose trees by", "Ladder")

    def top_rung_and_growth():
        rungs = "(plot) => plot.data?.find((trace) => trace.name === 'rungs')?.y.filter(Boolean)"
        top, _, below, *_ = visitor.charts.first.evaluate(rungs) or [1, 1, 1]
        return top, round(top / below, 6)

    visitor.slide("Growth γ", -12)
    expect(visitor.value_of("Growth γ")).to_have_text("2")
    visitor.until(lambda: top_rung_and_growth()[1], 2)
    top, _ = top_rung_and_growth()
    visitor.slide("Random offset", 3)
    visitor.until(lambda: top_rung_and_growth()[0] not in (top, 1), True)
    visitor.slide("Norm p", 3)
    expect(visitor.main).to_contain_text("k-MSTs, within twice their lower bounds")
    visitor.choose("Choose trees by", "Shortest path")
    expect(visitor.main).to_contain_text("Time-expanded graph")
