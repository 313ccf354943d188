"""The digest under which a kernel's machine code is kept.

That code has other kernels, constants and the order of record fields built in. They all come from the kernel's module
or from what it imports, directly or not, so the digest covers those sources.
"""

import hashlib
import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

# Kernels see globals only, so indented imports do not matter. Parsing the files would slow every start by a tenth.
_IMPORT = re.compile(r"^(?:from ([\w.]+) )?import (\([^)]*\)|.*)", re.MULTILINE)

DIGITS = 12


def cache_key(function: Callable[..., object], settings: str) -> str:
    file = Path(function.__code__.co_filename)
    sources = _digest(file, file.parents[function.__module__.count(".") + (file.stem == "__init__")])
    return hashlib.sha256(sources + settings.encode()).hexdigest()[:DIGITS]


@cache
def _digest(module: Path, top: Path) -> bytes:
    found, pending = {module}, [module]
    while pending:
        imported = _read(pending.pop(), top)[1] - found
        found |= imported
        pending += imported
    return b"".join(_read(file, top)[0] for file in sorted(found))


@cache
def _read(file: Path, top: Path) -> tuple[bytes, frozenset[Path]]:
    """The digest of one file, and the files that it imports from its own package in the folder `top`."""
    source = file.read_bytes()
    package = file.relative_to(top).parts[0]
    folders = [top.joinpath(*parts) for parts in _imported_names(source.decode()) if parts[0] == package]
    files = (path for folder in folders for path in (folder.with_suffix(".py"), folder / "__init__.py"))
    return hashlib.sha256(source).digest(), frozenset(filter(Path.is_file, files))


def _imported_names(source: str) -> Iterator[list[str]]:
    """Every dotted name that might be an imported module."""
    for origin, names in _IMPORT.findall(source):
        if origin:
            yield origin.split(".")
        for name in re.findall(r"\w[\w.]*", names):
            yield (f"{origin}.{name}" if origin else name).split(".")
