from playwright.sync_api import expect


def picture(visitor):
    return visitor.player.locator(".stage .dot[display=inline]").first.get_attribute("d")


def test_buttons_keys_and_timeline_move_the_cursor(visitor):
    visitor.open("moats")
    player, keyboard, last = visitor.player, visitor.page.keyboard, visitor.last_step()
    visitor.expect_step(last)
    expect(player.locator(".marks i")).to_have_count(last)
    keyboard.press("Home")
    for key in ("ArrowRight", "PageDown", "ArrowRight"):
        keyboard.press(key)
    expect(player).to_have_attribute("data-step", "3")
    player.get_by_label("Step back").click()
    visitor.expect_step(2)
    player.get_by_label("Timeline").fill("5")
    visitor.expect_step(5)
    player.get_by_role("button", name="Play", exact=True).click()
    player.get_by_role("button", name="Pause").click()
    paused = player.locator(".clock").inner_text()
    visitor.pass_frames(20)
    expect(player.locator(".clock")).to_have_text(paused)
    player.get_by_label("Skip to the end").click()
    visitor.expect_step(last)


def test_moats_grow_between_events(visitor):
    visitor.open("moats?sample=paper&lam=2")
    visitor.player.get_by_label("Timeline").evaluate("(e) => { e.value = 0.5; e.dispatchEvent(new Event('input')); }")
    expect(visitor.player.locator(".clock")).to_have_text("time 6.25")
    expect(visitor.player.locator(".row:visible").filter(has_text="{c}")).to_have_text("{c}6.2593.75")


def test_a_slider_keeps_the_zoom_and_the_player(visitor):
    visitor.open().await_pictures()
    fitted = picture(visitor)
    visitor.player.get_by_label("Zoom in").click()
    zoomed, scenes = picture(visitor), int(visitor.player.get_attribute("data-scenes"))
    visitor.slide("Discount α", 1)
    expect(visitor.player).to_have_attribute("data-scenes", str(scenes + 1))
    visitor.until(lambda: picture(visitor), zoomed)
    assert zoomed != fitted
    visitor.player.get_by_label("Fit the picture").click()
    visitor.until(lambda: picture(visitor), fitted)


def test_the_presenter_view_fills_the_screen_and_obeys_a_clicker(visitor):
    visitor.open("moats")
    size = "(node) => Number.parseFloat(getComputedStyle(node).fontSize)"
    usual = visitor.caption.evaluate(size)
    visitor.player.get_by_label("Presenter view").click()
    visitor.until(lambda: visitor.player.bounding_box()["width"] >= 1280, True)
    visitor.until(lambda: visitor.caption.evaluate(size) > 1.3 * usual, True)
    visitor.page.keyboard.press("Home")
    visitor.page.keyboard.press("PageDown")
    visitor.expect_step(1)
    expect(visitor.player).to_contain_class("presenting")
    visitor.page.keyboard.press("Escape")
    expect(visitor.player).not_to_contain_class("presenting")


def test_reduced_motion_shows_whole_steps_only(arrive):
    visitor = arrive(reduced_motion="reduce").open("moats?sample=paper&lam=2")
    visitor.player.get_by_label("Back to the start").click()
    visitor.player.locator(".clock").evaluate(
        """(node) => {
            window.clocks = new Set();
            new MutationObserver(() => clocks.add(node.textContent)).observe(node, { childList: true });
        }"""
    )
    visitor.play_through()
    assert set(visitor.page.evaluate("[...clocks]")) <= {"time 12.5", "time 15", "time 16", "time 83"}


def test_a_clicker_works_while_the_focus_rests_on_a_slider(visitor):
    visitor.open("moats?sample=paper&lam=1").slide("Budget λ", 1)
    expect(visitor.caption).to_contain_text("k = 41")
    visitor.page.keyboard.press("PageUp")
    visitor.expect_step(visitor.last_step() - 1)
    expect(visitor.value_of("Budget λ")).to_have_text("1.1")
    visitor.page.keyboard.press("F")
    expect(visitor.player).to_contain_class("presenting")
