"""The proxy. It answers CONNECT for the ISOs' hosts itself, and has no code to connect anywhere."""

import asyncio
import re
from dataclasses import dataclass

from isosim.core import hostnames
from isosim.core.formats.text import suggest
from isosim.core.rules import Finding, Rule
from isosim.http import access, rules
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox
from isosim.server import plain
from isosim.server.failures import Head, Tunnel
from isosim.server.securing import Secured, StartTls
from isosim.server.tls import Contexts

_REQUEST_LINE = re.compile(r"([A-Z]+) (?:[a-z]+://)?([!-.0-~]{0,300})[!-~]* HTTP/1\.[01]")
_END_OF_HEAD = re.compile(rb"\r?\n\r?\n")


@dataclass
class Proxy:
    """What all connections to the proxy's ports share."""

    registry: Registry
    contexts: Contexts
    secured: Secured


class Handshake(asyncio.Protocol):
    """Reads a CONNECT, and passes the connection on to start TLS."""

    def __init__(self, proxy: Proxy, sandbox_id: str) -> None:
        self._proxy = proxy
        self._sandbox_id = sandbox_id
        self._received = bytearray()
        self._answered = False

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        self._transport = transport
        seconds = self._proxy.secured.client_timeout
        loop = asyncio.get_running_loop()
        self._timer = loop.call_later(seconds, self._turn_away, 408, plain.too_slow(seconds))

    def connection_lost(self, exc: Exception | None) -> None:
        self._timer.cancel()
        self._journal(rules.INCOMPLETE_REQUEST, "The client hung up")

    def data_received(self, data: bytes) -> None:
        if self._answered:
            return
        self._received += data
        if end := _END_OF_HEAD.search(self._received):
            self._timer.cancel()
            self._answer(self._received[: end.start()].decode("latin-1"))
        elif not self._received[:1].isalpha():
            self._turn_away(400, "The proxy speaks plain HTTP. Its URL begins with http://")
        elif len(self._received) > plain.MAX_HEAD_BYTES:
            self._turn_away(431, plain.HEAD_TOO_LARGE)

    def _answer(self, head: str) -> None:
        first, *lines = re.split(r"\r?\n", head)
        if not (request := _REQUEST_LINE.fullmatch(first)):
            self._turn_away(400, "This is not an HTTP request")
            return
        method, authority = request[1], request[2].rpartition("@")[2]
        pairs = (line.partition(":") for line in lines)
        headers = {name.strip().lower(): value.strip() for name, _, value in pairs}
        user, _ = access.basic_credentials(headers.get("proxy-authorization", "")) or ("", "")
        sandbox_id, host = user or self._sandbox_id, hostnames.of_authority(authority)
        sandbox = self._proxy.registry.find(sandbox_id)
        if sandbox is None:
            finding: Finding | None = rules.UNKNOWN_SANDBOX.finding(sandbox=sandbox_id)
        else:
            finding = self._objection(method, host, sandbox)
        self._answered = True
        if finding:
            sent, failures = Head(method, authority, headers), self._proxy.secured.failures
            failures.record(finding, sent, sandbox_id, self._sandbox_id, operation="proxy")
            self._refuse(finding)
        else:
            self._open(Tunnel(host, sandbox_id))

    def _objection(self, method: str, host: str, sandbox: Sandbox) -> Finding | None:
        if method != "CONNECT":
            return rules.TUNNEL_REQUIRED.finding(host=host or "anywhere")
        known = [*self._proxy.registry.iso_hosts, *sandbox.world.network.hosts]
        if host in known:
            return None
        hint = suggest(host, known) if host.endswith((".pjm.com", ".iso-ne.com")) else ""
        return rules.HOST_REFUSED.finding(host=host, hint=hint)

    def _journal(self, rule: Rule, cause: str) -> None:
        """For what is not a whole, valid request to the proxy. Silence is only a port probe."""
        if self._received and not self._answered:
            port = Tunnel("the proxy", self._sandbox_id)
            self._proxy.secured.failures.request(rule, cause, bytes(self._received), port)
        self._answered = True

    def _open(self, tunnel: Tunnel) -> None:
        starting = StartTls(self._proxy.secured, self._proxy.contexts.for_host(tunnel.host), tunnel)
        self._transport.set_protocol(starting)
        starting.connection_made(self._transport)
        self._transport.write(b"HTTP/1.1 200 Connection established\r\n\r\n")

    def _refuse(self, finding: Finding) -> None:
        """Clients show a failed CONNECT's status line and hide its body, so both say why."""
        reason = re.sub(r"[^ -~]", "?", finding.message[:400])
        status, text = finding.status or 403, f"{finding.message}. {finding.fix}"
        self._finish(plain.reply(status, text, [("X-Isosim-Rule", finding.rule)], reason))

    def _turn_away(self, status: int, text: str) -> None:
        self._journal(rules.INCOMPLETE_REQUEST if status == 408 else rules.INVALID_REQUEST, text)
        self._finish(plain.reply(status, text))

    def _finish(self, last_words: bytes) -> None:
        if not self._transport.is_closing():
            self._transport.write(last_words)
            self._transport.close()
