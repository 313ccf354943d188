"""Time the course: recording it, and each of its sliders in Chromium.

python -m benchmarks DATA course
"""

import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.app import SCREEN
from benchmarks.rows import Row, judged
from dgsearch.course import renderer
from dgsearch.course.chapters import chapters
from tests.browser.server import QUIET, find_chromium, serving
from tests.browser.visitor import Visitor

# For each stop of a slider, the time from the move until the next frame is painted.
MOVES = """async (slider) => {
    const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const times = [];
    for (let stop = 0; stop <= slider.max; stop++) {
        await painted();
        const began = performance.now();
        slider.value = stop;
        slider.dispatchEvent(new Event("input"));
        await painted();
        times.push(performance.now() - began);
    }
    return times;
}"""


def measure(_: Path) -> Iterator[Row]:
    began = time.process_time()
    size = len(renderer.data().encode())
    yield (
        "Recording the course, once for each server",
        "none",
        f"{time.process_time() - began:.1f} s, {size / 1e6:.1f} MB",
    )

    times = []
    with serving() as (address, _, _), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        visitor = Visitor(browser.new_page(viewport=SCREEN), address).await_compiler().open("learn")
        for chapter in chapters():
            for number in range(1, len(chapter.pages) + 1):
                visitor.page.evaluate("(place) => { location.hash = place; }", f"{chapter.key}/{number}")
                visitor.page.locator(f".course[data-place='{chapter.key}/{number}']").wait_for()
                times += [
                    move for slider in visitor.page.locator(".dial input").all() for move in slider.evaluate(MOVES)
                ]
    result = f"{statistics.median(times):.0f} ms (slowest {max(times):.0f}, {len(times)} moves)"
    yield "A move of a slider in the course", "50 ms", judged(result, max(times) <= 50)
