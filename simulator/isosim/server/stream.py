"""The bytes of one client's connection, which pass through TLS once that is started."""

import asyncio
import contextlib
import socket
import ssl
import struct
import sys
from abc import ABC, abstractmethod

from isosim.http import rules
from isosim.server import replies, tls
from isosim.server.failures import Failures, Tunnel

# Closing with a linger of no seconds sends RST in place of FIN.
_NO_LINGER = struct.pack("HH" if sys.platform == "win32" else "ii", 1, 0)
_MAX_DROPPED_BYTES = 32 * 2**20
_NOT_TLS = "the client sent plain text where TLS was expected. Use an https:// URL"


class Stream(asyncio.Protocol, ABC):
    """asyncio's own TLS would hide a failed handshake, and drop the reply after a half-close."""

    def __init__(self, failures: Failures) -> None:
        self.failures = failures
        self.tls: tls.Session | None = None
        self.tunnel: Tunnel | None = None
        # The client will send no more, but may still be reading.
        self.at_eof = False
        self.is_closing = False
        # How much more the client may send after `close()`, before it is cut off.
        self.bytes_to_drop = _MAX_DROPPED_BYTES

    @abstractmethod
    def received(self, data: bytes) -> None:
        """Takes the client's next bytes, decrypted. They are empty when it is `at_eof`."""

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        self.transport = transport

    def connection_lost(self, exc: Exception | None) -> None:
        self.journal_handshake(exc or EOFError())
        self.is_closing = True

    def data_received(self, data: bytes) -> None:
        if self.is_closing:
            self.bytes_to_drop -= len(data)
            if self.bytes_to_drop < 0:
                self.abort()
        elif self.tls is None:
            self.received(data)
        elif not self.tls.hello and data[:1].isalpha():
            self.failures.request(rules.TLS_FAILED, _NOT_TLS, data, self.tunnel)
            if self.tunnel is None:
                self.transport.write(replies.error(400, "This port speaks HTTPS. Use https://"))
            self.close()
        else:
            self._decrypt(self.tls, data)

    def eof_received(self) -> bool:
        self.at_eof = True
        self.journal_handshake(EOFError())
        if not self.is_closing:
            self.received(b"")
        return not self.is_closing

    def write(self, data: bytes) -> None:
        if not (self.is_closing or self.transport.is_closing()):
            self.transport.write(self.tls.encrypt(data) if self.tls else data)

    def acknowledge(self) -> None:
        """Acknowledges what has come at once, where Linux would wait 40 ms.

        Through a proxy, urllib3 sends a request's body only when its head is acknowledged.
        """
        if sys.platform == "linux" and not self.transport.is_closing():
            with contextlib.suppress(OSError):
                raw = self.transport.get_extra_info("socket")
                raw.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)

    def close(self) -> None:
        """Ends the sending side, and drops what comes until the client closes too.

        Closing on unread bytes would send a reset, which can destroy the reply (RFC 9112 9.6).
        """
        was_closing, self.is_closing = self.is_closing or self.transport.is_closing(), True
        if was_closing:
            return
        if self.tls:
            self.transport.write(self.tls.close())
        if self.at_eof:
            self.transport.close()
        else:
            with contextlib.suppress(OSError, RuntimeError):  # The client has already gone.
                self.transport.write_eof()

    def abort(self) -> None:
        self.is_closing = True
        self.transport.abort()

    def reset(self) -> None:
        if not self.transport.is_closing():
            with contextlib.suppress(OSError):
                raw = self.transport.get_extra_info("socket")
                raw.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, _NO_LINGER)
        self.abort()

    def journal_handshake(self, error: Exception) -> None:
        """Journals a handshake that is under way as failed, and closes the connection."""
        session = self.tls
        if session and session.hello and not (session.is_established or self.is_closing):
            self.failures.handshake(tls.server_name(session.hello), self.tunnel, error)
            self.close()

    def _decrypt(self, session: tls.Session, data: bytes) -> None:
        try:
            data = session.decrypt(data)
        except ssl.SSLError as error:
            self.journal_handshake(error)
            if session.is_established:
                self.transport.abort()
            return
        self.write(b"")  # The server's part of the handshake.
        self.at_eof = session.at_eof
        if data or self.at_eof:
            self.received(data)
