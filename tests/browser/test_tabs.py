"""What the other browser tests take for granted."""

from tests.browser.proxy import dead_end
from tests.browser.tabs import SCREEN, Tabs

STATE = """async () => [sessionStorage.length + localStorage.length, window.scripted ?? false, innerWidth,
    matchMedia("(prefers-reduced-motion)").matches, matchMedia("(prefers-color-scheme: dark)").matches,
    (await navigator.permissions.query({ name: "clipboard-read" })).state === "granted"]"""


def test_a_request_to_another_server_is_noted_and_goes_nowhere(browser, address):
    with dead_end() as (proxy, asked), dead_end() as (other, reached):
        with Tabs(browser, address, proxy).lend() as page:
            page.goto(f"{address}/_stcore/health")
            assert not asked
            page.evaluate("(other) => fetch(other).catch(() => {})", f"{other}/font")
        page.context.close()
        assert (set(asked), reached) == ({f"GET {other}/font HTTP/1.1"}, [])


def test_a_tab_that_is_handed_on_keeps_nothing(tabs, address):
    loads, screen = [], {"width": 500, "height": 500}
    with tabs.lend(viewport=screen, reduced_motion="reduce", permissions=["clipboard-read"]) as page:
        page.on("load", lambda _: loads.append(page.url))
        page.add_init_script("scripted = true; sessionStorage.a = localStorage.b = 1")
        page.emulate_media(color_scheme="dark")
        page.goto(f"{address}/_stcore/health")
        assert page.evaluate(STATE) == [2, True, 500, True, True, True]
    with tabs.lend() as again:
        assert again is page
        page.reload()
        assert page.evaluate(STATE) == [0, False, SCREEN["width"], False, False, False]
    assert len(loads) == 1
