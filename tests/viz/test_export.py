import csv
import io
import json
import math
import subprocess
from fractions import Fraction

import pytest
from defusedxml import ElementTree
from PIL import Image, ImageOps

import dgsearch as dg
from dgsearch.course.chapters.forest import three_pairs
from dgsearch.model.methods import GOOD_TREES, SPANNING
from dgsearch.model.validation import build_instance
from dgsearch.samples import load_sample
from dgsearch.solve import Request, solve_instance
from dgsearch.viz.drawing import Drawing
from dgsearch.viz.export import fonts, recordings, results, slides
from dgsearch.viz.export.files import FORMATS, MOST_SLIDES, Layout
from dgsearch.viz.export.marks import HEIGHT, WIDTH, Lines, Text, legible, rgb, text_width
from dgsearch.viz.export.still import still_of
from dgsearch.viz.frames import frame_of
from dgsearch.viz.scene import Scene, Shape, Step, View, family
from dgsearch.viz.scenes.envelope import envelope_scene
from dgsearch.viz.scenes.moats.degrees import degrees_scene
from dgsearch.viz.scenes.moats.twins import twin_scene
from tests.graphs import weighted

NAMES = ["<b>x</b>", "</script>", "=1+1", "$a_1$", "50%", "\\input{x}", "a&b#c~^", "Łódź", "Москва", "東京", "\0\n"]
ASKED = Request(0.5, 1.0, GOOD_TREES)


def star(names):
    return weighted(*(("s", name, 3 + i % 3) for i, name in enumerate(names)))


def drawn(key):
    G = load_sample(key)
    return Drawing.of(G, build_instance(G))


SCENES = {
    "names": lambda: recordings.walk(star(NAMES), None, ASKED),
    "bands": lambda: recordings.moats(load_sample("lecture"), None, None, None),
    "outlines": lambda: recordings.moats(load_sample("streets"), None, None, 2),
    "degrees": lambda: degrees_scene(drawn("pairs"), three_pairs()),
    "trees": lambda: recordings.trees(load_sample("clusters"), None, ASKED),
    "race": lambda: recordings.trees(load_sample("cities"), None, Request(0.5, math.inf, SPANNING)),
    "twins": lambda: twin_scene(drawn("paper"), 5, dg.staircase(load_sample("paper"), "s", "b")[2].start),
    "envelope": lambda: envelope_scene(drawn("paper"), 5, Fraction(8, 5)),
}


def written(scene, extension, cursor=None, picture_only=False):
    return FORMATS[extension].write(scene, len(scene.steps) - 1 if cursor is None else cursor, Layout(picture_only))


def scene_of(*shapes):
    return Scene("Shapes", [View((0, 0, 100, 100), shapes)], [Step("")])


def legend_at(scene, cursor):
    shown = {family(shape.style) for view in scene.views for shape in frame_of(view, cursor).shapes}
    return [meaning for style, meaning in scene.legend if family(style) in shown]


def marks(scene, cursor, kind):
    return [mark for layer in still_of(scene, cursor).layers for mark in layer.marks if isinstance(mark, kind)]


@pytest.mark.parametrize("kind", SCENES)
def test_every_frame_has_its_whole_caption_its_legend_and_no_text_off_the_page(kind):
    scene = SCENES[kind]()
    for cursor in (half / 2 for half in range(2 * len(scene.steps) - 1)):
        texts = marks(scene, cursor, Text)
        words = " ".join(text.text for text in texts)
        assert " ".join(scene.steps[int(cursor)].caption.split()) in words
        assert all(meaning in words for meaning in legend_at(scene, cursor))
        for (x, y), text, size, _, anchor, *_ in texts:
            left = x - {"start": 0, "middle": 0.5, "end": 1}[anchor] * text_width(text, size)
            assert 0 <= left <= WIDTH - text_width(text, size)
            assert 0 < y < HEIGHT


@pytest.mark.parametrize("kind", SCENES)
@pytest.mark.slow
def test_every_kind_of_scene_compiles_to_one_page(kind, compile_tex):
    scene = SCENES[kind]()
    (page,) = compile_tex(written(scene, ".tikz", len(scene.steps) - 1.5))
    assert legend_at(scene, len(scene.steps) - 1.5)[-1] in page
    assert "[U+" not in page or kind == "names"


