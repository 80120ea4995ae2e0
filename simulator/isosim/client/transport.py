"""Sends requests to a simulator, over a socket or straight into its Flask app."""

import http.client
import json
import os
import re
import select
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Protocol
from urllib.parse import urlsplit

if TYPE_CHECKING:
    from flask import Flask

TIMEOUT_SECONDS = 120


class SimulatorError(Exception):
    """The simulator could not be reached, or refused a control request."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


@dataclass(frozen=True)
class Response:
    """Header names are in lower case."""

    status: int
    headers: Mapping[str, str]
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode(errors="replace")

    @property
    def rules(self) -> list[str]:
        """The ids of the rules that refused the request, or part of it."""
        return self.headers.get("x-isosim-rule", "").replace(",", " ").split()

    def json(self) -> Any:
        return json.loads(self.body)


class Transport(Protocol):
    url: str

    def send(self, method: str, target: str, headers: Mapping[str, str], body: bytes) -> Response:
        """`target` is a path with any query string, already quoted."""

    def close(self) -> None: ...


class SocketTransport:
    """Keeps connections alive, ignores proxy variables, and never sends a request twice."""

    def __init__(self, url: str) -> None:
        try:
            parts = urlsplit(url)
            self._host, self._port = parts.hostname or "", parts.port
        except ValueError as error:
            raise SimulatorError(f"{url!r} is not a URL: {error}") from None
        if parts.scheme not in ("http", "https") or not self._host or re.search(r"[\0- \x7f]", url):
            raise SimulatorError(f"{url!r} is not a URL like http://127.0.0.1:8150")
        self.url = url.rstrip("/")
        self._secure = parts.scheme == "https"
        self._base = parts.path.rstrip("/")
        self._idle: list[http.client.HTTPConnection] = []
        self._lock = threading.Lock()
        self._pid = os.getpid()

    def send(self, method: str, target: str, headers: Mapping[str, str], body: bytes) -> Response:
        connection = self._connection()
        try:
            connection.request(method, self._base + target, body or None, dict(headers))
            reply = connection.getresponse()
            reply_headers = {name.lower(): value for name, value in reply.getheaders()}
            response = Response(reply.status, reply_headers, reply.read())
        except (OSError, http.client.HTTPException) as error:
            connection.close()
            raise SimulatorError(f"No answer from {self.url}: {error or repr(error)}") from error
        except ValueError as error:
            connection.close()
            raise SimulatorError(f"HTTP cannot carry this request to {self.url}: {error}") from None
        self._idle.append(connection)
        return response

    def close(self) -> None:
        self._leave_parents_connections()
        with self._lock:
            while self._idle:
                self._idle.pop().close()

    def _leave_parents_connections(self) -> None:
        """A forked child that shared a connection would read replies to its parent's requests."""
        if self._pid != os.getpid():
            inherited, self._idle, self._lock = self._idle, [], threading.Lock()
            self._pid = os.getpid()
            for connection in inherited:
                connection.close()  # The parent's copy stays open.

    def _connection(self) -> http.client.HTTPConnection:
        self._leave_parents_connections()
        with self._lock:
            while self._idle:
                connection = self._idle.pop()
                if _is_open(connection):
                    return connection
                connection.close()
        kind = http.client.HTTPSConnection if self._secure else http.client.HTTPConnection
        return kind(self._host, self._port, timeout=TIMEOUT_SECONDS)


def _is_open(connection: http.client.HTTPConnection) -> bool:
    """An idle connection with something to read has been closed by the server."""
    try:
        return connection.sock is not None and not select.select([connection.sock], [], [], 0)[0]
    except (OSError, ValueError):
        return False


class AppTransport:
    """Reaches `create_app()` without a socket."""

    url = "http://localhost"

    def __init__(self, app: "Flask") -> None:
        self._app = app

    def send(self, method: str, target: str, headers: Mapping[str, str], body: bytes) -> Response:
        client = self._app.test_client(use_cookies=False)
        reply = client.open(target, method=method, headers=dict(headers), data=body)
        reply_headers = {name.lower(): value for name, value in reply.headers}
        return Response(reply.status_code, reply_headers, reply.get_data())

    def close(self) -> None:
        """There is no connection to close."""


def to_json(value: object) -> bytes:
    return json.dumps(value, default=_plain).encode()


def _plain(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Decimal):
        return str(value)
    raise TypeError(f"{value!r} cannot be sent as JSON")
