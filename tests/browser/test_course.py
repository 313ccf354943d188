"""The course, as a student goes through it."""

import re
from functools import partial

import pytest
from playwright.sync_api import expect

from dgsearch.course.chapters import chapters
from dgsearch.ui.shell.navigation import PAGES
from tests.browser.student import PHONE, work_through
from tests.browser.tabs import another_tab

# How much is cut off, across and down. On a phone the page may scroll down, but nothing inside it.
HIDDEN = """(course) => Math.max(document.documentElement.scrollWidth - innerWidth,
    ...[...course.querySelectorAll(".prose, .summary, .spread, .rows:not([hidden]), .player")].map(
        (node) => Math.max(node.scrollHeight - node.clientHeight, node.scrollWidth - node.clientWidth)))"""


def at(visitor, place):
    expect(visitor.page.locator(".course")).to_have_attribute("data-place", place)


def act(visitor, figure):
    """Use every control that the page has, each of which must change the picture's caption."""
    course, scenes = visitor.page.locator(".course"), figure.scenes
    position = tuple(dial.stops.index(dial.start) for dial in figure.dials)
    if figure.predict:
        work_through(visitor, scenes[position])
        return
    for i, dial in enumerate(figure.dials):
        other = 0 if position[i] else len(dial.stops) - 1
        if dial.kind == "slider":
            course.get_by_role("slider", name=dial.label).fill(str(other))
        elif dial.kind == "buttons":
            course.get_by_role("group", name=dial.label).locator("button").nth(other).click()
        else:
            continue
        position = (*position[:i], other, *position[i + 1 :])
    if picks := [s.pick for view in scenes[position].views for s in view.shapes if s.pick is not None]:
        course.locator(".pick").last.press("Enter")
        position = figure.clicks[position][picks[-1]]
    if len(scenes[position].steps) > 1:
        course.get_by_label("Skip to the end").click()
    expect(visitor.caption).to_have_text(scenes[position].steps[-1].caption)


def test_every_chapter_in_the_app_with_no_trip_to_the_server(arrive):
    visitor, sent = arrive(reduced_motion="reduce"), []
    visitor.page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    visitor.open("learn")
    assert (before := len(sent))
    read_every_chapter(visitor)
    assert len(sent) == before


@pytest.mark.parametrize("screen", [{}, PHONE], ids=["desk", "phone"])
def test_every_chapter_from_a_disk(arrive, exported, screen):
    visitor, requests = arrive(exported, reduced_motion="reduce", **screen), []
    visitor.page.on("request", lambda request: requests.append(request.url))
    visitor.page.goto(f"{exported}/index.html")
    read_every_chapter(visitor)
    assert requests == [f"{exported}/index.html"]
    visitor.page.get_by_label("Chapter").select_option(label="3. Many moats ✓")
    for name in (*["Next"] * 6, "Practise this"):
        visitor.button(name).click()
    expect(visitor.page.locator(".practice")).to_contain_text("The pairs are")
    visitor.page.get_by_role("link", name="The course").click()
    at(visitor, "problem/1")


def test_on_a_phone_a_lesson_begins_with_its_words_and_next_is_in_sight(arrive):
    visitor = arrive(**PHONE).open("learn#forest/1")
    for part in (".prose h3", "nav .primary"):
        expect(visitor.page.locator(f".course {part}")).to_be_in_viewport(ratio=1)


def pass_boards(visitor, chapter, pages):
    course = visitor.page.locator(".course")
    for page in pages:
        at(visitor, f"{chapter.key}/{page.key}")
        expect(course.locator(".hand-name")).to_have_count(page.board.run.instance.size)
        assert course.evaluate(HIDDEN) <= 1, page.title
        course.locator("nav").get_by_role("button", name="Next").click()


def read_every_chapter(visitor):
    course = visitor.page.locator(".course")
    # A search by role goes through every node in its scope.
    turn = partial(course.locator("nav").get_by_role, "button", exact=True)
    for chapter in chapters():
        if chapter is next(other for other in chapters() if other.extends):
            # The main path has led to the last page, which offers the other chapters.
            at(visitor, "end/1")
            assert course.evaluate(HIDDEN) <= 1
            course.get_by_role("link", name=f"A. {chapter.title}").click()
        pass_boards(visitor, chapter, chapter.openings)
        for number, page in enumerate(chapter.pages, 1):
            at(visitor, f"{chapter.key}/{number}")
            expect(course.locator("h2")).to_have_text(chapter.question)
            expect(course.locator(".prose h3")).to_have_text(page.title)
            expect(course.locator(".prose")).not_to_contain_text(re.compile(r"[$*\]@]|frac(?!tion)"))
            act(visitor, page.figure)
            assert course.evaluate(HIDDEN) <= 1, page.title
            assert not visitor.cut_labels(), page.title
            assert course.locator(".stage").first.bounding_box()["height"] >= 200, page.title
            turn(name="Next").click()
        pass_boards(visitor, chapter, chapter.challenges)
        points = [re.sub(r"\$(.*?)\$", lambda formula: re.sub(r"[ _^]", "", formula[1]), p) for p in chapter.summary]
        expect(course.locator(".summary li:visible")).to_have_text(points)
        for answer in sorted(chapter.check.answers, key=lambda answer: answer.right):
            visitor.button(answer.text).click()
            expect(course.locator(".feedback")).to_have_text(
                f"{'Right' if answer.right else 'Not quite'}. {answer.why}"
            )
            assert course.evaluate(HIDDEN) <= 1, chapter.title
        expect(course.locator("option:checked").first).to_contain_text("✓")
        turn(name=re.compile("Next chapter|To the last page")).click()
    at(visitor, "end/1")
    course.locator(".chain").get_by_role("link").last.click()
    expect(course.locator(".prose h3")).to_have_text("It is a shortest path")


