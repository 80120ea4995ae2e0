"""Calls a WSGI app with an ASGI request whose body has been read."""

import io
import sys
from collections.abc import Callable, Mapping
from typing import Any
from wsgiref.types import WSGIApplication

from isosim.http.call import Reply


def call(
    app: WSGIApplication,
    scope: Mapping[str, Any],
    headers: Mapping[str, str],
    body: bytes,
    extra: Mapping[str, object],
) -> Reply:
    started: list[tuple[str, list[tuple[str, str]]]] = []
    written: list[bytes] = []

    def start_response(
        status: str, reply_headers: list[tuple[str, str]], _error: object = None
    ) -> Callable[[bytes], object]:
        started.append((status, reply_headers))
        return written.append

    chunks = app(_environ(scope, headers, body) | dict(extra), start_response)
    try:
        written.extend(chunks)
    finally:
        if close := getattr(chunks, "close", None):
            close()
    status, all_headers = started[-1]
    content_type = next((value for name, value in all_headers if name == "Content-Type"), "")
    others = [pair for pair in all_headers if pair[0] not in ("Content-Type", "Content-Length")]
    return Reply(b"".join(written), content_type, int(status[:3]), others)


def _environ(scope: Mapping[str, Any], headers: Mapping[str, str], body: bytes) -> dict[str, Any]:
    host, port = scope.get("server") or ("localhost", 80)
    environ = {f"HTTP_{name.upper().replace('-', '_')}": value for name, value in headers.items()}
    environ.pop("HTTP_TRANSFER_ENCODING", None)
    environ.pop("HTTP_CONTENT_LENGTH", None)
    content_type = environ.pop("HTTP_CONTENT_TYPE", "")
    return environ | {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": scope["path"].encode(errors="replace").decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "CONTENT_TYPE": content_type,
        "CONTENT_LENGTH": str(len(body)),
        "SERVER_NAME": host,
        "SERVER_PORT": str(port),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": (scope.get("client") or ("",))[0],
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": scope["scheme"],
        "wsgi.input": io.BytesIO(body),
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": False,
        "wsgi.run_once": False,
    }
