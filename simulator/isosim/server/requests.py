"""Reads a connection's bytes into requests, with httptools."""

from collections import deque
from urllib.parse import unquote

import httptools
from msgspec import Struct

from isosim.server import syntax
from isosim.server.syntax import MAX_HEAD_BYTES, InvalidRequestError

# How much of a request's start is kept, to say in the journal whose it was if it fails.
EXCERPT_BYTES = 8192
_HEADER_PUNCTUATION = len(": \r\n")


class Request(Struct):
    """Header names are in lower case. `path` is decoded, and `target` is as it was sent."""

    target: bytes = b""
    headers: dict[str, str] = {}
    method: str = ""
    version: str = ""
    path: str = ""
    query_string: str = ""
    keep_alive: bool = False
    chunks: list[bytes] = []
    # The body's bytes so far, and as Content-Length gives them.
    size: int = 0
    declared_size: int = 0
    is_whole: bool = False
    # It was refused for its size, so the rest of its body is read and dropped.
    is_oversize: bool = False

    @property
    def authority(self) -> str:
        """The host and port in a CONNECT or in a whole URL."""
        rest = self.target.decode("latin-1").split("://", 1)[-1]
        return rest.partition("/")[0].partition("?")[0].rpartition("@")[2]

    @property
    def expects_continue(self) -> bool:
        """HTTP/1.0 has no interim replies (RFC 9110 10.1.1)."""
        return "expect" in self.headers and self.version == "1.1"


class RequestReader:
    """A request joins `requests` once its head is read. Reading ends at `error`, or at a CONNECT.

    httptools calls the `on_` methods.
    """

    def __init__(self) -> None:
        self.requests: deque[Request] = deque()
        self.error: InvalidRequestError | None = None
        # The request that has begun and not ended.
        self.current: Request | None = None
        self.after_connect = b""
        # The starts of the latest request and of the one before it.
        self.excerpt = self.earlier_excerpt = b""
        self._parser = httptools.HttpRequestParser(self)
        self._request = self._previous = Request()
        self._head_bytes = self._bytes_without_body = 0

    def feed(self, data: bytes) -> None:
        if self.current is None:
            self.earlier_excerpt, self.excerpt = self.excerpt, data[:EXCERPT_BYTES]
        elif len(self.excerpt) < EXCERPT_BYTES:
            self.excerpt += data[:EXCERPT_BYTES]
        self._bytes_without_body += len(data)
        try:
            while data:
                data = self._parse(data)
        except httptools.HttpParserError as error:
            self.error = syntax.explain(error, self.excerpt, self._previous.method)
        # The parser holds on to a line until it ends.
        if self._bytes_without_body > MAX_HEAD_BYTES:
            self.error = self.error or syntax.too_large(self._request.target)

    def on_message_begin(self) -> None:
        self._previous, self._head_bytes = self._request, 0
        self.current = self._request = Request()

    def on_url(self, part: bytes) -> None:
        self._request.target += part

    def on_header(self, raw_name: bytes, raw_value: bytes) -> None:
        request = self._request
        if request.method:  # A trailer, which may not pass for a header (RFC 9110 6.5.1).
            return
        self._head_bytes += len(raw_name) + len(raw_value) + _HEADER_PUNCTUATION
        headers = request.headers
        name, value = raw_name.decode("latin-1").lower(), raw_value.rstrip().decode("latin-1")
        if name in headers:
            value = f"{headers[name]}{'; ' if name == 'cookie' else ', '}{value}"
        headers[name] = value

    def on_headers_complete(self) -> None:
        request, parser = self._request, self._parser
        request.method, request.version = parser.get_method().decode(), parser.get_http_version()
        request.keep_alive = parser.should_keep_alive()
        line_bytes = len(request.method) + len(request.target) + len("  HTTP/1.1\r\n\r\n")
        if line_bytes + self._head_bytes > MAX_HEAD_BYTES:
            raise syntax.too_large(request.target)
        if request.method != "CONNECT":
            syntax.check_head(request.method, request.target, request.version, request.headers)
            if parser.should_upgrade():
                return
            _read_target(request)
            request.declared_size = int(request.headers.get("content-length", "").lstrip("0") or 0)
        self.requests.append(request)

    def on_body(self, chunk: bytes) -> None:
        request, self._bytes_without_body = self._request, 0
        request.size += len(chunk)
        if not request.is_oversize:
            request.chunks.append(chunk)

    def on_message_complete(self) -> None:
        self._request.is_whole, self.current, self._bytes_without_body = True, None, 0

    def _parse(self, data: bytes) -> bytes:
        """Returns what is still to be parsed."""
        try:
            self._parser.feed_data(data)
        except httptools.HttpParserUpgrade as upgrade:
            rest = data[upgrade.args[0] :]
            if self._request.method != "CONNECT":
                self._parser = httptools.HttpRequestParser(self)
                return _without_upgrade(self._request) + rest
            self.after_connect = rest
        return b""


def _read_target(request: Request) -> None:
    url = httptools.parse_url(request.target)
    request.path = unquote((url.path or b"/").decode("ascii"))
    request.query_string = (url.query or b"").decode("latin-1")
    if url.host:  # A whole URL overrides the Host header (RFC 9112 3.2.2).
        request.headers["host"] = request.authority


def _without_upgrade(request: Request) -> bytes:
    """Java offers HTTP/2 with each request, and the parser then skips the body. So it is given the
    same head again, without the offer.
    """
    lines = [f"{request.method} {request.target.decode('latin-1')} HTTP/{request.version}"]
    lines += [f"{name}: {value}" for name, value in request.headers.items() if name != "upgrade"]
    return "\r\n".join([*lines, "", ""]).encode("latin-1")
