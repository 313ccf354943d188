"""Tabs that one test hands on to the next.

A new tab compiles Streamlit's scripts afresh, which makes a page three times as dear to load. All of a visit lies in
the browser's storage, so a tab that has left the app and emptied that is as good as new.
"""

from collections import defaultdict
from contextlib import ExitStack, contextmanager
from unittest.mock import patch
from urllib.parse import urlsplit

from tests.browser.visitor import Visitor

SCREEN = {"width": 1280, "height": 720}
# Without a GPU, the pulse of Streamlit's placeholders takes a tenth of a load. The app's own styles come too late.
NO_PULSE = """{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("[data-testid=stSkeleton] { animation: none !important }");
    document.adoptedStyleSheets.push(sheet);
}"""


class Tabs:
    def __init__(self, browser, address, proxy):
        self.browser, self.address, self.proxy, self.free = browser, address, proxy, defaultdict(list)

    @contextmanager
    def lend(self, address=None, viewport=SCREEN, reduced_motion="no-preference", permissions=(), **device):
        """A tab in a profile that no other visitor is using. It reaches one host, and else the proxy.

        That is the shared server, unless `address` names another. Only the shared server's tabs are handed on.
        """
        address = address or self.address
        free = self.free[address, repr(device)]
        page = free.pop() if free else self._open(address, viewport=viewport, **device)
        page.set_viewport_size(viewport)
        page.emulate_media(color_scheme="light", reduced_motion=reduced_motion)
        with ExitStack() as undo:
            _undoing(page, undo)
            if permissions:
                page.context.grant_permissions(permissions)
                undo.callback(page.context.clear_permissions)
            yield page
        if page.url.startswith(f"{self.address}/"):
            _wipe(page, self.address)
            free.append(page)
        else:
            page.context.close()

    def _open(self, address, **options):
        context = self.browser.new_context(proxy={"server": self.proxy, "bypass": urlsplit(address).netloc}, **options)
        context.add_init_script(NO_PULSE)
        return context.new_page()


@contextmanager
def another_tab(visitor):
    """The same visitor in a second tab of their browser."""
    with visitor.page.context.new_page() as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        yield Visitor(page, visitor.address)
    assert not errors


def _undoing(page, undo):
    """The listeners and scripts that a test adds to `page` end with `undo`."""
    on, add_script = page.on, page.add_init_script

    def listen(event, listener):
        on(event, listener)
        undo.callback(page.remove_listener, event, listener)

    undo.enter_context(patch.object(page, "on", listen))
    undo.enter_context(patch.object(page, "add_init_script", lambda script: undo.enter_context(add_script(script))))


def _wipe(page, address):
    # Any page of the same origin keeps the process, and reaches the storage.
    page.goto(f"{address}/_stcore/health")
    page.evaluate("() => { sessionStorage.clear(); localStorage.clear(); }")
