"""Sends requests over HTTPS. Whether to retry depends on whether the ISO may have acted.

- 429 or 503: it has not. Wait as long as it asks, and send again.
- No reply, half a reply, or another 5xx: it may have. `send` raises NoReplyError, and the caller
  must query before it sends again. `send_with_retries` is for requests that are safe to repeat.
"""

import http.client
import re
import ssl
import sys
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlsplit
from xml.etree import ElementTree

from .errors import GaveUpError, NoReplyError, SetupError

_RETRY_STATUSES = (429, 503)
_TIMEOUT_SECONDS = 20
_FIRST_PAUSE, _MAX_PAUSE = 0.25, 4.0


@dataclass(frozen=True)
class Request:
    method: str
    url: str
    body: str | None = None
    headers: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode(errors="replace")

    def xml(self) -> ElementTree.Element:
        try:
            return ElementTree.fromstring(self.body)
        except ElementTree.ParseError:
            raise self.unexpected() from None

    def unexpected(self) -> GaveUpError:
        return GaveUpError(f"The ISO answered {self.status}: {self.text[:2000]}")


class Wire:
    """Reaches a simulator and nothing else, and gives up after `seconds`."""

    def __init__(self, environment: Mapping[str, str], seconds: float) -> None:
        self._proxy = loopback_proxy(environment)
        self._tls = _tls(environment)
        self._ends = time.monotonic() + seconds
        self._pause = _FIRST_PAUSE

    def send_with_retries(self, request: Request) -> Reply:
        while True:
            try:
                return self.send(request)
            except NoReplyError as error:
                self.back_off(str(error))

    def send(self, request: Request) -> Reply:
        while (reply := self._exchange(request)).status in _RETRY_STATUSES:
            asked = reply.headers.get("Retry-After", "")
            self.back_off(f"Status {reply.status}", at_least=int(asked) if asked.isdecimal() else 0)
        if reply.status >= 500:
            raise NoReplyError(f"Status {reply.status}")
        self._pause = _FIRST_PAUSE
        return reply

    def back_off(self, reason: str, at_least: float = 0) -> None:
        """Each pause is twice the last, up to a ceiling: a deadline may be near."""
        self.wait(reason, max(self._pause, at_least))
        self._pause = min(self._pause * 2, _MAX_PAUSE)

    def wait(self, reason: str, seconds: float) -> None:
        if time.monotonic() + seconds >= self._ends:
            raise GaveUpError(f"{reason}, and there is no time left to try again")
        print(f"{reason}: waiting {seconds:.3g} s", file=sys.stderr)
        time.sleep(seconds)

    def _exchange(self, request: Request) -> Reply:
        host, target = simulated_host(request.url)
        # The only socket is the one to the proxy. Unlike urllib, this follows no redirect and no
        # NO_PROXY, either of which could lead elsewhere.
        connection = http.client.HTTPSConnection(
            *self._proxy, timeout=_TIMEOUT_SECONDS, context=self._tls
        )
        connection.set_tunnel(host, 443)
        try:
            try:
                connection.connect()
            except TimeoutError:
                raise
            except OSError as error:
                raise GaveUpError(f"The proxy gave no connection to {host}: {error}") from None
            body = None if request.body is None else request.body.encode()
            connection.request(request.method, target, body, request.headers)
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())
        except (OSError, http.client.HTTPException) as error:
            raise NoReplyError(f"No reply from {host} ({error})") from None
        finally:
            connection.close()


def loopback_proxy(environment: Mapping[str, str]) -> tuple[str, int]:
    try:
        proxy = urlsplit(environment.get("HTTPS_PROXY", ""))
        if proxy.hostname in ("127.0.0.1", "::1", "localhost") and proxy.port:
            return proxy.hostname, proxy.port
    except ValueError:
        pass
    raise SetupError("HTTPS_PROXY is not a proxy on loopback. This client talks only to isosim")


def simulated_host(url: str) -> tuple[str, str]:
    """The host and the target. A proxy on loopback may forward, but no real host is under .test."""
    if not (found := re.fullmatch(r"https://([a-z0-9.-]+\.test)(/[!-~]*)", url)):
        raise SetupError(f"{url!r} is not https:// under .test. This client talks only to isosim")
    return found[1], found[2]


def _tls(environment: Mapping[str, str]) -> ssl.SSLContext:
    """A context that trusts only the simulator's certificate authority."""
    names = ("ISOSIM_CA_FILE", "ISOSIM_CLIENT_CERT", "ISOSIM_CLIENT_KEY")
    if missing := [name for name in names if not environment.get(name)]:
        raise SetupError(f"{missing[0]} is not set. This client talks only to isosim")
    authority, certificate, key = (environment[name] for name in names)
    try:
        context = ssl.create_default_context(cafile=authority)
        context.load_cert_chain(certificate, key)
    except OSError as error:
        raise SetupError(f"The files in {', '.join(names)} cannot be loaded: {error}") from None
    return context
