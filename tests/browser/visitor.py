"""What a visitor does in the app. All that the browser tests know of Streamlit's own markup is here.

Nothing waits for a time. An action that asks the server waits for its answer, and a test then `expect`s what the
browser makes of that, or reads it `until` it is there.
"""

import time
from contextlib import contextmanager

from playwright.sync_api import expect

from dgsearch.ui.shell.navigation import MENUS, PAGES

PATIENCE = 120  # seconds, after which a test fails
expect.set_options(timeout=1000 * PATIENCE)

THUMB = 16  # pixels
OURS = "[data-testid^=stBidiComponent], [data-testid=stHtml]"

# The mark at the end of a whole page, once the server has heard all that the tab had to tell. A crash leaves no mark.
_ANSWER = """(before) => {
    if (!document.querySelector("[data-test-script-state=notRunning]")) return null;
    const crash = document.querySelector("[data-testid=stException]");
    if (crash) return { crash: crash.textContent };
    const mark = document.querySelector("[data-storage=saved] [data-answer]")?.dataset.answer;
    return mark && mark !== before && { mark };
}"""

# Each frame counts as a twentieth of a second, so a busy machine skips no more steps than an idle one.
_STEADY_FRAMES = """(caption) => {
    window.captions = [caption.textContent];
    new MutationObserver(() => captions.push(caption.textContent)).observe(caption, { childList: true });
    window.realFrames ??= requestAnimationFrame.bind(window);
    let [real, steady] = [0, performance.now()];
    window.requestAnimationFrame = (act) => realFrames((now) => {
        if (now !== real) [real, steady] = [now, steady + 50];
        act(steady);
    });
}"""

_CUT_LABELS = """(labels) => labels.filter((label) => {
    const [box, stage] = [label, label.ownerSVGElement].map((node) => node.getBoundingClientRect());
    return box.top < stage.top || box.bottom > stage.bottom || box.left < stage.left || box.right > stage.right;
}).map((label) => label.textContent)"""

# The ink of a text is taken to be as high as a capital letter.
_COVERED_LABELS = """(stages) => stages.flatMap((stage) => {
    const seen = (selector) => [...stage.querySelectorAll(selector)]
        .filter((node) => getComputedStyle(node).display !== "none" && getComputedStyle(node).visibility === "visible");
    const labels = seen("g:last-child text").map((node) => {
        const { left, right, top, bottom } = node.getBoundingClientRect();
        const [middle, half] = [(top + bottom) / 2, 0.36 * parseFloat(getComputedStyle(node).fontSize)];
        return { text: node.textContent, left, right, top: middle - half, bottom: middle + half };
    });
    const headings = seen(".heading > :not(:empty)").map((node) => node.getBoundingClientRect());
    const dots = seen(".dot:not(.pick)").map((node) => node.getBoundingClientRect());
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const touches = (box, { x, y, width, height }) => Math.min(width, height) / 2 > Math.hypot(
        Math.max(0, box.left - x - width / 2, x + width / 2 - box.right),
        Math.max(0, box.top - y - height / 2, y + height / 2 - box.bottom),
    );
    return labels.filter((label) => dots.some((dot) => touches(label, dot))
        || [...labels, ...headings].some((other) => other !== label && meet(label, other))).map(({ text }) => text);
})"""

_HOLD = """() => {
    const { send } = WebSocket.prototype;
    window.held = [];
    window.stopHolding = () => { WebSocket.prototype.send = send; };
    WebSocket.prototype.send = function (data) {
        const copy = data.slice();
        held.push(() => send.call(this, copy));
    };
}"""


