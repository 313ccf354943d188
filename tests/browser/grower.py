"""What a student does on the board for growing duals by hand."""

import math

from playwright.sync_api import expect


class Grower:
    def __init__(self, visitor, names):
        self.page, self.names = visitor.page, list(names)
        self.board = self.page.locator(".board")
        self.status = self.board.get_by_role("status")
        expect(self.board.locator(".hand-name")).to_have_text(self.names)

    def handle(self, name):
        return self.board.locator(".handle").nth(self.names.index(name))

    def place(self, name):
        box = self.handle(name).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def between(self, start, end, share):
        return [a + share * (b - a) for a, b in zip(self.place(start), self.place(end), strict=True)]

    def distance(self, start, end):
        return math.dist(self.place(start), self.place(end))

    def drag(self, start, end):
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=4)
        mouse.up()

    def swipe(self, start, end):
        session = self.page.context.new_cdp_session(self.page)
        for kind, share in (("touchStart", 0), ("touchMove", 0.3), ("touchMove", 0.6), ("touchMove", 1)):
            x, y = (a + share * (b - a) for a, b in zip(start, end, strict=True))
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def grow(self, name, width=None):
        """With the keys, to this width or else as far as the moat goes."""
        handle = self.handle(name)
        handle.press("End")
        while width is not None and float(handle.get_attribute("aria-valuenow")) > width:
            handle.press("ArrowDown")

    def press(self, name):
        self.board.get_by_role("button", name=name, exact=True).click()

    def expect_scale(self, dual, optimum, cost):
        expect(self.board.locator(".hand-scale b")).to_have_text([str(value) for value in (dual, optimum, cost)])
