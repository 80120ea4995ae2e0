"""A body together with what its headers say about reading it."""

import re
from typing import NamedTuple

from isosim.core.rules import Finding

_CHARSET = re.compile(r';\s*([^\s;=]+)\s*=\s*(?:"([^"]*)"|([^\s;]*))')


class Content(NamedTuple):
    """A body, with the `charset` of its Content-Type. Its reader adds warnings to `findings`."""

    data: bytes
    charset: str | None
    findings: list[Finding]


def charset_of(content_type: str) -> str | None:
    for name, quoted, plain in _CHARSET.findall(content_type):
        if name.lower() == "charset":
            return quoted or plain or None
    return None
