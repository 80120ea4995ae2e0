"""The ASGI callable: reads the body, has the app answer, and writes the reply."""

from collections.abc import Awaitable, Callable, Mapping
from typing import Any, TypeAlias

from flask import Flask

from isosim.app import registry_of
from isosim.core.blocking import WouldBlock
from isosim.sandbox.registry import DEFAULT
from isosim.sandbox.sandbox import Sandbox
from isosim.server import delivery, wsgi
from isosim.server.connection import STATE_KEY, Connection
from isosim.server.delivery import Send
from isosim.server.dispatch import Dispatch
from isosim.server.workers import Workers
from isosim.services.frame import blueprints, pipeline, selection
from isosim.services.frame.http import Call, Reply

Scope: TypeAlias = Mapping[str, Any]
Receive: TypeAlias = Callable[[], Awaitable[Mapping[str, Any]]]

# A longer body takes more than a few milliseconds to parse, so it goes to a thread at once.
_MOST_INLINE_BYTES = 128 * 1024


class ClientLeftError(Exception):
    """The connection closed before the request was complete."""


class Carrier:
    def __init__(self, app: Flask, workers: Workers) -> None:
        self._app = app
        self._registry = registry_of(app)
        self._dispatch = Dispatch(app)
        self._workers = workers

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        connection: Connection = scope["state"][STATE_KEY]
        headers = _headers(scope)
        sandbox_id, path = selection.split_prefix(scope["path"])
        if sandbox_id is None:
            tunnel = connection.tunnel
            sandbox_id = headers.get(selection.HEADER, tunnel.sandbox_id if tunnel else DEFAULT)
        sandbox = self._registry.find(sandbox_id)
        try:
            reply = await self._answer(scope, receive, headers, sandbox_id, sandbox, path)
        except ClientLeftError:
            return
        if reply.status == 413 and "expect" in headers:
            # Nobody can tell whether the next bytes would be that body or another request.
            reply.headers = (*reply.headers, ("Connection", "close"))
        if reply.delivery and sandbox:
            await delivery.faulty(reply, reply.delivery, sandbox, connection, send)
        else:
            await send(delivery.head(reply))
            await send(delivery.body(reply.body))

    async def _answer(
        self,
        scope: Scope,
        receive: Receive,
        headers: dict[str, str],
        sandbox_id: str,
        sandbox: Sandbox | None,
        path: str,
    ) -> Reply:
        connection: Connection = scope["state"][STATE_KEY]
        tunnel = connection.tunnel.host if connection.tunnel else None
        path = path.removesuffix("/")
        found = self._dispatch.find(scope["method"], path)
        world = sandbox.world if sandbox and found else self._registry.default_world
        body = await _read_body(receive, headers, world.limits.body_bytes)

        def through_flask() -> Reply:
            extra = {
                blueprints.SANDBOX_ID: sandbox_id,
                blueprints.OVERSIZE: body is None,
                blueprints.CERTIFICATE: connection.certificate,
                blueprints.TUNNEL: tunnel,
            }
            return wsgi.call(self._app, scope, headers, body or b"", extra)

        def direct() -> Reply:
            if found is None:
                return through_flask()
            if sandbox is None:
                return pipeline.unknown_sandbox(sandbox_id)
            call = Call(
                sandbox=sandbox,
                method=scope["method"],
                path=path,
                query_string=scope["query_string"].decode("latin-1"),
                headers=headers,
                body=body or b"",
                oversize=body is None,
                secure=scope["scheme"] == "https",
                certificate=connection.certificate,
                peer=connection.client[0] if connection.client else "",
                tunnel=tunnel,
                on_socket=True,
            )
            return pipeline.answer(self._registry, found[0], call, found[1])

        if len(body or b"") <= _MOST_INLINE_BYTES:
            try:
                return direct()
            except WouldBlock:
                pass
        return await self._workers.run(direct, sandbox if found else None)


def _headers(scope: Scope) -> dict[str, str]:
    headers: dict[str, str] = {}
    for raw_name, raw_value in scope["headers"]:
        name, value = raw_name.decode("latin-1"), raw_value.decode("latin-1").rstrip(" \t")
        if name in headers:
            value = f"{headers[name]}{'; ' if name == 'cookie' else ', '}{value}"
        headers[name] = value
    return headers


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
