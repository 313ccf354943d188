"""The docs' examples run, and their links and paths lead somewhere."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from tests.commands import invoke

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def blocks(name, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[name].read_text(), re.MULTILINE | re.DOTALL)


def pages_with(language):
    return [name for name in PAGES if blocks(name, language)]


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "sample_graphs", tmp_path / "sample_graphs")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", pages_with("python"))
def test_scripts_run(name):
    names = {}
    exec("\n".join(blocks(name, "python")), names)
    assert "dg" in names


@pytest.mark.parametrize("name", pages_with("pycon"))
def test_sessions_print_what_they_show(name):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(name, "pycon")), {}, name, name, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, bool(attempted)) == (0, True)


@pytest.mark.parametrize("block", [block for name in PAGES for block in blocks(name, "console")])
def test_commands_print_what_they_show(block):
    command, expected = block.split("\n", 1)
    result = invoke(shlex.split(command)[2:])
    assert doctest.OutputChecker().check_output(expected, result.stdout, doctest.ELLIPSIS), result.output


@pytest.mark.parametrize("name", PAGES)
def test_links_between_pages_hold(name):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[name].read_text()):
        path = PAGES[name].parent / (target or name)
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_papers_table_names_real_code_and_tests():
    rows = [line.split("|") for line in PAGES["paper.md"].read_text().splitlines() if line.endswith(".py` |")]
    assert rows
    for _, _, code, tests, _ in rows:
        for folder, cell in (("dgsearch", code), ("tests", tests)):
            assert all((ROOT / folder / path).is_file() for path in re.findall("`(.*?)`", cell)), cell
