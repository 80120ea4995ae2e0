"""Starts TLS on a connection, for the HTTPS port and for the proxy's tunnels alike.

`create_server(ssl=...)` would hide a failed handshake, so the server starts TLS itself.
"""

import asyncio
import ssl
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import cast

from isosim.http import rules
from isosim.server import plain, tls
from isosim.server.connection import Connection
from isosim.server.failures import HEAD_BYTES, Failures, Tunnel

_NOT_TLS = "the client sent plain text where TLS was expected. Use an https:// URL"


@dataclass
class Secured:
    """What all connections that start TLS share."""

    failures: Failures
    new_connection: Callable[[], Connection]
    client_timeout: float
    tasks: set["asyncio.Task[None]"] = field(default_factory=set)


class StartTls(asyncio.Protocol):
    """Waits for the client's first bytes, so that a port probe is not a failed handshake."""

    def __init__(self, shared: Secured, context: ssl.SSLContext, tunnel: Tunnel | None) -> None:
        self._shared = shared
        self._context = context
        self._tunnel = tunnel
        self._began = False
        # What comes once TLS is up, before the next protocol has taken over.
        self._early = b""

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        self._transport = transport
        loop = asyncio.get_running_loop()
        self._timer = loop.call_later(self._shared.client_timeout, transport.abort)

    def connection_lost(self, exc: Exception | None) -> None:
        self._timer.cancel()

    def data_received(self, data: bytes) -> None:
        if self._began:
            self._early += data
            return
        self._began = True
        self._timer.cancel()
        if data[:1].isalpha():
            self._shared.failures.request(
                rules.TLS_FAILED, _NOT_TLS, data[:HEAD_BYTES], self._tunnel
            )
            if self._tunnel is None:
                self._transport.write(plain.reply(400, "This port speaks HTTPS. Use https://"))
            self._transport.close()
            return
        self._transport.pause_reading()
        task = asyncio.create_task(self._shake_hands(data))
        self._shared.tasks.add(task)
        task.add_done_callback(self._shared.tasks.discard)

    async def _shake_hands(self, hello: bytes) -> None:
        loop = asyncio.get_running_loop()
        try:
            if self._transport.is_closing():
                raise ConnectionResetError
            # This runs once `start_tls` has put its own protocol on the transport.
            loop.call_soon(self._replay, hello)
            secured = await loop.start_tls(
                self._transport,
                self,
                self._context,
                server_side=True,
                ssl_handshake_timeout=self._shared.client_timeout,
            )
        except OSError as error:
            self._shared.failures.handshake(tls.server_name(hello), self._tunnel, error)
            secured = None
        if secured is None or secured.is_closing() or self._transport.is_closing():
            self._transport.abort()
            return
        connection = self._shared.new_connection()
        connection.tunnel = self._tunnel
        secured.set_protocol(connection)
        connection.connection_made(secured)
        if self._early:
            connection.data_received(self._early)

    def _replay(self, data: bytes) -> None:
        protocol = cast(asyncio.BufferedProtocol, self._transport.get_protocol())
        while data:
            buffer = memoryview(protocol.get_buffer(len(data)))
            size = min(len(buffer), len(data))
            buffer[:size], data = data[:size], data[size:]
            protocol.buffer_updated(size)
