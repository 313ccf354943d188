"""Tabs that one test hands on to the next.

A new tab compiles Streamlit's scripts afresh, which makes a page three times as dear to load. All of a visit lies in
the tab's session storage, so a tab that has left the app and emptied that is as good as new.
"""

from collections import defaultdict
from contextlib import contextmanager
from unittest.mock import patch

SCREEN = {"width": 1280, "height": 720}


class Tabs:
    def __init__(self, browser, address):
        self.browser, self.address, self.free = browser, address, defaultdict(list)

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
        if page.is_closed() or scripting.called or not page.url.startswith(f"{self.address}/"):
            page.context.close()
        else:
            _wipe(page, self.address, options)
            free.append(page)


def _wipe(page, address, options):
    # Any page of the same origin keeps the process, and reaches the storage.
    page.goto(f"{address}/_stcore/health")
    page.evaluate("() => { sessionStorage.clear(); localStorage.clear(); }")
    page.set_viewport_size(options["viewport"])
    page.emulate_media(color_scheme=options.get("color_scheme", "light"))
