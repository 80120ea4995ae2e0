"""The ASGI callable: reads the body, has the app answer, and writes the reply."""

from collections.abc import Awaitable, Callable, Mapping
from typing import Any, TypeAlias

from flask import Flask

from isosim.app import registry_of
from isosim.core.blocking import WouldBlock
from isosim.sandbox.registry import DEFAULT
from isosim.server import wsgi
from isosim.server.dispatch import Dispatch
from isosim.server.workers import Workers
from isosim.services.frame import blueprints, pipeline, selection
from isosim.services.frame.http import Call, Reply

Scope: TypeAlias = Mapping[str, Any]
Receive: TypeAlias = Callable[[], Awaitable[Mapping[str, Any]]]
Send: TypeAlias = Callable[[Any], Awaitable[None]]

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
        try:
            reply = await self._answer(scope, receive)
        except ClientLeftError:
            return
        headers = [(name.encode(), value.encode("latin-1")) for name, value in reply.headers]
        if reply.status != 204:
            headers.append((b"Content-Type", reply.content_type.encode()))
            headers.append((b"Content-Length", b"%d" % len(reply.body)))
        await send({"type": "http.response.start", "status": reply.status, "headers": headers})
        await send({"type": "http.response.body", "body": reply.body})

    async def _answer(self, scope: Scope, receive: Receive) -> Reply:
        headers = _headers(scope)
        sandbox_id, path = selection.split_prefix(scope["path"])
        if sandbox_id is None:
            sandbox_id = headers.get(selection.HEADER, DEFAULT)
        path = path.removesuffix("/")
        sandbox = self._registry.find(sandbox_id)
        found = self._dispatch.find(scope["method"], path)
        world = sandbox.world if sandbox and found else self._registry.default_world
        body = await _read_body(receive, headers, world.limits.body_bytes)

        def through_flask() -> Reply:
            extra = {blueprints.OVERSIZE: body is None}
            return wsgi.call(self._app, scope, headers, body or b"", extra)

        def direct() -> Reply:
            if sandbox is None or found is None:
                return through_flask()
            call = Call(
                sandbox=sandbox,
                method=scope["method"],
                path=path,
                query_string=scope["query_string"].decode("latin-1"),
                headers=headers,
                body=body or b"",
                oversize=body is None,
                secure=scope["scheme"] == "https",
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
