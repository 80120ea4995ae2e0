"""One GET to a partner's endpoint: no proxy, no redirect, and a deadline for the whole of it."""

import base64
import contextlib
import http.client
import re
import socket
import ssl
import tempfile
import threading
from collections.abc import Container
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from isosim import __version__
from isosim.core import hostnames
from isosim.core.errors import InputError
from isosim.core.masking import MASK
from isosim.core.rules import Refusal
from isosim.services.nsi.records import Partner
from isosim.services.nsi.rules import requests as rules

_HEADER_NAME = re.compile(r"[A-Za-z0-9!#$%&'*+.^_`|~-]+")
_MIN_SECRET_LENGTH = 8
_OWN_HEADERS = {
    "accept": "application/xml",
    "user-agent": f"isosim/{__version__}",
    "connection": "close",
}


class Address(NamedTuple):
    secure: bool
    host: str
    port: int
    path: str
    query: str


class Fetched(NamedTuple):
    status: int
    content_type: str
    body: bytes


def address_of(url: str) -> Address:
    if not re.fullmatch(r"[!-\[\]-~]{1,4000}", url):
        raise InputError("url may hold only printable ASCII, without spaces or backslashes")
    try:
        parts = urlsplit(url)
        host, port = parts.hostname, parts.port
    except ValueError:
        raise InputError("url has a malformed host or port") from None
    if parts.scheme not in ("http", "https") or not host or port == 0:
        raise InputError("url must be like http://127.0.0.1:9000/NSI/rest/getnsi")
    if "@" in parts.netloc:
        raise InputError("url must not hold credentials. Give them as user and password")
    secure = parts.scheme == "https"
    return Address(secure, host, port or (443 if secure else 80), parts.path or "/", parts.query)


def destinations(host: str, allowed_hosts: Container[str]) -> tuple[str, ...]:
    """What to connect to for `host`. No name is looked up unless the server allows it."""
    if host == "localhost":
        return ("127.0.0.1", "::1")
    if hostnames.is_loopback(host) or host in allowed_hosts:
        return (host,)
    raise rules.HOST_NOT_ALLOWED.refusal(host=host)


def check(partner: Partner, allowed_hosts: Container[str]) -> None:
    """Raises `InputError` for whatever would stop every poll. It connects to nothing."""
    address = address_of(partner.url)
    try:
        destinations(address.host, allowed_hosts)
    except Refusal as refusal:
        raise InputError(f"{refusal}. {refusal.findings[0].fix}") from None
    for name, value in partner.headers:
        if not _HEADER_NAME.fullmatch(name) or not re.fullmatch("[ -~]*", value):
            raise InputError(f"The header {name!r} needs a plain name and a printable ASCII value")
    if (partner.user is None) != (partner.password is None) or ":" in (partner.user or ""):
        raise InputError("HTTP Basic needs both a user, without a colon, and a password")
    if (partner.certificate, partner.key, partner.ca) != (None, None, None):
        if not address.secure:
            raise InputError("certificate, key and ca need an https URL")
        _tls(partner)


def shown_url(url: str) -> str:
    """Without the values of its own query string, which may be keys."""
    base, _, query = url.partition("#")[0].partition("?")
    pairs = (pair.partition("=") for pair in query.split("&") if pair)
    masked = "&".join(f"{name}={MASK}" if equals else MASK for name, equals, _ in pairs)
    return f"{base}?{masked}" if masked else base


def shown_headers(partner: Partner) -> dict[str, str]:
    return _OWN_HEADERS | dict.fromkeys(_credentials(partner), MASK)


def without_secrets(partner: Partner, text: bytes) -> bytes:
    """`text` with the credentials masked. A debugging page may quote its request."""
    values = (*_credentials(partner).values(), partner.url.partition("?")[2])
    tokens = {token for value in values for token in (value, *re.split("[ =;&]", value))}
    secrets = {token for token in tokens if len(token) >= _MIN_SECRET_LENGTH}
    for secret in sorted({*secrets, partner.password or ""} - {""}, key=lambda s: (-len(s), s)):
        text = text.replace(secret.encode(), MASK.encode())
    return text


