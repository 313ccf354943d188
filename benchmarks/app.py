"""Time the app in Chromium: the first picture, a held vertex or slider, a released slider, an upload, and playback.

python -m benchmarks DATA app

Times are wall time in a headless browser with no GPU, which shares the machine with the server.
"""

import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.rows import Row, judged
from dgsearch.formats import read_graph, write_json
from dgsearch.generators import points
from tests.browser.server import QUIET, find_chromium, serving
from tests.browser.visitor import Visitor

SCREEN = {"width": 1280, "height": 720}
COLD_STARTS, MOVES, UPLOADS = 3, 8, 3

# From a key press on a slider until the script has run to its end and its last element is painted.
ANSWER = """() => {
    window.answered = new Promise((resolve) => {
        let began;
        addEventListener("keydown", () => { began = performance.now(); }, { capture: true, once: true });
        const app = document.querySelector("[data-test-script-state]");
        const observer = new MutationObserver(() => {
            if (app.dataset.testScriptState !== "notRunning") return;
            observer.disconnect();
            requestAnimationFrame(() => requestAnimationFrame(() => resolve(performance.now() - began)));
        });
        observer.observe(app, { attributeFilter: ["data-test-script-state"] });
        setTimeout(() => resolve(10000), 10000);
    });
}"""
# Move a held thumb or vertex at each frame of the screen, and time the frames that show a new answer of the server.
# Neighbouring stops may have the same scene, so the answers are counted, not the scenes.
FOLLOWED = """(element, [seconds, x, y]) => new Promise((resolve) => {
    const [realFetch, began, delays] = [fetch, performance.now(), []];
    let [way, movedAt, askedFor] = [1, began, null];
    window.fetch = async (address, request) => {
        const since = movedAt;
        const response = await realFetch(address, request);
        const answer = await response.json();
        if (answer.scene) askedFor = since;
        return { ok: response.ok, status: response.status, json: () => answer };
    };
    const slide = () => {
        if (element.value === (way > 0 ? element.max : element.min)) way = -way;
        element.stepUp(way);
        element.dispatchEvent(new Event("input"));
    };
    const circle = () => {
        const angle = (movedAt - began) / 200;
        const place = { clientX: x + 40 * Math.cos(angle), clientY: y + 40 * Math.sin(angle) };
        element.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, buttons: 1, ...place }));
    };
    const move = () => {
        const since = askedFor;
        if (since) setTimeout(() => delays.push(performance.now() - since));
        askedFor = null;
        movedAt = performance.now();
        if (movedAt > began + 1000 * seconds) {
            window.fetch = realFetch;
            return setTimeout(resolve, 0, delays);
        }
        (element.type === "range" ? slide : circle)();
        requestAnimationFrame(move);
    };
    move();
})"""
HELD_SECONDS, LEAST_RATES = 3, {15: 30, 50: 20}
HELD = {
    "": ("Discount α", "Norm p", "Growth γ"),
    "trees": ("Discount α", "Norm p", "Growth γ"),
    "moats": ("Budget λ",),
    "non-monotonicity": (),
}
FRAME_RATE = """() => new Promise((resolve) => {
    const began = performance.now();
    let frames = 0;
    const count = (now) => (now - began < 2000 ? (frames++, requestAnimationFrame(count)) : resolve(frames / 2));
    requestAnimationFrame(count);
})"""


def measure(data: Path) -> Iterator[Row]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        yield first_picture(browser)
        with serving() as (address, _, _):
            yield from held_sliders(browser, address)
            yield from sliders(browser, address)
            yield upload(browser, address, data / "formats/rome99.gr")
            yield from playback(browser, address, data)


def first_picture(browser: Browser) -> Row:
    """Each visit is the first of a new server, in a new browser profile."""
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder) / "empty.py"
        script.write_text("import streamlit as st\nst.text('ready')\n")
        local = ["--server.address=localhost", "--browser.gatherUsageStats=false", "--server.port"]
        empty_app = {"command": (sys.executable, "-m", "streamlit", "run", str(script), *local), "cwd": folder}
        pairs = [
            (_first_visit(browser, "text=ready", **empty_app), _first_visit(browser, ".player .dot[display=inline]"))
            for _ in range(COLD_STARTS)
        ]
    empty, ours = (statistics.median(times) for times in zip(*pairs, strict=True))
    measured = f"{ours - empty:.2f} s later ({ours:.2f} s against {empty:.2f} s)"
    return "First picture, against an empty Streamlit page", "at most 1 s later", judged(measured, ours - empty <= 1)


