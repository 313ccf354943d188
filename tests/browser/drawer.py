"""What a visitor does on the Graph page."""

import re
from pathlib import Path

from dgsearch.formats import read_bytes


class Drawer:
    def __init__(self, visitor):
        self.visitor, self.page = visitor, visitor.page
        self.editor = self.page.locator(".editor")
        self.canvas = self.editor.locator(".canvas")
        self.status = self.editor.locator(".status")
        visitor.await_pictures()

    def point(self, x, y):
        box = self.canvas.bounding_box()
        return box["x"] + x, box["y"] + y

    def dots(self):
        """The pixels of the vertices in sight, in their order."""
        path = self.canvas.locator("path.vertices").get_attribute("d") or ""
        return [(float(x), float(y)) for x, y in re.findall(r"M(\S+) (\S+?)m", path)]

    def click_dot(self, index):
        self.visitor.until(lambda: len(self.dots()) > index, True)
        self.click(*self.dots()[index])

    def click(self, x, y):
        self.page.mouse.click(*self.point(x, y))

    def drag(self, start, end):
        self.page.mouse.move(*self.point(*start))
        self.page.mouse.down()
        self.page.mouse.move(*self.point(*end), steps=4)
        self.page.mouse.up()

    def swipe(self, *fingers):
        """Each finger goes from its first pixel to its second."""
        session = self.page.context.new_cdp_session(self.page)
        for kind, share in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)):
            places = [self.point(*(a + share * (b - a) for a, b in zip(*ends, strict=True))) for ends in fingers]
            points = [{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(places)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def type(self, text):
        self.page.keyboard.type(text)
        self.keys("Enter")

    def click_label(self, text):
        label = self.canvas.get_by_text(text, exact=True)
        self.click(*map(float, label.evaluate("(node) => ['x', 'y'].map((axis) => node.getAttribute(axis))")))

    def press(self, name):
        self.editor.get_by_role("button", name=name, exact=True).click()

    def tab(self, title):
        return self.editor.locator(".tabs button").filter(has_text=title)

    def cell(self, label):
        return self.editor.locator("table").get_by_role("textbox", name=label, exact=True)

    def enter(self, label, text):
        self.cell(label).fill(text)
        self.keys("Enter")

    def graph(self):
        return servers_graph(self.visitor)


def download(visitor, label, index=0, within=None):
    with visitor.page.expect_download() as started:
        (within or visitor.dialog).get_by_role("button", name=re.compile(rf"(^|\s){label}$")).nth(index).click()
    return Path(started.value.path()).read_bytes()


def close_dialog(visitor):
    visitor.dialog.get_by_role("button", name="Close").click()
    visitor.dialog.wait_for(state="detached")


def servers_graph(visitor):
    visitor.press("Share")
    G = read_bytes(download(visitor, "JSON")).graph
    close_dialog(visitor)
    return G
