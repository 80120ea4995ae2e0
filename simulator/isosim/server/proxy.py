"""The proxy. It answers CONNECT for the ISOs' hosts itself, and has no code to connect anywhere."""

import asyncio
import re
from collections.abc import Callable
from dataclasses import dataclass, field

from isosim.core import hostnames
from isosim.core.journal import Outcome
from isosim.core.rules import CATALOGUE, Finding
from isosim.core.text import suggest
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox
from isosim.server import plain
from isosim.server.connection import Connection, Tunnel
from isosim.server.tls import Contexts
from isosim.server.workers import Workers
from isosim.services.frame import access, pipeline, rules
from isosim.services.frame.http import Call, Reply
from isosim.services.frame.service import Endpoint, Service, plain_refusal

_REQUEST_LINE = re.compile(r"([A-Z]+) (?:[a-z]+://)?([!-.0-~]{0,300})[!-~]* HTTP/1\.[01]")
_END_OF_HEAD = re.compile(rb"\r?\n\r?\n")
_AS_A_SERVICE = Service(name="http", title="HTTP", prefix="", hosts=())


@dataclass
class Proxy:
    """What all connections to the proxy's ports share."""

    registry: Registry
    contexts: Contexts
    workers: Workers
    new_connection: Callable[[], Connection]
    client_timeout: float
    tasks: set["asyncio.Task[None]"] = field(default_factory=set)


class Handshake(asyncio.Protocol):
    """Reads a CONNECT, starts TLS, and passes the connection to the server's usual protocol."""

    def __init__(self, proxy: Proxy, sandbox_id: str) -> None:
        self._proxy = proxy
        self._sandbox_id = sandbox_id
        self._received = bytearray()
        self._has_head = False

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        self._transport = transport
        seconds = self._proxy.client_timeout
        loop = asyncio.get_running_loop()
        self._timer = loop.call_later(seconds, self._turn_away, 408, plain.too_slow(seconds))

    def connection_lost(self, exc: Exception | None) -> None:
        self._timer.cancel()

    def data_received(self, data: bytes) -> None:
        """Once TLS is up, this holds what comes before the next protocol has taken over."""
        self._received += data
        if self._has_head:
            return
        if end := _END_OF_HEAD.search(self._received):
            head, self._has_head = self._received[: end.start()].decode("latin-1"), True
            self._received.clear()
            self._timer.cancel()
            self._transport.pause_reading()
            task = asyncio.create_task(self._answer(head))
            self._proxy.tasks.add(task)
            task.add_done_callback(self._proxy.tasks.discard)
        elif not self._received[:1].isalpha():
            self._turn_away(400, "The proxy speaks plain HTTP. Its URL begins with http://")
        elif len(self._received) > plain.MOST_HEAD_BYTES:
            self._turn_away(431, plain.HEAD_TOO_LARGE)

    async def _answer(self, head: str) -> None:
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
            self._refuse(rules.UNKNOWN_SANDBOX.finding(sandbox=sandbox_id))
        elif finding := self._objection(method, host, sandbox):
            call = Call(sandbox=sandbox, method=method, path=authority, headers=headers)
            await self._proxy.workers.run(lambda: self._journal(call, finding), sandbox)
            self._refuse(finding)
        elif not self._transport.is_closing():
            await self._open(Tunnel(host, sandbox_id))

    def _objection(self, method: str, host: str, sandbox: Sandbox) -> Finding | None:
        if method != "CONNECT":
            return rules.TUNNEL_REQUIRED.finding(host=host or "anywhere")
        known = [*self._proxy.registry.iso_hosts, *sandbox.world.network.hosts]
        if host in known:
            return None
        hint = suggest(host, known) if host.endswith((".pjm.com", ".iso-ne.com")) else ""
        return rules.HOST_REFUSED.finding(host=host, hint=hint)

    def _journal(self, call: Call, finding: Finding) -> None:
        def view(call: Call) -> Reply:
            call.outcome = Outcome.REJECTED
            call.findings.append(finding)
            return plain_refusal(call, [finding])

        endpoint = Endpoint(_AS_A_SERVICE, (), "", "proxy", view)
        pipeline.answer(self._proxy.registry, endpoint, call, {})

    async def _open(self, tunnel: Tunnel) -> None:
        context = self._proxy.contexts.for_host(tunnel.host)
        self._transport.write(b"HTTP/1.1 200 Connection established\r\n\r\n")
        try:
            secured = await asyncio.get_running_loop().start_tls(
                self._transport,
                self,
                context,
                server_side=True,
                ssl_handshake_timeout=self._proxy.client_timeout,
            )
        except OSError:  # The client's own error says why: it left, or one side lacks trust.
            secured = None
        if secured is None or secured.is_closing() or self._transport.is_closing():
            self._transport.abort()
            return
        connection = self._proxy.new_connection()
        connection.tunnel = tunnel
        secured.set_protocol(connection)
        connection.connection_made(secured)
        if self._received:
            connection.data_received(bytes(self._received))

    def _refuse(self, finding: Finding) -> None:
        """Clients show a failed CONNECT's status line and hide its body, so both say why."""
        reason = re.sub(r"[^ -~]", "?", finding.message[:400])
        status, text = CATALOGUE[finding.rule].status or 403, f"{finding.message}. {finding.fix}"
        self._finish(plain.reply(status, text, [("X-Isosim-Rule", finding.rule)], reason))

    def _turn_away(self, status: int, text: str) -> None:
        self._finish(plain.reply(status, text))

    def _finish(self, last_words: bytes) -> None:
        if not self._transport.is_closing():
            self._transport.write(last_words)
            self._transport.close()
