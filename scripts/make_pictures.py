"""Make the pictures of the README and the docs with the product itself: python -m scripts.make_pictures"""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.server import QUIET, find_chromium, serving
from tests.browser.visitor import Visitor

FOLDER = Path(__file__).parents[1] / "docs" / "pictures"
FRAMES_A_STEP, GROWING, READING, END = 6, 70, 900, 3000  # The last three are milliseconds.
SEEK = "(range, cursor) => { range.value = cursor; range.dispatchEvent(new Event('input')); }"
EXPERIMENTS = {
    "ratios": "trade-offs?trade-view=ratios&ratios-vertices=12&ratios-graphs=300",
    "drops": "non-monotonicity?drop-view=often&drops-graphs=3000",
    "worst-case": "trade-offs?trade-view=worst&worst-vertices=16&alpha=1&shortcuts=off",
}


def record_moats(visitor: Visitor) -> None:
    frames, durations = [], []
    for frame in range(FRAMES_A_STEP * visitor.last_step() + 1):
        visitor.player.get_by_label("Timeline").evaluate(SEEK, frame / FRAMES_A_STEP)
        frames.append(Image.open(io.BytesIO(visitor.player.screenshot())).convert("RGB"))
        durations.append(GROWING if frame % FRAMES_A_STEP else READING)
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
        visitor.await_pictures().page.screenshot(path=FOLDER / "app.png")
        record_moats(visitor.open("moats"))
        for name, link in EXPERIMENTS.items():
            result = visitor.open(link).main.locator(".note.result")
            result.filter(has_not_text="Still running").wait_for(timeout=600_000)
            visitor.await_rest()
            visitor.await_pictures().charts.screenshot(path=FOLDER / f"{name}.png")
