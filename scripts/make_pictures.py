"""Make the pictures of the README and the docs with the product itself: python -m scripts.make_pictures"""

import io
import math
from pathlib import Path

from PIL import Image, ImageDraw
from playwright.sync_api import sync_playwright

from tests.browser.server import QUIET, find_chromium, serving
from tests.browser.visitor import Visitor

FOLDER = Path(__file__).parents[1] / "docs" / "pictures"
FRAMES_A_STEP, GROWING, READING, END = 6, 70, 900, 3000  # The last three are milliseconds.
# The vertex that is dragged, the half axes of its loop in pixels, and the outline of a mouse pointer.
DRAGGED, LOOP, DRAG_FRAMES = "t", (75, 45), 40
POINTER = ((0, 0), (0, 22), (5, 17), (9, 26), (13, 24), (9, 16), (16, 16))
SEEK = "(range, cursor) => { range.value = cursor; range.dispatchEvent(new Event('input')); }"
EXPERIMENTS = {
    "ratios": "trade-offs?trade-view=ratios&ratios-vertices=12&ratios-graphs=300",
    "drops": "non-monotonicity?drop-view=often&drops-graphs=3000",
    "worst-case": "trade-offs?trade-view=worst&worst-vertices=16&alpha=1&shortcuts=off",
}


def record_moats(visitor: Visitor) -> None:
    """The moats follow a vertex that is dragged around a loop, and then grow from the start."""
    frames, durations = [], []

    def shoot(duration: int, pointer: tuple[float, float] | None = None) -> None:
        frames.append(Image.open(io.BytesIO(visitor.player.screenshot())).convert("RGB"))
        durations.append(duration)
        if pointer:
            corner = visitor.player.bounding_box()
            arrow = [(pointer[0] - corner["x"] + x, pointer[1] - corner["y"] + y) for x, y in POINTER]
            ImageDraw.Draw(frames[-1]).polygon(arrow, "black", "white")

    x, y = visitor.place_of(DRAGGED)
    shoot(READING, (x, y))
    with visitor.dragging(DRAGGED) as drag:
        for frame in range(1, DRAG_FRAMES + 1):
            angle = 2 * math.pi * frame / DRAG_FRAMES
            right, down = LOOP[0] * (math.cos(angle) - 1), LOOP[1] * math.sin(angle)
            with visitor.page.expect_response("**/api/frame"):
                drag(right, down)
            visitor.pass_frames(3)
            shoot(GROWING, (x + right, y + down))
        visitor.page.keyboard.press("Escape")
    visitor.page.mouse.move(0, 0)
    visitor.player.blur()
    for frame in range(FRAMES_A_STEP * visitor.last_step() + 1):
        visitor.player.get_by_label("Timeline").evaluate(SEEK, frame / FRAMES_A_STEP)
        shoot(GROWING if frame % FRAMES_A_STEP else READING)
    # One palette for all frames lets the file store only what changes.
    sheet = Image.new("RGB", (frames[0].width, 2 * frames[0].height))
    sheet.paste(frames[len(frames) // 2])
    sheet.paste(frames[-1], (0, frames[0].height))
    palette = sheet.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=2)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(FOLDER / "moats.gif", save_all=True, append_images=rest, duration=[*durations[:-1], END], loop=0)


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    with serving() as (address, _, _), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        visitor = Visitor(browser.new_page(viewport={"width": 1280, "height": 720}), address).await_compiler()
        visitor.main.get_by_text("Still searching").wait_for(state="detached")
        visitor.await_pictures().page.screenshot(path=FOLDER / "app.png")
        record_moats(visitor.open("moats"))
        for name, link in EXPERIMENTS.items():
            result = visitor.open(link).main.locator(".note.result")
            result.filter(has_not_text="Still running").wait_for(timeout=600_000)
            visitor.await_rest()
            visitor.await_pictures().charts.screenshot(path=FOLDER / f"{name}.png")
