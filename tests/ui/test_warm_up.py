import os
import subprocess
import sys

from dgsearch.ui.visit import warm_up


def test_the_compiler_ends_with_its_server(tmp_path):
    """Its input is closed from the start, so it stops before it has put any kernel into the empty cache."""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    subprocess.run([sys.executable, "-m", warm_up.__name__], env=environment, stdin=subprocess.DEVNULL, check=True)
    assert not list(tmp_path.rglob("*.nbc"))
