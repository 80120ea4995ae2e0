"""What RFC 9110 and RFC 9112 demand of a request's head, and errors that name the cause."""

import re
from collections.abc import Mapping
from functools import lru_cache

import httptools

MAX_HEAD_BYTES = 64 * 1024

_HOST = re.compile(r"(\[[\w:.%]+\]|[\w.~%!$&'()*+;=-]*)(:[0-9]*)?", re.ASCII)
_is_host = lru_cache(16)(_HOST.fullmatch)  # A client sends the same one with each request.
_REQUEST_LINE = re.compile(rb"([A-Za-z-]{1,20}) \S+ HTTP/1\.[01]\r\n")
_BAD_URL = "The URL is not valid. Percent-encode its spaces (%20), any # and all that is not ASCII"
# By the start of the parser's own message.
_CAUSES = {
    "Expected HTTP/": "The request line must be a method, a URL and HTTP/1.1. "
    "A space in the URL must be written %20",
    "Missing expected CR": "Each line of the head must end in CR LF",
    "Invalid header token": "A header's name has a space or another character that is not allowed",
    "Invalid header value": "A header's value has a line break or another control character",
    "Unexpected whitespace after header value": "A header is folded over several lines",
}


class InvalidRequestError(Exception):
    def __init__(self, cause: str, status: int = 400) -> None:
        super().__init__(cause)
        self.status = status


def check_head(method: str, target: bytes, version: str, headers: Mapping[str, str]) -> None:
    """Makes the checks that the parser leaves out. Repeated headers have been joined by commas."""
    if version not in ("1.1", "1.0"):
        raise _unsupported(version)
    if b"#" in target or (target[:1] == b"*" and (method, target) != ("OPTIONS", b"*")):
        raise InvalidRequestError(_BAD_URL)
    if "host" not in headers:
        if version == "1.1":
            raise InvalidRequestError("An HTTP/1.1 request must have a Host header")
    elif not _is_host(headers["host"]):
        raise InvalidRequestError("There must be one Host header, with only a host and a port")
    if (coding := headers.get("transfer-encoding")) is not None:
        if version == "1.0":
            raise InvalidRequestError("HTTP/1.0 has no Transfer-Encoding. Send Content-Length")
        if coding.lower() != "chunked":
            status = 501 if coding.lower().endswith("chunked") else 400  # RFC 9112 6.1 and 6.3
            raise InvalidRequestError("Transfer-Encoding must be chunked, and nothing else", status)
    if version == "1.1" and headers.get("expect", "100-continue").lower() != "100-continue":
        raise InvalidRequestError("Expect can only be 100-continue", 417)


def too_large(target: bytes) -> InvalidRequestError:
    limit = f"larger than the limit of {MAX_HEAD_BYTES:,} bytes"
    if len(target) > MAX_HEAD_BYTES:
        return InvalidRequestError(f"The request's URL is {limit}", 414)
    return InvalidRequestError(f"The request's headers are {limit}", 431)


def explain(
    error: httptools.HttpParserError, excerpt: bytes, previous_method: str
) -> InvalidRequestError:
    """`excerpt` is the start of what was sent. `previous_method` is blank for a first request."""
    if isinstance(error.__context__, InvalidRequestError):
        return error.__context__
    if excerpt.startswith(b"PRI * HTTP/2"):
        return _unsupported("2")
    if isinstance(error, httptools.HttpParserInvalidMethodError):
        return _no_method(excerpt, previous_method)
    if isinstance(error, httptools.HttpParserInvalidURLError | httptools.HttpParserCallbackError):
        return InvalidRequestError(_BAD_URL)
    causes = (cause for start, cause in _CAUSES.items() if str(error).startswith(start))
    return InvalidRequestError(next(causes, str(error)))


def _no_method(excerpt: bytes, previous_method: str) -> InvalidRequestError:
    line = _REQUEST_LINE.match(excerpt)
    if line and (method := line[1].decode()) != previous_method:
        return InvalidRequestError(f"There is no method {method}. Methods are in capitals", 501)
    if excerpt.startswith(b"\x16\x03"):
        cause = "The client began TLS on a plain connection. Use an http:// URL for this port"
    elif previous_method:
        cause = "What follows the last request is not a request. Was its Content-Length too small?"
    else:
        cause = "It does not begin with a method, such as POST"
    return InvalidRequestError(cause)


def _unsupported(version: str) -> InvalidRequestError:
    return InvalidRequestError(f"HTTP/{version} is not supported. Use HTTP/1.1", 505)
