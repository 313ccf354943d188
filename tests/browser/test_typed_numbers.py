"""The editor reads a cost as a pasted table does."""

import pytest

from dgsearch import InputError
from dgsearch.ui.components.editor import HERE
from dgsearch.viz.player import join_modules
from tests.formats.samples import costs_in

SPELLINGS = ["3", "2.5", "2,5", ".5", "1e3", "1,5e2", "+4", "3/2", "3 / 4", "½", "1½", "2 ¾", "１２", "1.234", "0,125"]
SPELLINGS += [
    "1 200",
    "1'200",
    "1,200.5",
    "1.200,5",
    "1,234",
    "1/0",
    "3/",
    "1/2/3",
    "−2",
    "1e101",
    "two",
    "0x10",
    "1..2",
]


def pasted(text):
    try:
        return costs_in(f"from\tto\tcost\na\tb\t{text}")["a", "b"]
    except InputError:
        return None


def test_the_editor_accepts_the_numbers_that_a_paste_does(browser):
    modules = join_modules(*(HERE / f"{name}.js" for name in ("sketch", "edits", "entries"))).replace("export ", "")
    read = "try { return parseCosts(text).weight } catch (error) { if (!(error instanceof Refusal)) throw error }"
    with browser.new_page() as page:
        typed = page.evaluate(f"(texts) => {{ {modules}; return texts.map((text) => {{ {read} }}) }}", SPELLINGS)
    assert dict(zip(SPELLINGS, typed, strict=True)) == pytest.approx({text: pasted(text) for text in SPELLINGS})
    assert typed.count(None) == 9
