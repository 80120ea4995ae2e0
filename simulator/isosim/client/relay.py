"""Reaches a sandbox's proxy through the server's HTTP port, when its own port is out of reach.

A container publishes only fixed ports. The shared proxy port would need a proxy user name to pick
the sandbox, which Java does not send.
"""

import contextlib
import socket
import threading

_CONNECT_SECONDS = 2


def is_reachable(host: str, port: int) -> bool:
    with contextlib.suppress(OSError), socket.create_connection((host, port), _CONNECT_SECONDS):
        return True
    return False


class Relay:
    """A port on 127.0.0.1, served by threads of this process until `close()`."""

    def __init__(self, host: str, port: int, sandbox_id: str) -> None:
        self._server = host, port
        self._connect = f"CONNECT proxy:80 HTTP/1.1\r\nX-Isosim-Sandbox: {sandbox_id}\r\n\r\n"
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port: int = self._listener.getsockname()[1]
        threading.Thread(target=self._accept, daemon=True).start()

    def close(self) -> None:
        with self._listener, contextlib.suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)  # On Linux, only this ends an accept().

    def _accept(self) -> None:
        with contextlib.suppress(OSError):
            while True:
                client, _ = self._listener.accept()
                threading.Thread(target=self._serve, args=[client], daemon=True).start()

    def _serve(self, client: socket.socket) -> None:
        with contextlib.suppress(OSError), client, socket.create_connection(self._server) as server:
            server.sendall(self._connect.encode())
            # The server sends nothing after this head until the client has spoken.
            with server.makefile("rb") as reply:
                if reply.readline().split()[1:2] != [b"200"]:
                    return
                while reply.readline().strip():
                    pass
            sending = threading.Thread(target=_copy, args=[client, server], daemon=True)
            sending.start()
            _copy(server, client)
            sending.join()


def _copy(source: socket.socket, sink: socket.socket) -> None:
    with contextlib.suppress(OSError):
        sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        while data := source.recv(1 << 16):
            sink.sendall(data)
    with contextlib.suppress(OSError):
        sink.shutdown(socket.SHUT_WR)