def test_a_term_opens_the_glossary_and_highlighted_words_light_the_picture(visitor):
    visitor.open("learn#twice/1")
    visitor.page.locator(".prose .ref", has_text="the final forest").hover()
    expect(visitor.player.locator(".stage").first.locator(".line.lit")).to_have_count(5)
    visitor.page.locator(".prose .term", has_text="dual value").click()
    card = visitor.page.locator(".glossary:visible")
    expect(card.locator("dt")).to_have_text("dual value")
    card.get_by_role("button", name="lower bound").press("Enter")
    expect(card.locator("dt")).to_have_text("lower bound")
    card.get_by_role("button", name="All terms").click()
    expect(card.locator("dt", has_text="phantom tree")).to_have_count(1)
    visitor.page.keyboard.press("Escape")
    expect(card).to_have_count(0)


def test_a_clicker_drives_the_presenter_view_through_steps_and_pages(arrive):
    visitor = arrive(reduced_motion="reduce").open("learn")
    at(visitor, "problem/1")
    visitor.page.keyboard.press("f")
    expect(visitor.page.locator(".course.presenting .prose")).to_be_visible()
    for step in (1, 2, 3):
        visitor.page.keyboard.press("PageDown")
        visitor.expect_step(step)
    visitor.page.get_by_label("Step forward").click()
    at(visitor, "problem/1")
    visitor.page.keyboard.press("PageDown")
    at(visitor, "problem/2")
    visitor.page.keyboard.press("PageUp")
    at(visitor, "problem/1")
    visitor.page.keyboard.press("Escape")
    expect(visitor.page.locator(".presenting")).to_have_count(0)


def test_a_chapter_leads_to_the_readers_own_graph_and_back(visitor):
    visitor.open("moats").upload("roads.csv", "from,to,cost\nmill,inn,3\ninn,ford,4\nford,keep,2\n")
    visitor.go("Learn")
    visitor.page.get_by_label("Chapter").select_option(label="4. Why twice is enough")
    for _ in range(3):
        visitor.button("Next").click()
    visitor.press("Try this on your own graph")
    expect(visitor.player).to_have_attribute("aria-label", "Why twice is enough")
    expect(visitor.player).to_contain_text("mill")
    visitor.go("Learn")
    at(visitor, "twice/4")
    visitor.reload()
    at(visitor, "twice/4")
    assert {chapter.outing.page for chapter in chapters() if chapter.outing} <= {page.path for page in PAGES}


@pytest.mark.parametrize(
    ("link", "place"),
    [
        ("moats?v=1&problem=tour", "moat/1"),
        ("moats?v=1&problem=tour&chapter=6&sample=lecture", "subroutine/1"),
        ("learn#budgets/99", "budgets/7"),
        ("learn#nowhere", "problem/1"),
    ],
)
def test_links_lead_into_the_course(visitor, link, place):
    at(visitor.open(link), place)
    expect(visitor.sidebar).to_be_hidden()


@pytest.mark.parametrize("served", [True, False], ids=["app", "disk"])
def test_back_turns_back_a_page_and_check_marks_outlast_the_tab(arrive, exported, served):
    visitor = arrive() if served else arrive(exported)
    page, start = visitor.page, f"{visitor.address}/{'learn' if served else 'index.html'}"
    if served:
        visitor.open("moats").go("Learn")
    else:
        page.goto(start)
    chapter = chapters()[2]
    check = f"{chapter.key}/{len(chapter.pages) + 1}"
    visitor.button("Next").click()
    page.get_by_label("Chapter").select_option(chapter.key)
    keys = [*(page.key for page in chapter.openings), 1, 2, 3, *(page.key for page in chapter.challenges)]
    for _ in keys:
        visitor.button("Next").click()
    visitor.button(next(answer.text for answer in chapter.check.answers if answer.right)).click()
    visitor.button("Practise this").click()
    expect(page.locator(".practice")).to_be_visible()
    for place in (check, *(f"{chapter.key}/{key}" for key in reversed(keys)), "problem/2", "problem/1"):
        page.go_back()
        at(visitor, place)
    if served:
        page.go_back()
        expect(visitor.box("Terminal")).to_be_visible()
        expect(page).to_have_url(f"{visitor.address}/moats")
        page.go_forward()
        at(visitor, "problem/1")
    page.go_forward()
    at(visitor, "problem/2")
    with another_tab(visitor) as other:
        other.page.goto(start)
        expect(other.page.locator(".course option", has_text="✓")).to_have_text([f"3. {chapter.title} ✓"])
