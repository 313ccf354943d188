"""Print constraints for pip: `floors` pins each dependency to its floor, and `tested` pins all that is installed."""

import sys
import tomllib
from importlib.metadata import distributions
from pathlib import Path

INTEL_MAC = 'sys_platform == "darwin" and platform_machine == "x86_64"'
ELSEWHERE = 'sys_platform != "darwin" or platform_machine != "x86_64"'
# The last Numba with a wheel for Intel Macs, and the newest versions that it allows.
FOR_INTEL_MACS = {"numba": "0.62.1", "llvmlite": "0.45.1", "numpy": "2.3.5"}
# Later versions need NumPy 2, but do not tell pip.
FOR_NUMPY_1 = "pyarrow<26"
NOT_PINNED = {"dgsearch", "pip", "setuptools"}


def floors() -> list[str]:
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [*(requirement.replace(">=", "==") for requirement in project["dependencies"]), FOR_NUMPY_1]


def tested() -> list[str]:
    lines = ["# The versions that the checks were run with. `make constraints` writes this file."]
    for name, version in sorted({(package.name.lower(), package.version) for package in distributions()}):
        if name in FOR_INTEL_MACS:
            lines += [f"{name}=={version}; {ELSEWHERE}", f"{name}=={FOR_INTEL_MACS[name]}; {INTEL_MAC}"]
        elif name not in NOT_PINNED:
            lines.append(f"{name}=={version}")
    return lines


if __name__ == "__main__":
    print("\n".join({"floors": floors, "tested": tested}[sys.argv[1]]()))
