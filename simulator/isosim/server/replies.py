"""Writes replies as HTTP/1.1."""

import time
from collections.abc import Sequence
from functools import lru_cache
from http.client import responses

from werkzeug.http import http_date

from isosim.http.call import TEXT, Reply

CONTINUE = b"HTTP/1.1 100 Continue\r\n\r\n"
TUNNEL_OPEN = b"HTTP/1.1 200 Connection established\r\n\r\n"


@lru_cache(8)
def _start(status: int, reason: str | None, second: int) -> str:
    phrase = reason or responses.get(status, "")
    return f"HTTP/1.1 {status} {phrase}\r\nDate: {http_date(second)}\r\n"


def head(reply: Reply, connection: str | None, reason: str | None = None) -> bytes:
    """The status line and headers. `connection` is the value of the header of that name."""
    text = _start(reply.status, reason, int(time.time()))
    for name, value in reply.headers:
        text += f"{name}: {_one_line(value)}\r\n"
    if reply.status not in (204, 304):
        text += f"Content-Type: {_one_line(reply.content_type)}\r\n"
        text += f"Content-Length: {len(reply.body)}\r\n"
    if connection:
        text += f"Connection: {connection}\r\n"
    return f"{text}\r\n".encode("latin-1", "replace")


def error(
    status: int, text: str, headers: Sequence[tuple[str, str]] = (), reason: str | None = None
) -> bytes:
    """A whole reply, to be sent just before the connection is closed."""
    reply = Reply(f"{text}\n".encode(errors="replace"), TEXT, status, headers)
    return head(reply, "close", reason) + reply.body


def _one_line(value: str) -> str:
    return value.replace("\r", " ").replace("\n", " ")
