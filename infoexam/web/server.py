"""Runs an application on uvicorn until it is stopped."""

import asyncio
import socket
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import cast

import uvicorn
from starlette.types import ASGIApp

from infoexam.web.addresses import base_address, is_loopback, listen
from infoexam.web.app import exam_app, practice_app
from infoexam.web.connections import Connection, ConnectionLimiter, raise_file_limit
from infoexam.web.live_exam import LiveExam

# Longer than a page waits between two looks at the server, so that it keeps its connection.
KEEP_ALIVE_SECONDS = 40
SHUTDOWN_SECONDS = 5


def serve(folder: Path | None, host: str, port: int, say: Callable[[str], None]) -> None:
    """Serves the exam in `folder`, or practice if there is none, until Ctrl-C. `say` prints a line."""
    with ExitStack() as stack:
        listener = stack.enter_context(listen(host, port))
        address = base_address(host, listener.getsockname()[1])
        if folder is None:
            app = practice_app()
            say(f"Practice is at {address}/")
        else:
            live_exam = LiveExam(folder)
            stack.enter_context(closing(live_exam.store))
            app = exam_app(live_exam, jobs=None)
            say("The lecturer's link, which you should keep secret:")
            say(f"  {address}/lecturer/{live_exam.store.sitting().secret}")
        if is_loopback(host):
            say("Only this computer can reach it. To let others in, add --host 0.0.0.0.")
        elif folder:
            say("This is plain HTTP: use it on a network that you trust, or behind an HTTPS proxy.")
        say("Press Ctrl-C to stop.")
        with suppress(KeyboardInterrupt):
            server_for(app).run([listener])


def server_for(app: ASGIApp) -> uvicorn.Server:
    """A uvicorn server for the application, which logs no paths and limits its connections."""
    config = uvicorn.Config(
        app,
        access_log=False,  # a path holds a secret
        log_level="warning",
        server_header=False,
        lifespan="off",
        ws="none",
        timeout_keep_alive=KEEP_ALIVE_SECONDS,
        timeout_graceful_shutdown=SHUTDOWN_SECONDS,
    )
    return _LimitedServer(config)


class _LimitedServer(uvicorn.Server):
    """uvicorn alone accepts every connection, and then has no file left with which to answer any."""

    def __init__(self, config: uvicorn.Config) -> None:
        super().__init__(config)
        # The other half of the files is for the store, pages, uploads and worker processes.
        places = raise_file_limit() // 2
        self._limiter = ConnectionLimiter(places, cast("set[Connection]", self.server_state.connections))
        config.app = self._limiter.sharing(cast("ASGIApp", config.app))

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup([])
        self._admitting = [
            asyncio.create_task(self._limiter.admit(listener, self._connection)) for listener in sockets or ()
        ]

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        for task in self._admitting:
            task.cancel()
        await asyncio.gather(*self._admitting, return_exceptions=True)
        await super().shutdown(sockets)

    def _connection(self) -> Connection:
        return Connection(self.config, self.server_state, {})