def test_slides_have_a_page_for_each_step_and_keep_names_as_text(compile_tex):
    scene = recordings.walk(star(NAMES[:7]), None, ASKED)
    pages = compile_tex(written(scene, ".tex"))
    assert len(pages) == len(scene.steps)
    assert "starts at the root" in pages[0]
    assert "Now all are found" in pages[-1]
    assert [name for name in NAMES[:7] if name not in pages[-1]] == []


def test_slides_have_titles_and_go_into_another_deck(compile_tex, tmp_path):
    scene = recordings.walk(star("ab"), None, ASKED)
    (tmp_path / "ours.beamer").write_bytes(written(scene, ".beamer", picture_only=True))
    own = r"""\documentclass{beamer}\usetheme{Madrid}\usepackage[T1]{fontenc}\usepackage{lmodern,tikz}
        \begin{document}\frame{Before}\input{ours.beamer}\frame{After}\end{document}"""
    first, *ours, last = compile_tex(own.encode())
    assert ("Before" in first, "After" in last) == (True, True)
    titles = ["At the root", "a is found at time 3", "Back to s along a used edge", "b is found at time 8.5"]
    assert [page.splitlines()[0] for page in ours] == titles
    assert smallest_type(tmp_path / "a.pdf") >= 8


def smallest_type(pdf):
    """In points, as the compiled file has it."""
    command = ["pdftohtml", "-xml", "-stdout", "-zoom", "3", "-i", str(pdf)]
    root = ElementTree.fromstring(subprocess.check_output(command))
    used = {text.get("font") for text in root.iter("text") if int(text.get("top")) < 0.93 * 3 * 255}
    return min(int(font.get("size")) for font in root.iter("fontspec") if font.get("id") in used) / 3


@pytest.mark.parametrize("kind", ["bands", "trees"])
@pytest.mark.slow
def test_slides_say_what_happens_in_type_of_at_least_8_points(kind, compile_tex, tmp_path):
    scene = SCENES[kind]()
    titles = [page.splitlines()[0] for page in compile_tex(written(scene, ".tex"))]
    assert len(set(titles)) == len(scene.steps)
    assert any("goes tight" in title or "Phase 2" in title for title in titles)
    assert smallest_type(tmp_path / "a.pdf") >= 8


@pytest.mark.parametrize("kind", SCENES)
@pytest.mark.parametrize("page", [slides.WIDE, slides.NARROW])
def test_the_picture_takes_most_of_a_slide_and_stays_in_place(kind, page):
    scene = SCENES[kind]()
    deck = slides.slides_of(scene, page, picture_only=False)
    (boxes,) = {tuple(layer.box for layer in slide.layers[: len(scene.views)]) for slide in deck}
    assert sum(box.width * box.height for box in boxes) > 0.5 * page.width * page.height
    texts = [mark for slide in deck for layer in slide.layers for mark in layer.marks if isinstance(mark, Text)]
    assert all(0 < text.at[1] < page.height and text.size * slides.POINTS >= 8 for text in texts)


@pytest.mark.parametrize("kind", SCENES)
def test_the_picture_alone_has_no_words_around_it_and_ink_at_each_side(kind):
    scene = SCENES[kind]()
    drawn = ElementTree.fromstring(written(scene, ".svg", picture_only=True))
    labels = {"", *(shape.text for view in scene.views for shape in view.shapes), *(view.label for view in scene.views)}
    assert {text.text or "" for text in drawn.iterfind(".//{*}text")} <= set(map(legible, labels))
    image = Image.open(io.BytesIO(written(scene, ".png", picture_only=True)))
    assert image.size == (2 * int(drawn.get("width")), 2 * int(drawn.get("height")))
    left, top, right, bottom = ImageOps.invert(image).getbbox()
    assert min(left, top, image.width - right, image.height - bottom) > 0
    assert max(left, top, image.width - right, image.height - bottom) < 70


def test_events_and_duals_come_as_tables():
    run = three_pairs()
    events, duals = (
        list(csv.DictReader(io.StringIO(make(run).decode("utf-8-sig"))))
        for make in (results.events_csv, results.duals_csv)
    )
    grown = dg.grow_forest(load_sample("pairs"), [("a", "b"), ("c", "d"), ("e", "f")])
    assert [(float(row["time"]), (row["from"], row["to"])) for row in events] == [
        (e.time, e.edge) for e in grown.events
    ]
    assert {(row["from"], row["to"]) for row in events if row["kept"] == "true"} == set(grown.edges)
    assert {frozenset(json.loads(row["set"])): float(row["width"]) for row in duals} == grown.duals


