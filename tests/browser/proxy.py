"""A proxy that passes nothing on, and notes what it was asked for."""

from contextlib import contextmanager
from socketserver import StreamRequestHandler, ThreadingTCPServer
from threading import Thread


@contextmanager
def dead_end():
    """Yields its address, and the list of the requests' first lines."""
    asked = []

    class Handler(StreamRequestHandler):
        def handle(self):
            if line := self.rfile.readline().decode().strip():
                asked.append(line)

    with ThreadingTCPServer(("127.0.0.1", 0), Handler) as server:
        server.daemon_threads = True
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_address[1]}", asked
        server.shutdown()
