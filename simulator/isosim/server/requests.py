"""Reads a connection's bytes into requests, with httptools."""

from collections import deque
from urllib.parse import unquote

import httptools
from msgspec import Struct

MAX_HEAD_BYTES = 64 * 1024
# How much of a request's start is kept, to say in the journal whose it was if it fails.
EXCERPT_BYTES = 8192


class InvalidRequestError(Exception):
    def __init__(self, cause: str, status: int = 400) -> None:
        super().__init__(cause)
        self.status = status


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
    size: int = 0
    is_whole: bool = False
    # It was refused for its size, so the rest of its body is read and dropped.
    is_oversize: bool = False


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
        self._request = Request()
        self._bytes_without_body = 0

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
            self.error = _explained(error, self.excerpt)
        # The parser holds on to a line until it ends.
        if self._bytes_without_body > MAX_HEAD_BYTES:
            self.error = self.error or _head_too_large()

    def on_message_begin(self) -> None:
        self.current = self._request = Request()

    def on_url(self, part: bytes) -> None:
        self._request.target += part

    def on_header(self, raw_name: bytes, raw_value: bytes) -> None:
        headers = self._request.headers
        name, value = raw_name.decode("latin-1").lower(), raw_value.decode("latin-1")
        if name in headers:
            value = f"{headers[name]}{'; ' if name == 'cookie' else ', '}{value}"
        headers[name] = value

    def on_headers_complete(self) -> None:
        request, parser = self._request, self._parser
        request.method, request.version = parser.get_method().decode(), parser.get_http_version()
        request.keep_alive = parser.should_keep_alive() and request.version != "1.0"
        if request.method != "CONNECT":
            if parser.should_upgrade():
                return
            url = httptools.parse_url(request.target)
            request.path = unquote((url.path or b"/").decode("ascii"))
            request.query_string = (url.query or b"").decode("latin-1")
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


def _without_upgrade(request: Request) -> bytes:
    """Java offers HTTP/2 with each request, and the parser then skips the body. So it is given the
    same head again, without the offer.
    """
    lines = [f"{request.method} {request.target.decode('latin-1')} HTTP/{request.version}"]
    lines += [f"{name}: {value}" for name, value in request.headers.items() if name != "upgrade"]
    return "\r\n".join([*lines, "", ""]).encode("latin-1")


def _head_too_large() -> InvalidRequestError:
    cause = f"The request's headers are larger than the limit of {MAX_HEAD_BYTES:,} bytes"
    return InvalidRequestError(cause, 431)


def _explained(error: httptools.HttpParserError, excerpt: bytes) -> InvalidRequestError:
    if excerpt.startswith(b"\x16\x03"):
        cause = "The client began TLS on a plain connection. Use http://, or the HTTPS port"
    elif isinstance(error.__context__, httptools.HttpParserInvalidURLError | UnicodeError):
        cause = "Invalid URL"
    else:
        cause = str(error)
    return InvalidRequestError(cause)