def _first_visit(browser: Browser, selector: str, **server: object) -> float:
    with serving(**server) as (address, _, _), browser.new_context(viewport=SCREEN) as context:
        page = context.new_page()
        began = time.perf_counter()
        page.goto(address, wait_until="commit")
        page.wait_for_function(
            """(selector) => selector === "text=ready"
                ? document.body?.innerText.includes("ready")
                : [...document.querySelectorAll("[data-testid^=stBidiComponent]")]
                    .some((host) => host.shadowRoot?.querySelector(selector))""",
            arg=selector,
        )
        return time.perf_counter() - began


def held_sliders(browser: Browser, address: str) -> Iterator[Row]:
    """Sliders and a vertex are held on points in the plane with all pairs joined."""
    for (vertices, least), (page, labels) in product(LEAST_RATES.items(), HELD.items()):
        G = points(vertices, 1)
        visitor, name = _visitor_with(browser, address, page, write_json(G)), list(G)[3]
        for label in ("a vertex", *labels):
            if label in labels:
                element, place, hold = visitor.slider(label).get_by_role("slider"), (), visitor.holding(label)
            else:
                element, place, hold = visitor.player.locator(".views"), visitor.place_of(name), visitor.dragging(name)
            with visitor.asking(), hold:
                first = element.input_value() if label in labels else None
                delays = element.evaluate(FOLLOWED, [HELD_SECONDS, *place])
                # The next measurement starts from the same value.
                if first:
                    element.fill(first)
            rate = len(delays) / HELD_SECONDS
            delay = f", {statistics.median(delays):.0f} ms after the move" if delays else ""
            what = (
                f"{label[-1] if label in labels else label} held on {page.capitalize() or 'Walk'}, {vertices} vertices"
            )
            yield what, f"{least} frames a second", judged(f"{rate:.0f} frames a second{delay}", rate >= least)
        visitor.page.context.close()


def sliders(browser: Browser, address: str) -> Iterator[Row]:
    for page, label in (("", "Discount α"), ("?p=2", "Discount α"), ("?p=1.25", "Norm p"), ("trees?p=1.25", "Norm p")):
        visitor = _visitor_with(browser, address, page, write_json(points(50, 1)))
        times = []
        for _ in range(MOVES):
            visitor.slider(label).get_by_role("slider").focus()
            visitor.page.evaluate(ANSWER)
            visitor.page.keyboard.press("ArrowRight")
            times.append(visitor.page.evaluate("answered"))
            visitor.await_answer()
        median = statistics.median(times)
        what = f"A move of {label[-1]} at 50 vertices, {page.split('?')[0] or 'walk'} page, p {'>' if page else '='} 1"
        yield what, "300 ms", judged(f"{median:.0f} ms (slowest {max(times):.0f})", median <= 300)
        visitor.page.context.close()


def upload(browser: Browser, address: str, file: Path) -> Row:
    """From handing in the file until its walk is drawn and the page is whole."""
    times = []
    for _ in range(UPLOADS):
        visitor = Visitor(browser.new_context(viewport=SCREEN).new_page(), address).await_compiler()
        visitor.press("Upload")
        began = time.perf_counter()
        visitor.hand_in(file.name, file.read_text())
        visitor.button("Two way").click()
        visitor.press("Open this graph")
        visitor.main.get_by_text("checked this factor against").wait_for()
        visitor.await_answer().await_pictures()
        times.append(time.perf_counter() - began)
        visitor.page.context.close()
    median = statistics.median(times)
    return f"From the upload of {file.name} to its walk", "4 s", judged(f"{median:.1f} s", median <= 4)


def playback(browser: Browser, address: str, data: Path) -> Iterator[Row]:
    for name, G, least in (
        ("200 points", points(200, 1), 50),
        ("3,353 road junctions", read_graph(data / "formats/rome99.gr", assume="two-way"), 0),
    ):
        visitor = _visitor_with(browser, address, "", write_json(G))
        for page in ("Walk", "Moats", "Trees"):
            visitor.go(page)
            visitor.await_pictures()
            rates = []
            for share in (0.2, 0.6):
                visitor.player.get_by_label("Timeline").fill(str(int(share * visitor.last_step())))
                visitor.player.get_by_role("button", name="Play", exact=True).click()
                rates.append(visitor.page.evaluate(FRAME_RATE))
            measured = judged(f"{min(rates):.0f} frames a second", min(rates) >= least)
            yield f"Playback of {page} on {name}", f"{least} frames a second" if least else "", measured
        visitor.page.context.close()


def _visitor_with(browser: Browser, address: str, page: str, graph: str) -> Visitor:
    visitor = Visitor(browser.new_context(viewport=SCREEN).new_page(), address).await_compiler()
    visitor.open(page).upload("graph.json", graph)
    return visitor.await_pictures()
