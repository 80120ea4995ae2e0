"""Calls the control API."""

import contextlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any, TypeAlias, TypeVar
from urllib.parse import quote, urlencode

import msgspec

from isosim.api.base import PROBLEM_TYPE, ROOT, Problem
from isosim.client.transport import Response, SimulatorError, Transport, to_json

# ISO 8601 text or a datetime. Without an offset it is Eastern prevailing time.
Time: TypeAlias = str | datetime
Day: TypeAlias = str | date
# Text like "1h30m", a timedelta, or seconds.
Duration: TypeAlias = str | timedelta | float
Query: TypeAlias = Mapping[str, object] | None
T = TypeVar("T")


def duration_text(duration: Duration) -> str:
    if isinstance(duration, str):
        return duration
    return f"{duration.total_seconds() if isinstance(duration, timedelta) else duration:.6f}s"


def segment(name: object) -> str:
    """`name` as one part of a path."""
    return quote(str(name), safe="", errors="replace")


def given(**fields: object) -> dict[str, Any]:
    """The fields that are not None."""
    return {name: value for name, value in fields.items() if value is not None}


def problem_detail(response: Response) -> str | None:
    """The cause that an error reply of the control API names."""
    if response.headers.get("content-type") == PROBLEM_TYPE:
        with contextlib.suppress(msgspec.DecodeError, ValueError, RecursionError):
            return msgspec.json.decode(response.body, type=Problem).detail
    return None


@dataclass(frozen=True, repr=False)
class Control:
    """The control API below one path. A refusal raises `SimulatorError`, with the cause."""

    transport: Transport
    token: str | None = None
    base: str = ROOT

    def __repr__(self) -> str:
        return f"<Control {self.transport.url}{self.base}>"

    def below(self, path: str) -> "Control":
        return Control(self.transport, self.token, self.base + path)

    @property
    def headers(self) -> dict[str, str]:
        return {"Authorization": f"Bearer {self.token}"} if self.token else {}

    def call(self, method: str, path: str = "", body: object = None, query: Query = None) -> Any:
        """The reply as plain JSON values, or None if it has no body."""
        return self.read(object, method, path, body, query)

    def read(
        self, kind: type[T], method: str, path: str = "", body: object = None, query: Query = None
    ) -> T:
        """The reply as one of the types of `isosim.api`. A body of bytes is sent as it is."""
        data = body if isinstance(body, bytes) else b"" if body is None else to_json(body)
        response = self.send(method, path, data, query)
        try:
            return msgspec.json.decode(response.body or b"null", type=kind, dec_hook=_custom)
        except (msgspec.DecodeError, ValueError, RecursionError):
            raise SimulatorError(self._not_isosim) from None

    def send(self, method: str, path: str, body: bytes = b"", query: Query = None) -> Response:
        target = self.base + path + (f"?{urlencode(query, errors='replace')}" if query else "")
        headers = {"Content-Type": "application/json", **self.headers}
        response = self.transport.send(method, target, headers, body)
        if response.status >= 300:
            cause = problem_detail(response) or f"{self._not_isosim} (status {response.status})"
            raise SimulatorError(cause, response.status)
        return response

    @property
    def _not_isosim(self) -> str:
        return f"{self.transport.url} does not answer as isosim does"


def _custom(kind: type, value: Any) -> object:
    """A module that is first imported under freezegun gets its subclass of date or datetime."""
    return kind.fromisoformat(value) if issubclass(kind, date) else value


class SandboxPart:
    """One part of a sandbox, such as `iso.clock`. `control` is rooted at that sandbox."""

    def __init__(self, control: Control) -> None:
        self._control = control
