"""Exercises, in the app and in the exported folder, and predict mode on a graph of one's own."""

import io
import json
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from dgsearch.course import sheets
from dgsearch.course.exercises import KINDS, different_ones, exercise_for
from dgsearch.viz import player
from tests.browser.drawer import download
from tests.browser.student import PHONE, answer, work_through
from tests.browser.tabs import another_tab


def click_between(visitor, first, second, off=0):
    """On the edge between two vertices, which are told by their names' places, or `off` so many pixels beside it."""
    x, y = visitor.player.locator(".stage").evaluate(
        """(stage, names) => {
            const place = (name) => [...stage.querySelectorAll("text")].find((text) => text.textContent === name);
            const dots = [...stage.querySelectorAll(".dot")].map((dot) => dot.getBoundingClientRect());
            const centre = (box) => [box.x + box.width / 2, box.y + box.height / 2];
            const ends = names.map((name) => {
                const [x, y] = centre(place(name).getBoundingClientRect());
                const away = (dot) => Math.hypot(dot[0] - x, dot[1] - y);
                return dots.map(centre).sort((a, b) => away(a) - away(b))[0];
            });
            return [0, 1].map((axis) => (ends[0][axis] + ends[1][axis]) / 2);
        }""",
        [first, second],
    )
    visitor.page.mouse.click(x + off, y + off)


@pytest.mark.parametrize("kind", KINDS)
def test_an_exercise_solved_rightly_on_a_phone_with_no_server(arrive, exported, kind):
    visitor = arrive(exported, reduced_motion="reduce", **PHONE)
    visitor.page.goto(f"{exported}/practice.html#{kind}/3")
    assert visitor.player.locator(".picture").bounding_box()["height"] >= 300
    assert visitor.player.locator(".quiz button").first.bounding_box()["height"] >= 44
    assert visitor.page.evaluate("document.documentElement.scrollWidth") == 390
    work_through(visitor, exercise_for(kind, 3).record())
    visitor.button("Another one").click()
    expect(visitor.page.locator(".practice")).to_have_attribute("data-place", f"{kind}/4")
    expect(visitor.player.locator(".score")).to_be_empty()


def test_an_exercise_solved_wrongly_gets_its_arithmetic(arrive):
    visitor = arrive(reduced_motion="reduce").open("practice?exercise=prize&number=1").await_pictures()
    quiz, score = visitor.player.locator(".quiz"), visitor.player.locator(".score")
    click_between(visitor, "a", "b", off=8)
    expect(quiz).to_contain_text("Not yet. a–b costs 6, of which 0 is paid. For the rest, two growing moats take 3")
    click_between(visitor, "d", "d")
    expect(quiz).to_contain_text("Not yet. {d} has spent 0 of its budget of 6")
    click_between(visitor, "b", "e")
    for typed, feedback in (("soon", "Type a number"), ("3", "Not yet. 3 is too large."), ("1", "1 is too small.")):
        quiz.get_by_label("Answer").fill(typed)
        quiz.get_by_label("Answer").press("Enter")
        expect(quiz).to_contain_text(feedback)
    expect(quiz).not_to_contain_text("1.5")
    visitor.button("Show the answer").click()
    visitor.pass_frames(30)
    expect(quiz).to_contain_text("So the time is 0 + 1.5 = 1.5.")
    expect(score).to_have_text("0 of 2 right on the first try")
    quiz.get_by_role("button", name="Go on").click()
    visitor.expect_step(1)
    visitor.button("Go on").click()
    click_between(visitor, "b", "e")
    expect(quiz).to_contain_text("Both of its ends are in one component already")
    visitor.button("a–b").click()
    for typed in ("2", "6/2"):
        quiz.get_by_label("Answer").fill(typed)
        visitor.button("Check").click()
    expect(score).to_have_text("0 of 4 right on the first try")

    for step in range(2, 6):
        visitor.expect_step(step)
        visitor.button("Go on").click()
        expect(quiz).to_be_visible()
        visitor.page.keyboard.press("PageDown")
    visitor.expect_step(6)
    visitor.button("Go on").click()
    click_between(visitor, "a", "b")
    visitor.button("Check").click()
    visitor.button("Show the answer").click()
    expect(quiz).to_contain_text("a–b stays")
    expect(quiz).to_contain_text("d–e goes: {d} ran out, and hangs on the tree by one edge.")


