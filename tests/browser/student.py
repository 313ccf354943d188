"""What a student does with the questions of predict mode."""

import re

from playwright.sync_api import expect

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def answer(visitor, question):
    """Rightly, by the buttons."""
    quiz = visitor.player.locator(".quiz")
    expect(quiz.locator("> b")).to_have_text(question.prompt)
    for choice in question.choices:
        if choice.right:
            quiz.get_by_role("button", name=choice.text, exact=True).click()
            if not question.many:
                return
    if question.value is not None:
        quiz.get_by_label("Answer").fill(f"{question.value:g}")
    quiz.get_by_role("button", name="Check").click()


def work_through(visitor, scene):
    """Answer every question rightly. Each verdict must stay until the student goes on."""
    asked, last = 0, len(scene.steps) - 1
    for number, step in enumerate(scene.steps[1:], 1):
        for question in step.questions:
            answer(visitor, question)
            asked += 1
        if step.questions or step.pause:
            expect(visitor.caption).to_contain_text(step.caption)
            expect(visitor.caption.locator("> b")).to_have_text([re.compile("^Right")] * bool(step.questions))
            visitor.expect_step(number)
            if number < last:
                visitor.button("Go on").click()
    expect(visitor.player.locator(".score")).to_have_text(f"Finished: {asked} of {asked} right on the first try")
