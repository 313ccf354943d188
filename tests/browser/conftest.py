import os

import pytest
from playwright.sync_api import sync_playwright

from dgsearch.course import static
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
        with browser.new_context() as context:
            Visitor(context.new_page(), url).await_compiler()
        yield url
        log.seek(0)
        assert "Traceback" not in (output := log.read()), output


@pytest.fixture(scope="session")
def exported(tmp_path_factory):
    """The `file:` address of the static course."""
    static.write(folder := tmp_path_factory.mktemp("course"))
    return folder.as_uri()


@pytest.fixture(scope="session")
def profiles():
    """Browser profiles by their options. Tests share them for their caches, as all of a visit lies in its tab."""
    return {}


@pytest.fixture
def arrive(browser, address, profiles):
    """Makes visitors, each in a browser of their own. None may meet a script error or ask another host."""
    pages, faults = [], []

    def visitor(address=address, **options):
        key = sum(not page.is_closed() for page in pages), repr(options)
        if key not in profiles:
            profiles[key] = browser.new_context(**{"viewport": {"width": 1280, "height": 720}} | options)
        pages.append(page := profiles[key].new_page())
        page.on("pageerror", faults.append)
        page.on(
            "request", lambda r: r.url.startswith("http") and not r.url.startswith(address) and faults.append(r.url)
        )
        return Visitor(page, address)

    yield visitor
    for page in pages:
        page.close()
    assert not faults


@pytest.fixture
def visitor(arrive):
    return arrive()
