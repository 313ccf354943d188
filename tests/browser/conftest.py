import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import sync_playwright

from dgsearch.course import static
from tests.browser.proxy import dead_end
from tests.browser.server import QUIET, SHORT_LIVED, find_chromium, serving
from tests.browser.tabs import Tabs
from tests.browser.visitor import Visitor


@pytest.fixture(scope="session")
def browser():
    path = find_chromium("chromium-headless-shell")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The browser tests need Chromium on the PATH.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET + SHORT_LIVED)


@pytest.fixture(scope="session")
def proxy():
    with dead_end() as proxy:
        yield proxy


@pytest.fixture(scope="session")
def tabs(browser, proxy):
    """Tabs for one server, which has its kernels compiled."""
    with serving() as (address, _, log):
        tabs = Tabs(browser, address, proxy[0])
        with tabs.lend() as page:
            Visitor(page, address).await_compiler()
        yield tabs
        log.seek(0)
        assert "Traceback" not in (output := log.read()), output
    assert not proxy[1]


@pytest.fixture(scope="session")
def exported(tmp_path_factory):
    """The `file:` address of the static course."""
    static.write(folder := tmp_path_factory.mktemp("course"))
    return folder.as_uri()


@pytest.fixture(scope="session")
def address(tabs):
    return tabs.address


@pytest.fixture
def arrive(tabs, address, proxy):
    """Makes visitors, each in a browser of their own. None may meet a script error or ask another host."""
    errors, (_, asked) = [], proxy
    with ExitStack() as visits:

        def visitor(address=address, **options):
            page = visits.enter_context(tabs.lend(address, **options))
            page.on("pageerror", lambda error: errors.append(error))
            return Visitor(page, address)

        yield visitor
    requests = [asked.pop() for _ in range(len(asked))]
    assert not errors
    assert not requests


@pytest.fixture
def visitor(arrive):
    return arrive()
