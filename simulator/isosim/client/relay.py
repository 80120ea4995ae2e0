"""Carries TCP connections from a port that a client can reach to one that it cannot."""

import contextlib
import socket
import struct
import sys
import threading
from collections.abc import Callable, Mapping

_CONNECT_SECONDS = 2
_DRAIN_SECONDS = 1
_NO_LINGER = struct.pack("HH" if sys.platform == "win32" else "ii", 1, 0)


def is_reachable(host: str, port: int) -> bool:
    with contextlib.suppress(OSError), socket.create_connection((host, port), _CONNECT_SECONDS):
        return True
    return False


def tunnel(proxy: tuple[str, int], target: str, headers: Mapping[str, str]) -> socket.socket:
    """A connection on which `proxy` has accepted `CONNECT target`."""
    fields = "".join(f"{name}: {value}\r\n" for name, value in {"Host": target, **headers}.items())
    with contextlib.ExitStack() as on_failure:
        server = on_failure.enter_context(socket.create_connection(proxy))
        server.sendall(f"CONNECT {target} HTTP/1.1\r\n{fields}\r\n".encode())
        # The server sends nothing after this head until the client has spoken.
        with server.makefile("rb") as reply:
            if reply.readline().split()[1:2] != [b"200"]:
                raise ConnectionRefusedError(target)
            while reply.readline().strip():
                pass
        on_failure.pop_all()
    return server


class Relay:
    """Serves `listener` on threads of this process until `close()`.

    `connect` is given the address that a client dialled, and opens the connection onwards.
    """

    def __init__(self, listener: socket.socket, connect: Callable[[str], socket.socket]) -> None:
        self._listener = listener
        self._connect = connect
        self._clients: set[socket.socket] = set()
        self._changed = threading.Condition()
        self.port: int = listener.getsockname()[1]
        threading.Thread(target=self._accept, daemon=True).start()

    def drain(self) -> None:
        """Waits briefly for the last bytes of a client that has ended to reach the server."""
        with self._changed:
            self._changed.wait_for(lambda: not self._clients, _DRAIN_SECONDS)

    def close(self) -> None:
        with self._listener, contextlib.suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)  # On Linux, only this ends an accept().

    def _accept(self) -> None:
        with contextlib.suppress(OSError):
            while True:
                client, _ = self._listener.accept()
                with self._changed:
                    self._clients.add(client)
                threading.Thread(target=self._serve, args=[client], daemon=True).start()

    def _serve(self, client: socket.socket) -> None:
        with client, contextlib.suppress(OSError):
            try:
                with self._connect(client.getsockname()[0]) as server:
                    _carry(client, server)
            except OSError:  # The client is to see a reset, not an orderly close.
                client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, _NO_LINGER)
        with self._changed:
            self._clients.remove(client)
            self._changed.notify_all()


def _carry(client: socket.socket, server: socket.socket) -> None:
    def send() -> None:
        with contextlib.suppress(OSError):
            _copy(client, server)
        with contextlib.suppress(OSError):
            server.shutdown(socket.SHUT_WR)

    sending = threading.Thread(target=send, daemon=True)
    sending.start()
    try:
        _copy(server, client)
        client.shutdown(socket.SHUT_WR)
    except OSError:
        client.shutdown(socket.SHUT_RD)  # Which ends the other thread, and sends nothing.
        raise
    finally:
        sending.join()


def _copy(source: socket.socket, sink: socket.socket) -> None:
    sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    while data := source.recv(1 << 16):
        sink.sendall(data)
