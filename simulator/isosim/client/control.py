"""Calls the control API."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any, TypeAlias
from urllib.parse import quote, urlencode

from isosim.client.transport import Response, SimulatorError, Transport, to_json

# ISO 8601 text or a datetime. Without an offset it is Eastern prevailing time.
Time: TypeAlias = str | datetime
Day: TypeAlias = str | date
# Text like "1h30m", a timedelta, or seconds.
Duration: TypeAlias = str | timedelta | float


def duration_text(duration: Duration) -> str:
    if isinstance(duration, str):
        return duration
    return f"{duration.total_seconds() if isinstance(duration, timedelta) else duration:.6f}s"


def segment(name: object) -> str:
    """`name` as one part of a path."""
    return quote(str(name), safe="")


def given(**fields: object) -> dict[str, Any]:
    """The fields that are not None."""
    return {name: value for name, value in fields.items() if value is not None}


@dataclass(frozen=True)
class Control:
    """The control API below one path."""

    transport: Transport
    token: str | None = None
    base: str = "/_isosim"

    def below(self, path: str) -> "Control":
        return Control(self.transport, self.token, self.base + path)

    @property
    def headers(self) -> dict[str, str]:
        return {"Authorization": f"Bearer {self.token}"} if self.token else {}

    def call(
        self,
        method: str,
        path: str = "",
        body: object = None,
        query: Mapping[str, object] | None = None,
    ) -> Any:
        """The decoded JSON reply. Raises `SimulatorError` with the server's explanation."""
        response = self.send(method, path, b"" if body is None else to_json(body), query)
        try:
            return response.json() if response.body else None
        except ValueError:
            raise SimulatorError(f"{self.transport.url} does not answer as isosim does") from None

    def send(
        self, method: str, path: str, body: bytes = b"", query: Mapping[str, object] | None = None
    ) -> Response:
        target = self.base + path + (f"?{urlencode(query)}" if query else "")
        headers = {"Content-Type": "application/json", **self.headers}
        response = self.transport.send(method, target, headers, body)
        if response.status >= 300:
            raise SimulatorError(self._explanation(response), response.status)
        return response

    def _explanation(self, response: Response) -> str:
        if response.headers.get("content-type") == "application/problem+json":
            return str(response.json()["detail"])
        return f"{self.transport.url} does not answer as isosim does (status {response.status})"


class Facet:
    """One aspect of a sandbox, such as `iso.clock`. `control` is rooted at that sandbox."""

    def __init__(self, control: Control) -> None:
        self._control = control
