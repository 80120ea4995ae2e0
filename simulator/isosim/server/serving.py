"""Runs the app on uvicorn until it is told to stop."""

import asyncio
import contextlib
import gc
import os
import signal
import socket
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple, cast

import uvicorn
from flask import Flask

from isosim.app import registry_of
from isosim.core import hostnames
from isosim.core.blocking import this_thread
from isosim.core.errors import InputError
from isosim.sandbox.registry import DEFAULT
from isosim.server import ports
from isosim.server.asgi import Carrier
from isosim.server.connection import Connection
from isosim.server.dispatch import Dispatch
from isosim.server.express import ExpressConnection
from isosim.server.failures import Failures
from isosim.server.proxy import Handshake, Proxy
from isosim.server.sandbox_ports import SandboxPorts
from isosim.server.securing import Secured, StartTls
from isosim.server.tls import Contexts
from isosim.server.workers import Workers

CLIENT_TIMEOUT = 120
_OBJECTS_BETWEEN_COLLECTIONS = 20_000


@dataclass(frozen=True)
class Addresses:
    """What `--ready-file` holds."""

    url: str
    https_url: str
    proxy_url: str
    ca_file: str
    pid: int


class Listeners(NamedTuple):
    http: socket.socket
    https: socket.socket
    proxy: socket.socket


class _Uvicorn(uvicorn.Server):
    @contextlib.contextmanager
    def capture_signals(self) -> Iterator[None]:
        """uvicorn raises the signal again when it is done, which would spoil the exit status."""
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, self.handle_exit)
        yield


class Serving:
    def __init__(
        self, app: Flask, host: str, listeners: Listeners, client_timeout: float = CLIENT_TIMEOUT
    ) -> None:
        self._registry = registry_of(app)
        self._address: str = listeners.http.getsockname()[0]
        if self._registry.token is None and not hostnames.is_loopback(self._address):
            raise InputError(
                f"Other machines can reach {host}, so the control API needs a token. "
                "Pass --token, or set ISOSIM_TOKEN"
            )
        self._host = host
        self._listeners = listeners
        self._client_timeout = client_timeout
        self._workers = Workers()
        self._failures = Failures(self._registry, self._workers)
        self._connection = partial(ExpressConnection, self._failures)
        config = uvicorn.Config(
            Carrier(Dispatch(app), self._workers),
            interface="asgi3",
            http=cast(type[asyncio.Protocol], self._connection),
            ws="none",
            lifespan="off",
            log_level="error",
            access_log=False,
            proxy_headers=False,
            server_header=False,
            backlog=ports.BACKLOG,
            timeout_keep_alive=cast(int, client_timeout),
            timeout_graceful_shutdown=2,
        )
        self._server = _Uvicorn(config)

    def run(self, on_ready: Callable[[Addresses], None]) -> None:
        ports.allow_many_connections()
        with (
            tempfile.TemporaryDirectory(prefix="isosim-", ignore_cleanup_errors=True) as scratch,
            asyncio.Runner(loop_factory=_new_loop) as runner,
        ):
            addresses = Addresses(
                url=ports.url_of(self._listeners.http),
                https_url=ports.url_of(self._listeners.https, "https"),
                proxy_url=ports.url_of(self._listeners.proxy),
                ca_file=str(self._registry.authority.publish(Path(scratch))),
                pid=os.getpid(),
            )
            # What exists by now lives as long as the server, so no collection need visit it.
            gc.freeze()
            gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
            runner.run(self._serve(Path(scratch), partial(on_ready, addresses)))

    def stop(self) -> None:
        """Any thread may call this."""
        self._server.should_exit = True

    async def _serve(self, scratch: Path, on_ready: Callable[[], None]) -> None:
        this_thread.is_event_loop = True
        others = await self._start_https_and_proxy(scratch)
        serving = asyncio.create_task(self._server.serve([self._listeners.http]))
        chores = [
            asyncio.create_task(self._workers.drive_clocks(self._registry)),
            asyncio.create_task(self._cut_off_slow_clients()),
        ]
        try:
            while not (self._server.started or serving.done()):
                await asyncio.sleep(0.001)
            if self._server.started:
                on_ready()
            await serving
        finally:
            this_thread.is_event_loop = False
            for chore in chores:
                chore.cancel()
            for server in others:
                server.close()
            self._workers.close()

    async def _start_https_and_proxy(self, scratch: Path) -> list[asyncio.Server]:
        loop = asyncio.get_running_loop()
        contexts = Contexts(self._registry, self._host, scratch)
        connection = partial(self._connection, self._server.config, self._server.server_state, {})
        secured = Secured(self._failures, connection, self._client_timeout)
        proxy = Proxy(self._registry, contexts, secured)
        self._registry.https_port = self._listeners.https.getsockname()[1]
        self._registry.proxy_port = self._listeners.proxy.getsockname()[1]
        self._registry.sockets = SandboxPorts(proxy, self._address, loop)
        return [
            await loop.create_server(
                partial(StartTls, secured, contexts.for_https_port(), None),
                sock=self._listeners.https,
                backlog=ports.BACKLOG,
            ),
            await loop.create_server(
                partial(Handshake, proxy, DEFAULT),
                sock=self._listeners.proxy,
                backlog=ports.BACKLOG,
            ),
        ]

    async def _cut_off_slow_clients(self) -> None:
        """One round for all, so that a request pays for no timer of its own."""
        loop = asyncio.get_running_loop()
        while True:
            await asyncio.sleep(min(self._client_timeout / 4, 1))
            now = loop.time()
            for connection in list(self._server.server_state.connections):
                cast(Connection, connection).check_pace(now)


def _new_loop() -> asyncio.AbstractEventLoop:
    try:
        import uvloop
    except ImportError:  # It does not install on Windows.
        return asyncio.new_event_loop()
    return uvloop.new_event_loop()
