"""VCR.py's cassettes, in YAML or JSON."""

import base64
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias

import msgspec
import yaml
from msgspec import Struct

from isosim.compare.exchanges import Exchange, Message, joined_headers
from isosim.compare.readers import bodies
from isosim.core.errors import InputError

_Headers: TypeAlias = dict[str, list[str | None] | str | None]


class _Request(Struct):
    method: str
    uri: str
    headers: _Headers | None = None
    body: object = None


class _Status(Struct):
    code: int


class _Response(Struct):
    """Before version 6, an httpx reply had `status_code` and `content` in place of the others."""

    status: _Status | None = None
    status_code: int | None = None
    headers: _Headers | None = None
    body: object = None
    content: object = None


class _Interaction(Struct):
    request: _Request
    response: _Response


def read(path: Path, interactions: list[object]) -> list[Exchange]:
    exchanges = []
    for number, interaction in enumerate(interactions, 1):
        source = f"{path}, entry {number}"
        try:
            read = msgspec.convert(interaction, _Interaction, strict=False)
            exchanges.append(_exchange(source, read.request, read.response))
        except (msgspec.ValidationError, ValueError) as error:
            raise InputError(f"{source}: this entry is cut off or damaged: {error}") from None
    return exchanges


def _exchange(source: str, request: _Request, response: _Response) -> Exchange:
    status = response.status.code if response.status else response.status_code
    if status is None or status < 100:
        raise InputError("its reply has no status")
    exchange = Exchange(
        source=source,
        method=request.method.upper(),
        url=request.uri,
        request=_message(request.headers, request.body),
        status=status,
        reply=_message(response.headers, response.body or response.content),
    )
    return bodies.finished(exchange)


def _message(headers: _Headers | None, body: object) -> Message:
    pairs = (
        (name, value or "")
        for name, values in (headers or {}).items()
        for value in (values if isinstance(values, list) else [values])
    )
    return Message(headers=joined_headers(pairs), body=_bytes(body))


def _bytes(body: object) -> bytes:
    """VCR.py writes a body as text only if it is UTF-8, and pickles a file or an iterator."""
    match body:
        case bytes():
            return body
        case str():
            return bodies.encoded(body, ";charset=utf-8")
        case {"string": str() | bytes() as held} | {"state": [str() | bytes() as held, *_]}:
            return _bytes(held)
        case {"args": [list(chunks), *_]}:
            return b"".join(_bytes(chunk) for chunk in chunks if isinstance(chunk, str | bytes))
    return b""


def parse_yaml(path: Path, written: str) -> object:
    """Builds plain values from libyaml's events, so no Python tag in the file is ever run."""
    document: dict[object, object] = {}
    try:
        events = yaml.parse(written, Loader=yaml.CSafeLoader)
        if any(isinstance(event, yaml.MappingStartEvent) for event in events):
            _fill(document, events, {})
    except (yaml.YAMLError, ValueError, KeyError, TypeError, RecursionError) as error:
        # The library's own message quotes the line, which may hold a secret.
        mark = error.problem_mark if isinstance(error, yaml.MarkedYAMLError) else None
        where = f" at line {mark.line + 1}" if mark else ""
        entries = document.get("interactions")
        entry = f", entry {len(entries) or 1}" if isinstance(entries, list) else ""
        raise InputError(f"{path}{entry}: the YAML is cut off or damaged{where}") from None
    return document


def _fill(
    collection: dict[object, object] | list[object],
    events: Iterator[yaml.Event],
    anchors: dict[str | None, object],
) -> None:
    """A member is added before it is filled, so that an error can say how far reading got."""
    key: list[object] = []
    for event in events:
        if not isinstance(event, yaml.NodeEvent):
            return
        value = anchors[event.anchor] if isinstance(event, yaml.AliasEvent) else _new_value(event)
        anchors[event.anchor] = value
        if isinstance(collection, list):
            collection.append(value)
        elif key:
            collection[key.pop()] = value
        else:
            key.append(value)
        if isinstance(event, yaml.CollectionStartEvent) and isinstance(value, dict | list):
            _fill(value, events, anchors)


def _new_value(event: yaml.NodeEvent) -> object:
    if not isinstance(event, yaml.ScalarEvent):
        return {} if isinstance(event, yaml.MappingStartEvent) else []
    if (event.tag or "").endswith((":binary", ":python/bytes")):
        return base64.b64decode(event.value)
    return None if not event.style and event.value in ("null", "~", "") else event.value
