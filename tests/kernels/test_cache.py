"""Machine code on disk is used again until anything changes that it was made from."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from dgsearch.kernels.cache_key import cache_key

PROJECT = Path(__file__).parents[2]

# The kernel's own file never changes, which is all that Numba looks at.
TOY = {
    "__init__.py": "",
    "constants.py": "SCALE = 1\n",
    "unrelated.py": "",
    "parts.py": """
from typing import NamedTuple
from dgsearch.kernels.compiler import inlined
from toy.constants import SCALE

class Pair(NamedTuple):
    low: float
    high: float

@inlined
def scaled(x):
    return SCALE * x
""",
    "main.py": """
from dgsearch.kernels.compiler import kernel
from toy.parts import Pair, scaled

@kernel
def width(pair):
    return scaled(pair.high - pair.low)

print(int(width(Pair(low=1.0, high=4.0))), "cached" if width.stats.cache_hits else "compiled")
""",
}


@pytest.fixture
def toy(tmp_path):
    (tmp_path / "toy").mkdir()
    for name, source in TOY.items():
        (tmp_path / "toy" / name).write_text(source)
    return tmp_path / "toy"


def answer(toy, **variables):
    env = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    env |= {"PYTHONPATH": str(PROJECT), **variables}
    command = [sys.executable, "-B", "-c", "import toy.main"]
    return subprocess.check_output(command, cwd=toy.parent, env=env, text=True).strip()


def change(file, old, new):
    file.write_text(file.read_text().replace(old, new))


@pytest.mark.slow
def test_the_cache_is_used_and_never_stale(toy):
    assert answer(toy) == "3 compiled"
    (toy / "unrelated.py").write_text("SCALE = 5\n")
    assert answer(toy, NUMBA_BOUNDSCHECK="0") == "3 cached"
    change(toy / "parts.py", "low: float\n    high: float", "high: float\n    low: float")
    assert answer(toy) == "3 compiled"
    change(toy / "constants.py", "1", "2")
    assert answer(toy) == "6 compiled"
    assert answer(toy, NUMBA_BOUNDSCHECK="1") == "6 compiled"


@pytest.mark.slow
def test_kernels_run_where_nothing_can_be_written(toy):
    (toy / "__pycache__").touch()  # A file in the folder's place stops even an administrator, whom permissions do not.
    nowhere = str(toy / "__pycache__")
    assert answer(toy, HOME=nowhere, XDG_CACHE_HOME=nowhere) == "3 compiled"
    assert not list(toy.rglob("*.nbi"))


@pytest.mark.parametrize(
    "statement",
    [
        "import toy.constants",
        "import os, toy.constants as numbers",
        "from toy import constants",
        "from toy import (\n    unrelated,  # a remark\n    constants as numbers,\n)",
        "from toy.constants import SCALE",
    ],
)
def test_the_key_follows_every_form_of_import(tmp_path, statement):
    def key(folder, constants):
        (toy := tmp_path / folder / "toy").mkdir(parents=True)
        (toy / "constants.py").write_text(constants)
        (toy / "main.py").write_text(statement)
        return cache_key(eval(compile("lambda: 0", toy / "main.py", "eval"), {"__name__": "toy.main"}), "")

    assert key("first", "SCALE = 1") == key("elsewhere", "SCALE = 1") != key("changed", "SCALE = 2")
