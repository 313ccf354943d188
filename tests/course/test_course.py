"""The course's data: its vocabulary, its legends, and what its text claims of its graphs."""

import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest

import dgsearch as dg
from dgsearch import glossary
from dgsearch.analysis.degrees import moments
from dgsearch.analysis.steiner_optimum import optimum
from dgsearch.course import renderer
from dgsearch.course.chapters import chapters, ending, factor_two, forest, hardness, hull, norms, problem, trade_offs
from dgsearch.course.graphs import drawn, graph
from dgsearch.course.orders import best_order, objectives
from dgsearch.sequences.plan import auxiliary_graph
from dgsearch.viz.scene import Formula, family
from tests import brute_force

MARKUP = re.compile(r"\*\*(.+?)\*\*|\]\([^)]*\)|@[a-z-]+")
PAGES = [(chapter, page) for chapter in chapters() for page in chapter.pages]
each_page = pytest.mark.parametrize("page", [page for _, page in PAGES], ids=lambda page: page.title)


def words_of(figure):
    """All that a page's picture can show in writing."""
    yield from (dial.label for dial in figure.dials)
    for scene in figure.scenes.values():
        yield from (scene.notice, *(scene.ramp or ()), *(meaning for _, meaning in scene.legend))
        for step in scene.steps:
            yield step.caption
            for question in step.questions if figure.predict else []:
                yield from (question.prompt, question.reason, *(f"{c.text} {c.reason}" for c in question.choices))
        for view in scene.views:
            yield from (view.label, view.clock_name, *(f"{shape.text} {shape.tip}" for shape in view.shapes))
        for panel in scene.panels:
            cells = [panel.title, *(cell for row in panel.rows for cell in row.cells)]
            yield from (cell for cell in cells if isinstance(cell, str))
            yield from (f"{cell.math} {cell.scope}" for cell in cells if isinstance(cell, Formula))


def too_early(course):
    """The terms that are mentioned before bold type has introduced them. A page's text comes before its picture."""
    known, faults = set(), []

    def read(place, *texts):
        faults.extend((place, key) for text in texts for key in glossary.mentions(text) if key not in known)

    for chapter in course:
        read(chapter.key, chapter.question)
        for page in (*chapter.openings, *chapter.pages, *chapter.challenges):
            for paragraph in page.text:
                for i, piece in enumerate(MARKUP.split(paragraph)):
                    known.update(glossary.mentions(piece) if i % 2 and piece else ())
                    read(page.title, piece or "")
            pictured = set(words_of(page.figure)) if hasattr(page, "figure") else ()
            read(page.title, chapter.title, page.title, page.task, *pictured)
        answers = (f"{answer.text} {answer.why}" for answer in chapter.check.answers)
        read(chapter.key, *chapter.summary, chapter.check.question, *answers)
        read(chapter.key, chapter.outing.text if chapter.outing else "")
    return sorted(set(faults))


def test_no_term_is_used_before_it_is_introduced():
    assert too_early(chapters()) == []


def test_a_chapter_that_goes_further_needs_only_what_it_extends_and_the_like():
    keys = [chapter.key for chapter in chapters()]
    for chapter in (chapter for chapter in chapters() if chapter.extends):
        before = chapters()[: keys.index(chapter.extends) + 1]
        siblings = [other for other in chapters()[: keys.index(chapter.key)] if other.extends == chapter.extends]
        assert too_early([*before, *siblings, chapter]) == []


def test_the_textbooks_words_are_introduced_and_ours_are_gone():
    bold = {
        key
        for page in (page for chapter in chapters() for page in (*chapter.openings, *chapter.pages))
        for words in re.findall(r"\*\*(.+?)\*\*", " ".join(page.text))
        for key in glossary.mentions(words)
    }
    wanted = "constraint component dual-variable cut relaxation weak-duality slackness gap lagrangian approximation"
    assert set(wanted.split()) <= bold
    ours = re.compile(r"\b(rules?(?! out)|widths|(in)?active sets?|shr[iu]nk)\b", re.IGNORECASE)
    texts = [term.meaning for term in glossary.TERMS]
    texts += [text for _, page in PAGES for text in (page.title, *page.text, page.task, *words_of(page.figure))]
    assert [text for text in texts if ours.search(text)] == []


