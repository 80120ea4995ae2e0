"""Journals what fails before it is a request: TLS handshakes, and invalid or unfinished HTTP."""

import asyncio
import re
import ssl
from functools import partial
from typing import NamedTuple
from urllib.parse import unquote

from isosim.core import hostnames
from isosim.core.rules import Basis, Finding, Rule
from isosim.http import pipeline, rules, selection
from isosim.http.call import Call
from isosim.sandbox.registry import DEFAULT, Registry
from isosim.server.requests import EXCERPT_BYTES
from isosim.server.workers import Workers

_REQUEST_LINE = re.compile(r"\s*([!-~]{1,20}) +(?:https?://[^/ ]*)?(/[^ \r\n]*)")
_HEADER = re.compile(r"^([\w-]+)[ \t]*:(.*)", re.MULTILINE)
_END_OF_HEAD = re.compile(r"\r?\n\r?\n")
_NOT_FOR_AN_ISO = ("/_isosim", "/console")
_DISTRUST = "the client does not trust the simulator's certificate"
# By a part of OpenSSL's name for the error.
_TLS_CAUSES = {
    "ALERT_UNKNOWN_CA": _DISTRUST,
    "ALERT_BAD_CERTIFICATE": _DISTRUST,
    "ALERT_CERTIFICATE_UNKNOWN": _DISTRUST,
    "CERTIFICATE_VERIFY_FAILED": "the client's certificate is not one that any world trusts",
    "PROTOCOL": "the client offers no TLS version from 1.2 on",
    "NO_SHARED_CIPHER": "the client offers no cipher that the server has",
}


class Tunnel(NamedTuple):
    """The host that a client asked the proxy for, and the sandbox that the proxy chose."""

    host: str
    sandbox_id: str


class Head(NamedTuple):
    """As much of a request's line and headers as can be made out."""

    method: str
    target: str
    headers: dict[str, str]

    @classmethod
    def read(cls, sent: bytes) -> "Head":
        text = _END_OF_HEAD.split(sent[:EXCERPT_BYTES].decode("latin-1").lstrip(), 1)[0]
        line = _REQUEST_LINE.match(text)
        headers = {name.lower(): value.strip() for name, value in _HEADER.findall(text)}
        return cls(line[1], line[2], headers) if line else cls("", "", headers)

    @property
    def sandbox_id(self) -> str | None:
        in_path, _ = selection.split_prefix(unquote(self.target.partition("?")[0]))
        return in_path or self.headers.get(selection.HEADER)


class Failures:
    """Call it on the event loop. An entry is there at once, unless its sandbox is busy."""

    def __init__(self, registry: Registry, workers: Workers) -> None:
        self._registry = registry
        self._workers = workers
        self._waiting: set[asyncio.Task[object]] = set()

    def handshake(self, host: str | None, tunnel: Tunnel | None, error: Exception) -> None:
        """`host` is the name that the client asked for, if it gave one."""
        host = tunnel.host if tunnel else host
        finding = rules.TLS_FAILED.finding(host=host or "the HTTPS port", cause=_tls_cause(error))
        sandbox_id = tunnel.sandbox_id if tunnel else self._only_sandbox_with(host)
        self.record(finding, Head("TLS", host or "", {}), sandbox_id)

    def request(
        self, rule: Rule, cause: str, sent: bytes, tunnel: Tunnel | None, earlier: bytes = b""
    ) -> None:
        """`sent` is the request's start, and `earlier` that of the one before it, if any."""
        head, before = Head.read(sent), Head.read(earlier)
        _, path = selection.split_prefix(head.target)
        if path.startswith(_NOT_FOR_AN_ISO):
            return
        named = hostnames.of_authority((before.headers | head.headers).get("host", ""))
        host = tunnel.host if tunnel else named or "the simulator"
        if rule.id == rules.INVALID_REQUEST.id and path.startswith("/marketsgateway/"):
            rule = rule.based_on(Basis.SPECIFIED)
        sandbox_id = head.sandbox_id if head.method else head.sandbox_id or before.sandbox_id
        finding = rule.finding(host=host, cause=cause)
        self.record(finding, head._replace(target=path), sandbox_id, tunnel and tunnel.sandbox_id)

    def record(
        self, finding: Finding, head: Head, *sandbox_ids: str | None, operation: str = "connection"
    ) -> None:
        """In the first of these sandboxes that exists, or else in the default one."""
        found = (self._registry.find(name) for name in sandbox_ids if name)
        sandbox = next(filter(None, found), self._registry.get(DEFAULT))
        call = Call(sandbox=sandbox, method=head.method, path=head.target, headers=head.headers)
        add = partial(pipeline.refuse, self._registry, operation, call, finding)
        if sandbox.run_if_idle(add) is None:
            task = asyncio.create_task(self._workers.run(add, sandbox))
            self._waiting.add(task)
            task.add_done_callback(self._waiting.discard)

    def _only_sandbox_with(self, host: str | None) -> str | None:
        having = [s.id for s in self._registry.all() if host in s.world.network.hosts]
        return having[0] if len(having) == 1 else None


def _tls_cause(error: Exception) -> str:
    if isinstance(error, TimeoutError):
        return "the client did not finish it in time (--client-timeout)"
    if not isinstance(error, ssl.SSLError):
        return "the client hung up, as some do when they do not trust the certificate"
    reason = error.reason or "unknown"
    cause = next((text for part, text in _TLS_CAUSES.items() if part in reason), "a TLS error")
    detail = error.verify_message if isinstance(error, ssl.SSLCertVerificationError) else reason
    return f"{cause} ({detail.lower().replace('_', ' ')})"
