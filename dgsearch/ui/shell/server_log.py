"""Keep a false alarm out of the server's log.

If a tab closes while messages are under way in both directions, Streamlit takes the closed socket for bad input and
closes it again. That raises. The session ends as it should, but whoever runs the server would see a long traceback.
"""

import logging


def ignore_closed_tabs() -> None:
    logging.getLogger("uvicorn.error").addFilter(_is_worth_logging)


def _is_worth_logging(record: logging.LogRecord) -> bool:
    error = record.exc_info[1] if record.exc_info else None
    return not (
        isinstance(error, RuntimeError)
        and "once a close message has been sent" in str(error)
        and "WebSocket is not connected" in str(error.__context__)
    )