def test_every_reference_leads_to_a_chapter_and_every_chapter_says_where_to_read_on():
    pages = {chapter.key: len(chapter.pages) for chapter in chapters()}
    texts = [*ending.page().text, *(text for _, page in PAGES for text in page.text)]
    assert {key for text in texts for key in re.findall(r"@([a-z]+(?:-[a-z]+)*)", text)} <= pages.keys()
    for link in ending.page().chain:
        key, _, number = link.place.partition("/")
        assert int(number or 1) <= pages[key]
    assert "@" not in " ".join(text for chapter in chapters() for text in (*chapter.reading, *chapter.summary))
    assert all(re.search("Section|Chapter|Appendix", " ".join(chapter.reading)) for chapter in chapters())


def test_the_released_chapters_keep_their_keys():
    released = "problem moat forest twice budgets subroutine hull non-monotonicity sequence guarantee trade-offs"
    assert set(released.split()) <= {chapter.key for chapter in chapters()}


def test_a_term_out_of_order_is_found():
    first, second, third, *_ = chapters()
    assert ("forest", "moat") in too_early([first, third, second])
    assert ("One moat grows", "hull") in too_early(
        [first, replace(second, pages=[replace(second.pages[0], task="A hull")])]
    )


def test_bold_type_is_for_terms_of_the_glossary():
    bold = [words for _, page in PAGES for text in page.text for words in re.findall(r"\*\*(.+?)\*\*", text)]
    assert len(bold) > 40
    assert [words for words in bold if not glossary.mentions(words)] == []


def test_each_check_has_one_right_answer():
    assert {sum(answer.right for answer in chapter.check.answers) for chapter in chapters()} == {1}


@each_page
def test_every_mark_is_in_the_legend_and_in_the_frame(page):
    for scene in page.figure.scenes.values():
        styles = {family(shape.style) for view in scene.views for shape in view.shapes if shape.kind != "text"}
        assert styles - {"axis", "target"} <= {family(style) for style, _ in scene.legend}
        for view in scene.views:
            left, top, width, height = view.extent
            for shape in (shape for shape in view.shapes if shape.kind in ("line", "area", "dot") and shape.points):
                points = np.reshape(shape.points, (-1, 2))
                assert (points >= [left - 1, top - 1]).all(), shape
                assert (points <= [left + width + 1, top + height + 1]).all(), shape


@each_page
def test_highlighted_words_light_something(page):
    shapes = [shape for scene in page.figure.scenes.values() for view in scene.views for shape in view.shapes]
    for links in re.findall(r"\]\(([^)]*)\)", " ".join(page.text)):
        assert set(links.split(", ")) <= {f"style {family(shape.style)}" for shape in shapes}
    for scene in page.figure.scenes.values():
        assert scene.steps
        assert all(step.caption and "{terminal}" not in step.caption for step in scene.steps)


@pytest.mark.parametrize(
    ("name", "norms"), [("three villages", [1, 2, 3, 5, 10, math.inf]), ("four villages", trade_offs.NORMS)]
)
def test_the_best_order_is_the_optimum_of_all_walks(name, norms):
    instance, orders = drawn(name).instance, set()
    for alpha in problem.ALPHA.stops:
        for p in norms:
            orders.add(order := best_order(instance, alpha, p))
            assert objectives(instance, alpha, p)[order] == pytest.approx(brute_force.optimum(graph(name), alpha, p))
    assert len(orders) >= 3
    for alpha, rival in ((0, 1), (1, 0)):
        sums = objectives(instance, alpha, 1)
        assert sums[best_order(instance, alpha, 1)] < sums.get(best_order(instance, rival, 1), math.inf)


def test_the_forest_has_no_ties_and_its_count_fails_without_deletion():
    run = forest.three_pairs()
    times, tight = zip(*((event.time, event.edge) for event in run.growth.events), strict=True)
    assert len(set(times)) == len(times)
    assert any(moment.ends > 2 * len(moment.degrees) for moment in moments(run, tight))


