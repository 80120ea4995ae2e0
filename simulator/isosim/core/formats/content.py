"""A body together with what its headers say about reading it."""

import re
from functools import lru_cache

from msgspec import Struct

from isosim.core.rules import Finding

_CHARSET = re.compile(r';\s*([^\s;=]+)\s*=\s*(?:"([^"]*)"|([^\s;]*))')


class Content(Struct, frozen=True):
    """A body, with the `charset` of its Content-Type. Its reader adds warnings to `findings`."""

    data: bytes
    charset: str | None
    findings: list[Finding]


@lru_cache(16)  # A client sends the same header with each request.
def charset_of(content_type: str) -> str | None:
    for name, quoted, plain in _CHARSET.findall(content_type):
        if name.lower() == "charset":
            return quoted or plain or None
    return None
