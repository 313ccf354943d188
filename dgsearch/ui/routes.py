"""The server's own routes, which answer without a rerun of the page.

Each POST route takes a JSON object with the visitor's `token`, and can reach only that visitor's `Channel`.
"""

import gzip
import json
import time
from asyncio import wrap_future
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from typing import Any

from plotly.offline import get_plotlyjs
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from dgsearch.moats.subroutine import always_compile
from dgsearch.model.errors import InputError
from dgsearch.model.progress import watching
from dgsearch.ui.visit import channel, typed, warm_up
from dgsearch.ui.visit.channel import Channel, View
from dgsearch.viz.board import Board

MOST_BYTES = 32_000
FRAME_SECONDS = 2.0

Message = dict[str, Any]

# More threads would only share the GIL. The second one keeps a slow frame from holding up all other visitors.
_drawing_threads = ThreadPoolExecutor(2, "dgsearch-frames")


class _Refusal(Exception):
    def __init__(self, status: int, reason: str) -> None:
        super().__init__(reason)
        self.status = status


def under(base_path: str) -> list[Route]:
    """Streamlit does not put `server.baseUrlPath` in front of an app's own routes."""
    prefix = f"/{base_path.strip('/')}".rstrip("/")
    return [
        Route(f"{prefix}/api/frame", partial(_respond, _frame), methods=["POST"]),
        Route(f"{prefix}/api/progress", partial(_respond, _progress), methods=["POST"]),
        Route(f"{prefix}/api/plotly.js", _plotly),
    ]


def _plotly(_request: Request) -> Response:
    """Charts ask for this with Plotly's version in the address, so browsers may keep it."""
    headers = {"Content-Encoding": "gzip", "Cache-Control": "public, max-age=31536000, immutable"}
    return Response(_compressed_plotly(), headers=headers, media_type="text/javascript; charset=utf-8")


@cache
def _compressed_plotly() -> bytes:
    return gzip.compress(get_plotlyjs().encode(), 5)


async def _respond(answer: Callable[[Channel, Message], Awaitable[Message]], request: Request) -> Response:
    try:
        message = await _read(request)
        if not (visitor := channel.find(str(message.get("token")))):
            raise _Refusal(403, "This token belongs to no visit.")
        if not visitor.admits_request():
            raise _Refusal(429, "There are too many requests.")
        status, content = 200, await answer(visitor, message)
    except _Refusal as refusal:
        status, content = refusal.status, {"error": str(refusal)}
    except InputError as error:
        status, content = 422, {"error": str(error)}
    # Streamlit's socket leaves Nagle's algorithm on, which delays each answer by 40 ms on a connection that is reused.
    headers = {"Cache-Control": "no-store", "Connection": "close"}
    return Response(json.dumps(content), status, headers, "application/json")


async def _read(request: Request) -> Message:
    body = b""
    try:
        async for chunk in request.stream():
            if len(body := body + chunk) > MOST_BYTES:
                raise _Refusal(413, f"A request may have up to {MOST_BYTES:,} bytes.")
        message = json.loads(body)
    except (ValueError, RecursionError, ClientDisconnect):
        message = None
    if not isinstance(message, dict):
        raise _Refusal(400, "A request must be a JSON object.")
    return message


async def _progress(visitor: Channel, _message: Message) -> Message:
    return {"state": visitor.watch_job()}


async def _frame(visitor: Channel, message: Message) -> Message:
    """The picture on the visitor's page, with the changes in the message."""
    if not visitor.picture:
        raise _Refusal(409, "The page has no picture that follows a slider.")
    if visitor.is_drawing:
        raise _Refusal(429, "The previous frame is not finished.")
    visitor.rest_job()
    visitor.is_drawing = True
    try:
        return await wrap_future(_drawing_threads.submit(_draw, *visitor.picture, message))
    finally:
        visitor.is_drawing = False


def _draw(board: Board, view: View, message: Message) -> Message:
    """The message's `sliders` have their values as text, and its `vertices` have new positions by their numbers."""
    channel.wait_for_pages()
    moves, deadline = message.get("sliders", {}), time.monotonic() + FRAME_SECONDS
    if not isinstance(moves, dict) or not moves.keys() <= set(view.sliders):
        raise _Refusal(400, "The picture does not follow these sliders.")
    try:
        points = {int(v): (float(x), float(y)) for v, (x, y) in message.get("vertices", {}).items()}
    except (AttributeError, TypeError, ValueError, OverflowError):
        raise _Refusal(400, "Each vertex needs a number and two coordinates.") from None
    if points:
        board = board.moved(points)
        # Each position is a new graph, whose trees take three times as long in fractions. Only a tie can differ.
        if warm_up.is_done():
            always_compile(board.drawing.instance)
    for name in view.sliders:
        if name in moves:
            view = view.moved(name, typed.read(name, str(moves[name])))

    def watch(_task: str, _done: float) -> None:
        if time.monotonic() > deadline:
            raise _Refusal(503, "This frame takes too long.")

    with watching(watch):
        return view.frame(board.drawing).as_data(board)
