from playwright.sync_api import expect

import dgsearch as dg
from dgsearch.glossary import TERMS
from dgsearch.samples import load_sample
from dgsearch.viz.words import figure

ROADS = "from,to,cost\nhome,mill,2\nhome,ford,7\nmill,barn,1\nford,peak,30\n"


def test_the_first_screen_is_a_solved_sample(visitor):
    visitor.open()
    expect(visitor.figure("Objective")).to_have_text(figure(dg.solve(load_sample("cities"), alpha=0.5).objective))
    expect(visitor.figure("Guarantee")).to_have_text("× 4.24")
    expect(visitor.main.locator(".ytick")).to_have_count(len(load_sample("cities")) - 1)
    for words in ("dgsearch", "must find every vertex", "Discounted Graph Search with Norm Objectives", "Max Klimm"):
        expect(visitor.main.get_by_text(words)).to_be_in_viewport()
    visitor.slide("Discount α", 1)
    with visitor.asking():
        visitor.main.get_by_role("link", name="Start the course").click()
    expect(visitor.page.locator(".course")).to_have_attribute("data-place", "problem/1")
    visitor.go("Walk")
    expect(visitor.field("Discount α")).to_have_value("0.55")


def test_a_newcomer_sees_five_entries_an_invitation_and_no_method(arrive):
    visitor = arrive(viewport={"width": 1024, "height": 768}).open()
    entries = visitor.page.locator("[data-testid=stTopNavLink]:visible, [data-testid=stTopNavSection]:visible")
    expect(entries).to_contain_text(["Walk", "Trade-offs", "Graph", "Course", "How it works"])
    expect(entries).to_have_count(5)
    expect(visitor.main.get_by_text("Drag a city")).to_be_in_viewport()
    words = f"{visitor.sidebar.inner_text()} {visitor.main.inner_text()}".lower()
    assert not [word for word in ("ladder", "paper's choice", "shortcuts", "method") if word in words]
    visitor.unfold_options()
    expect(visitor.box("Method")).to_be_visible()


def test_moving_gamma_switches_to_the_ladder_and_one_click_goes_back(visitor):
    visitor.open("?method=spanning").slide("Growth γ", 1)
    expect(visitor.box("Method")).to_have_value("Ladder")
    expect(visitor.sidebar).to_contain_text("Moving γ switched the method")
    expect(visitor.figure("Guarantee")).to_have_text(f"× {dg.guarantee(0.5, 1, 'ladder', 3.2):.2f}")
    visitor.press("Back to “Spanning”")
    expect(visitor.box("Method")).to_have_value("Spanning")
    expect(visitor.field("Growth γ")).to_have_value("3.18 (best)")


def test_a_typed_value_moves_its_slider_and_a_bad_one_changes_nothing(visitor):
    alpha = visitor.open().field("Discount α")
    visitor.enter(alpha, "0.33")
    objective = figure(dg.solve(load_sample("cities"), alpha=0.33).objective)
    expect(visitor.value_of("Discount α")).to_have_text("0.33")
    expect(visitor.figure("Objective")).to_have_text(objective)
    visitor.enter(alpha, "2")
    expect(visitor.sidebar.get_by_role("alert")).to_have_text("α must be a number from 0 to 1, not “2”.")
    expect(alpha).to_have_value("0.33")
    expect(visitor.figure("Objective")).to_have_text(objective)
    visitor.slide("Discount α", 1)
    expect(alpha).to_have_value("0.35")
    expect(visitor.sidebar.get_by_role("alert")).to_have_count(0)


def test_a_move_that_leaves_before_the_last_was_answered_still_counts(visitor):
    slider = visitor.open("?gamma=2").slider("Growth γ").get_by_role("slider")
    expect(visitor.main).not_to_contain_text("Still searching")
    visitor.await_rest()
    with visitor.holding_requests(2) as release:
        for count in (1, 2):
            slider.press("ArrowRight")
            visitor.until(lambda: visitor.page.evaluate("held.length"), count)
    for request in (0, 1):
        with visitor.asking():
            release(request)
    expect(visitor.field("Growth γ")).to_have_value("2.2")
    expect(visitor.box("Method")).to_have_value("Ladder")


def test_terms_open_the_glossary_on_the_page_in_the_sidebar_and_in_a_dialog(visitor):
    visitor.open()
    for term, words in (
        (visitor.main.locator(".figures").get_by_role("button", name="Guarantee"), "proved for every instance"),
        (visitor.sidebar.get_by_role("button", name="Growth γ"), "from one threshold of a ladder to the next"),
        (visitor.button("Glossary"), TERMS[-1].name),
    ):
        card = visitor.look_up(term)
        expect(card).to_contain_text(words)
        card.get_by_role("button", name="Close").click()
    visitor.press("Share")
    card = visitor.look_up(visitor.dialog.get_by_role("button", name="latency", exact=True))
    card.get_by_role("button", name="All terms").click()
    expect(card.locator("dt")).to_have_count(len(TERMS))