def test_an_exercise_keeps_its_latencies_in_sight_and_outlasts_leaving_the_page(arrive):
    visitor = arrive(reduced_motion="reduce").open("practice?exercise=latency&number=3").await_pictures()
    exercise = exercise_for("latency", 3)
    first, second, *_ = (question for step in exercise.record().steps for question in step.questions)
    answer(visitor, first)
    visitor.button("Go on").click()
    expect(visitor.player.locator(".quiz > b")).to_have_text(second.prompt)
    visitor.go("Learn")
    visitor.go("Practice")
    for _ in range(2):
        expect(visitor.player.locator(".quiz > b")).to_have_text(second.prompt)
        expect(visitor.player.locator(".score")).to_have_text("1 of 1 right on the first try")
        name, _, latency = exercise.rows[0]
        expect(visitor.player.locator(".row:not(.head):visible")).to_have_text([name + latency])
        visitor.reload()
    visitor.button("Start again").click()
    expect(visitor.player.locator(".quiz > b")).to_have_text(first.prompt)


def test_the_course_leads_to_an_exercise_which_can_be_shared_and_printed(visitor, arrive):
    visitor.open("learn#sequence/9").press("Practise this")
    practice = visitor.page.locator(".practice")
    expect(practice).to_contain_text("Its good trees are")
    first = practice.get_attribute("data-place")
    visitor.press("Another one")
    expect(practice).not_to_have_attribute("data-place", first)
    visitor.press("Share")
    link = visitor.dialog.get_by_role("textbox", name="Link").input_value()
    other = arrive().open(link.removeprefix(f"{visitor.address}/"))
    expect(other.page.locator(".practice")).to_have_attribute(
        "data-place", place := practice.get_attribute("data-place")
    )
    assert f"no. {place.split('/')[1]}" in download(visitor, "Sheet as HTML").decode()
    assert (
        "dgsearch-course/index.html" in zipfile.ZipFile(io.BytesIO(download(visitor, "The course as a zip"))).namelist()
    )


def test_predict_mode_names_a_tie_and_asks_nothing_that_is_already_painted(arrive):
    visitor = arrive(reduced_motion="reduce").open("moats?sample=paper&lam=2&predict=1&step=1")
    quiz = visitor.player.locator(".quiz")
    visitor.button("a3–a4").click()
    expect(quiz).to_contain_text("Right: a3–a4. It ties with a1–a2, which this run takes first.")
    quiz.get_by_label("Answer").fill("15")
    visitor.button("Check").click()
    expect(visitor.caption).to_contain_text("It ties with a1–a2, which this run takes first. Time 15: a1–a2 goes tight")
    visitor.button("Go on").click()
    expect(quiz).to_contain_text("It is time 15")
    visitor.expect_step(4)


# The value, what is right for it, and what is wrong.
ANSWERS = [
    (459, ["459", "459.0", "918/2"], ["461", "460", "459.1", "45,9"]),
    (115.5, ["115.5", "115,5", "231/2"], ["115", "116", "115.49"]),
    (1234.25, ["1234.25", "1,234.25"], ["1234", "1234.3"]),
    (0.1 + 0.2, ["0.3"], ["0.301"]),
    (0, ["0"], ["0.001"]),
    (2 / 3, ["2/3", "0.667", "0.6667"], ["0.67", "0.666", "0.668"]),
    (12.125, ["12.125", "12.12", "12.13", "12.1"], ["12", "12.14"]),
    (37037 / 3, ["12346", "12345.7"], ["12300", "12350", "12345"]),
]


def test_an_answer_is_exact_or_the_correct_rounding_of_a_long_decimal(visitor):
    script = (player.HERE / "answers.js").read_text(encoding="utf-8").replace("export ", "")
    judge = f"([text, value]) => {{ {script}; return readings(text).some((answer) => isRight(answer, value)); }}"
    for value, right, wrong in ANSWERS:
        assert [text for text in right + wrong if visitor.page.evaluate(judge, [text, value])] == right


@pytest.mark.parametrize("way", ["End", "PageDown"])
def test_skipped_questions_count_in_the_score(arrive, exported, way):
    visitor = arrive(exported, reduced_motion="reduce")
    visitor.page.goto(f"{exported}/practice.html#sequence/1")
    steps = exercise_for("sequence", 1).record().steps
    first, *others = (question for step in steps for question in step.questions)
    answer(visitor, first)
    visitor.player.focus()
    for _ in range(2 * len(steps)):
        visitor.page.keyboard.press(way)
    score = f"Finished: 1 of {len(others) + 1} right on the first try, {len(others)} skipped"
    expect(visitor.player.locator(".score")).to_have_text(score)
    visitor.page.reload()
    expect(visitor.player.locator(".score")).to_have_text(score)


