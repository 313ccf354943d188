"""The experiments fill in, their tables are the command's, and a dot opens its graph."""

import csv
from pathlib import Path

import pytest
from playwright.sync_api import expect

import dgsearch as dg
from dgsearch.generators import points
from dgsearch.viz.words import figure

# Where the highest dot of the first trace lies.
HIGHEST = """(chart) => [...chart.querySelectorAll(".scatterlayer .trace")[0].querySelectorAll(".point")]
    .map((dot) => dot.getBoundingClientRect()).sort((a, b) => a.y - b.y)
    .map((box) => [box.x + box.width / 2, box.y + box.height / 2])[0]"""

# The middle of a cell of the α × p plane, from the positions of its axes' labels.
CELL = """(chart, [alpha, p]) => [["x", alpha, "width"], ["y", p, "height"]].map(([axis, words, size]) => {
    const label = [...chart.querySelectorAll(`.${axis}tick text`)].find((text) => text.textContent === words);
    const box = label.getBoundingClientRect();
    return box[axis] + box[size] / 2;
})"""
DOT = """(chart, number) => {
    const box = chart.querySelectorAll(".scatterlayer .point")[number].getBoundingClientRect();
    return [box.x + box.width / 2, box.y + box.height / 2];
}"""
# Counts the painted frames in which the chart has no dots, and the charts that have stood in its place.
WATCH_CHART = """() => {
    Object.assign(window, { blanks: 0, charts: new Set() });
    const look = () => {
        charts.add(document.querySelector(".js-plotly-plot"));
        blanks += !document.querySelector(".js-plotly-plot .point");
        requestAnimationFrame(look);
    };
    look();
}"""


def finished(visitor, words):
    expect(visitor.main.locator(".note.result")).to_contain_text(words, timeout=600_000)
    expect(visitor.main.get_by_text("Still running")).to_have_count(0)
    visitor.await_rest()
    return visitor.await_pictures()


def table(visitor):
    with visitor.page.expect_download() as download:
        visitor.button("The table").click()
    return list(csv.DictReader(Path(download.value.path()).read_text().splitlines()))


def test_the_highest_dot_of_the_ratios_opens_its_graph(visitor):
    visitor.open("trade-offs?trade-view=ratios&ratios-vertices=7&ratios-graphs=6&shortcuts=off")
    rows = table(finished(visitor, "On 6 graphs"))
    worst = max(rows, key=lambda row: float(row["ratio"]))
    solution = dg.solve(points(7, int(worst["graph"])), alpha=float(worst["alpha"]), shortcuts=False)
    assert (len(rows), float(worst["objective"])) == (30, pytest.approx(solution.objective))
    visitor.page.mouse.click(*visitor.charts.evaluate(HIGHEST))
    expect(visitor.figure("Objective")).to_have_text(figure(solution.objective))
    visitor.await_answer()
    with visitor.asking():
        visitor.sidebar.get_by_role("switch", name="Shortcuts").check(force=True)
    expect(visitor.figure("Objective")).to_have_text(
        figure(dg.solve(points(7, int(worst["graph"])), alpha=solution.alpha).objective)
    )


def test_other_graphs_are_drawn_at_once(visitor):
    visitor.open("trade-offs?trade-view=ratios&ratios-vertices=5&ratios-graphs=2")
    with finished(visitor, "On 2 graphs").asking():
        visitor.button("Draw other graphs").click()
    assert {row["graph"] for row in table(finished(visitor, "On 2 graphs"))} == {"100000", "100001"}


def test_the_deepest_drop_opens_on_the_staircase(visitor):
    visitor.open("non-monotonicity?drop-view=often&drops-graphs=175")
    finished(visitor, "1 of 175").button("Open the deepest drop").click()
    expect(visitor.player).to_contain_text("ends with k = 9")
    expect(visitor.player).to_contain_text("ends with k = 6")


def test_a_worst_case_opens_while_the_search_goes_on(visitor):
    visitor.open("trade-offs?trade-view=worst&worst-vertices=5&alpha=1&shortcuts=off")
    expect(visitor.main.locator(".note.result")).to_contain_text("has the ratio 1.", timeout=600_000)
    visitor.button("Open the worst graph").click()
    expect(visitor.main.get_by_text("The paper's walk is")).to_contain_text("% above the optimum")
    expect(visitor.field("Discount α")).to_have_value("1")
    expect(visitor.sidebar.get_by_role("switch", name="Shortcuts")).not_to_be_checked()


def test_each_tap_on_the_plane_opens_the_cell_under_the_finger(arrive):
    visitor = arrive(has_touch=True).open("trade-offs?trade-view=plane").await_pictures()
    for alpha, p in (("0.2", "2"), ("1", "∞"), ("0", "1"), ("0.2", "2")):
        with visitor.asking():
            visitor.page.touchscreen.tap(*visitor.charts.evaluate(CELL, [alpha, p]))
        expect(visitor.main).to_contain_text(f"at α = {alpha}, p = {p}:")


def test_each_tap_on_a_dot_opens_its_own_graph(arrive):
    visitor = arrive(has_touch=True).open("trade-offs?trade-view=ratios&ratios-vertices=7&ratios-graphs=2")
    for number, seed, alpha in ((4, 0, 1), (6, 1, 0.25)):
        visitor.page.touchscreen.tap(*finished(visitor, "On 2 graphs").charts.evaluate(DOT, number))
        expect(visitor.figure("Objective")).to_have_text(figure(dg.solve(points(7, seed), alpha=alpha).objective))
        visitor.await_answer().go("Trade-offs")


def test_a_running_experiment_never_blanks_its_chart_and_takes_a_slow_click(visitor):
    dots, words = visitor.charts.locator(".point"), visitor.main.locator(".note.result")
    visitor.open("non-monotonicity?drop-view=often&drops-graphs=3000&drops-vertices=40")
    dots.first.wait_for()
    visitor.page.evaluate(WATCH_CHART)
    for _ in range(2):
        expect(dots).not_to_have_count(dots.count())
    assert visitor.page.evaluate("[blanks, charts.size]") == [0, 1]
    expect(words).to_contain_text("Still running")
    visitor.page.mouse.move(*visitor.charts.evaluate(DOT, 0))
    visitor.page.mouse.down()
    for _ in range(2):
        with visitor.page.expect_response("**/api/progress"):
            pass
    visitor.page.mouse.up()
    expect(visitor.button("The staircase")).to_be_checked()
