"""Finds a recording's passwords, tokens and cookies, to keep them out of all output."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from urllib.parse import quote, unquote

from isosim.compare.exchanges import Exchange
from isosim.control.entries import MASK
from isosim.http.access import basic_credentials

_NAME = r"passw(?:or)?d|pwd|secret|token|pjmauth|authorization|api.?key|session.?id"
_SECRET_NAME = re.compile(_NAME, re.IGNORECASE)
# The value of a parameter, a JSON member, an attribute or an element that has such a name.
_NAMED_VALUE = re.compile(
    rf"""((?:{_NAME})\w{{0,20}}(?:["']?\s*[=:]\s*["']|=|>))([^\s"'<&;]+)""", re.IGNORECASE
)
_SCRUBBED = re.compile(
    r"(?i)^\W*$|^<.*>$|^\[.*\]$|^\{.*\}$|\*\*\*|^x{3,}$|"
    r"redact|scrub|filtered|removed|dummy|masked|hidden|censored|sanitized|placeholder"
)
_COOKIE = re.compile(r"([^=;,\s]+)=\"?([^;,\"]*)")
_COOKIE_SETTINGS = ("path", "domain", "expires", "max-age", "samesite")
# A shorter cookie, such as lang=en, is no secret, and masking it would damage ordinary text.
_SHORTEST_COOKIE, _SHORTEST_PASSWORD = 8, 3


def is_scrubbed(value: str) -> bool:
    """Whether it looks like what a recorder leaves in place of a name or a secret."""
    return bool(_SCRUBBED.search(value))


class Secrets:
    def __init__(self, exchanges: Iterable[Exchange]) -> None:
        found = {value for exchange in exchanges for value in _secrets(exchange)}
        usable = (v for v in found if len(v) >= _SHORTEST_PASSWORD and v.strip("*"))
        spellings = {s for v in usable for s in (v, unquote(v), quote(v, ""), escape(v, False))}
        self._values = sorted(spellings, key=len, reverse=True)

    def mask(self, text: str) -> str:
        for value in self._values:
            if len(value) >= _SHORTEST_COOKIE:
                text = text.replace(value, MASK)
            elif value in text:
                text = re.sub(rf"(?<![^\W_]){re.escape(value)}(?![^\W_])", MASK, text)
        text = _NAMED_VALUE.sub(lambda found: found[1] + MASK, text)
        return text.encode(errors="replace").decode()


def _secrets(exchange: Exchange) -> Iterator[str]:
    for message in (exchange.request, exchange.reply):
        for name, value in message.headers.items():
            if name.endswith("cookie"):
                yield from _cookies(value)
            elif _SECRET_NAME.search(name):
                yield value
                yield from _credentials(value)
    texts = [exchange.url]
    if "/access/" in exchange.url or not exchange.url:
        texts += [
            m.body[:4096].decode(errors="replace") for m in (exchange.request, exchange.reply)
        ]
    yield from (found[2] for text in texts for found in _NAMED_VALUE.finditer(text))
    yield from re.findall(r"://[^/:@]*:([^/@]*)@", exchange.url)


def _cookies(header: str) -> Iterator[str]:
    for name, value in _COOKIE.findall(header):
        is_long = len(value) >= _SHORTEST_COOKIE and name.lower() not in _COOKIE_SETTINGS
        if is_long or _SECRET_NAME.search(name):
            yield value


def _credentials(header: str) -> Iterator[str]:
    scheme, _, value = header.partition(" ")
    if scheme.lower() in ("basic", "bearer"):
        yield value
        yield basic_credentials(header)[1]