def test_any_letter_compiles(compile_tex):
    letters = "".join(map(chr, [*range(0x250), *range(0x370, 0x460), *range(0x2010, 0x20B0), *range(0x2200, 0x2290)]))
    rows = [letters[i : i + 40] for i in range(0, len(letters), 40)]
    scene = scene_of(*(Shape("text", "name", [50, 3 * i], text=row) for i, row in enumerate(rows)))
    assert len(compile_tex(written(scene, ".tikz"))) == 1


def test_too_many_slides_are_refused():
    scene = Scene("Long", scene_of().views, [Step("")] * (MOST_SLIDES + 1))
    with pytest.raises(dg.InputError, match="Save it as HTML"):
        written(scene, ".tex")


def test_names_stay_text_in_svg():
    root = ElementTree.fromstring(written(SCENES["names"](), ".svg"))
    assert {text.text for text in root.iterfind(".//{*}text")} >= set(NAMES[:-1])
    assert not root.findall(".//{*}b")


def test_a_frame_between_steps_shows_the_clock_and_the_edge_on_their_way():
    scene = recordings.walk(weighted(("s", "a", 8)), None, ASKED)
    assert "time 2" in [text.text for text in marks(scene, 0.25, Text)]
    edge, fresh = (math.dist(*lines.segments[0]) for lines in marks(scene, 0.25, Lines)[:2])
    assert fresh == pytest.approx(edge / 4)


def test_an_offset_moves_a_line_to_the_right_of_its_direction():
    eastwards = [0, 50, 100, 50]
    scene = scene_of(Shape("line", "fresh", eastwards), Shape("line", "again", eastwards, offset=(6, 0)))
    plain, moved = (lines.segments[0] for lines in marks(scene, 0, Lines)[:2])
    assert [(x, y + 6) for x, y in plain] == list(moved)


def test_a_band_is_outlined_as_a_union_in_png():
    image = Image.open(io.BytesIO(written(scene_of(Shape("band", "moat0", [35, 50, 25, 65, 50, 25])), ".png")))
    row = ["#" + bytes(image.getpixel((x, 522))).hex() for x in range(image.width)]
    inside = [x for x, colour in enumerate(row) if colour == rgb("moat0")]
    assert inside == list(range(inside[0], inside[-1] + 1))
    assert len(inside) == pytest.approx(80 * 3 * 2, abs=4)
    assert row[inside[0] - 2] == row[inside[-1] + 2] == rgb("paint0")


def test_greek_and_accents_have_glyphs_of_their_own_with_no_system_font(monkeypatch):
    monkeypatch.setattr(fonts, "SYSTEM_FONTS", ())
    letters = "αλγéŁřЖ→∞"
    ((text, font),) = fonts.Fonts().runs(letters, 30, False)
    assert text == letters
    assert len({bytes(font.getmask(letter)) for letter in letters}) == len(letters)
    assert fonts.Fonts().runs("東", 30, False)[0][0] == "[U+6771]"


def table(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def test_the_tables_follow_the_walk():
    outcome = solve_instance(build_instance(weighted(("s", "a", 1), ("s", "b", 4), a=3)), ASKED)
    assert table(results.walk_csv(outcome))[1:] == [
        ["1", "s", "a", "0", "1.0", "1.0"],
        ["2", "a", "s", "1", "0.5", "1.5"],
        ["3", "s", "b", "0", "4.0", "5.5"],
    ]
    assert table(results.latencies_csv(outcome))[1:] == [["s", "1", "0.0"], ["a", "3", "1.0"], ["b", "1", "5.5"]]


def test_no_name_becomes_a_formula_in_csv():
    formulas, plain = ["=1+1", "+x", "-1+1", "@SUM(A1)", " =1", "\tx"], ["-3", "007", 'a,"b"\nc', "東京"]
    outcome = solve_instance(build_instance(star(formulas + plain)), ASKED)
    expected = {"s", *plain, *(f"'{name}" for name in formulas)}
    assert {row[0] for row in table(results.latencies_csv(outcome))[1:]} == expected
    assert {row[2] for row in table(results.walk_csv(outcome))[1:]} == expected


def test_the_apps_json_is_the_command_lines():
    G = load_sample("lecture")
    outcome = solve_instance(build_instance(G), ASKED)
    assert results.solution_json(outcome.named()) == results.solution_json(dg.solve(G, alpha=0.5))
