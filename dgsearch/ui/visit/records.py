"""The server's copy of what the browser stores for a visitor, as text by key.

`components/browser_storage` keeps the two in step. Each key begins with the version of its format, so a later release
can convert these records, and this release never misreads those of a later one.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

# Keys that begin with KEPT are in the local storage, which all tabs share. Those with TAB are in the session storage.
KEPT, TAB = "dgsearch-kept-1/", "dgsearch-tab-1/"


@dataclass
class Records:
    values: dict[str, str] = field(default_factory=dict)
    # The server's changes, which it repeats in every answer. None stands for a record that was removed.
    written: dict[str, str | None] = field(default_factory=dict)
    # The keys for which the browser's store had no room.
    unsaved: Sequence[str] = ()

    def get(self, key: str) -> str | None:
        return self.values.get(key)

    def get_object(self, key: str) -> dict[str, Any]:
        """The JSON object under `key`. It is empty if the record is missing or damaged."""
        try:
            value = json.loads(self.values[key])
        except (KeyError, ValueError, RecursionError):
            return {}
        return value if isinstance(value, dict) else {}

    def put(self, key: str, value: str | None) -> None:
        if value != self.get(key):
            self.receive({key: value})
            self.written[key] = value

    def receive(self, changes: Mapping[str, str | None]) -> None:
        """Take over changes that the browser has stored already."""
        for key, value in changes.items():
            self.written.pop(key, None)
            if value is None:
                self.values.pop(key, None)
            else:
                self.values[key] = value
