"""Tabs that one test hands on to the next.

A new tab compiles Streamlit's scripts afresh, which makes a page three times as dear to load. All of a visit lies in
the tab's session storage, so a tab that has left the app and emptied that is as good as new.
"""

from collections import defaultdict
from contextlib import contextmanager
from unittest.mock import patch
from urllib.parse import urljoin

SCREEN = {"width": 1280, "height": 720}


class Tabs:
    def __init__(self, browser):
        self.browser, self.free = browser, defaultdict(list)

    @contextmanager
    def lend(self, options, listeners):
        """A tab in a profile with these options, which no other visitor is using."""
        options = {"viewport": SCREEN} | options
        free = self.free[repr(options)]
        page = free.pop() if free else self.browser.new_context(**options).new_page()
        with (
            patch.object(page, "on", wraps=page.on) as listening,
            patch.object(page, "add_init_script", wraps=page.add_init_script) as scripting,
        ):
            for event, listener in listeners.items():
                page.on(event, listener)
            yield page
        for call in listening.call_args_list:
            page.remove_listener(*call.args)
        if page.is_closed() or scripting.called or not page.url.startswith("http"):
            page.context.close()
        else:
            _wipe(page, options)
            free.append(page)


def _wipe(page, options):
    # An empty page of the same origin keeps the process, and reaches the storage even if the server has ended.
    blank = urljoin(page.url, "/blank")
    page.route(blank, lambda route: route.fulfill(content_type="text/html", body=""), times=1)
    page.goto(blank)
    page.evaluate("() => { sessionStorage.clear(); localStorage.clear(); }")
    page.set_viewport_size(options["viewport"])
    page.emulate_media(color_scheme=options.get("color_scheme", "light"))
