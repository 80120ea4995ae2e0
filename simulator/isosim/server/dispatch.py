"""Takes a request to its ISO view without building a Flask request, which costs more than most
views do. Everything else goes through Flask: the control API, the console, 404 and 405.
"""

from collections.abc import Mapping
from typing import Any, TypeAlias

from flask import Flask
from msgspec import Struct
from werkzeug.exceptions import HTTPException

from isosim.api.base import ROOT
from isosim.app import registry_of
from isosim.control import blueprint as control
from isosim.http import access, blueprints, pipeline, selection
from isosim.http.call import Call, Reply
from isosim.http.service import Endpoint
from isosim.sandbox.registry import DEFAULT
from isosim.sandbox.sandbox import Sandbox
from isosim.server import wsgi
from isosim.server.connection import Connection
from isosim.services import CATALOG

Scope: TypeAlias = Mapping[str, Any]
Found: TypeAlias = tuple[Endpoint, Mapping[str, Any]]


class Routed(Struct):
    """A request whose head has been read."""

    scope: Scope
    connection: Connection
    headers: dict[str, str]
    path: str
    sandbox_id: str
    sandbox: Sandbox | None
    found: Found | None
    body_limit: int


class Dispatch:
    def __init__(self, app: Flask) -> None:
        self._app = app
        self._registry = registry_of(app)
        self._urls = app.url_map.bind("")
        self._by_name = {
            f"{service.name}.{number}": endpoint
            for service in CATALOG.services.values()
            for number, endpoint in enumerate(service.endpoints)
        }
        self._fixed: dict[tuple[str, str], Found] = {
            (method, endpoint.path): (endpoint, {})
            for endpoint in self._by_name.values()
            for method in endpoint.methods
            if "<" not in endpoint.path
        }

    def route(self, scope: Scope, connection: Connection) -> Routed:
        headers = _headers(scope)
        sandbox_id, path = selection.split_prefix(scope["path"])
        if sandbox_id is None:
            tunnel = connection.tunnel
            sandbox_id = headers.get(selection.HEADER, tunnel.sandbox_id if tunnel else DEFAULT)
        path = path.removesuffix("/")
        sandbox = self._registry.find(sandbox_id)
        found = self._fixed.get((scope["method"], path)) or self._match(scope["method"], path)
        if sandbox and found:
            limit = sandbox.world.limits.body_bytes
        else:
            limit = self._other_limit(connection, headers, path)
        return Routed(scope, connection, headers, path, sandbox_id, sandbox, found, limit)

    def answer(self, routed: Routed, body: bytes | None) -> Reply:
        """`body` is None when it passed its limit."""
        scope, connection = routed.scope, routed.connection
        tunnel = connection.tunnel.host if connection.tunnel else None
        if routed.found is None:
            if tunnel and routed.sandbox is None:
                return self._unknown_sandbox(routed)
            extra = {
                blueprints.SANDBOX_ID: routed.sandbox_id,
                blueprints.OVERSIZE: body is None,
                blueprints.CERTIFICATE: connection.certificate,
                blueprints.TUNNEL: tunnel,
            }
            return wsgi.call(self._app, scope, routed.headers, body or b"", extra)
        if routed.sandbox is None:
            return self._unknown_sandbox(routed)
        call = Call(
            sandbox=routed.sandbox,
            method=scope["method"],
            path=routed.path,
            query_string=scope["query_string"].decode("latin-1"),
            http_version=scope["http_version"],
            headers=routed.headers,
            body=body or b"",
            oversize=body is None,
            secure=scope["scheme"] == "https",
            certificate=connection.certificate,
            peer=connection.client[0] if connection.client else "",
            tunnel=tunnel,
            on_socket=True,
        )
        return pipeline.answer(self._registry, routed.found[0], call, routed.found[1])

    def _unknown_sandbox(self, routed: Routed) -> Reply:
        tunnel, method = routed.connection.tunnel, routed.scope["method"]
        via = self._registry.find(tunnel.sandbox_id) if tunnel else None
        return pipeline.unknown_sandbox(self._registry, routed.sandbox_id, method, routed.path, via)

    def _other_limit(self, connection: Connection, headers: dict[str, str], path: str) -> int:
        """Only one who may steer can make the server hold a body as large as a snapshot."""
        peer = connection.client[0] if connection.client else ""
        if connection.tunnel or access.check_access(self._registry.token, headers, peer):
            return self._registry.default_world.limits.body_bytes
        return control.body_limit(self._registry, path)

    def _match(self, method: str, path: str) -> Found | None:
        if path.startswith(ROOT):
            return None
        try:
            name, variables = self._urls.match(path, method)
        except HTTPException:
            return None
        return (self._by_name[name], variables) if name in self._by_name else None


def _headers(scope: Scope) -> dict[str, str]:
    headers: dict[str, str] = {}
    for raw_name, raw_value in scope["headers"]:
        name, value = raw_name.decode("latin-1"), raw_value.decode("latin-1")
        if name in headers:
            value = f"{headers[name]}{'; ' if name == 'cookie' else ', '}{value}"
        headers[name] = value
    return headers
