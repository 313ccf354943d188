"""The commands `exercise` and `course`."""

import io
import re
import stat
import zipfile
from html.parser import HTMLParser
from pathlib import Path

import pytest
from click.testing import CliRunner

from dgsearch.cli import main
from dgsearch.course import static
from dgsearch.course.exercises import KINDS, exercise_for

SAMPLES = Path(__file__).parents[2] / "sample_graphs"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)))


class Sheet(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.pages = set(), [""]
        self.feed(text)

    def handle_starttag(self, tag, _):
        self.tags.add(tag)
        self.pages += [""] * (tag == "section")

    def handle_data(self, data):
        self.pages[-1] += f"{data}|"


@pytest.mark.parametrize("kind", KINDS)
def test_a_sheet_compiles_to_a_page_and_its_key(run, compile_tex, kind):
    assert run("exercise", "--problem", kind, "--seed", 4, "-o", "sheet.tex").exit_code == 0
    page, key = compile_tex(Path("sheet.tex").read_bytes())
    name, value = exercise_for(kind, 4).results[-1]
    assert re.search(rf": {value}\b", key)
    assert name.split("(")[0] in page
    assert "Name" in page
    assert not re.search(rf": {value}\b", page)
    assert "[U+" not in page + key


def test_each_student_gets_another_exercise_and_the_keys_come_last(run):
    assert run("exercise", "--copies", 30, "--problem", "sequence", "-o", "class.html").exit_code == 0
    _, *pages = Sheet(Path("class.html").read_text()).pages
    assert [page.startswith("Key") for page in pages] == [False] * 30 + [True] * 30
    assert len({page.split("|", 1)[1] for page in pages[:30]}) == 30


def test_a_graded_sheet_holds_neither_its_secret_nor_the_public_answers(run):
    assert run("exercise", "--seed", 7, "--secret", "tawny owl", "-o", "graded.html").exit_code == 0
    sheet = Path("graded.html").read_text()
    assert "(graded), no. 7" in sheet
    assert exercise_for("forest", 7, "tawny owl").results[0][1] in sheet
    assert exercise_for("forest", 7).results[0][1] not in sheet
    assert "tawny" not in sheet


def test_a_users_graph_gives_a_sheet_with_its_names_as_text(run, compile_tex):
    Path("roads.csv").write_text("from,to,cost\n<b>x</b>,\\input{y},3\n\\input{y},50%&,4\n50%&,[z],2\n")
    for kind in KINDS:
        flags = ["--problem", kind, "--lam", 2, "--terminal", "[z]", "--pair", "<b>x</b>", "50%&"]
        assert run("exercise", "roads.csv", *flags, "-o", "own.html").exit_code == 0
        assert "script" not in (sheet := Sheet(Path("own.html").read_text())).tags
        assert kind == "sequence" or "<b>x</b>" in sheet.pages[1]
    assert run("exercise", "roads.csv", "--problem", "latency", "-o", "own.tex").exit_code == 0
    assert "\\input{y}" in compile_tex(Path("own.tex").read_bytes())[0]
    assert run("exercise", SAMPLES / "pairs.json", "-o", "saved.html").exit_code == 0
    assert "a with b, c with d and e with f" in Path("saved.html").read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--problem", "tsp"], "There is no exercise 'tsp'. Choose from latency, forest"),
        ([SAMPLES / "streets.json"], "too large to work by hand: it has 24 vertices"),
        ([SAMPLES / "lecture.json"], "needs pairs to join"),
        ([SAMPLES / "lecture.json", "--pair", "a", "x"], "'x' is not a vertex"),
        ([SAMPLES / "pairs.json", "--problem", "prize"], "needs the budget λ"),
        ([SAMPLES / "pairs.json", "--copies", 2], "A FILE gives one exercise"),
        ([SAMPLES / "pairs.json", "--secret", "owl"], "A FILE gives one exercise"),
        (["--lam", 3], "--lam needs a FILE"),
        (["-o", "sheet.pdf"], "must be .tex or .html"),
        (["-o", "nowhere/sheet.html"], "Cannot write"),
    ],
)
def test_bad_input_names_its_cause_and_overwrites_nothing(run, arguments, cause):
    Path("sheet.html").write_text("mine")
    result = run("exercise", "-o", "sheet.html", *arguments)
    assert (result.exit_code, Path("sheet.html").read_text()) == (2, "mine")
    assert cause in result.output


def test_the_course_is_small_may_be_written_again_and_is_what_the_zip_holds(run):
    assert [run("course", "-o", "web/course").exit_code for _ in range(2)] == [0, 0]
    written = {path.name: path.read_text() for path in Path("web/course").iterdir()}
    assert sum(len(text.encode()) for text in written.values()) < 10e6
    with zipfile.ZipFile(io.BytesIO(static.zipped())) as archive:
        files = [entry.filename for entry in archive.infolist() if not entry.is_dir()]
        assert {Path(name).name: archive.read(name).decode() for name in files} == written


@pytest.mark.parametrize("name", ["index.html", "notes.txt"])
def test_a_folder_with_other_files_is_left_alone(run, name):
    Path("site").mkdir()
    Path("site", name).write_text("mine")
    result = run("course", "-o", "site")
    assert (result.exit_code, [path.read_text() for path in Path("site").iterdir()]) == (2, ["mine"])
    assert f"holds other files ({name})" in result.output
    assert "Cannot write the course" in run("course", "-o", f"site/{name}").output


def test_everyone_may_read_the_files_of_the_zip(monkeypatch):
    monkeypatch.setattr(static, "files", lambda: {"index.html": "text"})
    archive = zipfile.ZipFile(io.BytesIO(static.zipped()))
    modes = {entry.filename: stat.filemode(entry.external_attr >> 16) for entry in archive.infolist()}
    assert modes == {"dgsearch-course/": "drwxr-xr-x", "dgsearch-course/index.html": "-rw-r--r--"}
    assert archive.read("dgsearch-course/index.html") == b"text"
