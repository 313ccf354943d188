"""What the server keeps of an uploaded file."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from dgsearch.formats import Reading


class File(NamedTuple):
    """Pasted text has no name."""

    data: bytes
    name: str


class Upload(NamedTuple):
    """A file as it came, so that it can be read again. `choices` are the visitor's arguments to `read_bytes`."""

    data: bytes
    name: str
    reading: Reading
    choices: Mapping[str, str | None]


@dataclass
class UploadState:
    """`waiting` is a file that the dialog has yet to open, as it failed or needs its cost column chosen."""

    waiting: File | None = None
    just_read: bool = False
    problem: str | None = None
