"""Listening sockets, with errors that say what to do."""

import contextlib
import errno
import os
import socket
import sys

from isosim.core import hostnames
from isosim.core.errors import InputError

LOCALHOST = "localhost"
BACKLOG = 2048
_OPEN_FILES = (65_536, 10_240)  # macOS refuses the first.


def listen(host: str, port: int, option: str, *, or_any: bool = False) -> socket.socket:
    """`option` is the flag that chose `port`. With `or_any`, a free port replaces a taken one."""
    host = "127.0.0.1" if host == LOCALHOST else host
    try:
        family = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][0]
        both = host == "::" and socket.has_dualstack_ipv6()
        return socket.create_server(
            (host, port), family=family, backlog=BACKLOG, dualstack_ipv6=both
        )
    except UnicodeError:
        raise InputError(f"Cannot listen on {host!r}: it is not a host name") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE and or_any:
            return listen(host, 0, option)
        if error.errno == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} on {host} is taken, perhaps by another isosim. "
                f"Choose another with {option}, or {option} 0 for any free one"
            ) from None
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else str(error)
        raise InputError(f"Cannot listen on {host} port {port}: {cause}") from None


def with_ipv6(listener: socket.socket, host: str) -> list[socket.socket]:
    """For localhost, adds the same port on ::1 where that can be had. Clients pick either."""
    if host == LOCALHOST:
        with contextlib.suppress(OSError):
            address = "::1", listener.getsockname()[1]
            return [
                listener,
                socket.create_server(address, family=socket.AF_INET6, backlog=BACKLOG),
            ]
    return [listener]


def url_of(listener: socket.socket, scheme: str = "http") -> str:
    """Where a client on this machine reaches `listener`."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return hostnames.url(scheme, host, port)


def allow_many_connections() -> None:
    """A shell's usual limit on open files would not hold a thousand hanging requests."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        for wanted in _OPEN_FILES:
            with contextlib.suppress(ValueError, OSError):
                allowed = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
                if 0 <= soft < allowed:
                    resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
                return
