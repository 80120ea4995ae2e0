"""HTTP/1.1 on one client's connection, at any of the server's ports."""

import asyncio
import logging
import ssl
from dataclasses import dataclass, field

from msgspec.structs import replace

from isosim.core.rules import Rule
from isosim.http import rules, selection
from isosim.http.call import TEXT, Reply
from isosim.server import delivery, proxy, replies, tls
from isosim.server.dispatch import Client, Dispatch, Routed
from isosim.server.failures import Failures, Tunnel
from isosim.server.requests import Request, RequestReader
from isosim.server.stream import Stream

log = logging.getLogger("isosim")

_HUNG_UP = "The client hung up before the end of its request"
# A longer body is written in pieces as the client reads, so that TLS never copies the whole.
_PIECE_BYTES = 2**20


@dataclass
class Shared:
    """What all of a server's connections use."""

    dispatch: Dispatch
    failures: Failures
    proxy: proxy.Proxy
    contexts: tls.Contexts
    client_timeout: float
    connections: set["Connection"] = field(default_factory=set)


class Connection(Stream):
    """Answers requests one at a time, in order.

    The HTTPS port gives it a `context`. A proxy port gives the id of the sandbox that it leads to.
    """

    def __init__(
        self, shared: Shared, context: ssl.SSLContext | None = None, proxy_for: str | None = None
    ) -> None:
        super().__init__(shared.failures)
        self.tls = tls.Session(context) if context else None
        self._shared = shared
        self._proxy_for = proxy_for
        self._reader = RequestReader()
        # The first request in the queue, while its body arrives.
        self._routed: Routed | None = None
        # Runs while a worker thread or a fault has the reply.
        self._task: asyncio.Task[None] | None = None
        # A request, and the part of its reply that is still to be written.
        self._unsent: tuple[Request, memoryview] | None = None
        self._is_delayed = self._is_reading_paused = self._is_writing_paused = False

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._now = asyncio.get_running_loop().time
        self._waiting_since = self._now()
        self._peer: str = (transport.get_extra_info("peername") or ("",))[0]
        self._port: int = (transport.get_extra_info("sockname") or ("", 0))[1]
        self._shared.connections.add(self)

    def connection_lost(self, exc: Exception | None) -> None:
        if self._is_receiving():
            self._journal(rules.INCOMPLETE_REQUEST, _HUNG_UP)
        super().connection_lost(exc)
        self._shared.connections.discard(self)
        if self._task and self._is_delayed:
            self._task.cancel()

    def pause_writing(self) -> None:
        self._is_writing_paused = True

    def resume_writing(self) -> None:
        self._is_writing_paused = False
        # A transport calls this in the middle of a write, where it cannot be closed.
        asyncio.get_running_loop().call_soon(self._advance)

    def received(self, data: bytes) -> None:
        if data and self._reader.error is None:
            if self._reader.current is None:
                self._waiting_since = self._now()
            self._reader.feed(data)
        self._advance()

    def check_timeout(self, now: float) -> None:
        """A client has the timeout anew to begin a request, to finish it, and to take the reply."""
        limit = self._shared.client_timeout
        # One that has stopped sending may have left, so a fault keeps it only for so long.
        if self._task and not (self._is_delayed and self.at_eof):
            self._waiting_since = now
        elif now - self._waiting_since > limit:
            self.journal_handshake(TimeoutError())
            if self._is_receiving() and not self._is_reading_paused:
                text = f"The request took longer than the limit of {limit:g} s to arrive"
                self._refuse(rules.INCOMPLETE_REQUEST, 408, f"{text} (--client-timeout)")
            self.abort()

    def stop(self) -> None:
        """The server is stopping. Only a request that a worker thread has may finish."""
        if self._task is None or self._is_delayed:
            self.abort()

    def _advance(self) -> None:
        reader = self._reader
        while not (self._task or self._is_writing_paused or self.is_closing):
            if self._unsent:
                self._send(*self._unsent)
            elif not (reader.requests and self._start(reader.requests[0])):
                if reader.error:
                    self._refuse(rules.INVALID_REQUEST, reader.error.status, str(reader.error))
                elif self.at_eof and self._is_receiving():
                    self._refuse(rules.INCOMPLETE_REQUEST, 400, _HUNG_UP)
                elif self.at_eof:
                    self.close()
                break
            reader = self._reader
        # Pipelined requests wait in the client's socket, not in this process's memory.
        is_busy = (self._task is not None or self._is_writing_paused) and not self.is_closing
        pause = is_busy and bool(reader.requests)
        if pause != self._is_reading_paused and not self.transport.is_closing():
            self._is_reading_paused = pause
            (self.transport.pause_reading if pause else self.transport.resume_reading)()

    def _start(self, request: Request) -> bool:
        """Takes the request out of the queue and answers it. False if its body is yet to come."""
        routed = self._routed or self._route(request)
        if routed is None:
            return True
        if max(request.size, request.declared_size) > routed.body_limit:
            request.is_oversize, request.chunks = True, []
            # After Expect, nobody can tell whether the next bytes are that body or another request.
            request.keep_alive &= not request.expects_continue
        elif not request.is_whole:
            if self._routed is None and request.expects_continue:
                self.write(replies.CONTINUE)
            elif self._routed is None and self.tunnel:
                self.acknowledge()
            self._routed = routed
            return False
        self._routed = None
        self._reader.requests.popleft()
        reply = self._shared.dispatch.answer_inline(routed)
        if reply is None or reply.delivery:
            self._task = asyncio.create_task(self._answer_later(routed, reply))
        else:
            head, body = _encoded(request, reply)
            self._send(request, body, head)
        return True

    async def _answer_later(self, routed: Routed, reply: Reply | None) -> None:
        request = routed.request
        try:
            reply = reply or await self._shared.dispatch.answer_on_worker(routed)
        except Exception:
            log.exception("%s %s failed", request.method, request.path)
            reply = Reply(b"Internal Server Error", TEXT, 500)
        head, body = _encoded(request, reply)
        if reply.delivery and routed.sandbox and not self.is_closing:
            self._is_delayed = True
            await delivery.with_faults(head, body, reply.delivery, routed.sandbox, self)
            self._finish(request)
        else:
            self._waiting_since = self._now()
            self._send(request, body, head)
        self._task, self._is_delayed = None, False
        self._advance()

    def _send(self, request: Request, body: bytes | memoryview, head: bytes = b"") -> None:
        self.write(head + body[:_PIECE_BYTES])
        if len(body) > _PIECE_BYTES:
            self._unsent = request, memoryview(body)[_PIECE_BYTES:]
        else:
            self._unsent = None
            self._finish(request)

    def _finish(self, request: Request) -> None:
        self._waiting_since = self._now()
        if not request.keep_alive:
            # Some clients read nothing until they have sent the whole of a refused body.
            self.bytes_to_drop += request.declared_size
            self.close()

    def _route(self, request: Request) -> Routed | None:
        """None if the request has been dealt with: a CONNECT, or one that the proxy refuses."""
        tunnel = self.tunnel
        if self._proxy_for:
            answer = self._shared.proxy.admit(request, self._proxy_for)
            if isinstance(answer, bytes):
                self.write(answer)
                self.close()
                return None
            tunnel = answer
        if request.method == "CONNECT":
            self._connect(request, tunnel)
            return None
        # An https:// URL that is sent to the proxy counts as TLS without a client certificate.
        secure, certificate = bool(self.tls or tunnel), self.tls.certificate if self.tls else None
        client = Client(self._peer, self._port, secure, certificate, tunnel)
        return self._shared.dispatch.route(request, client)

    def _connect(self, request: Request, tunnel: Tunnel | None) -> None:
        """On the HTTP port, a CONNECT that names a sandbox leads to that sandbox's proxy."""
        sandbox_id = request.headers.get(selection.HEADER)
        if self.tls or not (tunnel or sandbox_id):
            self._refuse(
                rules.INVALID_REQUEST, 405, "This is not the proxy's port. See --proxy-port"
            )
            return
        self.write(replies.TUNNEL_OPEN)
        early, self._reader = self._reader.after_connect, RequestReader()
        self.tunnel, self._proxy_for = tunnel, None if tunnel else sandbox_id
        if tunnel:
            self.tls = tls.Session(self._shared.contexts.for_host(tunnel.host))
        if early:
            self.data_received(early)

    def _is_receiving(self) -> bool:
        current = self._reader.current
        return current is not None and not (current.is_oversize or self.is_closing)

    def _refuse(self, rule: Rule, status: int, cause: str) -> None:
        current = self._reader.current
        if not (current and current.is_oversize):  # That one has had its reply.
            self._journal(replace(rule, status=status), cause)
            reply = replies.error(status, cause, [("Allow", "")] if status == 405 else ())
            is_head = current is not None and current.method == "HEAD"
            self.write(reply[: reply.index(b"\r\n\r\n") + 4] if is_head else reply)
        self.close()

    def _journal(self, rule: Rule, cause: str) -> None:
        reader = self._reader
        via = proxy.own_port(self._proxy_for) if self._proxy_for else self.tunnel
        self.failures.request(rule, cause, reader.excerpt, via, reader.earlier_excerpt)


def _encoded(request: Request, reply: Reply) -> tuple[bytes, bytes]:
    kept = "keep-alive" if request.version == "1.0" else None
    head = replies.head(reply, kept if request.keep_alive else "close")
    return head, b"" if request.method == "HEAD" else reply.body
