"""Turns a step into the request that it sends."""

import base64
import random
import re
import string
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from urllib.parse import quote

from lxml import etree
from msgspec import UNSET

from isosim.core import timetext
from isosim.core.errors import InputError
from isosim.core.formats import safexml, text
from isosim.core.typed import at
from isosim.http.examples import ExampleParams, ExampleRequest
from isosim.scenario import selecting
from isosim.scenario.errors import require_known
from isosim.scenario.model import (
    Example,
    QueryStep,
    RequestStep,
    Send,
    SubmitStep,
    Upload,
    as_text,
    listed,
)
from isosim.scenario.placeholders import is_unknown
from isosim.services import CATALOG
from isosim.world.model import World

_TOKEN = r"[-!#$%&'*+.^_`|~0-9A-Za-z]+"
_FRAMING = ("content-length", "transfer-encoding")
# On one line, so that the gateway's line numbers are those of the step's own text.
_ENVELOPE = (
    '<env:Envelope xmlns:env="http://schemas.xmlsoap.org/soap/envelope/"><env:Body>'
    '<{0} xmlns="http://emkt.pjm.com/emkt/xml">{1}</{0}></env:Body></env:Envelope>'
)
_DECLARED_ENCODING = re.compile(r"""\A\s*<\?xml[^>]*encoding=["']([-\w]+)""")


@dataclass(frozen=True)
class OutgoingRequest:
    """`sample` is the example that it was made from, if any."""

    method: str
    target: str
    user: str | None
    headers: dict[str, str]
    body: bytes
    sample: ExampleRequest | None = None


def request_line(line: str) -> tuple[str, str]:
    """The method and the target. What a URL cannot hold is percent-encoded."""
    parts = re.fullmatch(rf"({_TOKEN}) +(/.*)", line.strip(), re.DOTALL)
    if not parts:
        raise InputError("write a method and a path, such as GET /path?name=value")
    return parts[1], quote(parts[2], safe=string.punctuation.replace("#", ""))


def from_sample(sample: ExampleRequest) -> OutgoingRequest:
    headers = {"Content-Type": sample.content_type} if sample.content_type else {}
    return OutgoingRequest(sample.method, sample.target, sample.user, headers, sample.body, sample)


def build(step: RequestStep, world: World, now: datetime, folder: Path) -> OutgoingRequest:
    user = None if step.as_ is UNSET or is_unknown(step.as_) else step.as_
    require_known("user", user, world.users, "as")
    request = _unedited(step, ExampleParams(world=world, now=now, user=user), folder)
    return replace(
        request,
        user=request.user if step.as_ is UNSET else user,
        headers=_headers(step, request.headers),
        body=_edited(step, request.body),
    )


def _unedited(step: RequestStep, params: ExampleParams, folder: Path) -> OutgoingRequest:
    if isinstance(step, Example):
        with at("day"):
            known = step.day is not None and not is_unknown(step.day)
            day = timetext.parse_day(str(step.day)) if known else None
        with at("example"):
            wanted = replace(params, day=day, rng=random.Random(step.seed))
            return from_sample(CATALOG.example(step.example, wanted))
    if isinstance(step, Upload):
        with at("upload"):
            path = folder / step.upload
            return from_sample(CATALOG.recognise(_read(path), path.name, params))
    if isinstance(step, Send):
        with at("send"):
            method, target = request_line(step.send)
        body = _body(step, folder)
    else:
        assert isinstance(step, SubmitStep | QueryStep)
        kind, xml = (
            ("submit", step.submit) if isinstance(step, SubmitStep) else ("query", step.query)
        )
        method, target = "POST", f"/marketsgateway/xml/{kind}"
        body = _ENVELOPE.format(f"{kind.title()}Request", xml).encode()
    kind = "text/xml" if text.for_display(body[:200]).lstrip().startswith("<") else "text/plain"
    headers = {"Content-Type": kind} if body else {}
    return OutgoingRequest(method, target, params.world.fallback_user(), headers, body)


def _body(step: Send, folder: Path) -> bytes:
    if sum(source is not None for source in (step.body, step.file, step.base64)) > 1:
        raise InputError("give only one of body, file and base64")
    if step.file is not None:
        with at("file"):
            return _read(folder / step.file)
    if step.base64 is not None:
        with at("base64"):
            try:
                return base64.b64decode("".join(step.base64.split()), validate=True)
            except ValueError as error:
                raise InputError(f"this is not Base64: {error}") from None
    with at("body"):
        return _encoded(step.body or "")


def _encoded(body: str) -> bytes:
    """In the encoding that an XML declaration names, where it can be, so that the two agree."""
    declared = _DECLARED_ENCODING.match(body)
    try:
        return body.encode(declared[1] if declared else "utf-8")
    except (LookupError, UnicodeError):
        return body.encode()


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', error)}") from None


def _headers(step: RequestStep, usual: dict[str, str]) -> dict[str, str]:
    named = {name.lower() for name in step.headers}
    headers = {name: value for name, value in usual.items() if name.lower() not in named}
    for name, value in step.headers.items():
        with at("headers", name):
            if not re.fullmatch(_TOKEN, name) or re.search(r"[\0\r\n]", as_text(value)):
                raise InputError("HTTP cannot carry this header")
            if name.lower() in _FRAMING:
                raise InputError("leave this header out: it follows from the body")
        if value is not None:
            written = as_text(value)
            latin = all(ord(character) < 256 for character in written)
            headers[name] = written if latin else written.encode().decode("latin-1")
    return headers


def _edited(step: RequestStep, body: bytes) -> bytes:
    for old, new in step.replace.items():
        with at("replace", old):
            if not (old and old.encode() in body) and not is_unknown(old):
                raise InputError("the request's body does not hold this text")
        body = body.replace(old.encode(), as_text(new).encode())
    if not (step.set_ or step.remove):
        return body
    with at("set" if step.set_ else "remove"):
        try:
            root = safexml.parse(body)
        except safexml.XmlError as error:
            raise InputError(f"the body is not XML ({error}). Use replace") from None
    for expression, value in step.set_.items():
        with at("set", expression):
            _change(root, expression, as_text(value))
    for index, expression in enumerate(listed(step.remove)):
        with at("remove", index):
            _change(root, expression, None)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def _change(root: safexml.Element, expression: str, value: str | None) -> None:
    """Sets what `expression` selects to `value`, or removes it."""
    selecting.check(expression)
    if is_unknown(expression):
        return
    bare = selecting.without_namespaces(root)
    original = dict(zip(bare.iter("*"), root.iter("*"), strict=True))
    found = selecting.evaluate(bare, expression)
    if not found or not isinstance(found, list):
        raise InputError("this selects nothing in the request")
    for node in found:
        attribute = getattr(node, "attrname", None)
        element = original.get(node.getparent() if attribute else node)
        if element is None or (element is root and not attribute):
            raise InputError("select attributes, or elements below the root")
        try:
            _put(element, attribute, value)
        except ValueError:
            raise InputError("XML cannot carry this value. Use replace") from None


def _put(element: safexml.Element, attribute: str | None, value: str | None) -> None:
    if attribute and value is not None:
        element.set(attribute, value)
    elif attribute:
        del element.attrib[attribute]
    elif value is not None:
        element[:] = []
        element.text = value
    elif (parent := element.getparent()) is not None:
        parent.remove(element)
