"""Other programs, each installed from PyPI into a temporary environment."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from benchmarks.rows import Row


def beside(packages: list[str], what: str, rows: Callable[[Path], Iterator[Row]]) -> Iterator[Row]:
    """The `rows` for a Python that has the `packages`, or one that says why `what` was not run."""
    with tempfile.TemporaryDirectory() as folder:
        python = Path(folder, "bin", "python")
        try:
            for command in ([sys.executable, "-m", "venv", folder], [str(python), "-m", "pip", "install", *packages]):
                subprocess.run(command, check=True, capture_output=True, text=True)
        except subprocess.CalledProcessError as error:
            yield what, "none", f"NOT RUN: {error.stderr.strip()[-200:]}"
        else:
            yield from rows(python)


def ask(python: Path, script: str, task: object) -> Any:
    """Run a script of this folder, which reads and writes JSON."""
    command = [str(python), "-I", str(Path(__file__).with_name(script))]
    return json.loads(subprocess.check_output(command, input=json.dumps(task), text=True))
