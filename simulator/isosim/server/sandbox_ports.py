"""Proxy ports that each lead to one sandbox."""

import asyncio
import socket
from functools import partial

from isosim.core.errors import CapacityError, InputError, NotFoundError
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox
from isosim.server import ports
from isosim.server.connection import Connection, Shared


class SandboxPorts:
    """Any thread may call its methods, holding the sandbox's lock."""

    def __init__(
        self, registry: Registry, shared: Shared, host: str, loop: asyncio.AbstractEventLoop
    ) -> None:
        self._registry = registry
        self._shared = shared
        self._host = host
        self._loop = loop
        self._ports: dict[Sandbox, int] = {}
        # Touched only on the event loop.
        self._servers: dict[Sandbox, list[asyncio.Task[asyncio.Server]]] = {}

    def open_proxy(self, sandbox: Sandbox) -> int:
        if self._registry.find(sandbox.id) is not sandbox:
            raise NotFoundError(f"There is no sandbox {sandbox.id!r}")
        if sandbox not in self._ports:
            try:
                listener = ports.listen(self._host, 0, "--host")
            except InputError as error:
                raise CapacityError(f"{error}. Delete sandboxes that are done with") from None
            self._ports[sandbox] = listener.getsockname()[1]
            # A client that comes before the loop gets to this waits in the listener's backlog.
            self._loop.call_soon_threadsafe(
                self._start, sandbox, ports.with_ipv6(listener, self._host)
            )
        return self._ports[sandbox]

    def close_proxy(self, sandbox: Sandbox) -> None:
        if self._ports.pop(sandbox, None):
            self._loop.call_soon_threadsafe(self._stop, sandbox)

    def _start(self, sandbox: Sandbox, listeners: list[socket.socket]) -> None:
        protocol = partial(Connection, self._shared, proxy_for=sandbox.id)
        serve = partial(self._loop.create_server, protocol, backlog=ports.BACKLOG)
        self._servers[sandbox] = [self._loop.create_task(serve(sock=each)) for each in listeners]

    def _stop(self, sandbox: Sandbox) -> None:
        for starting in self._servers.pop(sandbox):
            if starting.done():
                # A callback would wait one more turn of the loop, in which a client could connect.
                starting.result().close()
            else:
                starting.add_done_callback(lambda started: started.result().close())