def test_upload_a_file_and_play_all_three_animations(visitor):
    visitor.open().upload("roads.csv", ROADS)
    expect(visitor.await_pictures().sidebar.get_by_text("5 vertices, 4 edges")).to_be_visible()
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


def test_an_upload_shows_a_likely_mistake_folds_the_rest_and_offers_the_largest_part(visitor):
    visitor.open().press("Upload")
    visitor.hand_in("roads.csv", "from,to,km\nisle,reef,999999\na,b,2\nb,c,3\n")
    expect(visitor.dialog.get_by_text("The cost 999999 is far above")).to_be_visible()
    expect(assumed := visitor.dialog.get_by_text("Costs come from")).to_be_hidden()
    visitor.dialog.get_by_text("Read 5 vertices").click()
    expect(assumed).to_be_visible()
    visitor.press("Open this graph")
    visitor.press("Keep the largest part")
    expect(visitor.main.get_by_text("left out 2 of 5 vertices")).to_be_visible()
    expect(visitor.figure("Objective")).to_have_text("7")


def test_a_steiner_forest_opens_on_moats_with_its_pairs(visitor):
    graph = "SECTION Graph\nNodes 4\nEdges 3\nE 1 2 1\nE 2 3 9\nE 3 4 1\nEND\n"
    visitor.open().upload("forest.stp", f"{graph}SECTION Terminals\nTerminals 4\nTP 1 2\nTP 3 4\nEND")
    expect(visitor.sidebar.get_by_text("Pairs: 1 with 2, 3 with 4.")).to_be_visible()


def test_a_paste_is_asked_about_and_drawn_before_it_is_opened(visitor):
    visitor.open().press("Upload")
    visitor.dialog.get_by_role("textbox").fill("from,to,summer,winter\na,b,2,5\nb,a,4,7\n")
    visitor.button("Read the text").click()
    visitor.button("Choose").first.click()
    expect(visitor.dialog.get_by_text("'a' → 'b' costs 2, and 'b' → 'a' costs 4")).to_be_visible()
    visitor.button("Two way").click()
    expect(visitor.dialog.get_by_text("Read 2 vertices and 1 edge")).to_be_visible()
    picture = visitor.dialog.get_by_role("img", name="The graph as it was read")
    summer = picture.get_attribute("src")
    visitor.pick("Cost column", "winter")
    expect(picture).not_to_have_attribute("src", summer)
    visitor.press("Open this graph")
    expect(visitor.figure("Objective")).to_have_text("5")


def test_a_click_right_after_an_edit_does_not_open_the_earlier_text(visitor):
    visitor.open().press("Upload")
    visitor.dialog.get_by_role("textbox").fill("A-B = 3")
    visitor.button("Read the text").click()
    expect(visitor.dialog.get_by_text("Read 2 vertices")).to_be_visible()
    visitor.dialog.get_by_role("textbox").fill("A-B = 3\nB-C = 4")
    visitor.button("Open this graph").click()
    expect(visitor.dialog.get_by_text("Read 3 vertices")).to_be_visible()
    visitor.press("Open this graph")
    expect(visitor.figure("Objective")).to_have_text("10")


def test_a_files_terminals_and_its_encoding_can_be_chosen(visitor):
    visitor.open().press("Upload")
    file = {"name": "roads.txt", "mimeType": "text/plain", "buffer": "Łódź b 5\nb c 6\nterminals c".encode("cp1250")}
    visitor.page.locator("input[type=file]").set_input_files(file)
    picture = visitor.dialog.get_by_role("img", name="The graph as it was read")
    for label, option in (("Encoding", "Central European"), ("Count column", "terminals")):
        before = picture.get_attribute("src")
        visitor.pick(label, option)
        expect(picture).not_to_have_attribute("src", before)
    visitor.press("Open this graph")
    expect(visitor.figure("Objective")).to_have_text("11")
    expect(visitor.box("Root")).to_have_value("Łódź")


def test_names_stay_text(visitor):
    names = ["<b>x</b>", "=1+1", "$a_1$", "50%", "007", ":red[a]"]
    visitor.open().upload("odd.csv", "from,to,cost\n" + "".join(f"*s*,{name},{i}\n" for i, name in enumerate(names, 1)))
    for name in names:
        expect(visitor.player.locator("text").get_by_text(name, exact=True)).to_have_count(1)
        expect(visitor.main.locator(".ytick").get_by_text(name, exact=True)).to_have_count(1)


def test_the_sidebar_keeps_its_values_across_pages(visitor):
    visitor.open().choose("Graph", "A grid of streets")
    visitor.choose("Root", "C1")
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
    expect(visitor.sidebar).to_contain_text("“Randomized” runs instead")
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
    visitor.enter(visitor.sidebar.get_by_role("spinbutton"), "17")
    visitor.choose("Graph", "roads.csv")
    visitor.go("Walk")
    expect(visitor.figure("Objective")).to_have_text("58")
