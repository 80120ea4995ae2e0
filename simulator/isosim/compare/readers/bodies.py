"""Turns what a recorder kept of a message back into the message."""

import contextlib
import re
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from pathlib import Path

from isosim.compare.exchanges import Exchange, Message, Skip
from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.core.formats import compression
from isosim.core.formats.content import charset_of

MAX_BYTES = 512 * 2**20
_DECLARED = re.compile(r"""\ufeff?<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")


def read_file(path: Path) -> bytes:
    """Its bytes, decompressed if it is a gzip file."""
    data: bytes | None = None
    try:
        if path.stat().st_size <= MAX_BYTES:
            with path.open("rb") as file:
                data = file.read(MAX_BYTES + 1)
        if data and compression.format_of(data) == "gzip":
            data = compression.decompress(data, "gzip", MAX_BYTES)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except InputError as error:
        raise InputError(f"{path}: this gzip file is cut off or damaged: {error}") from None
    if data is None or len(data) > MAX_BYTES:
        raise InputError(
            f"{path}: this file is larger than the limit of {MAX_BYTES // 2**20} MB. "
            "Split the recording, and give all its parts"
        )
    return data


def encoded(text: str, content_type: str) -> bytes:
    """The bytes that a recorder decoded into `text`."""
    declared = _DECLARED.match(text)
    for charset in (charset_of(content_type) or (declared and declared[1]), "utf-8"):
        with contextlib.suppress(LookupError, ValueError):
            return text.encode(charset or "utf-8", "surrogateescape")
    return text.encode(errors="replace")


def finished(exchange: Exchange) -> Exchange:
    """With its bodies decompressed, and the reply's Date if it has no time of its own."""
    for message in (exchange.request, exchange.reply):
        if (plain := _decompressed(message)) is None:
            exchange.skip = exchange.skip or Skip.COMPRESSION
        message.body = plain or b""
    exchange.time = exchange.time or _date(exchange.reply.headers.get("date", ""))
    return exchange


def _decompressed(message: Message) -> bytes | None:
    """Some recorders decompress a body and keep its Content-Encoding, so the bytes decide."""
    body, named = message.body, message.headers.get("content-encoding", "").strip().lower()
    coding = compression.format_of(body)
    if coding is None and (named in ("", "identity") or _is_text(body)):
        return body
    if (coding or named) == "br":
        return _brotli(body)
    if (coding or named) in compression.CODINGS:
        with contextlib.suppress(InputError):
            return compression.decompress(body, coding or named, MAX_BYTES)
    return None


def _is_text(body: bytes) -> bool:
    if body.startswith((b"\xff\xfe", b"\xfe\xff", b"<?xml")):
        return True
    head = body[:200].decode(errors="replace")
    return not _BINARY.search(body[:200]) and head.count("\ufffd") <= len(head) // 20


def _brotli(body: bytes) -> bytes | None:
    """A Python client asks for Brotli only where this package is installed."""
    try:
        import brotli
    except ImportError:
        return None
    stream, plain = brotli.Decompressor(), bytearray()
    with contextlib.suppress(brotli.error):
        for start in range(0, len(body), 64):  # In small steps, so that the limit holds.
            plain += stream.process(body[start : start + 64])
            if len(plain) > MAX_BYTES:
                return None
    return bytes(plain) if stream.is_finished() else None


def _date(header: str) -> datetime | None:
    try:
        time = parsedate_to_datetime(header)
    except (ValueError, OverflowError):
        return None
    return time.replace(tzinfo=time.tzinfo or UTC) if calendar.is_supported(time.date()) else None
