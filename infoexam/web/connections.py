"""Keeps the open connections within what the system allows, so that a crowd queues and is served in turn."""

import asyncio
import socket
import time
from collections.abc import Callable
from contextlib import suppress

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from uvicorn.protocols.http.h11_impl import H11Protocol

# The most that every macOS grants, where the hard limit claims to be infinite.
FILES_WANTED = 10_240
PATIENCE_SECONDS = 3
_PAUSE_SECONDS = 0.02


def raise_file_limit() -> int:
    """How many files this process may have open, after asking for more."""
    try:
        import resource
    except ImportError:
        return FILES_WANTED  # Windows has no such limit on sockets
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return FILES_WANTED
    wanted = FILES_WANTED if hard == resource.RLIM_INFINITY else min(hard, FILES_WANTED)
    while wanted > soft:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
            return wanted
        wanted //= 2
    return soft


class Connection(H11Protocol):
    """A connection of uvicorn's that also knows how long it has waited for its client."""

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        self._last_active = time.monotonic()
        super().connection_made(transport)

    def data_received(self, data: bytes) -> None:
        self._last_active = time.monotonic()
        super().data_received(data)

    def on_response_complete(self) -> None:
        self._last_active = time.monotonic()
        super().on_response_complete()

    def silence(self) -> float:
        """For how many seconds the client has kept the server waiting; none while it is the server's turn."""
        clients_turn = self.cycle is None or self.cycle.response_complete or self.cycle.more_body
        return time.monotonic() - self._last_active if clients_turn and self.transport.is_reading() else 0


class ConnectionLimiter:
    """Lets in at most `places` connections. The others wait in the system's queue, which takes no file."""

    def __init__(self, places: int, inside: set[Connection]) -> None:
        self._places, self._inside = places, inside
        self._entering: set[asyncio.Task[object]] = set()

    async def admit(self, listener: socket.socket, connection: Callable[[], Connection]) -> None:
        """Accepts connections as places come free, until it is cancelled."""
        loop = asyncio.get_running_loop()
        listener.setblocking(False)
        while True:
            try:
                client, _ = await loop.sock_accept(listener)
                await self._make_room()
                # Not awaited: in a busy loop, a crowd would come in only one to each turn.
                entering = loop.create_task(loop.connect_accepted_socket(connection, client))
                self._entering.add(entering)
                entering.add_done_callback(self._entering.discard)
            except OSError:  # the client has left, or no file is to be had just now
                await asyncio.sleep(_PAUSE_SECONDS)

    async def _make_room(self) -> None:
        while len(self._inside) + len(self._entering) >= self._places:
            quietest = max(self._inside, key=Connection.silence, default=None)
            if quietest and quietest.silence() > PATIENCE_SECONDS:
                quietest.transport.close()
            await asyncio.sleep(_PAUSE_SECONDS)

    def sharing(self, app: ASGIApp) -> ASGIApp:
        """Wraps the application so that, while half the places are taken, a reply ends its connection."""

        async def shared(scope: Scope, receive: Receive, send: Send) -> None:
            async def send_and_leave(message: Message) -> None:
                if message["type"] == "http.response.start" and 2 * len(self._inside) > self._places:
                    MutableHeaders(scope=message)["Connection"] = "close"
                await send(message)

            await app(scope, receive, send_and_leave)

        return shared
