"""Runs the server on its three ports until it is told to stop."""

import asyncio
import gc
import os
import signal
import socket
import sys
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from flask import Flask

from isosim.app import registry_of
from isosim.core import hostnames
from isosim.core.errors import InputError
from isosim.sandbox.registry import DEFAULT
from isosim.server import ports
from isosim.server.connection import Connection, Shared
from isosim.server.dispatch import Dispatch
from isosim.server.failures import Failures
from isosim.server.proxy import Proxy
from isosim.server.sandbox_ports import SandboxPorts
from isosim.server.tls import Contexts
from isosim.server.workers import Workers

CLIENT_TIMEOUT = 120
_OBJECTS_BETWEEN_COLLECTIONS = 20_000
_TICK_SECONDS = 0.05
# How long a request under way may delay the server's stop.
_TICKS_TO_FINISH = 40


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


class Serving:
    def __init__(
        self,
        app: Flask,
        host: str,
        listeners: Listeners,
        client_timeout: float = CLIENT_TIMEOUT,
        cert_names: Iterable[str] = (),
    ) -> None:
        """`cert_names` are further hosts for the HTTPS port's certificate."""
        self._app = app
        self._registry = registry_of(app)
        address: str = listeners.http.getsockname()[0]
        if self._registry.token is None and not hostnames.is_loopback(address):
            raise InputError(
                f"Other machines can reach {host}, so the control API needs a token. "
                "Pass --token, or set ISOSIM_TOKEN"
            )
        self._host = host
        self._names = (host, *sorted(hostnames.parse_all(cert_names)))
        self._listeners = listeners
        self._client_timeout = client_timeout
        self._workers = Workers()
        self._is_stopping = False

    def run(self, on_ready: Callable[[Addresses], None]) -> None:
        ports.allow_many_connections()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: self.stop())
        # Under nohup, SIGHUP is ignored and stays so.
        if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:
            signal.signal(signal.SIGHUP, lambda *_: self.stop())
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
        self._is_stopping = True

    async def _serve(self, scratch: Path, on_ready: Callable[[], None]) -> None:
        registry, failures = self._registry, Failures(self._registry, self._workers)
        shared = Shared(
            Dispatch(self._app, self._workers),
            failures,
            Proxy(registry, failures),
            Contexts(registry, self._names, scratch),
            self._client_timeout,
        )
        servers = await self._listen(shared)
        timeouts = asyncio.create_task(_check_timeouts(shared))
        try:
            on_ready()
            while not self._is_stopping:
                await asyncio.sleep(_TICK_SECONDS)
                self._workers.run_due_events(registry)
        finally:
            timeouts.cancel()
            for server in servers:
                server.close()
            await _close_connections(shared)
            self._workers.close()

    async def _listen(self, shared: Shared) -> list[asyncio.Server]:
        loop, (http, https, proxy) = asyncio.get_running_loop(), self._listeners
        self._registry.https_port = https.getsockname()[1]
        self._registry.proxy_port = proxy.getsockname()[1]
        self._registry.sockets = SandboxPorts(self._registry, shared, self._host, loop)
        protocols = {
            http: partial(Connection, shared),
            https: partial(Connection, shared, shared.contexts.for_https_port()),
            proxy: partial(Connection, shared, proxy_for=DEFAULT),
        }
        return [
            await loop.create_server(protocol, sock=each, backlog=ports.BACKLOG)
            for listener, protocol in protocols.items()
            for each in ports.with_ipv6(listener, self._host)
        ]


async def _check_timeouts(shared: Shared) -> None:
    """One pass over all connections, so that a request pays for no timer of its own."""
    while True:
        await asyncio.sleep(min(shared.client_timeout / 4, 1))
        now = asyncio.get_running_loop().time()
        for connection in list(shared.connections):
            connection.check_timeout(now)


async def _close_connections(shared: Shared) -> None:
    for _ in range(_TICKS_TO_FINISH):
        for connection in list(shared.connections):
            connection.stop()
        await asyncio.sleep(0)
        if not shared.connections:
            return
        await asyncio.sleep(_TICK_SECONDS)


def _new_loop() -> asyncio.AbstractEventLoop:
    try:
        import uvloop
    except ImportError:  # It does not install on Windows.
        return asyncio.new_event_loop()
    return uvloop.new_event_loop()