class Visitor:
    def __init__(self, page, address):
        self.page, self.address = page, address
        self.player = page.locator(".player")
        self.caption = page.locator(".player .caption")
        self.sidebar = page.get_by_test_id("stSidebar")
        self.sidebar_content = page.get_by_test_id("stSidebarContent")
        self.main = page.get_by_test_id("stMain")
        self.dialog = page.get_by_role("dialog")
        self.charts = self.main.locator(".js-plotly-plot")
        page.set_default_timeout(1000 * PATIENCE)

    def open(self, path=""):
        self.page.goto(f"{self.address}/{path}", wait_until="commit")
        return self.await_answer()

    def reload(self):
        self.page.reload(wait_until="commit")
        return self.await_answer()

    def await_answer(self):
        """Wait until the server has heard every edit, and the page is whole."""
        self._answer(None)
        return self

    @contextmanager
    def asking(self):
        """What is done inside makes the server answer with a new page."""
        before = self._answer(None)
        yield
        self._answer(before)

    def _answer(self, before):
        answer = self.page.wait_for_function(_ANSWER, arg=before).json_value()
        assert "crash" not in answer, answer
        return answer["mark"]

    def await_rest(self):
        """Wait for the end of the run that is under way, whatever the server has yet to hear."""
        self.page.locator("[data-test-script-state=notRunning]").wait_for(state="attached")

    @contextmanager
    def holding_requests(self, count):
        """Keep back the `count` requests that are made inside, as a slow network does. Yields what releases one."""
        self.page.evaluate(_HOLD)
        yield lambda index: self.page.evaluate("(index) => held[index]()", index)
        self.page.wait_for_function("(count) => held.length === count", arg=count)
        self.page.evaluate("stopHolding()")

    def await_pictures(self):
        """Wait until every player, editor and chart on the page is drawn, each at the size of its place."""
        self.page.wait_for_function(
            """() => [...document.querySelectorAll("[class*=st-key-fill-]")].every((place) => {
                const shadow = place.querySelector("[data-testid=stBidiComponentIsolated]")?.shadowRoot;
                const drawn = shadow ? ".course, .player, .editor" : ".main-svg:has(.gtitle)";
                const picture = (shadow ?? place).querySelector(drawn);
                return picture && Math.abs(picture.getBoundingClientRect().height - place.offsetHeight) < 2;
            })"""
        )
        return self

    def await_compiler(self):
        """A new server searches for a better walk once it has compiled its kernels."""
        self.open().main.get_by_text("above the optimum").wait_for(timeout=600_000)
        return self.await_answer()

    def until(self, read, expected):
        """For what `expect` cannot see: look at each frame until `read()` gives `expected`."""
        deadline = time.monotonic() + PATIENCE
        while (value := read()) != expected:
            assert time.monotonic() < deadline, f"{value!r} never became {expected!r}"
            self.pass_frames(1)

    def pass_frames(self, count):
        self.page.evaluate("async (count) => { while (count--) await new Promise(requestAnimationFrame); }", count)

    def link(self, title):
        """The link to a page. If it is in a menu, that menu is opened."""
        path = next(page.path for page in PAGES if page.title == title)
        menu = next(menu for menu, paths in MENUS.items() if path in paths)
        if menu:
            self.page.get_by_test_id("stTopNavSection").filter(has_text=menu).last.click()
        return self.page.get_by_test_id("stTopNavDropdownLink" if menu else "stTopNavLink").filter(has_text=title).last

    def go(self, title):
        with self.asking():
            self.link(title).click()

    def button(self, name):
        button = self.page.get_by_role("button", name=name, exact=True)
        return button.or_(self.page.get_by_role("radio", name=name, exact=True))

    def press(self, name):
        with self.asking():
            self.button(name).click()

    def box(self, label):
        return self.page.get_by_role("combobox", name=label, exact=True)

    def pick(self, label, option):
        self.box(label).click()
        self.page.get_by_role("option", name=option, exact=True).click()

    def choose(self, label, option):
        with self.asking():
            self.pick(label, option)

    def enter(self, field, text):
        with self.asking():
            field.fill(text)
            field.press("Enter")

    def slider(self, label):
        return self.sidebar.locator(".slider").filter(has_text=label)

    def slide(self, label, steps):
        for _ in range(abs(steps)):
            with self.asking():
                self.slider(label).get_by_role("slider").press("ArrowRight" if steps > 0 else "ArrowLeft")

    @contextmanager
    def holding(self, label):
        """Hold the thumb of a slider. Yields what drags it to the stop with this number."""
        slider, mouse = self.slider(label), self.page.mouse
        thumb = slider.get_by_role("slider")
        box = thumb.bounding_box()
        last, y = int(thumb.get_attribute("max")), box["y"] + box["height"] / 2

        def drag_to(stop):
            mouse.move(box["x"] + THUMB / 2 + (box["width"] - THUMB) * stop / last, y)

        drag_to(int(thumb.input_value()))
        mouse.down()
        yield drag_to
        mouse.up()

    def unfold_options(self):
        self.sidebar.get_by_text("More options").click()

    def place_of(self, name):
        """Where a vertex is drawn, from the ring that its keyboard focus shows."""
        grip = self.player.get_by_label(f"Move {name} with the arrow keys", exact=True)
        grip.focus()
        box = self.player.locator(".overlay > .ring").bounding_box()
        grip.blur()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    @contextmanager
    def dragging(self, name):
        """Hold a vertex with the mouse. Yields what moves it to so many pixels right of and below where it was."""
        (x, y), mouse = self.place_of(name), self.page.mouse
        mouse.move(x, y)
        mouse.down()
        yield lambda right, down: mouse.move(x + right, y + down)
        mouse.up()

    def value_of(self, label):
        return self.slider(label).locator("output")

    def field(self, label):
        """Where the value of the slider with this label is shown and typed."""
        return self.page.get_by_role("textbox", name=f"{label}, typed")

    def open_sidebar(self):
        self.page.get_by_test_id("stExpandSidebarButton").click()

    def look_up(self, term):
        """Click a term of Streamlit's text, and return the glossary's card."""
        self.page.locator("[data-glossary=ready]").wait_for(state="attached")
        term.click()
        return self.page.get_by_role("dialog", name="Glossary")

    def hand_in(self, name, content):
        """Give a file to the open dialog."""
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content.encode()}
        self.page.locator("input[type=file]").set_input_files(file)

    def upload(self, name, content, *answers):
        self.press("Upload")
        self.hand_in(name, content)
        for answer in answers:
            self.button(answer).click()
        self.press("Open this graph")
        # A dialog that closes takes the focus back to its button.
        self.dialog.wait_for(state="detached")

    def figure(self, label):
        return self.main.locator(".figures div").filter(has_text=label).locator("dd").first

    def cut_labels(self):
        """Those that reach over the edge of their picture."""
        return self.page.locator(".stage text:visible").evaluate_all(_CUT_LABELS)

    def covered_labels(self):
        """The names and costs that meet another one, a dot or a heading."""
        return self.page.locator(".stage").evaluate_all(_COVERED_LABELS)

    def labels(self, view=0):
        """The names and costs that can be seen."""
        return sorted(self.page.locator(".stage").nth(view).locator("g:last-child text:visible").all_text_contents())

    def expect_step(self, step):
        expect(self.player).to_have_attribute("data-step", str(step))

    def last_step(self):
        return int(self.player.get_by_label("Timeline").get_attribute("max"))

    def play_through(self):
        """Play from the start to the end, and return the captions that were shown."""
        self.player.get_by_label("Speed").select_option("4")
        self.player.get_by_label("Back to the start").click()
        self.caption.evaluate(_STEADY_FRAMES)
        self.player.get_by_role("button", name="Play", exact=True).click()
        self.expect_step(self.last_step())
        return self.page.evaluate("() => { window.requestAnimationFrame = realFrames; return captions; }")
