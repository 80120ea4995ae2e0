"""Runs the app on uvicorn until it is told to stop."""

import asyncio
import contextlib
import os
import signal
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import uvicorn
from flask import Flask

from isosim.app import registry_of
from isosim.core.blocking import this_thread
from isosim.server import ports
from isosim.server.asgi import Carrier
from isosim.server.workers import Workers


@dataclass(frozen=True)
class Addresses:
    """What `--ready-file` holds."""

    url: str
    https_url: str | None
    proxy_url: str | None
    ca_file: str | None
    pid: int


class _Uvicorn(uvicorn.Server):
    @contextlib.contextmanager
    def capture_signals(self) -> Iterator[None]:
        """uvicorn raises the signal again when it is done, which would spoil the exit status."""
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, self.handle_exit)
        yield


class Serving:
    """Takes its ports when it is made, so that a taken one is reported before anything starts."""

    def __init__(self, app: Flask, host: str, port: int) -> None:
        self._registry = registry_of(app)
        self._listener = ports.listen(host, port, "--port")
        self._workers = Workers()
        config = uvicorn.Config(
            Carrier(app, self._workers),
            interface="asgi3",
            http="httptools",
            ws="none",
            lifespan="off",
            log_level="error",
            access_log=False,
            proxy_headers=False,
            server_header=False,
            backlog=ports.BACKLOG,
            timeout_keep_alive=120,
            timeout_graceful_shutdown=2,
        )
        self._server = _Uvicorn(config)
        self.addresses = Addresses(ports.url_of(self._listener), None, None, None, os.getpid())

    def run(self, on_ready: Callable[[], None]) -> None:
        with asyncio.Runner(loop_factory=_new_loop) as runner:
            runner.run(self._serve(on_ready))

    def stop(self) -> None:
        """Any thread may call this."""
        self._server.should_exit = True

    async def _serve(self, on_ready: Callable[[], None]) -> None:
        this_thread.is_event_loop = True
        serving = asyncio.create_task(self._server.serve([self._listener]))
        clocks = asyncio.create_task(self._workers.drive_clocks(self._registry))
        try:
            while not (self._server.started or serving.done()):
                await asyncio.sleep(0.001)
            if self._server.started:
                on_ready()
            await serving
        finally:
            this_thread.is_event_loop = False
            clocks.cancel()
            self._workers.close()


def _new_loop() -> asyncio.AbstractEventLoop:
    try:
        import uvloop
    except ImportError:  # It does not install on Windows.
        return asyncio.new_event_loop()
    return uvloop.new_event_loop()
