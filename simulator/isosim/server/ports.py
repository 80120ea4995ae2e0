"""Listening sockets, with errors that say what to do."""

import errno
import os
import socket

from isosim.core.errors import InputError

BACKLOG = 2048


def listen(host: str, port: int, option: str) -> socket.socket:
    """`option` is the flag that chose `port`."""
    try:
        family = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][0]
        return socket.create_server((host, port), family=family, backlog=BACKLOG)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} on {host} is taken, perhaps by another isosim. "
                f"Choose another with {option}, or {option} 0 for any free one"
            ) from None
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else str(error)
        raise InputError(f"Cannot listen on {host} port {port}: {cause}") from None


def url_of(listener: socket.socket, scheme: str = "http") -> str:
    """Where a client on this machine reaches `listener`."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"{scheme}://[{host}]:{port}" if ":" in host else f"{scheme}://{host}:{port}"
