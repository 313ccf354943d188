from playwright.sync_api import expect

import dgsearch as dg
from dgsearch.lessons.samples import load_sample
from dgsearch.viz.words import figure

ROADS = "from,to,cost\nhome,mill,2\nhome,ford,7\nmill,barn,1\nford,peak,30\n"


def test_the_first_screen_is_a_solved_sample(visitor):
    visitor.open()
    expect(visitor.figure("Objective")).to_have_text(figure(dg.solve(load_sample("cities"), alpha=0.5).objective))
    expect(visitor.figure("Guarantee")).to_have_text("× 4.24")
    expect(visitor.main.get_by_text("Latencies, solved for each α")).to_be_visible()


def test_upload_a_file_and_play_all_three_animations(visitor):
    visitor.open().upload("roads.csv", ROADS)
    expect(visitor.main).to_contain_text("Read 5 vertices and 4 edges")
    expect(visitor.figure("Objective")).to_have_text("58")
    assert "peak is found with latency 41.5" in visitor.play_through()[-1]
    visitor.go("Moats")
    assert any("goes tight" in caption for caption in visitor.play_through())
    visitor.go("Trees")
    assert any(caption.startswith("Phase 1") for caption in visitor.play_through())


def test_a_bad_file_names_its_fault_and_the_graph_stays(visitor):
    before = visitor.open().figure("Objective").inner_text()
    visitor.press("Upload")
    visitor.hand_in("roads.csv", ROADS.replace("30", "-30"))
    expect(visitor.dialog.get_by_role("alert")).to_contain_text("negative")
    with visitor.asking():
        visitor.page.keyboard.press("Escape")
    expect(visitor.figure("Objective")).to_have_text(before)


def test_a_disconnected_graph_loads_and_one_click_fixes_it(visitor):
    visitor.open().upload("roads.csv", ROADS + "isle,reef,3\n")
    expect(visitor.main.get_by_role("alert")).to_contain_text("'isle' and 1 more cannot be reached")
    visitor.press("Keep the root's component")
    expect(visitor.figure("Objective")).to_have_text("58")


def test_a_pasted_table_asks_for_its_cost_column_which_can_be_changed_later(visitor):
    visitor.open().press("Upload")
    visitor.page.get_by_role("textbox").fill("from,to,summer,winter\na,b,2,5\n")
    visitor.button("Read the text").click()
    visitor.choose("Which is it?", "winter")
    expect(visitor.figure("Objective")).to_have_text("5")
    visitor.sidebar.get_by_role("button", name="2 vertices").click()
    visitor.choose("Cost column", "summer")
    expect(visitor.figure("Objective")).to_have_text("2")


def test_names_stay_text(visitor):
    names = ["<b>x</b>", "=1+1", "$a_1$", "50%", "007", ":red[a]"]
    visitor.open().upload("odd.csv", "from,to,cost\n" + "".join(f"*s*,{name},{i}\n" for i, name in enumerate(names, 1)))
    for name in names:
        expect(visitor.player.locator("text").get_by_text(name, exact=True)).to_have_count(1)
        expect(visitor.main.locator(".ytick").get_by_text(name, exact=True)).to_have_count(1)


def test_the_sidebar_keeps_its_values_across_pages(visitor):
    visitor.open().choose("Graph", "A grid of streets")
    visitor.choose("Root", "C1")
    visitor.press("Tune γ on a ladder")
    visitor.slide("Growth γ", 1)
    visitor.slide("Discount α", 2)
    objective = visitor.figure("Objective").inner_text()
    for page in ("Moats", "Trees", "Walk"):
        visitor.go(page)
        if page != "Moats":
            expect(visitor.value_of("Discount α")).to_have_text("0.6")
            expect(visitor.value_of("Growth γ")).to_have_text("3.2")
        expect(visitor.box("Root")).to_have_value("C1")
    expect(visitor.figure("Objective")).to_have_text(objective)


def test_moving_p_hands_over_to_a_method_that_fits(visitor):
    visitor.open("?method=ladder").slide("Norm p", 3)
    expect(visitor.sidebar).to_contain_text("That needs p = 1, so Randomized runs")
    expect(visitor.figure("Guarantee")).to_have_text(f"× {dg.guarantee(0.5, 2, 'randomized'):.2f}")


def test_two_visitors_never_see_each_others_graph(arrive):
    first, second = arrive().open(), arrive().open()
    first.upload("roads.csv", ROADS)
    second.slide("Discount α", 1)
    expect(second.player).to_contain_text("Berlin")
    expect(second.page.locator("body")).not_to_contain_text("peak")


def test_changing_a_sample_does_not_cost_the_upload(visitor):
    visitor.open().upload("roads.csv", ROADS)
    visitor.go("Non-monotonicity")
    visitor.press("Example")
    visitor.enter(visitor.main.get_by_role("spinbutton"), "17")
    visitor.choose("Graph", "Your previous graph")
    visitor.go("Walk")
    expect(visitor.figure("Objective")).to_have_text("58")
