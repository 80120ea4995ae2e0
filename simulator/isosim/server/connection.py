"""One client's connection: uvicorn's protocol, plus what faults and slow clients call for.

This module and `express` reach into uvicorn, which is why its version is pinned.
"""

import asyncio
import contextlib
import socket
import struct
import sys
from typing import Any

import httptools
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol, RequestResponseCycle

from isosim.core.rules import Rule
from isosim.http import rules
from isosim.server import plain
from isosim.server.failures import HEAD_BYTES, Failures, Tunnel

STATE_KEY = "connection"
# Closing with a linger of no seconds sends RST in place of FIN.
_NO_LINGER = struct.pack("HH" if sys.platform == "win32" else "ii", 1, 0)


class Connection(HttpToolsProtocol):
    """A client has `timeout_keep_alive` seconds for each of its turns: to begin a request, to
    finish it, and to take the reply. `check_pace` enforces that.
    """

    tunnel: Tunnel | None = None
    # The client's TLS certificate, in DER.
    certificate: bytes | None = None
    # Set while a fault holds the reply back, and resolved if the connection is lost.
    waiter: "asyncio.Future[None] | None" = None
    # With pipelining this is not `cycle`, which is the latest request to come.
    _answering: RequestResponseCycle | None = None
    _head_bytes = 0
    # The starts of the latest request and of the one before it.
    _sent = _sent_earlier = b""
    _closed_by_us = False

    def __init__(self, failures: Failures, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._failures = failures

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self.app_state = {STATE_KEY: self}
        self._turn_began = self.loop.time()
        if tls := transport.get_extra_info("ssl_object"):
            self.certificate = tls.getpeercert(binary_form=True)

    def connection_lost(self, exc: Exception | None) -> None:
        if self._is_in_request():
            self._journal(rules.INCOMPLETE_REQUEST, "The client hung up")
        super().connection_lost(exc)
        self._unset_keepalive_if_required()
        self._abandon()

    def data_received(self, data: bytes) -> None:
        self._unset_keepalive_if_required()
        earlier = self.scope
        if not self._is_in_request():
            self._sent_earlier, self._sent = self._sent, data[:HEAD_BYTES]
        elif len(self._sent) < HEAD_BYTES:
            self._sent += data[:HEAD_BYTES]
        try:
            while data_after := self._feed(data):
                data = data_after
        except httptools.HttpParserError as error:
            self._journal(rules.INVALID_REQUEST, _cause(error, self._sent))
            self._turn_away(400, "This is not an HTTP request. Is the client speaking HTTPS?")
        else:
            if self.scope is not earlier:
                self._turn_began, self._head_bytes = self.loop.time(), 0
            elif self._is_in_head():
                self._head_bytes += len(data)
                if self._head_bytes > plain.MAX_HEAD_BYTES:
                    self._turn_away(431, plain.HEAD_TOO_LARGE)

    def on_response_complete(self) -> None:
        self._turn_began = self.loop.time()
        super().on_response_complete()

    def request_answered(self) -> None:
        """For a reply that was written without uvicorn's knowledge."""
        self.scope = None  # type: ignore[assignment]
        self._turn_began, self._head_bytes = self.loop.time(), 0

    def shutdown(self) -> None:
        """Waits neither for a fault nor for an idle client's half of TLS's goodbye."""
        if self.waiter or self._answering is None or self._answering.response_complete:
            self.abort()
        else:
            super().shutdown()

    def check_pace(self, now: float) -> None:
        cycle = self._answering
        unanswered = cycle is not None and not (cycle.response_complete or cycle.disconnected)
        if cycle and unanswered and not (cycle.more_body or self.flow.write_paused):
            self._turn_began = now  # It is our turn.
        elif now - self._turn_began > self.timeout_keep_alive:
            sending = bool(cycle and cycle.more_body) if unanswered else self._is_in_head()
            if sending and not self.transport.is_closing():
                too_slow = plain.too_slow(self.timeout_keep_alive)
                self._journal(rules.INCOMPLETE_REQUEST, too_slow)
                self.transport.write(plain.reply(408, too_slow))
            self.abort()

    def close(self) -> None:
        """After what has been written so far."""
        self._abandon()
        self.transport.close()

    def abort(self) -> None:
        self._abandon()
        self.transport.abort()

    def reset(self) -> None:
        if not self.transport.is_closing():
            with contextlib.suppress(OSError):
                raw = self.transport.get_extra_info("socket")
                raw.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, _NO_LINGER)
        self.abort()

    def _start_asgi_task(self, cycle: RequestResponseCycle, app: Any) -> None:
        self._answering = cycle
        super()._start_asgi_task(cycle, app)

    def _abandon(self) -> None:
        """Tells uvicorn that no reply is owed."""
        self._closed_by_us = True
        if self._answering is not None:
            self._answering.disconnected = True
            self._answering.message_event.set()
        if self.waiter and not self.waiter.done():
            self.waiter.set_result(None)

    def _is_in_head(self) -> bool:
        return self.scope is not None and (self.cycle is None or self.cycle.scope is not self.scope)

    def _is_in_request(self) -> bool:
        """A body that was refused for its size is no longer awaited."""
        cycle = self.cycle
        return self._is_in_head() or bool(cycle and cycle.more_body and not cycle.response_started)

    def _journal(self, rule: Rule, cause: str) -> None:
        """Only the first failure, after which the connection is closed."""
        if not self._closed_by_us:
            self._closed_by_us = True
            self._failures.request(rule, cause, self._sent, self.tunnel, self._sent_earlier)

    def _turn_away(self, status: int, text: str) -> None:
        self._journal(rules.INVALID_REQUEST, text)
        if not self.transport.is_closing():
            self.transport.write(plain.reply(status, text))
        self.close()

    def _should_upgrade(self) -> bool:
        """Makes uvicorn leave every request with an Upgrade header to `_decline_upgrade`."""
        return True

    def _feed(self, data: bytes) -> bytes:
        """Returns what is still to be parsed."""
        try:
            self.parser.feed_data(data)
        except httptools.HttpParserUpgrade as upgrade:
            return self._decline_upgrade(data[upgrade.args[0] :])
        return b""

    def _decline_upgrade(self, rest: bytes) -> bytes:
        """Java offers HTTP/2 with each request, and the parser then skips the body. So start over
        on the same request without the offer.
        """
        method = self.scope["method"]
        if method == "CONNECT":
            self._turn_away(405, "This is not the proxy's port. See --proxy-port")
            return b""
        version = self.scope["http_version"].encode()
        lines = [b"%s %s HTTP/%s" % (method.encode(), self.url, version)]
        lines += [b"%s: %s" % header for header in self.headers if header[0] != b"upgrade"]
        self.parser = httptools.HttpRequestParser(self)
        return b"\r\n".join([*lines, b"", rest])


def _cause(error: httptools.HttpParserError, sent: bytes) -> str:
    if sent.startswith(b"\x16\x03"):
        return "The client began TLS on a plain connection. Use http://, or the HTTPS port"
    if isinstance(error.__context__, httptools.HttpParserInvalidURLError | UnicodeError):
        return "Invalid URL"
    return str(error)
