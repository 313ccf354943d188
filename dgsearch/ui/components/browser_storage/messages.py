"""The server's end of `messages.js`: large messages from the browser tab, each of which travels about once.

Streamlit sends the value of every widget with every rerun. That carries a message safely past merged reruns and page
switches, but would upload a graph at each move of a slider. So a message lies in an inbox, a widget that is replaced
as soon as the message is heard, and only a small notice of it stays. Each message is whole, so only the latest matters.
"""

from typing import Any, NamedTuple

from dgsearch.ui.components import widgets
from dgsearch.ui.visit.state import visit

NOTICE_BOARD = "browser-storage"


class Arrival(NamedTuple):
    """A new message, or the number of the attempt whose notice came without its message."""

    message: dict[str, Any] | None = None
    lost: int | None = None


def inbox() -> str:
    return f"{visit().id}-{visit().heard}"


def inbox_key(name: str) -> str:
    return f"inbox-{name}"


def collect() -> Arrival:
    """A message may lie in an inbox that has been replaced since, if it left before the browser knew that."""
    notice = (widgets.value_of(NOTICE_BOARD) or {}).get("notice")
    if not notice or notice["id"] == visit().heard:
        return Arrival()
    message = (widgets.value_of(inbox_key(notice["inbox"])) or {}).get("message")
    return Arrival(message) if message and message["id"] == notice["id"] else Arrival(lost=notice["attempt"])
