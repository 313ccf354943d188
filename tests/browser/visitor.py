"""What a visitor does in the app."""

from playwright.sync_api import expect

expect.set_options(timeout=60_000)


class Visitor:
    def __init__(self, page, address):
        self.page, self.address = page, address
        self.player = page.locator(".player")
        self.caption = page.locator(".player .caption")
        self.sidebar = page.get_by_test_id("stSidebar")
        self.main = page.get_by_test_id("stMain")
        page.set_default_timeout(60_000)

    def open(self, path=""):
        self.page.goto(f"{self.address}/{path}")
        self.sidebar.get_by_role("combobox", name="Method").wait_for(state="attached")
        return self.settle()

    def settle(self):
        """Wait until the script has been at rest for a moment."""
        self.page.wait_for_function(
            """() => new Promise((resolve) => {
                let rest = 0;
                const timer = setInterval(() => {
                    rest = document.querySelector("[data-test-script-state=notRunning]") ? rest + 1 : 0;
                    if (rest > 6) { clearInterval(timer); resolve(true); }
                }, 50);
            })""",
            timeout=240_000,
        )
        expect(self.page.get_by_test_id("stException")).to_have_count(0, timeout=100)
        return self

    def go(self, title):
        self.page.get_by_test_id("stTopNavLink").filter(has_text=title).last.click()
        self.settle()

    def press(self, name):
        button = self.page.get_by_role("button", name=name, exact=True)
        button.or_(self.page.get_by_role("radio", name=name, exact=True)).click()
        self.settle()

    def box(self, label):
        return self.page.get_by_role("combobox", name=label, exact=True)

    def choose(self, label, option):
        self.box(label).click()
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def slider(self, label):
        return self.page.get_by_test_id("stSlider").filter(has_text=label)

    def slide(self, label, steps):
        self.slider(label).get_by_role("slider").focus()
        for _ in range(abs(steps)):
            self.page.keyboard.press("ArrowRight" if steps > 0 else "ArrowLeft")
        self.page.wait_for_timeout(300)
        self.settle()

    def value_of(self, label):
        return self.slider(label).get_by_test_id("stSliderThumbValue").inner_text()

    def upload(self, name, content):
        self.press("Upload")
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content.encode()}
        self.page.locator("input[type=file]").set_input_files(file)
        self.page.wait_for_timeout(500)
        self.settle()

    def figure(self, label):
        return self.main.locator(".figures div").filter(has_text=label).locator("dd").inner_text()

    def step(self):
        return int(self.player.get_attribute("data-step"))

    def last_step(self):
        return int(self.player.get_by_label("Timeline").get_attribute("max"))

    def play_through(self):
        """Play from the start to the end, and return the captions that were shown."""
        self.player.get_by_label("Speed").select_option("4")
        self.player.get_by_label("Back to the start").click()
        self.caption.evaluate(
            """(node) => {
                window.captions = [node.textContent];
                new MutationObserver(() => captions.push(node.textContent)).observe(node, { childList: true });
            }"""
        )
        self.player.get_by_role("button", name="Play", exact=True).click()
        expect(self.player).to_have_attribute("data-step", str(self.last_step()))
        return self.page.evaluate("captions")
