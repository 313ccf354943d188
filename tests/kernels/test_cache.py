import os
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = """
from dgsearch.kernels.compiler import kernel

@kernel
def double(x):
    return 2 * x

assert double(21) == 42 and double.signatures
"""


@pytest.mark.parametrize("writable", [True, False])
def test_kernels_are_cached_where_they_can_be_and_run_anyway(tmp_path, writable):
    (tmp_path / "script.py").write_text(SCRIPT)
    cache = tmp_path / "__pycache__"
    if not writable:
        cache.touch()  # A file in the folder's place stops even an administrator, whom permissions do not.
    env = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    env |= {"HOME": str(cache), "XDG_CACHE_HOME": str(cache), "PYTHONPATH": str(Path(__file__).parents[2])}
    subprocess.run([sys.executable, tmp_path / "script.py"], check=True, env=env)
    assert bool(list(tmp_path.rglob("*.nbi"))) == writable
