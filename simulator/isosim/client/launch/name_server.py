"""The DNS server of an isolated client, which is asked for the names that its hosts file lacks."""

import contextlib
import socket
import struct
import threading
from collections.abc import Callable

_HEADER = struct.Struct("!6H")
_IPV4 = b"\0\1\0\1"  # A question's type and class: A and IN.
_REPLY, _NO_SUCH_NAME = 0x8580, 3
# An answer names its question by a pointer, and may not be cached.
_ANSWER = b"\xc0\x0c" + _IPV4 + struct.pack("!IH", 0, 4)


class NameServer:
    """Answers on `listener` until `close()`, and asks no other server.

    `addresses` is by name. `on_unknown` is told once of each other name, before the client is.
    """

    def __init__(
        self, listener: socket.socket, addresses: dict[str, str], on_unknown: Callable[[str], None]
    ) -> None:
        self._listener = listener
        self._addresses = addresses
        self._on_unknown = on_unknown
        self._told: set[str] = set()
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._thread.start()

    def close(self) -> None:
        with self._listener:
            with contextlib.suppress(OSError):  # It is not connected, but this ends a recvfrom().
                self._listener.shutdown(socket.SHUT_RDWR)
            self._thread.join(1)

    def _serve(self) -> None:
        with contextlib.suppress(OSError):
            while True:
                query, client = self._listener.recvfrom(512)
                if client is None:
                    return
                with contextlib.suppress(IndexError):  # It is no query.
                    self._listener.sendto(self._answer(query), client)

    def _answer(self, query: bytes) -> bytes:
        labels, at = [], _HEADER.size
        while length := query[at]:
            labels.append(query[at + 1 : at + 1 + length].decode("latin-1").lower())
            at += 1 + length
        name, wants_ipv4 = ".".join(labels), query[at + 1 : at + 5] == _IPV4
        address = self._addresses.get(name)
        if wants_ipv4 and not address and name not in self._told:
            self._told.add(name)
            self._on_unknown(name)
        answer = _ANSWER + socket.inet_aton(address) if address and wants_ipv4 else b""
        flags = _REPLY if address else _REPLY | _NO_SUCH_NAME
        header = _HEADER.pack(int.from_bytes(query[:2]), flags, 1, bool(answer), 0, 0)
        return header + query[_HEADER.size : at + 5] + answer
