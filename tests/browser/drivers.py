"""Firefox and WebKit as the system has them, which Playwright cannot drive. Each speaks a WebDriver protocol."""

import itertools
import json
import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

from websockets.sync.client import connect

from tests.browser.visitor import PATIENCE

# Firefox's own services would look for updates and lists on the internet.
QUIET = {"network.dns.disabled": True}


def until(look):
    """The first answer of `look` that is true."""
    deadline = time.monotonic() + PATIENCE
    while not (found := look()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


@contextmanager
def listening(command):
    """Run the command that `command` makes for a free port, and in the end stop it with all that it has started."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]

    def answers():
        assert process.poll() is None
        with socket.socket() as client:
            return client.connect_ex(("127.0.0.1", port)) == 0

    process = subprocess.Popen(
        command(port), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True
    )
    try:
        until(answers)
        yield port
    finally:
        os.killpg(process.pid, signal.SIGTERM)
        process.wait()


class Firefox:
    """Over WebDriver BiDi."""

    needs = ("firefox-esr",)

    @classmethod
    @contextmanager
    def running(cls):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
            settings = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in QUIET.items())
            Path(profile, "user.js").write_text("".join(settings))
            flags = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port"]
            with (
                listening(lambda port: ["firefox-esr", *flags, str(port)]) as port,
                connect(f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None, open_timeout=PATIENCE) as line,
            ):
                yield cls(line)

    def __init__(self, line):
        self.line, self.numbers = line, itertools.count(1)
        self.ask("session.new", capabilities={})
        self.tab = self.ask("browsingContext.create", type="tab")["context"]
        self.ask("browsingContext.setViewport", context=self.tab, viewport={"width": 1280, "height": 720})

    def ask(self, method, **params):
        number = next(self.numbers)
        self.line.send(json.dumps({"id": number, "method": method, "params": params}))
        while (answer := json.loads(self.line.recv(PATIENCE))).get("id") != number:
            pass
        assert answer["type"] == "success", answer
        return answer["result"]

    def open(self, address):
        self.ask("browsingContext.navigate", context=self.tab, url=address, wait="complete")

    def evaluate(self, code):
        options = {"target": {"context": self.tab}, "awaitPromise": False}
        return json.loads(
            self.ask("script.evaluate", expression=f"JSON.stringify({code})", **options)["result"]["value"]
        )

    def perform(self, actions):
        self.ask("input.performActions", context=self.tab, actions=actions)


class WebKit:
    """Over classic WebDriver, in a window that nobody sees."""

    needs = ("WebKitWebDriver", "xvfb-run")

    @classmethod
    @contextmanager
    def running(cls):
        screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24"]
        with listening(lambda port: [*screen, "WebKitWebDriver", f"--port={port}"]) as port:
            yield cls(f"http://127.0.0.1:{port}/session")

    def __init__(self, address):
        self.address = address
        self.address += "/" + self.ask("", capabilities={})["sessionId"]
        self.ask("/window/rect", x=0, y=0, width=1280, height=800)

    def ask(self, path, **body):
        request = Request(self.address + path, json.dumps(body).encode(), {"Content-Type": "application/json"})
        with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE) as answer:
            return json.load(answer)["value"]

    def open(self, address):
        self.ask("/url", url=address)

    def evaluate(self, code):
        return self.ask("/execute/sync", script=f"return {code}", args=[])

    def perform(self, actions):
        self.ask("/actions", actions=actions)


def is_installed(driver):
    return all(map(shutil.which, driver.needs))
