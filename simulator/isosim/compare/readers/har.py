"""HAR 1.2, as browsers, Fiddler, mitmproxy and isosim write it."""

import base64
from pathlib import Path
from urllib.parse import urlencode

import msgspec
from msgspec import Struct, field

from isosim.compare.exchanges import Exchange, Message, Skip, joined_headers
from isosim.compare.readers import bodies
from isosim.core import timetext
from isosim.core.errors import InputError


class _Pair(Struct):
    name: str
    value: str | int | None = None


class _Body(Struct, rename="camel"):
    mime_type: str | None = None
    text: str | None = None
    encoding: str | None = None
    custom_encoding: str | None = field(default=None, name="_encoding")
    size: int | None = None
    params: list[_Pair] | None = None


class _Request(Struct, rename="camel"):
    method: str
    url: str
    headers: list[_Pair] | None = None
    cookies: list[_Pair] | None = None
    post_data: _Body | None = None


class _Response(Struct):
    status: int | None = None
    headers: list[_Pair] | None = None
    cookies: list[_Pair] | None = None
    content: _Body | None = None


class _Journalled(Struct):
    user: str | None = None
    fault: str | None = None


class _Entry(Struct, rename="camel"):
    request: _Request
    response: _Response | None = None
    started_date_time: str | None = None
    journalled: _Journalled | None = field(default=None, name="_isosim")


def read(path: Path, entries: list[object]) -> list[Exchange]:
    exchanges = []
    for number, entry in enumerate(entries, 1):
        source = f"{path}, entry {number}"
        try:
            exchanges.append(_exchange(source, msgspec.convert(entry, _Entry, strict=False)))
        except (msgspec.ValidationError, ValueError) as error:
            raise InputError(f"{source}: this is not a valid HAR entry: {error}") from None
    return exchanges


def _exchange(source: str, entry: _Entry) -> Exchange:
    request, response, own = entry.request, entry.response or _Response(), entry.journalled
    exchange = Exchange(
        source=source,
        time=timetext.parse_time(entry.started_date_time) if entry.started_date_time else None,
        method=request.method.upper(),
        url=request.url,
        request=_message(request.headers, request.post_data, is_utf8=own is not None),
        status=response.status,
        reply=_message(response.headers, response.content, is_utf8=own is not None),
        user=own.user if own else None,
    )
    for message, header, cookies in (
        (exchange.request, "cookie", request.cookies),
        (exchange.reply, "set-cookie", response.cookies),
    ):
        if cookies:
            joined = "; ".join(f"{cookie.name}={cookie.value or ''}" for cookie in cookies)
            message.headers.setdefault(header, joined)
    content = response.content or _Body()
    if own and own.fault:
        exchange.skip = Skip.OUTAGE
    elif (response.status or 0) < 200:
        exchange.skip = Skip.NO_REPLY
    elif not content.text and (content.size or 0) > 0:
        exchange.skip = Skip.NO_BODY
    return bodies.finished(exchange)


def _message(pairs: list[_Pair] | None, body: _Body | None, is_utf8: bool) -> Message:
    headers = joined_headers((p.name, "" if p.value is None else str(p.value)) for p in pairs or ())
    body = body or _Body()
    if body.mime_type and body.mime_type != "x-unknown":
        headers.setdefault("content-type", body.mime_type)
    if (body.encoding or body.custom_encoding or "").lower() == "base64":
        try:
            return Message(headers=headers, body=base64.b64decode(body.text or ""))
        except ValueError:
            raise InputError("a body is marked as base64, but is cut off or damaged") from None
    if body.params and not body.text and "urlencoded" in headers.get("content-type", ""):
        form = urlencode([(p.name, p.value or "") for p in body.params], errors="replace")
        return Message(headers=headers, body=form.encode())
    content_type = ";charset=utf-8" if is_utf8 else headers.get("content-type", "")
    return Message(headers=headers, body=bodies.encoded(body.text or "", content_type))
