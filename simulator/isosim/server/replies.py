"""Writes replies as HTTP/1.1."""

import time
from collections.abc import Sequence
from functools import lru_cache
from http.client import responses

from werkzeug.http import http_date

from isosim.http.call import TEXT, Reply

CONTINUE = b"HTTP/1.1 100 Continue\r\n\r\n"
TUNNEL_OPEN = b"HTTP/1.1 200 Connection established\r\n\r\n"

_date = lru_cache(1)(http_date)


def head(reply: Reply, connection: str | None, reason: str | None = None) -> bytes:
    """The status line and headers. `connection` is the value of the header of that name."""
    status = reply.status
    lines = [f"HTTP/1.1 {status} {reason or responses.get(status, '')}"]
    lines.append(f"Date: {_date(int(time.time()))}")
    for name, value in reply.headers:
        lines.append(f"{name}: {_one_line(value)}")
    if status not in (204, 304):
        lines.append(f"Content-Type: {_one_line(reply.content_type)}")
        lines.append(f"Content-Length: {len(reply.body)}")
    if connection:
        lines.append(f"Connection: {connection}")
    lines.append("\r\n")
    return "\r\n".join(lines).encode("latin-1", "replace")


def error(
    status: int, text: str, headers: Sequence[tuple[str, str]] = (), reason: str | None = None
) -> bytes:
    """A whole reply, to be sent just before the connection is closed."""
    reply = Reply(f"{text}\n".encode(errors="replace"), TEXT, status, headers)
    return head(reply, "close", reason) + reply.body


def _one_line(value: str) -> str:
    return value.replace("\r", " ").replace("\n", " ")
