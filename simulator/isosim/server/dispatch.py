"""Takes a request to the pipeline, or to Flask if it is for the control API or the console.

An ISO's request skips Flask, whose request object costs more than most views do.
"""

import contextlib
import io
import sys
from collections.abc import Mapping
from functools import partial

from flask import Flask
from msgspec import Struct
from werkzeug.test import run_wsgi_app

from isosim.app import registry_of
from isosim.control import blueprint as control
from isosim.core.errors import StorageError
from isosim.http import access, blueprints, pipeline, selection
from isosim.http.call import TEXT, Call, Reply
from isosim.http.routing import Router
from isosim.http.service import Endpoint
from isosim.sandbox.registry import DEFAULT
from isosim.sandbox.sandbox import Sandbox
from isosim.server.failures import Tunnel
from isosim.server.requests import Request
from isosim.server.workers import Batches, Workers
from isosim.services import CATALOG


class Client(Struct, frozen=True):
    """How a request came. `port` is the server's, and `certificate` is in DER."""

    address: str
    port: int
    secure: bool
    certificate: bytes | None
    tunnel: Tunnel | None


class Routed(Struct):
    """A request whose head has been read. Without an `endpoint` it is for Flask."""

    request: Request
    client: Client
    path: str
    sent_path: str
    sandbox_id: str
    sandbox: Sandbox | None
    endpoint: Endpoint | None
    variables: Mapping[str, object]
    body_limit: int


class Dispatch:
    def __init__(self, app: Flask, workers: Workers) -> None:
        self._app = app
        self._workers = workers
        self._registry = registry_of(app)
        self._batches = Batches(workers, partial(pipeline.answer_together, self._registry))
        self._router = Router(app.url_map, CATALOG.services.values())

    def route(self, request: Request, client: Client) -> Routed:
        sandbox_id, sent = selection.split_prefix(request.path)
        if sandbox_id is None:
            usual = client.tunnel.sandbox_id if client.tunnel else DEFAULT
            sandbox_id = request.headers.get(selection.HEADER, usual)
        path = "/" + sent.removesuffix("/").lstrip("/")
        sandbox, method = self._registry.find(sandbox_id), request.method
        endpoint, variables = self._router.match(method, path)
        if sandbox and endpoint:
            limit = sandbox.world.limits.body_bytes
        elif client.tunnel or access.check_access(
            self._registry.token, request.headers, client.address
        ):
            limit = self._registry.default_world.limits.body_bytes
        else:  # Only a user of the control API can make the server hold a body of snapshot size.
            limit = control.body_limit(self._registry, path)
        return Routed(request, client, path, sent, sandbox_id, sandbox, endpoint, variables, limit)

    def answer_inline(self, routed: Routed) -> Reply | None:
        """None, with nothing done, if the request needs a worker thread."""
        if routed.request.target == b"*":  # OPTIONS for the server as a whole (RFC 9110 9.3.7).
            return Reply(
                b"", TEXT, 200, [("Allow", "DELETE, GET, HEAD, OPTIONS, PATCH, POST, PUT")]
            )
        if routed.sandbox is None or routed.endpoint is None:
            return None
        call = _call(routed, routed.sandbox)
        return pipeline.answer_if_quick(self._registry, routed.endpoint, call, routed.variables)

    async def answer_on_worker(self, routed: Routed) -> Reply:
        sandbox, endpoint = routed.sandbox, routed.endpoint
        # What a request teaches is saved at once, so it must not wait for a shared commit.
        if (
            sandbox
            and endpoint
            and not self._registry.learner
            and pipeline.is_small(call := _call(routed, sandbox))
        ):
            # If the shared commit fails, each request is run again alone.
            with contextlib.suppress(StorageError):
                return await self._batches.run((endpoint, call, routed.variables), sandbox)
        queue = sandbox if endpoint else None
        return await self._workers.run(partial(self._answer, routed), queue)

    def _answer(self, routed: Routed) -> Reply:
        registry, tunnel = self._registry, routed.client.tunnel
        if routed.sandbox and routed.endpoint:
            call = _call(routed, routed.sandbox)
            return pipeline.answer(registry, routed.endpoint, call, routed.variables)
        if routed.sandbox is None and (routed.endpoint or tunnel):
            method, via = routed.request.method, tunnel and registry.find(tunnel.sandbox_id)
            return pipeline.unknown_sandbox(registry, routed.sandbox_id, method, routed.path, via)
        chunks, status, headers = run_wsgi_app(self._app, _environ(routed), buffered=True)
        others = [pair for pair in headers if pair[0] not in ("Content-Type", "Content-Length")]
        return Reply(b"".join(chunks), headers.get("Content-Type", ""), int(status[:3]), others)


def _call(routed: Routed, sandbox: Sandbox) -> Call:
    request, client = routed.request, routed.client
    return Call(
        sandbox=sandbox,
        method=request.method,
        path=routed.path,
        sent_path=None if routed.sent_path == routed.path else routed.sent_path,
        query_string=request.query_string,
        http_version=request.version,
        headers=request.headers,
        body=b"".join(request.chunks),
        oversize=request.is_oversize,
        secure=client.secure,
        certificate=client.certificate,
        peer=client.address,
        tunnel=client.tunnel.host if client.tunnel else None,
        on_socket=True,
    )


def _environ(routed: Routed) -> dict[str, object]:
    request, client, body = routed.request, routed.client, b"".join(routed.request.chunks)
    headers = {
        f"HTTP_{name.upper().replace('-', '_')}": value
        for name, value in request.headers.items()
        if name not in ("content-length", "content-type", "transfer-encoding")
    }
    return {
        **headers,
        # The reply to HEAD gives the length of the body that GET would have.
        "REQUEST_METHOD": "GET" if request.method == "HEAD" else request.method,
        "SCRIPT_NAME": "",
        "PATH_INFO": request.path.encode(errors="replace").decode("latin-1"),
        "QUERY_STRING": request.query_string,
        "CONTENT_TYPE": request.headers.get("content-type", ""),
        "CONTENT_LENGTH": str(len(body)),
        "SERVER_NAME": "localhost",
        "SERVER_PORT": str(client.port),
        "SERVER_PROTOCOL": f"HTTP/{request.version}",
        "REMOTE_ADDR": client.address,
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": "https" if client.secure else "http",
        "wsgi.input": io.BytesIO(body),
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": False,
        "wsgi.run_once": False,
        blueprints.SANDBOX_ID: routed.sandbox_id,
        blueprints.OVERSIZE: request.is_oversize,
        blueprints.TUNNEL: client.tunnel,
    }