def test_the_timeline_skips_questions_too_but_those_before_predict_mode_began_do_not_count(arrive):
    visitor = arrive(reduced_motion="reduce").open("moats?sample=lecture&predict=1&step=2")
    timeline, score = visitor.player.get_by_label("Timeline"), visitor.player.locator(".score")
    expect(visitor.player.locator(".quiz")).to_be_visible()
    expect(score).to_be_empty()
    timeline.fill("3")
    expect(score).to_have_text("0 of 2 right on the first try, 2 skipped")


def test_a_near_miss_is_wrong(arrive, exported):
    visitor = arrive(exported, reduced_motion="reduce")
    visitor.page.goto(f"{exported}/practice.html#sequence/1")
    for step in exercise_for("sequence", 1).record().steps:
        for question in step.questions:
            if question.value == 459:
                visitor.player.get_by_label("Answer").fill("461")
                visitor.button("Check").click()
                expect(visitor.player.locator(".quiz")).to_contain_text("Not yet. 461 is too large.")
                return
            answer(visitor, question)
        if step.questions:
            visitor.button("Go on").click()
    pytest.fail("No question has the answer 459.")


def test_the_exercise_and_its_score_outlast_a_reload_and_a_closed_tab(arrive):
    visitor = arrive(reduced_motion="reduce").open("practice?exercise=latency&number=1")
    practice = visitor.page.locator(".practice")
    visitor.press("Another one")
    expect(practice).not_to_have_attribute("data-place", "latency/1")
    place = practice.get_attribute("data-place")
    steps = exercise_for("latency", int(place.split("/")[1])).record().steps
    answer(visitor, next(question for step in steps for question in step.questions))
    visitor.reload()
    with another_tab(visitor) as other:
        for tab in (visitor, other.open("practice")):
            expect(tab.page.locator(".practice")).to_have_attribute("data-place", place)
            expect(tab.player.locator(".score")).to_have_text("1 of 1 right on the first try")
        expect(other.open("practice?v=1").page.locator(".practice")).to_have_attribute("data-place", "forest/1")
    expect(visitor.reload().page.locator(".practice")).to_have_attribute("data-place", place)


def test_progress_from_a_tab_of_release_0_3_is_taken_over(visitor):
    questions = [question for step in exercise_for("latency", 3).record().steps for question in step.questions]
    held = {"latency/3": {"step": 1, "open": None, "tries": [False] + [None] * (len(questions) - 1)}}
    visitor.open().page.evaluate("(held) => { sessionStorage['dgsearch-practice'] = held; }", json.dumps(held))
    visitor.open("practice?exercise=latency&number=3")
    expect(visitor.player.locator(".score")).to_have_text("0 of 1 right on the first try")


def test_predict_mode_outlasts_a_reload_until_it_is_turned_off(arrive):
    visitor = arrive(reduced_motion="reduce").open("moats")
    visitor.choose("Graph", "The paper's example")
    expect(visitor.player).to_contain_text("a3")
    visitor.button("Predict").click()
    visitor.player.locator(".quiz .choices button").first.click()
    score, question = (visitor.player.locator(part).inner_text() for part in (".score", ".quiz > b"))
    visitor.reload()
    expect(visitor.player.locator(".score")).to_have_text(score)
    expect(visitor.player.locator(".quiz > b")).to_have_text(question)
    visitor.button("Predict").click()
    expect(visitor.reload().player).to_contain_text("a3")
    expect(visitor.button("Predict")).to_have_attribute("aria-pressed", "false")


def test_a_sheet_has_the_secret_words_that_were_typed_an_instant_before(visitor):
    visitor.open("practice?exercise=latency&number=3").press("Share")
    button = visitor.dialog.get_by_role("button", name="Sheet as LaTeX")
    for copies, (secret, how) in enumerate([("winter", "click"), ("summer", "tap"), ("", "tap"), ("", "click")], 1):
        fields = [("Secret words, for graded work", secret), ("Copies", str(copies))]
        for label, words in fields if copies > 2 else reversed(fields):
            visitor.dialog.get_by_label(label).fill(words)
        with visitor.page.expect_download() as started:
            # On a phone, a tap on a button can leave the focus in the field.
            button.click() if how == "click" else button.dispatch_event("click")
        expected = sheets.writer_for(".tex")(different_ones("latency", 3, copies, secret))
        assert Path(started.value.path()).read_text(encoding="utf-8") == expected
