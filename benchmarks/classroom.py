"""A class on one server: thirty clients on localhost, each with its own graph, each moving a slider every few seconds.

python -m benchmarks DATA classroom

In the third class, each move is a drag of one second, in which the client asks for frames as a browser does.

The clients speak Streamlit's own protocol, as thirty browsers would not fit beside the server. An answer lasts from
the move until the whole page has arrived. Memory is read from /proc, so this needs Linux.
"""

import asyncio
import json
import random
import re
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field
from http.client import HTTPConnection
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import networkx as nx
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.rows import Row, judged, peak_bytes
from dgsearch.generators import clusters, grid, points
from dgsearch.ui.visit import links
from tests.browser.server import serving

CLIENTS, SECONDS, PAUSE = 30, 35, (2, 5)
# A browser asks for a job's progress after so many seconds, and a drag of a slider brings up to so many frames.
POLL_EVERY, FRAMES_A_DRAG, DRAG_SECONDS = 0.7, 30, 1
WHOLE = ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY
# The page, its settings, and the slider that is moved.
TASKS = (
    ("", {}, "Discount α"),
    ("", {"p": "2"}, "Norm p"),
    ("moats", {}, "Budget λ"),
    ("trees", {"method": "ladder"}, "Growth γ"),
    ("trees", {"p": "2"}, "Discount α"),
)

_requests = ThreadPoolExecutor(CLIENTS)


@dataclass
class Student:
    """A client whose vertex names carry its number, so that a leak to another client shows."""

    number: int
    page: str
    query: str
    label: str
    slider: dict[str, Any] = field(default_factory=dict)
    inbox: str = ""
    page_hash: str = ""
    answers: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    seen: set[int] = field(default_factory=set)
    has_searched: bool = False
    # The id, the fragment and the data of the component that follows a job.
    progress: tuple[str, str, dict[str, Any]] | None = None
    refreshes: int = 0
    frames: int = 0

    async def arrive(self, socket: ClientConnection) -> None:
        """The first run ends at the player, and a browser asks for the rest once it has painted that."""
        await self.ask(socket)
        await self.ask(socket)

    async def rest(self, socket: ClientConnection, until: float) -> None:
        """Follow the page's job as a browser does, which keeps the server's searches going."""
        while self.progress and not self.progress[2]["isFinal"] and time.monotonic() + POLL_EVERY < until:
            await asyncio.sleep(POLL_EVERY)
            component, fragment, data = self.progress
            if (await self.post(socket, "progress"))["state"] != data["state"]:
                await self.ask(socket, component, {"refresh": time.time()}, fragment)
                self.refreshes += 1
        await asyncio.sleep(until - time.monotonic())

    async def drag(self, socket: ClientConnection, rng: random.Random) -> None:
        end = time.monotonic() + DRAG_SECONDS
        while (now := time.monotonic()) < end:
            await self.post(socket, "frame", sliders={self.slider["name"]: rng.choice(self.slider["stops"])[1]})
            self.frames += 1
            await asyncio.sleep(now + DRAG_SECONDS / FRAMES_A_DRAG - time.monotonic())

    async def release(self, socket: ClientConnection, rng: random.Random) -> None:
        event = {"token": self.slider["stamp"]["token"], "id": time.time_ns(), "name": f"slider-{self.slider['name']}"}
        await self.ask(socket, self.inbox, {"events": [event | {"value": rng.choice(self.slider["stops"])[1]}]})
        if self.slider["stamp"]["heard"] != event["id"]:
            self.errors.append("A move was lost.")

    async def post(self, socket: ClientConnection, route: str, **message: object) -> dict[str, Any]:
        def fetch() -> bytes:
            with closing(HTTPConnection(*socket.remote_address[:2])) as connection:
                connection.request("POST", f"/api/{route}", json.dumps(message | self.slider["stamp"]))
                return connection.getresponse().read()

        data = await asyncio.get_running_loop().run_in_executor(_requests, fetch)
        self._look_for_names(data)
        if "error" in (answer := json.loads(data)):
            self.errors.append(answer["error"])
        return answer

    async def ask(
        self, socket: ClientConnection, component: str = "", value: object = None, fragment: str = ""
    ) -> None:
        """Run the page or one `fragment`, with a new `value` for one component, and read the whole answer."""
        request = BackMsg()
        state = request.rerun_script
        state.page_name, state.page_script_hash, state.fragment_id = self.page, self.page_hash, fragment
        if component:
            state.widget_states.widgets.add(id=component).json_value = json.dumps(value)
        else:
            state.query_string = self.query
        await socket.send(request.SerializeToString())
        while True:
            data = await asyncio.wait_for(socket.recv(decode=False), 200)
            message = ForwardMsg.FromString(data)
            self._look_for_names(data)
            self.has_searched |= b"% above the" in data or b"is optimal" in data
            if message.HasField("script_finished") and message.script_finished in WHOLE:
                return
            self._read(message)

    def _look_for_names(self, data: bytes) -> None:
        self.seen |= {int(number) for number in re.findall(rb"~(\d+)~", data)}

    def _read(self, message: ForwardMsg) -> None:
        element = message.delta.new_element
        component = element.bidi_component
        self.page_hash = message.navigation.page_script_hash or self.page_hash
        if component.component_name == "dgsearch_events":
            self.inbox = component.id
        elif component.component_name == "dgsearch_progress":
            self.progress = component.id, message.delta.fragment_id, json.loads(component.json)
        elif component.component_name == "dgsearch_slider" and json.loads(component.json)["label"].startswith(
            self.label
        ):
            self.slider = json.loads(component.json)
        if element.HasField("exception") or 'role="alert"' in element.html.body:
            self.errors.append(element.exception.message or element.html.body)


