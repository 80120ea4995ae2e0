"""A script that enters new Linux namespaces, and then replaces itself with the client.

So the client is isosim's own child, with its terminal, signals and exit status. The script imports
only the standard library. Its argument is a socket to `isolation.py`, on which it:

1. says that it has new namespaces, and waits for its user ids to be mapped;
2. reads a plan: one line of JSON;
3. sends a listening socket for each address in the plan, and one for DNS;
4. starts the client, which closes the socket.

A failure at any step is sent as text instead, and the client is not started.
"""

import contextlib
import ctypes
import fcntl
import json
import os
import signal
import socket
import struct
import sys
from pathlib import Path

OK = b"\0"

_CLONE_NEWNS, _CLONE_NEWUSER, _CLONE_NEWNET = 0x20000, 0x10000000, 0x40000000
_MS_BIND, _MS_REC, _MS_SLAVE, _MNT_DETACH = 0x1000, 0x4000, 0x80000, 2
_SIOCSIFFLAGS, _IFF_UP = 0x8914, 1


def _call(function: str, *arguments: object) -> None:
    if ctypes.CDLL(None, use_errno=True)[function](*arguments):
        number = ctypes.get_errno()
        raise OSError(number, f"{function}: {os.strerror(number)}")


def _mount(source: str, target: str, flags: int, kind: bytes | None = None) -> None:
    _call("mount", os.fsencode(source), os.fsencode(target), kind, ctypes.c_ulong(flags), None)


def _show_own_interfaces(empty_folder: str) -> None:
    """/sys would go on listing the machine's. A container may forbid this, which does no harm."""
    with contextlib.suppress(OSError):
        _mount("sysfs", empty_folder, 0, b"sysfs")
        for part in ("class/net", "devices/virtual/net"):
            _mount(f"{empty_folder}/{part}", f"/sys/{part}", _MS_BIND)
        _call("umount2", os.fsencode(empty_folder), _MNT_DETACH)


def _send_name_server(channel: socket.socket, host: str, port: int) -> None:
    with socket.socket(type=socket.SOCK_DGRAM) as listener:
        listener.bind((host, port))
        socket.send_fds(channel, [OK], [listener.fileno()])


def _send_listener(channel: socket.socket, host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=socket.SOMAXCONN)
    except OSError:
        if family == socket.AF_INET:
            raise
        channel.sendall(OK)  # The machine has no IPv6.
        return
    with listener:
        socket.send_fds(channel, [OK], [listener.fileno()])


def main(channel: socket.socket) -> None:
    _call("unshare", _CLONE_NEWUSER | _CLONE_NEWNET | _CLONE_NEWNS)
    channel.sendall(OK)
    with channel.makefile("rb") as lines:
        plan = json.loads(lines.readline())
    _mount("none", "/", _MS_REC | _MS_SLAVE)  # No mount that is made here shows outside.
    for target, source in plan["files"].items():
        if Path(target).exists():
            _mount(source, target, _MS_BIND)
    _show_own_interfaces(plan["empty_folder"])
    with socket.socket() as any_socket:
        fcntl.ioctl(any_socket, _SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", _IFF_UP))
    for host, port in plan["addresses"]:
        _send_listener(channel, host, port)
    _send_name_server(channel, *plan["name_server"])
    channel.sendall(OK)
    if plan["arguments"]:
        for number in (signal.SIGPIPE, signal.SIGXFSZ):  # Python ignores these.
            signal.signal(number, signal.SIG_DFL)
        os.execvpe(plan["arguments"][0], plan["arguments"], plan["variables"])


if __name__ == "__main__":
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    with socket.socket(fileno=int(sys.argv[1])) as parent:
        parent.set_inheritable(False)
        try:
            main(parent)
        except (OSError, ValueError) as error:
            cause = error.strerror if isinstance(error, OSError) else None
            with contextlib.suppress(OSError):
                parent.sendall((cause or str(error)).encode())
            sys.exit(2)
