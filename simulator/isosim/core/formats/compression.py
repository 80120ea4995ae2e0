"""Recognises compressed data, and decompresses it up to a limit."""

import gzip
import io
import re
import zlib

from isosim.core.errors import InputError

CODINGS = ("gzip", "x-gzip", "deflate")

_SIGNATURES = re.compile(
    rb"(?P<gzip>\x1f\x8b)|(?P<deflate>x[\x01\x9c\xda])|(?P<zstd>\x28\xb5\x2f\xfd)"
    rb"|(?P<bzip2>BZh[1-9]1AY&SY)|(?P<xz>\xfd7zXZ)|(?P<zip>PK\x03\x04)"
)


def format_of(data: bytes) -> str | None:
    """The compression that the first bytes show, if any."""
    found = _SIGNATURES.match(data)
    return found.lastgroup if found else None


def decompress(data: bytes, coding: str, limit: int) -> bytes | None:
    """None if the result is larger than `limit`. `coding` is one of `CODINGS`."""
    try:
        if coding == "deflate":
            plain = _inflate(data, limit + 1)
        else:
            plain = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(str(error)) from None
    return plain if len(plain) <= limit else None


def _inflate(data: bytes, most: int) -> bytes:
    # Some clients leave out the zlib wrapper (RFC 9110 8.4.1.2).
    is_wrapped = data[0] & 0x0F == zlib.DEFLATED and int.from_bytes(data[:2]) % 31 == 0
    stream = zlib.decompressobj(zlib.MAX_WBITS if is_wrapped else -zlib.MAX_WBITS)
    plain = stream.decompress(data, most)
    if len(plain) < most and (stream.unused_data or not stream.eof):
        raise EOFError("The compressed data does not end where the body does")
    return plain