def measure(_data: Path) -> Iterator[Row]:
    with serving() as (address, server, _):
        url = f"ws://{urlsplit(address).netloc}/_stcore/stream"
        asyncio.run(_await_compiler(url))
        for heavy, drags in ((False, False), (True, False), (False, True)):
            students = asyncio.run(_lesson(url, heavy, drags))
            answers = [seconds for student in students for seconds in student.answers]
            slow = statistics.quantiles(answers, n=20)[-1]
            counts = f"{len(answers)} answers, {sum(student.refreshes for student in students)} refreshes"
            if drags:
                counts += f", {sum(student.frames for student in students) / len(answers):.1f} frames a drag"
            measured = f"{slow:.2f} s (median {statistics.median(answers):.2f} s, {counts})"
            what = f"{CLIENTS} clients for {SECONDS} s{', beside one heavy job' if heavy else ''}"
            what += ", who drag" if drags else ""
            yield f"{what}: 95 % of answers", "within 1 s", judged(measured, slow <= 1)
            errors = [error for student in students for error in student.errors]
            leaks = sum(student.seen != {student.number} for student in students)
            measured = f"{len(errors)} errors, {leaks} such clients {''.join(errors[:1])}".strip()
            yield "… errors, and clients that saw another's graph", "none", judged(measured, not errors and not leaks)
        threads = Path(f"/proc/{server.pid}/task").iterdir()
        workers = [int(child) for thread in threads for child in (thread / "children").read_text().split()]
        peak = sum(map(peak_bytes, [server.pid, *workers])) / 1e6
        yield "The peak memory of the server and its worker", "under 1,500 MB", judged(f"{peak:.0f} MB", peak < 1500)


def _student(number: int, G: nx.Graph, page: str, settings: dict[str, str], label: str) -> Student:
    G = nx.relabel_nodes(G, lambda name: f"{name}~{number}~")
    G.graph = {"complete": G.graph.get("complete", False)}
    return Student(number, page, urlsplit(links.write("", links.Link(G, settings))).query, label)


async def _await_compiler(url: str) -> None:
    for _ in range(150):
        student = _student(0, points(8, 0), *TASKS[0])
        async with connect(url, max_size=None, proxy=None) as socket:
            await student.arrive(socket)
        if student.has_searched:
            return
        await asyncio.sleep(2)
    raise RuntimeError("The kernels were not compiled after five minutes.")


async def _lesson(url: str, heavy: bool, drags: bool) -> list[Student]:
    students = []
    for number in range(CLIENTS):
        graph = (points, clusters, grid)[number % 3](20 + 10 * (number % 4), number)
        students.append(_student(number, graph, *TASKS[number % len(TASKS)]))
    hog = [asyncio.create_task(_hog(url))] if heavy else []
    await asyncio.gather(*(_attend(url, student, drags) for student in students))
    for task in hog:
        task.cancel()
    return students


async def _attend(url: str, student: Student, drags: bool) -> None:
    rng, end = random.Random(student.number), time.monotonic() + SECONDS
    await asyncio.sleep(rng.uniform(0, PAUSE[1]))
    async with connect(url, max_size=None, proxy=None) as socket:
        await student.arrive(socket)
        while time.monotonic() < end:
            began = time.monotonic() + rng.uniform(*PAUSE)
            await student.rest(socket, began - drags * DRAG_SECONDS)
            if drags:
                await student.drag(socket, rng)
                began = time.monotonic()
            await student.release(socket, rng)
            student.answers.append(time.monotonic() - began)


async def _hog(url: str) -> None:
    """The staircase of the largest graph that its page takes, again and again. It runs in plain Python."""
    for seed in range(SECONDS):
        async with connect(url, max_size=None, proxy=None) as socket:
            await _student(CLIENTS, points(80, seed), "non-monotonicity", {}, "none").ask(socket)
