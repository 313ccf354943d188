"""What the server keeps of a file while the upload dialog shows it."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from dgsearch.formats import Reading
from dgsearch.model.errors import InputError


class Upload(NamedTuple):
    """Pasted text has no name. `choices` are the visitor's arguments to `read_bytes`."""

    data: bytes
    name: str
    choices: dict[str, Any]


@dataclass
class UploadState:
    """`result` is what the `waiting` file gave. `version` rises whenever the file or a choice changes."""

    waiting: Upload | None = None
    result: Reading | InputError | None = None
    version: int = 0
    just_read: bool = False
