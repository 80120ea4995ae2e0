"""Finds a recording's passwords, tokens and cookies, to keep them out of all output."""

import contextlib
import json
import re
from collections.abc import Iterable, Iterator
from html import escape, unescape
from urllib.parse import quote, quote_plus, unquote, unquote_plus

from isosim.compare.exchanges import Exchange
from isosim.core.masking import MASK, is_secret_name, named_secrets, without_named_secrets
from isosim.http.access import basic_credentials

_SCRUBBED = re.compile(
    r"(?i)^\W*$|^<.*>$|^\[.*\]$|^\{.*\}$|\*\*\*|^x{3,}$|"
    r"redact|scrub|filtered|removed|dummy|masked|hidden|censored|sanitized|placeholder"
)
_COOKIE = re.compile(r"([^=;,\s]+)=\"?([^;,\"]*)")
_COOKIE_SETTINGS = ("path", "domain", "expires", "max-age", "samesite")
# A shorter cookie, such as lang=en, is no secret, and masking it would damage ordinary text.
_SHORTEST_COOKIE, _SHORTEST_PASSWORD = 8, 3
# The values of members such as "passwordExpired".
_NOT_SECRETS = ("true", "false", "null")
# A page's scripts assign ordinary words to names such as `password`.
_WEB_PAGE = re.compile("html|script|css", re.IGNORECASE)
_SEARCHED_BYTES = 65536


def is_scrubbed(value: str) -> bool:
    """Whether it looks like what a recorder leaves in place of a name or a secret."""
    return bool(_SCRUBBED.search(value))


class Secrets:
    def __init__(self, exchanges: Iterable[Exchange]) -> None:
        found = {value for exchange in exchanges for value in _secrets(exchange)}
        spellings = {
            spelling
            for value in found
            for spelling in _spellings(value)
            if len(spelling) >= _SHORTEST_PASSWORD and spelling.strip("* ")
            if spelling.lower() not in _NOT_SECRETS
        }
        self._values = sorted(spellings, key=len, reverse=True)

    def mask(self, text: str) -> str:
        for value in self._values:
            if len(value) >= _SHORTEST_COOKIE:
                text = text.replace(value, MASK)
            elif value in text:
                text = re.sub(rf"(?<![^\W_]){re.escape(value)}(?![^\W_])", MASK, text)
        return without_named_secrets(text).encode(errors="replace").decode()


def _spellings(written: str) -> Iterator[str]:
    """A secret that was sent in one notation may be quoted in another."""
    if not written.strip("*"):
        return
    plain = {written, written.strip(), unquote(written), unquote_plus(written), unescape(written)}
    with contextlib.suppress(ValueError):
        plain.add(json.loads(f'"{written}"'))
    with contextlib.suppress(ValueError):  # Some recorders read a header's bytes as Latin-1.
        plain.add(written.encode("latin-1").decode())
    for value in plain:
        yield from (value, escape(value, False), escape(value), json.dumps(value)[1:-1])
        yield from (quote(value, "", errors="replace"), quote_plus(value, errors="replace"))


def _secrets(exchange: Exchange) -> Iterator[str]:
    for message in (exchange.request, exchange.reply):
        for name, value in message.headers.items():
            if name.endswith("cookie"):
                yield from _cookies(value)
            elif is_secret_name(name):
                yield value
                yield from _credentials(value)
            elif "=" in value:  # Such as the URL in Location or Referer.
                yield from named_secrets(value)
        if not _WEB_PAGE.search(message.headers.get("content-type", "")):
            yield from named_secrets(message.body[:_SEARCHED_BYTES].decode(errors="replace"))
    yield from named_secrets(exchange.url)
    yield from re.findall(r"://[^/:@]*:([^/@]*)@", exchange.url)


def _cookies(header: str) -> Iterator[str]:
    for name, value in _COOKIE.findall(header):
        is_long = len(value) >= _SHORTEST_COOKIE and name.lower() not in _COOKIE_SETTINGS
        if is_long or is_secret_name(name):
            yield value


def _credentials(header: str) -> Iterator[str]:
    scheme, _, value = header.partition(" ")
    if scheme.lower() in ("basic", "bearer"):
        yield value
        yield basic_credentials(header)[1]