def test_the_cluster_comes_in_before_the_nearer_vertex():
    sizes = [dg.grow_moats(graph("prizes"), "s", None, lam).tree for lam in (3, 4, 5.5, 6)]
    assert [sorted({v for edge in tree.edges for v in edge}) for tree in sizes] == [
        [],
        [*"abcs"],
        [*"abcds"],
        [*"abcdes"],
    ]


def test_the_sliders_trees_are_the_corners_of_the_real_hull():
    instance = drawn("near and far").instance
    trees = dict.fromkeys(hull.lowest_tree(instance, lam) for lam in hull.LAMBDAS)
    assert [(tree.k, tree.cost) for tree in trees] == [(t.k, t.cost) for t in dg.good_trees(graph("near and far"))]
    assert auxiliary_graph(instance, 0).shortest_path() != auxiliary_graph(instance, 1).shortest_path()


def test_the_worst_case_has_weights_of_one_decimal():
    tenfold = 10 * drawn("worst-tours").instance.weights
    assert 500 in tenfold
    assert tenfold == pytest.approx(tenfold.round())


def captions(key, number):
    (chapter,) = (chapter for chapter in chapters() if chapter.key == key)
    return [scene.steps[-1].caption for scene in chapter.pages[number - 1].figure.scenes.values()]


@pytest.mark.parametrize("terminals", factor_two.TERMINALS.stops)
def test_the_wheel_and_the_cycle_have_the_ratios_of_the_text(terminals):
    _, wheel = factor_two.wheel(terminals)
    assert wheel.growth.tree.cost == pytest.approx((terminals - 1) * factor_two.RIM)
    assert optimum(wheel) == terminals
    _, cycle = factor_two.cycle(terminals)
    assert (optimum(cycle), cycle.dual_value()) == (terminals - 1, terminals / 2)


def test_without_deletion_each_leaf_adds_to_the_cost_alone():
    for leaves in (2, 12):
        _, run = factor_two.double_star(leaves)
        assert sum(run.instance.costs[event.edge] for event in run.growth.events) == 3 + leaves
        assert run.growth.tree.cost == run.dual_value() == 3


def test_the_count_has_a_moment_with_each_kind_of_point():
    (chapter,) = (chapter for chapter in chapters() if chapter.key == "subroutine")
    (scene,) = chapter.pages[3].figure.scenes.values()
    assert any(step.caption.startswith("From time 2 to 2.5, q = 2 and m = 1.") for step in scene.steps)


def test_a_walk_that_ends_elsewhere_can_beat_the_subroutines_tree():
    tree = dg.grow_moats(graph("prizes"), "s", "d", 0.5).tree
    assert (tree.k, tree.cost, brute_force.k_stroll_lengths(graph("prizes"))[3]) == (3, 21, 14)


def test_every_run_that_makes_a_corner_has_a_terminal():
    runs = [hull.lowest_run(drawn("near and far").instance, lam) for lam in hull.LAMBDAS]
    assert runs[0] is None
    assert all(run.terminals for run in runs[1:])


def test_the_trees_of_the_proof_for_any_p_are_the_cheapest():
    assert [tree.size("weight") for tree in norms.cheapest_trees()] == brute_force.k_mst_costs(graph(norms.GRAPH))


def test_cheap_spokes_reward_leaving_a_copy_and_the_proofs_do_not():
    (first, *_, last) = [
        [float(x) for x in re.findall(r"(?:latencies|gives) ([\d.]+)\.", text)] for text in captions("hardness", 7)
    ]
    assert first[0] > first[1]
    assert last[0] < last[1]


def test_doubling_costs_give_each_choice_of_trees_its_own_point():
    counts = [int(re.search(r"has (\d+) that", text)[1]) for text in captions("hardness", 10)]
    assert counts[1::2] == [2**leaves for leaves in range(3, hardness.MOST_LEAVES + 1)]
    assert counts[-2] < hardness.MOST_LEAVES**3 / 4


def test_every_click_leads_to_a_recorded_scene():
    course = json.loads(renderer.data())
    figures = [page["figure"]["states"] for chapter in course["chapters"] for page in chapter["pages"]]
    clicks = [
        (states, target) for states in figures for state in states.values() for target in state["clicks"].values()
    ]
    assert clicks
    assert all(target in states for states, target in clicks)
