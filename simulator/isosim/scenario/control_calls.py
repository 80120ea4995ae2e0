"""Turns a step into a control call, and checks the call against the route that would take it."""

from dataclasses import dataclass
from functools import cache
from typing import Any
from urllib.parse import parse_qsl, unquote

import msgspec
from werkzeug.exceptions import MethodNotAllowed, NotFound
from werkzeug.routing import Map, Rule

from isosim.api.faults import FaultOptions
from isosim.client.control import given, segment
from isosim.control.blueprint import ROUTES
from isosim.control.declare import SANDBOX, Route
from isosim.core import timetext
from isosim.core.errors import InputError
from isosim.core.formats.text import suggest
from isosim.core.typed import FieldError, FieldPath, at
from isosim.scenario import placeholders
from isosim.scenario.errors import require_known
from isosim.scenario.model import AddFault, ChangeTag, ChangeWorld, ControlStep, Steer
from isosim.scenario.placeholders import is_unknown
from isosim.scenario.requests import request_line

# The control API takes these as text, and reads them itself.
_READERS = {
    **dict.fromkeys(("at", "now", "start", "end", "stop", "until"), timetext.parse_time),
    **dict.fromkeys(("advance", "by", "duration", "every", "per"), timetext.parse_duration),
    "day": timetext.parse_day,
}


@dataclass(frozen=True)
class ControlRequest:
    """`target` is below the sandbox. `key` and `body_key` say where in the step they came from."""

    method: str
    target: str
    body: dict[str, Any] | str | None
    key: str
    body_key: FieldPath


def build(step: ControlStep) -> ControlRequest:
    if isinstance(step, ChangeWorld):
        return ControlRequest("PATCH", "/world", step.world, "world", ("world",))
    if isinstance(step, AddFault):
        return _fault(step)
    if isinstance(step, ChangeTag):
        method = {"create": "PUT", "delete": "DELETE"}.get(step.do, "POST")
        target = f"/tags/{segment(step.tag)}" + (f"/{step.do}" if method == "POST" else "")
        return ControlRequest(method, target, step.with_ or None, "tag", ("with",))
    assert isinstance(step, Steer)
    with at("steer"):
        return ControlRequest(*request_line(step.steer), step.with_, "steer", ("with",))


def check(call: ControlRequest) -> None:
    path, _, query = call.target.partition("?")
    with at(call.key):
        route = _route(call.method, unquote(path))
        hints = route.hints
        _check_query(dict(parse_qsl(query, keep_blank_values=True)), hints.get("query"))
    with at(*call.body_key):
        if "body" not in hints:
            if isinstance(call.body, dict):
                raise InputError("this call takes no fields")
        elif path != "/world":
            placeholders.convert({} if call.body is None else call.body, hints["body"])
            _check_times(call.body)


def answer_type(call: ControlRequest) -> object:
    return _route(call.method, unquote(call.target.partition("?")[0])).hints["return"]


def _fault(step: AddFault) -> ControlRequest:
    fields = msgspec.to_builtins(step)
    settings = given(**{name: fields[name] for name in FaultOptions.__struct_fields__})
    if step.fault == "clear":
        if settings:
            raise FieldError((next(iter(settings)),), "`fault: clear` takes no settings")
        return ControlRequest("DELETE", "/faults", None, "fault", ())
    effect = {"type": step.fault} if isinstance(step.fault, str) else fields["fault"]
    return ControlRequest("POST", "/faults", {"effect": effect, **settings}, "fault", ())


@cache
def _routes() -> dict[str, Route]:
    below = (r for routes in ROUTES for r in routes.declared if r.path.startswith(f"{SANDBOX}/"))
    return {f"{route.method} {route.path.removeprefix(SANDBOX)}": route for route in below}


@cache
def _map() -> Map:
    rules = [Rule(n.split()[1], endpoint=n, methods=[r.method]) for n, r in _routes().items()]
    return Map(rules, merge_slashes=False)


def _route(method: str, path: str) -> Route:
    try:
        return _routes()[_map().bind("").match(path, method)[0]]
    except MethodNotAllowed as error:
        allowed = " or ".join(sorted(set(error.valid_methods or ()) - {"HEAD"}))
        raise InputError(f"{path} takes {allowed}, not {method}") from None
    except NotFound:
        hint = suggest(f"{method} {path}", _routes())
        raise InputError(f"a sandbox has no control call {path}.{hint}") from None


def _check_query(query: dict[str, str], kind: Any) -> None:
    for name in query:
        require_known("parameter", name, kind.__struct_encode_fields__ if kind else ())
    if kind and not any(map(is_unknown, query.values())):
        try:
            msgspec.convert(query, kind, strict=False)
        except msgspec.ValidationError as error:
            raise InputError(f"bad parameter: {error}") from None
        _check_times(query)


def _check_times(value: Any) -> None:
    if not isinstance(value, dict | list):
        return
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        with at(key):
            if key in _READERS and isinstance(item, str) and not is_unknown(item):
                _READERS[key](item)
            elif key != "headers":
                _check_times(item)
