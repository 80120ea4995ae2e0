"""Serves the declared control routes through Flask."""

import re
from datetime import datetime
from functools import partial
from typing import Any
from urllib.parse import quote, urlencode

import msgspec
from flask import Blueprint, Response, request
from werkzeug.exceptions import RequestEntityTooLarge

from isosim.api.base import ROOT
from isosim.control import openapi, problems
from isosim.control.declare import PRICES, SNAPSHOT, Raw, Route
from isosim.control.routes import (
    certificates,
    clock,
    data,
    faults,
    journal,
    market,
    metrics,
    nextt,
    nsi,
    proxy,
    sandboxes,
    server,
    snapshots,
    stubs,
    tags,
    worlds,
)
from isosim.core import typed
from isosim.core.errors import InputError, StorageError
from isosim.core.formats import text, yamlfile
from isosim.core.journal import ControlCall
from isosim.http.blueprints import read_body
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox

_MAX_LEVELS = 100
_MAX_YAML_BYTES = 8 * 2**20
_MIN_PARTS_LIMIT = 1_000_000
# An exported scenario takes times and faults from the journal's entries. It must not hold an NSI
# partner's credentials, nor call that partner.
_NOT_REPLAYED = re.compile(r".*/(clock|faults(/.*)?|proxy|endpoint|reset|snapshot)")
_LARGE_BODIES = re.compile(f"{ROOT}(?:{SNAPSHOT}|{PRICES})".replace("<sandbox_id>", "[^/]+"))
# The hook is for freezegun's subclass of datetime, which `create_app()` meets inside a test.
_ENCODER = msgspec.json.Encoder(enc_hook=datetime.isoformat)

ROUTES = [
    module.routes
    for module in (
        certificates,
        clock,
        data,
        faults,
        journal,
        market,
        metrics,
        nextt,
        nsi,
        proxy,
        sandboxes,
        server,
        snapshots,
        stubs,
        tags,
        worlds,
    )
]


def blueprint(registry: Registry) -> Blueprint:
    built = Blueprint("control", __name__, url_prefix=ROOT)
    for routes in ROUTES:
        for route in routes.declared:
            view = partial(_respond, registry, route, route.hints)
            name = f"{routes.tag}-{route.view.__name__}"
            built.add_url_rule(route.path, name, view, methods=[route.method])

    @built.get("/openapi.json")
    def describe() -> Response:
        return _response(openapi.document(ROUTES), 200)

    built.register_error_handler(InputError, problems.from_error)
    built.register_error_handler(StorageError, problems.from_error)
    return built


def body_limit(registry: Registry, path: str) -> int:
    """The largest body that the control API or the console takes at `path`."""
    if _LARGE_BODIES.fullmatch(path):
        return registry.max_snapshot_bytes
    return registry.default_world.limits.body_bytes


def _respond(registry: Registry, route: Route, hints: dict[str, Any], **path: str) -> Response:
    arguments: dict[str, Any] = {name: value for name, value in path.items() if name in hints}
    sandbox = registry.get(path["sandbox_id"]) if "sandbox" in hints else None
    if "registry" in hints:
        arguments["registry"] = registry
    sent = None
    if "body" in hints:
        arguments["body"] = typed.convert(sent := _body(registry), hints["body"])
    if "upload" in hints:
        arguments["upload"] = _read(registry)
        sent = text.for_display(arguments["upload"])
    if "query" in hints:
        arguments["query"] = _query(hints["query"])
    if sandbox is None:
        return _response(route.view(**arguments), route.status)
    return _response(_in_sandbox(sandbox, route, arguments, sent), route.status)


def _in_sandbox(sandbox: Sandbox, route: Route, arguments: dict[str, Any], sent: object) -> Any:
    with sandbox:
        with sandbox.store.transaction():
            result = route.view(sandbox=sandbox, **arguments)
        if route.method != "GET" and not _NOT_REPLAYED.fullmatch(route.path):
            _record(sandbox, sent)
    if route.method == "GET":
        sandbox.start_deferred_tasks()
    else:
        with sandbox:  # Runs the events that the view made due.
            pass
        sandbox.run_deferred_tasks()
    return result


def _record(sandbox: Sandbox, sent: object) -> None:
    target = quote(request.path.removeprefix(f"{ROOT}/sandboxes/{sandbox.id}"))
    if request.args:
        target += f"?{urlencode(request.args)}"
    journal, limits = sandbox.journal, sandbox.world.limits
    call = ControlCall(journal.total, sandbox.now, request.method, target, _ENCODER.encode(sent))
    journal.add_control_call(call, limits.journal_entries, limits.journal_bytes)


def _read(registry: Registry) -> bytes:
    limit = body_limit(registry, request.path)
    data = read_body(limit)
    if data is None:
        raise RequestEntityTooLarge(
            f"The body is larger than the limit of {limit:,} bytes. Only prices, and a snapshot "
            f"sent with PUT {ROOT}/sandboxes/<id>/snapshot, have the limit --max-snapshot-bytes"
        )
    return data


def _body(registry: Registry) -> Any:
    """JSON or YAML under any content type, so that a bare `curl -d` works.

    No body means `{}`."""
    data = _read(registry)
    # Each list or object takes some 100 bytes of memory, however short its text.
    if data.count(b"[") + data.count(b"{") > (most := max(_MIN_PARTS_LIMIT, len(data) // 16)):
        raise InputError(f"The body has more lists and objects than the limit of {most:,}")
    source = text.decode(data).text.strip() or "{}"
    try:
        value = msgspec.json.decode(source)
    except (msgspec.DecodeError, RecursionError) as error:
        # Broken JSON, such as {"a":1,"b"}, is often valid YAML with another meaning.
        if request.mimetype.endswith("yaml") or not source.startswith(("{", "[")):
            return _yaml_body(data)
        raise InputError(f"The body is not JSON: {error}") from None
    _check_depth(value)
    return value


def _yaml_body(data: bytes) -> Any:
    if len(data) > _MAX_YAML_BYTES:
        raise InputError(f"The body is not JSON, and YAML may have {_MAX_YAML_BYTES:,} bytes only")
    try:
        document = yamlfile.parse(data, "YAML")
        for path in document.bare_keys:  # A reply has no place for a warning.
            problem = "this key has no value. Write null to remove it, or else give it a value"
            raise document.error(typed.FieldError(path, problem))
        if not isinstance(document.value, dict):
            raise InputError("It is no YAML mapping either")
    except InputError as error:
        raise InputError(f"The body is not JSON. {error}") from None
    return document.value


def _check_depth(value: Any) -> None:
    level = [value]
    for _ in range(_MAX_LEVELS):
        inside = (
            v.values() if isinstance(v, dict) else v for v in level if isinstance(v, dict | list)
        )
        if not (level := [item for items in inside for item in items]):
            return
    raise InputError(f"The body is nested deeper than {_MAX_LEVELS} levels")


def _query(kind: type[msgspec.Struct]) -> Any:
    for name in request.args:
        text.require_name("parameter", name, kind.__struct_encode_fields__)
    try:
        joined = {name: ",".join(values) for name, values in request.args.lists()}
        return msgspec.convert(joined, kind, strict=False)
    except msgspec.ValidationError as error:
        raise InputError(f"Bad parameter: {error}") from None


def _response(result: Any, status: int) -> Response:
    if result is None:
        return Response(status=204)
    if isinstance(result, Raw):
        return Response(result.body, status, content_type=result.content_type)
    return Response(_ENCODER.encode(result), status, content_type="application/json")
