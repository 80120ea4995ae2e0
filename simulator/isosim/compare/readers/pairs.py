"""NAME.request.* and NAME.response.* files: bare bodies, or whole HTTP messages."""

import re
from collections.abc import Iterable
from pathlib import Path

from isosim.compare import answers
from isosim.compare.exchanges import Exchange, Message, Skip, joined_headers
from isosim.compare.readers import bodies
from isosim.core.errors import InputError
from isosim.core.formats import text

_PART = re.compile(r"(.+)\.(request|response)(\..*)?", re.IGNORECASE)
_REQUEST_LINE = re.compile(r"([A-Z]{3,7}) +((?:/|https?://)\S*)(?: +HTTP/[0-9.]+)?\s*")
_STATUS_LINE = re.compile(r"HTTP/[0-9.]+ +([0-9]{3})\b.*")
_BLANK_LINE = re.compile(rb"\r?\n\r?\n")
_CHUNK = re.compile(rb"(?:\r?\n)?([0-9A-Fa-f]{1,8})(?:;[^\n]*|\r)?\n")


def is_part(path: Path) -> bool:
    return _PART.fullmatch(path.name) is not None


def read(files: Iterable[Path]) -> list[Exchange]:
    named: dict[Path, dict[str, Path]] = {}
    for file in files:
        name, part = _name_and_part(file)
        if (other := named.setdefault(name, {}).setdefault(part, file)) != file:
            raise InputError(f"{file}: {other.name} is also the {part} of this pair. Remove one")
    return [_exchange(name, parts) for name, parts in named.items()]


def read_one(file: Path) -> Exchange:
    """The pair that `file` is a part of."""
    if not file.exists():
        raise InputError(f"{file}: No such file or directory")
    name = _name_and_part(file)[0]
    beside = sorted(file.parent.iterdir())
    return read(each for each in beside if is_part(each) and _name_and_part(each)[0] == name)[0]


def _name_and_part(file: Path) -> tuple[Path, str]:
    parts = _PART.fullmatch(file.name)
    assert parts
    return file.parent / parts[1], parts[2].lower()


def _exchange(name: Path, parts: dict[str, Path]) -> Exchange:
    sent, request = _message(parts.get("request"), _REQUEST_LINE)
    answered, reply = _message(parts.get("response"), _STATUS_LINE)
    exchange = Exchange(source=str(name), request=request, reply=reply)
    if sent:
        exchange.method, exchange.url = sent[1], sent[2]
    if answered:
        exchange.status = int(answered[1])
    if "response" not in parts:
        exchange.skip = Skip.NO_REPLY
    elif not (sent or request.body) or not (answered or reply.body):
        exchange.skip = Skip.NO_BODY
    bodies.finished(exchange)
    if answers.is_cut_off(reply):
        raise InputError(f"{parts['response']}: this XML is cut off or damaged")
    return exchange


def _message(
    file: Path | None, start_line: re.Pattern[str]
) -> tuple[re.Match[str] | None, Message]:
    data = bodies.read_file(file) if file else b""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):  # As Windows PowerShell redirects output.
        decoded = text.for_display(data)
        data = decoded.encode() if start_line.match(decoded) else data
    head, *rest = _BLANK_LINE.split(data.removeprefix(b"\xef\xbb\xbf").lstrip(), maxsplit=1)
    first, *lines = re.split("\r?\n", head.decode("latin-1"))
    if not (start := start_line.fullmatch(first)):
        return None, Message(body=data)
    body = b"".join(rest)
    # curl -i also prints "100 Continue", a proxy's answer to CONNECT, and each redirect.
    while start_line is _STATUS_LINE and (
        later := start_line.match(body[:200].decode("latin-1").partition("\r")[0])
    ):
        head, *rest = _BLANK_LINE.split(body, maxsplit=1)
        start, lines, body = later, re.split("\r?\n", head.decode("latin-1"))[1:], b"".join(rest)
    pairs = (line.partition(":") for line in lines)
    headers = joined_headers((name, value.strip()) for name, colon, value in pairs if colon)
    if "chunked" in headers.get("transfer-encoding", "").lower():
        body = _joined_chunks(body)
    return start, Message(headers=headers, body=body)


def _joined_chunks(body: bytes) -> bytes:
    """Most tools have joined them already, and keep the header."""
    chunks, position = list[bytes](), 0
    while found := _CHUNK.match(body, position):
        if not (size := int(found[1], 16)):
            return b"".join(chunks)
        position = found.end() + size
        chunks.append(body[found.end() : position])
    return body
