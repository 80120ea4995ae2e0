"""Carries calls to the services through Flask."""

import threading
from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import IO, Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Blueprint, Response, request
from werkzeug.routing import Rule

from isosim.http import pipeline, selection
from isosim.http.call import Call, Delivery, Reply
from isosim.http.service import Endpoint, Service
from isosim.sandbox.registry import DEFAULT, Registry
from isosim.sandbox.sandbox import Sandbox

# What the server tells Flask about a request, as keys of the WSGI environment.
SANDBOX_ID = "isosim.sandbox"
OVERSIZE = "isosim.oversize"
TUNNEL = "isosim.tunnel"
_SENT_PATH = "isosim.sent_path"


class UrlRule(Rule):
    """Compiles the functions that build its URL on first use, since each takes werkzeug 0.2 ms."""

    def _compile_builder(self, append_unknown: bool = True) -> Callable[..., tuple[str, str]]:
        compiled = cache(partial(super()._compile_builder, append_unknown))
        return lambda rule, /, **values: compiled()(rule, **values)


def blueprint(service: Service, registry: Registry) -> Blueprint:
    built = Blueprint(service.name, __name__)
    for number, endpoint in enumerate(service.endpoints):
        view: Callable[..., Response] = partial(respond, registry, endpoint)
        built.add_url_rule(
            endpoint.path,
            str(number),
            view,
            methods=endpoint.methods,
            provide_automatic_options=False,
        )
    return built


def with_sandbox_prefix(app: WSGIApplication) -> WSGIApplication:
    """Takes "/s/<id>" and any trailing slash off the path before Flask routes it."""

    def wrapped(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        sandbox_id, path = selection.split_prefix(environ.get("PATH_INFO", ""))
        if sandbox_id is not None:
            environ[SANDBOX_ID] = sandbox_id
        if path.endswith("/") or path.startswith("//"):
            environ[_SENT_PATH] = path
        environ["PATH_INFO"] = path.removesuffix("/") or "/"
        return app(environ, start_response)

    return wrapped


def respond(registry: Registry, endpoint: Endpoint, /, **variables: Any) -> Response:
    sandbox_id = request.environ.get(SANDBOX_ID, request.headers.get(selection.HEADER, DEFAULT))
    sandbox = registry.find(sandbox_id)
    if sandbox is None:
        return _response(
            pipeline.unknown_sandbox(registry, sandbox_id, request.method, request.path)
        )
    body = read_body(sandbox.world.limits.body_bytes)
    call = Call(
        sandbox=sandbox,
        method=request.method,
        path=request.path,
        sent_path=request.environ.get(_SENT_PATH),
        query_string=request.query_string.decode("latin-1"),
        http_version=request.environ.get("SERVER_PROTOCOL", "HTTP/1.1").removeprefix("HTTP/"),
        headers={name.lower(): value for name, value in request.headers},
        body=body or b"",
        oversize=body is None,
        secure=request.is_secure,
        peer=request.remote_addr or "",
    )
    reply = pipeline.answer(registry, endpoint, call, variables)
    if reply.delivery and reply.delivery.wait:
        _wait(sandbox, reply.delivery)
    return _response(reply)


def read_body(limit: int) -> bytes | None:
    """The current request's body, or None when it is longer than `limit`."""
    if request.environ.get(OVERSIZE) or (request.content_length or 0) > limit:
        return None
    stream: IO[bytes] = request.stream
    body = bytearray()
    while len(body) <= limit and (chunk := stream.read(1 << 16)):
        body += chunk
    return bytes(body) if len(body) <= limit else None


def _wait(sandbox: Sandbox, delivery: Delivery) -> None:
    """A delay under a WSGI host, where it can only hold the thread."""
    ended = threading.Event()
    sandbox.on_end.add(ended.set)
    if sandbox.generation == delivery.generation:
        ended.wait(delivery.wait)
    sandbox.on_end.discard(ended.set)


def _response(reply: Reply) -> Response:
    return Response(reply.body, reply.status, list(reply.headers), content_type=reply.content_type)
