"""Streamlit's own socket handler, for a tab that closes while it still sends."""

import asyncio
import logging
import runpy
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from unittest.mock import Mock

import pytest
from starlette.websockets import WebSocket
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime.session_manager import SessionClientDisconnectedError
from streamlit.web.server.starlette.starlette_websocket import create_websocket_handler

from dgsearch.app_folder import APP_FOLDER


def answer(*_, client):
    with suppress(SessionClientDisconnectedError):
        client.write_forward_msg(ForwardMsg())


def fail(*_, client):
    raise RuntimeError("a true fault")


@pytest.mark.parametrize(("handle", "is_logged"), [(answer, False), (fail, True)])
def test_a_closed_tab_is_no_error_and_a_fault_still_is(handle, is_logged, caplog, monkeypatch):
    """Once Streamlit no longer raises for a closed tab, `server_log.py` can go."""
    messages = [{"type": "websocket.connect"}, *[{"type": "websocket.receive", "bytes": b""}] * 3]

    async def receive():
        await asyncio.sleep(0)
        return messages.pop(0)

    async def send(message):
        if message["type"] != "websocket.accept":
            raise ConnectionResetError

    runtime, log = Mock(handle_backmsg=handle), logging.getLogger("uvicorn.error")
    serving = create_websocket_handler(runtime)(WebSocket({"type": "websocket", "headers": []}, receive, send))
    # After a browser test, this thread runs Playwright's event loop.
    with ThreadPoolExecutor(1) as thread, pytest.raises(RuntimeError) as raised:
        thread.submit(asyncio.run, serving).result()
    runtime.disconnect_session.assert_called_once()

    monkeypatch.setattr(log, "handlers", [caplog.handler])
    monkeypatch.setattr(log, "filters", [])
    monkeypatch.setattr("streamlit.App", Mock())
    runpy.run_path(str(APP_FOLDER / "app.py"))
    log.error("Exception in ASGI application", exc_info=raised.value)
    assert ("Traceback" in caplog.text) == is_logged
