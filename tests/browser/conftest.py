import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.server import QUIET, find_chromium, serving
from tests.browser.visitor import Visitor


@pytest.fixture(scope="session")
def browser():
    path = find_chromium()
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The browser tests need Chromium on the PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def address(browser):
    with serving() as (url, _, log):
        yield url
        log.seek(0)
        assert "Traceback" not in (output := log.read()), output


@pytest.fixture
def arrive(browser, address):
    """Makes visitors, each in a browser of their own. None may meet a script error or ask another host."""
    contexts, faults = [], []

    def visitor(**options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1280, "height": 720}} | options))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on(
            "request", lambda r: r.url.startswith("http") and not r.url.startswith(address) and faults.append(r.url)
        )
        return Visitor(page, address)

    yield visitor
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def visitor(arrive):
    return arrive()
