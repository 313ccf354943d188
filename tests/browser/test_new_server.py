"""A server's first visit, and a base path. `tests/install` tries every page as the first."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.drawer import Drawer
from tests.browser.server import APP, STREAMLIT_RUN, serving


def test_a_deep_link_opens_and_the_visit_outlasts_a_restart(arrive):
    with serving(APP) as (address, _, _):
        visitor = arrive(address).open("graph?sample=paper&alpha=0.2")
        expect(visitor.box("Graph")).to_have_value("The paper's example")
        Drawer(visitor).enter("Name of s", "start")
        expect(visitor.box("Root")).to_have_value("start")
    Drawer(visitor).enter("Name of start", "depot")
    with serving(APP, port=urlsplit(address).port) as (_, _, log):
        expect(visitor.box("Root")).to_have_value("depot")
        visitor.go("Walk")
        expect(visitor.value_of("Discount α")).to_have_text("0.2")
        expect(visitor.player).to_contain_text("depot")
        log.seek(0)
        assert "Traceback" not in log.read()


def test_links_keep_a_base_path_that_ends_in_the_name_of_a_page(arrive):
    with serving(STREAMLIT_RUN, base="/search-trees") as (address, _, _):
        visitor, requests = arrive(address), []
        visitor.page.on("request", lambda request: requests.append(request.url))
        visitor.open("?sample=paper&walk-view=two").slide("Discount α", 1)
        expect(visitor.value_of("Discount α")).to_have_text("0.55")
        for path in ("", "trees"):
            if path:
                visitor.go("Trees")
            visitor.press("Share")
            link = visitor.dialog.get_by_label("Link").input_value()
            assert link.startswith(f"{address}/{path}?v=1&")
            visitor.open(link.removeprefix(f"{address}/"))
            expect(visitor.value_of("Discount α")).to_have_text("0.55")
        with visitor.holding("Discount α") as drag_to:
            drag_to(0)
            expect(visitor.page.locator("[data-following]")).to_have_count(1)
        assert all(url.startswith(address) for url in requests if url.startswith("http"))
