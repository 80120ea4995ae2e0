"""The ASGI callable: reads the body, has the app answer, and writes the reply."""

from collections.abc import Awaitable, Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

from isosim.core.blocking import WouldBlock
from isosim.http.call import Reply
from isosim.server import delivery
from isosim.server.connection import STATE_KEY, Connection
from isosim.server.delivery import Send
from isosim.server.dispatch import Dispatch, Routed, Scope
from isosim.server.workers import Workers

Receive: TypeAlias = Callable[[], Awaitable[Mapping[str, Any]]]

# In a scope: a reply that the express path has worked out but cannot deliver.
ANSWERED_KEY = "isosim.reply"
# A longer body takes more than a few milliseconds to parse, so it goes to a thread at once.
_MAX_INLINE_BYTES = 128 * 1024


class ClientLeftError(Exception):
    """The connection closed before the request was complete."""


class Carrier:
    def __init__(self, dispatch: Dispatch, workers: Workers) -> None:
        self.dispatch = dispatch
        self._workers = workers

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        connection: Connection = scope["state"][STATE_KEY]
        routed = self.dispatch.route(scope, connection)
        try:
            reply = scope.get(ANSWERED_KEY) or await self._answer(routed, receive)
        except ClientLeftError:
            return
        if reply.status == 413 and "expect" in routed.headers:
            # Nobody can tell whether the next bytes would be that body or another request.
            reply.headers = (*reply.headers, ("Connection", "close"))
        if reply.delivery and routed.sandbox:
            await delivery.faulty(reply, reply.delivery, routed.sandbox, connection, send)
        else:
            await send(delivery.head(reply))
            await send(delivery.body(reply.body))

    async def _answer(self, routed: Routed, receive: Receive) -> Reply:
        body = await _read_body(receive, routed.headers, routed.body_limit)
        answer = partial(self.dispatch.answer, routed, body)
        if len(body or b"") <= _MAX_INLINE_BYTES:
            try:
                return answer()
            except WouldBlock:
                pass
        return await self._workers.run(answer, routed.sandbox if routed.found else None)


async def _read_body(receive: Receive, headers: Mapping[str, str], limit: int) -> bytes | None:
    """None when it passes `limit`. A declared length is refused before 100 Continue is sent."""
    if int(headers.get("content-length", 0)) > limit:
        return None
    chunks: list[bytes] = []
    size = 0
    while True:
        message = await receive()
        if message["type"] != "http.request":
            raise ClientLeftError
        chunks.append(message["body"])
        size += len(message["body"])
        if size > limit:
            return None
        if not message["more_body"]:
            return b"".join(chunks)