class Fetch:
    """One request to a partner. Another thread may `abort` it at any moment."""

    def __init__(self, partner: Partner, allowed_hosts: Container[str], max_bytes: int) -> None:
        self._partner = partner
        self._allowed_hosts = allowed_hosts
        self._max_bytes = max_bytes
        self._aborted = False
        self._handle: socket.socket | None = None

    def abort(self) -> None:
        self._aborted = True
        if handle := self._handle:
            with contextlib.suppress(OSError):
                handle.shutdown(socket.SHUT_RDWR)

    def get(self, query: str) -> Fetched:
        """Raises `Refusal` when there is no whole reply."""
        seconds = self._partner.timeout_seconds
        # A socket's own timeout starts again with every byte, so a very slow reply would never end.
        deadline = threading.Timer(seconds, self.abort)
        deadline.daemon = True
        deadline.start()
        late = f"it timed out after {seconds:g} seconds"
        try:
            fetched = self._exchange(address_of(self._partner.url), query)
        except (OSError, ValueError, http.client.HTTPException) as error:
            timed_out = self._aborted or isinstance(error, TimeoutError)
            cause = without_secrets(self._partner, f"{type(error).__name__}: {error}".encode())
            raise rules.NO_REPLY.refusal(cause=late if timed_out else cause.decode()) from None
        finally:
            deadline.cancel()
        if self._aborted:
            raise rules.NO_REPLY.refusal(cause=late)
        return fetched

    def _exchange(self, address: Address, query: str) -> Fetched:
        with contextlib.ExitStack() as stack:
            wire = stack.enter_context(self._connect(address))
            # TLS takes the socket over, so `abort` needs a handle of its own.
            self._handle = stack.enter_context(wire.dup())
            if self._aborted:
                raise TimeoutError
            connection = http.client.HTTPConnection(address.host, address.port)
            if address.secure:
                connection.default_port = http.client.HTTPS_PORT
                secured = _tls(self._partner).wrap_socket(wire, server_hostname=address.host)
                wire = stack.enter_context(secured)
            connection.sock = wire
            target = f"{address.path}?{'&'.join(filter(None, (address.query, query)))}"
            connection.request("GET", target, headers=_OWN_HEADERS | _credentials(self._partner))
            reply = stack.enter_context(connection.getresponse())
            body = bytearray()
            while len(body) <= self._max_bytes and (chunk := reply.read(1 << 16)):
                body += chunk
            if len(body) > self._max_bytes:
                cause = f"it is larger than {self._max_bytes:,} bytes (limits.body_bytes)"
                raise rules.NO_REPLY.refusal(cause=cause)
            if reply.length:
                raise rules.NO_REPLY.refusal(cause=f"it ended {reply.length:,} bytes early")
            return Fetched(reply.status, reply.getheader("Content-Type", ""), bytes(body))

    def _connect(self, address: Address) -> socket.socket:
        failures = []
        for host in destinations(address.host, self._allowed_hosts):
            try:
                return socket.create_connection((host, address.port), self._partner.timeout_seconds)
            except OSError as error:
                failures.append(error)
        raise failures[0]


def _credentials(partner: Partner) -> dict[str, str]:
    headers = {name.lower(): value for name, value in partner.headers}
    if partner.user is not None:
        pair = f"{partner.user}:{partner.password}".encode()
        headers["authorization"] = f"Basic {base64.b64encode(pair).decode()}"
    return headers


def _tls(partner: Partner) -> ssl.SSLContext:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    try:
        if partner.ca is None:
            context.load_default_certs()
        else:
            context.load_verify_locations(cadata=_ascii(partner.ca))
    except (ssl.SSLError, ValueError):
        raise InputError("ca must be a certificate as PEM text, not a file's name") from None
    if (partner.certificate, partner.key) != (None, None):
        # The ssl module takes a key only from a file. The folder is private and short-lived.
        with tempfile.TemporaryDirectory(prefix="isosim-") as folder:
            file = Path(folder, "client.pem")
            file.write_text(f"{_ascii(partner.certificate or '')}\n{_ascii(partner.key or '')}\n")
            try:
                # With no password given, OpenSSL would ask for one at the terminal.
                context.load_cert_chain(file, password="")
            except ssl.SSLError:
                raise InputError(
                    "certificate must be PEM text, not a file's name, with its unencrypted "
                    "private key in it or in key"
                ) from None
    return context


def _ascii(pem: str) -> str:
    """Drops a byte-order mark, and the accents that bundles have in their comments."""
    return pem.encode("ascii", "ignore").decode()
