"""Last words on a connection that never got as far as the app."""

from collections.abc import Sequence
from http import HTTPStatus

from isosim.http.call import TEXT

MAX_HEAD_BYTES = 64 * 1024
HEAD_TOO_LARGE = f"The request's headers are larger than the limit of {MAX_HEAD_BYTES:,} bytes"


def too_slow(seconds: float) -> str:
    return f"The request took longer than the limit of {seconds:g} s to arrive (--client-timeout)"


def reply(
    status: int, text: str, headers: Sequence[tuple[str, str]] = (), reason: str | None = None
) -> bytes:
    body = f"{text}\n".encode(errors="replace")
    lines = [
        f"HTTP/1.1 {status} {reason or HTTPStatus(status).phrase}",
        f"Content-Type: {TEXT}",
        f"Content-Length: {len(body)}",
        "Connection: close",
        *(f"{name}: {value}" for name, value in headers),
    ]
    return "\r\n".join([*lines, "", ""]).encode() + body
