"""The control API's OpenAPI document, made from the routes' signatures."""

import inspect
import re
from typing import Any

import msgspec

from isosim import __version__
from isosim.api.base import PROBLEM_TYPE, ROOT, Problem
from isosim.control.declare import Raw, Route, Routes

_VARIABLE = re.compile(r"<(?:\w+:)?(\w+)>")
_REFERENCE = "#/components/schemas/{name}"


def document(declared: list[Routes]) -> dict[str, Any]:
    routes = [(group.tag, route) for group in declared for route in group.declared]
    kinds = [Problem, *(kind for _, route in routes for kind in _kinds(route))]
    found, components = msgspec.json.schema_components(kinds, ref_template=_REFERENCE)
    schemas = dict(zip(kinds, found, strict=True))
    paths: dict[str, dict[str, Any]] = {}
    for tag, route in routes:
        path = ROOT + _VARIABLE.sub(r"{\1}", route.path)
        paths.setdefault(path, {})[route.method.lower()] = _operation(tag, route, schemas)
    return {
        "openapi": "3.1.0",
        "info": {"title": "isosim control API", "version": __version__},
        "paths": paths,
        "components": {"schemas": components},
    }


def _kinds(route: Route) -> list[Any]:
    hints = route.hints
    kinds = [hints[name] for name in ("body", "return") if name in hints]
    kinds += [field.type for field in _query_fields(route)]
    return [kind for kind in kinds if kind not in (Raw, type(None))]


def _query_fields(route: Route) -> tuple[msgspec.structs.FieldInfo, ...]:
    return msgspec.structs.fields(route.hints["query"]) if "query" in route.hints else ()


def _operation(tag: str, route: Route, schemas: dict[Any, Any]) -> dict[str, Any]:
    summary, _, description = (inspect.getdoc(route.view) or "").partition("\n\n")
    hints = route.hints
    parameters = [
        {"name": name, "in": "path", "required": True, "schema": {"type": "string", "minLength": 1}}
        for name in _VARIABLE.findall(route.path)
    ] + [
        {"name": f.encode_name, "in": "query", "required": f.required, "schema": schemas[f.type]}
        for f in _query_fields(route)
    ]
    if hints["return"] is type(None):
        success: dict[str, Any] = {"204": {"description": "Done"}}
    else:
        content = {route.produces: {"schema": schemas.get(hints["return"], {})}}
        success = {str(route.status): {"description": summary, "content": content}}
    problem = {PROBLEM_TYPE: {"schema": schemas[Problem]}}
    operation = {
        "operationId": f"{tag}_{route.view.__name__}",
        "tags": [tag],
        "summary": summary,
        "description": description,
        "parameters": parameters,
        "responses": success | {"default": {"description": "An error", "content": problem}},
    }
    if "body" in hints:
        body = {"application/json": {"schema": schemas[hints["body"]]}}
        operation["requestBody"] = {"content": body}
    elif route.consumes:
        operation["requestBody"] = {"content": {route.consumes: {"schema": {"type": "string"}}}}
    return operation
