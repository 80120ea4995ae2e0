"""`iso.stubs`: canned replies to the requests that match."""

import builtins
import contextlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from isosim.client.control import Control, SandboxPart, given, segment
from isosim.client.transport import SimulatorError


@dataclass(frozen=True)
class Stub:
    """A stub that has been added. A `with` block removes it at its end."""

    name: str
    match: dict[str, str]
    reply: dict[str, Any]
    _control: Control = field(compare=False, repr=False)

    def remove(self) -> None:
        self._control.call("DELETE", f"/stubs/{segment(self.name)}")

    def __enter__(self) -> "Stub":
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(SimulatorError):  # A reset may have removed it already.
            self.remove()


class Stubs(SandboxPart):
    def add(
        self,
        name: str | None = None,
        *,
        match: Mapping[str, str] | None = None,
        reply: Mapping[str, Any] | None = None,
        service: str | None = None,
        operation: str | None = None,
        path: str | None = None,
        user: str | None = None,
        xpath: str | None = None,
        body: str | None = None,
        status: int | None = None,
        content_type: str | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> Stub:
        """Give `match` and `reply` as in a world, or their fields one by one.

        It replaces any stub of the same `name`.
        """
        fields = given(service=service, operation=operation, path=path, user=user, xpath=xpath)
        parts = given(body=body, status=status, content_type=content_type, headers=headers)
        stub = {"match": {**(match or {}), **fields}, "reply": {**(reply or {}), **parts}}
        method, target = ("POST", "/stubs") if name is None else ("PUT", f"/stubs/{segment(name)}")
        return Stub(**self._control.call(method, target, stub), _control=self._control)

    def list(self) -> builtins.list[Stub]:
        """Oldest first, including those that came with the world."""
        listed = self._control.call("GET", "/stubs")["stubs"]
        return [Stub(**each, _control=self._control) for each in listed]

    def __iter__(self) -> Iterator[Stub]:
        return iter(self.list())

    def remove(self, stub: Stub | str) -> None:
        name = stub.name if isinstance(stub, Stub) else stub
        self._control.call("DELETE", f"/stubs/{segment(name)}")

    def clear(self) -> None:
        self._control.call("DELETE", "/stubs")
