"""Decides which exchanges are for an ISO's service, and what request each one is."""

from collections.abc import Collection
from datetime import datetime
from pathlib import PurePath
from urllib.parse import unquote, urlsplit

from msgspec import Struct

from isosim.compare.exchanges import Exchange, Skip
from isosim.core import hostnames
from isosim.core.errors import InputError
from isosim.http import selection
from isosim.http.examples import ExampleParams, ExampleRequest
from isosim.services import CATALOG
from isosim.world import loading
from isosim.world.model import World

# The ISOs have more test hosts than the services list, all of them in these domains.
_DOMAINS = tuple(
    {host[host.index(".") :] for service in CATALOG.services.values() for host in service.hosts}
)
_METHODS_WITH_BODY = ("POST", "PUT")


class Request(Struct, kw_only=True):
    """`path` is decoded, and has no sandbox prefix or trailing slash."""

    exchange: Exchange
    service: str
    host: str
    method: str
    path: str
    query: str
    headers: dict[str, str]
    body: bytes
    # It cannot be compared, although the ISO may have stored it.
    skip: Skip | None

    @property
    def is_login(self) -> bool:
        return self.path.startswith("/access/authenticate")

    @property
    def is_write(self) -> bool:
        is_query = self.service == "emkt" and not self.path.endswith("/submit")
        return self.method != "GET" and self.service != "sso" and not is_query


def of(exchange: Exchange, hosts: Collection[str], params: ExampleParams) -> Request | Skip:
    """`hosts` count as the ISOs'. `params` serve to recognise a body that has no URL."""
    method, url, headers = exchange.method, exchange.url, dict(exchange.request.headers)
    if not url:
        if exchange.skip or not (sample := recognised(exchange, params)):
            return exchange.skip or Skip.UNRECOGNISED
        method, url = sample.method, sample.target
        headers["content-type"] = sample.content_type or ""
    elif headers.keys() <= {"host"} and exchange.request.body:  # They were not recorded.
        headers["content-type"] = "text/xml" if b"<" in exchange.request.body[:9] else "text/plain"
    try:
        parts = urlsplit(url if "://" in url or url.startswith("/") else f"//{url}")
    except ValueError:
        return Skip.OTHER_HOST
    host = _host(parts.hostname or "", headers)
    if not (host.endswith(_DOMAINS) or host in hosts or hostnames.is_loopback(host)):
        return Skip.OTHER_HOST
    path = "/" + selection.split_prefix(unquote(parts.path))[1].removesuffix("/").lstrip("/")
    if method in ("CONNECT", "OPTIONS", "HEAD") or not (service := service_at(path)):
        return Skip.NOT_A_SERVICE
    body = exchange.request.body if method != "GET" else b""
    return Request(
        exchange=exchange,
        service=service,
        host=host,
        method=method,
        path=path,
        query=parts.query,
        headers=headers,
        body=body,
        skip=exchange.skip or _unusable(exchange, service, method),
    )


def _host(in_url: str, headers: dict[str, str]) -> str:
    """A transparent proxy records the address in the URL, and the name only in Host."""
    named = hostnames.of_authority(headers.get("host", ""))
    if not in_url or (hostnames.address(in_url) and named.endswith(_DOMAINS)):
        return named or "localhost"
    return in_url.removesuffix(".")


def service_at(path: str) -> str | None:
    """Sign-on shares its prefix with PJM's sign-in pages, which are no part of the service."""
    if path.startswith("/access/") and not path.startswith(("/access/authent", "/access/logout")):
        return None
    services = CATALOG.services.values()
    return next((each.name for each in services if f"{path}/".startswith(f"{each.prefix}/")), None)


def _unusable(exchange: Exchange, service: str, method: str) -> Skip | None:
    status = exchange.status or 200
    if 300 <= status < 400:
        return Skip.REDIRECT
    if service != "sso" and method in _METHODS_WITH_BODY:
        was_empty = exchange.request.headers.get("content-length") == "0"
        if not (exchange.request.body or was_empty):
            return Skip.NO_BODY
    # Only a CSV download without a heading is ever empty.
    may_be_empty = status != 200 or "csv" in exchange.url
    was_empty = exchange.reply.headers.get("content-length") == "0"
    return None if exchange.reply.body or may_be_empty or was_empty else Skip.NO_BODY


def recognised(exchange: Exchange, params: ExampleParams) -> ExampleRequest | None:
    """What `isosim check` would make of the body: its URL, its sender and a time that suits it."""
    name = f"{PurePath(exchange.source).name}.txt"
    try:
        return CATALOG.recognise(exchange.request.body, name, params)
    except InputError:
        return None


def example_params(world: World, now: datetime) -> ExampleParams:
    """Recognising needs some user, so the demo world stands in for one that has none."""
    return ExampleParams(world=world if world.users else loading.load("demo"), now=now)
