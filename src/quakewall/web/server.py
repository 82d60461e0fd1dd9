"""Listening on loopback."""

import asyncio
import socket
from collections.abc import Callable

import uvicorn

from quakewall.core.errors import InputError
from quakewall.web.app import create_app
from quakewall.web.opened import Opened
from quakewall.web.workers import Workers

_HOST = "127.0.0.1"
_SECONDS_TO_STOP = 3


def listen(port: int) -> socket.socket:
    """Port 0 takes any free one."""
    if not 0 <= port < 2**16:
        raise InputError(f"--port {port}: must be from 1 to 65535, or 0 for any free port.")
    try:
        listener = socket.create_server((_HOST, port))
    except PermissionError:
        raise InputError(f"port {port} is not open to you. Choose another with --port.") from None
    except OSError:
        raise InputError(
            f"port {port} is in use. If quakewall is serving already, open http://{_HOST}:{port}/. "
            "Otherwise choose another with --port."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def serve(listener: socket.socket, opened: Opened | None, ready: Callable[[str], None]) -> None:
    """Serve until interrupted. ``ready`` is given the app's address once it answers."""
    # An edit has a process to itself, so that it never waits for a search or for records.
    edits = Workers("quakewall.web.tasks:warm_up", count=1)
    workers = Workers("quakewall.web.tasks:warm_up_behind")

    class Server(uvicorn.Server):
        async def startup(self, sockets: list[socket.socket] | None = None) -> None:
            edits.prepare()
            workers.prepare()
            await super().startup(sockets)
            ready(f"http://{_HOST}:{listener.getsockname()[1]}/")

        async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
            workers.close()  # first, so that no long analysis is waited for
            edits.close()
            await super().shutdown(sockets)

    config = uvicorn.Config(
        create_app(workers, edits, opened),
        log_level="warning",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        timeout_graceful_shutdown=_SECONDS_TO_STOP,
    )
    # Windows' default loop can stop listening after a connection is reset (CPython issue 93821).
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(Server(config).serve([listener]))
