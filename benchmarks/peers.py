"""Other programs, each installed from PyPI into a temporary environment."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any


def install(folder: Path, packages: list[str]) -> Path:
    python = folder / "bin" / "python"
    for command in ([sys.executable, "-m", "venv", str(folder)], [str(python), "-m", "pip", "install", *packages]):
        subprocess.run(command, check=True, capture_output=True, text=True)
    return python


def ask(python: Path, script: str, task: object) -> Any:
    """Run a script of this folder, which reads and writes JSON."""
    command = [str(python), "-I", str(Path(__file__).with_name(script))]
    return json.loads(subprocess.check_output(command, input=json.dumps(task), text=True))
