"""`iso.faults`: adds and removes a sandbox's faults."""

import builtins
import contextlib
from collections.abc import Iterator
from typing import Any, TypedDict, Unpack

from msgspec import to_builtins
from msgspec.structs import asdict, astuple, replace

from isosim.api.faults import FaultList, FaultOptions, FaultView, Match, Trigger
from isosim.client.control import (
    Control,
    Duration,
    SandboxPart,
    Time,
    duration_text,
    given,
    segment,
)
from isosim.client.transport import SimulatorError

_OPTIONS = [name for name in FaultOptions.__struct_fields__ if name != "match"]


class FaultFilter(TypedDict, total=False):
    """The keyword arguments of every fault: the fields of `Match` and `FaultOptions`.

    Of the requests that match `service`, `operation`, `path` and `user`, the fault lets `skip`
    pass, then fires on each with `probability` until it has fired `times`. `start`, `end` and
    `duration` are in sandbox time. With nothing given, it fires on all until it is removed.
    """

    service: str | None
    operation: str | None
    path: str | None
    user: str | None
    times: int | None
    skip: int | None
    probability: float | None
    start: Time | None
    end: Time | None
    duration: Duration | None


class Fault(Trigger, frozen=True):
    """A fault that has been added. A `with` block removes it at its end."""

    id: int
    match: dict[str, str]
    effect: dict[str, Any]
    _control: Control

    def __eq__(self, other: object) -> bool:
        """A fork's copy of a fault equals the original."""
        if not isinstance(other, Fault):
            return NotImplemented
        return astuple(self) == astuple(replace(other, _control=self._control))

    @property
    def type(self) -> str:
        return str(self.effect["type"])

    @property
    def fired(self) -> int:
        """How many requests it has fired on by now."""
        return self._control.read(FaultView, "GET").fired

    def remove(self) -> None:
        self._control.call("DELETE")

    def __enter__(self) -> "Fault":
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(SimulatorError):  # A reset may have removed it already.
            self.remove()


class Faults(SandboxPart):
    """Makes the network and the ISO fail on demand. `seconds` are real ones."""

    def add(self, type: str, /, **settings: Any) -> Fault:  # noqa: A002
        """A fault by the name of its type, with the settings of `FaultFilter` and of that type."""
        chosen = given(**settings)
        for name in chosen.keys() & {"duration", "per"}:
            chosen[name] = duration_text(chosen[name])
        match = {name: chosen.pop(name) for name in Match.__struct_fields__ if name in chosen}
        options = {name: chosen.pop(name) for name in _OPTIONS if name in chosen}
        body = {"match": match, "effect": {**chosen, "type": type}, **options}
        return self._handle(self._control.read(FaultView, "POST", "/faults", body))

    def list(self) -> builtins.list[Fault]:
        """Oldest first, including those that can no longer fire."""
        return list(map(self._handle, self._control.read(FaultList, "GET", "/faults").faults))

    def __iter__(self) -> Iterator[Fault]:
        return iter(self.list())

    def remove(self, fault: Fault | int) -> None:
        number = fault.id if isinstance(fault, Fault) else fault
        self._control.call("DELETE", f"/faults/{segment(number)}")

    def clear(self) -> None:
        self._control.call("DELETE", "/faults")

    def delay(
        self,
        seconds: float | None = None,
        *,
        up_to: float | None = None,
        sigma: float | None = None,
        **aim: Unpack[FaultFilter],
    ) -> Fault:
        """A reply `seconds` late, by default 1. `up_to` makes that uniform; `sigma` log-normal."""
        return self.add("delay", seconds=seconds, up_to=up_to, sigma=sigma, **aim)

    def status(
        self,
        status: int = 503,
        *,
        body: str | None = None,
        content_type: str | None = None,
        retry_after: int | None = None,
        **aim: Unpack[FaultFilter],
    ) -> Fault:
        """An HTTP error. Nothing is stored."""
        reply = {"body": body, "content_type": content_type, "retry_after": retry_after}
        return self.add("status", status=status, **reply, **aim)

    def iso_error(
        self, text: str | None = None, *, rule: str | None = None, **aim: Unpack[FaultFilter]
    ) -> Fault:
        """A refusal in the service's own format, as `rule` would give it. Nothing is stored."""
        return self.add("iso_error", text=text, rule=rule, **aim)

    def reset(self, **aim: Unpack[FaultFilter]) -> Fault:
        """A TCP reset. Nothing is stored. To remove faults, use `clear`."""
        return self.add("reset", **aim)

    def hang(self, seconds: float | None = None, **aim: Unpack[FaultFilter]) -> Fault:
        """No answer. Nothing is stored. The connection closes after `seconds`, or a day."""
        return self.add("hang", seconds=seconds, **aim)

    def lost_reply(self, **aim: Unpack[FaultFilter]) -> Fault:
        """The request takes effect, and the connection closes without a reply."""
        return self.add("lost_reply", **aim)

    def truncate(self, fraction: float | None = None, **aim: Unpack[FaultFilter]) -> Fault:
        """The request takes effect, and only `fraction` of the reply comes: by default half."""
        return self.add("truncate", fraction=fraction, **aim)

    def garbage(self, body: str | None = None, **aim: Unpack[FaultFilter]) -> Fault:
        """The request takes effect, and the reply's body is `body`, or bytes that are not text."""
        return self.add("garbage", body=body, **aim)

    def dribble(self, seconds: float | None = None, **aim: Unpack[FaultFilter]) -> Fault:
        """The reply comes in small pieces, over `seconds`: by default 5."""
        return self.add("dribble", seconds=seconds, **aim)

    def expire_login(self, **aim: Unpack[FaultFilter]) -> Fault:
        """The PJM login that a request carries ends just before it arrives."""
        return self.add("expire_login", **aim)

    def rate_limit(
        self,
        requests: int | None = None,
        per: Duration = "1m",
        *,
        status: int = 429,
        **aim: Unpack[FaultFilter],
    ) -> Fault:
        """Lets `requests` through in each period of sandbox time: by default 600."""
        return self.add("rate_limit", requests=requests, per=per, status=status, **aim)

    def outage(self, *, status: int = 503, **aim: Unpack[FaultFilter]) -> Fault:
        """A maintenance page, usually given a `duration` or an `end`."""
        return self.add("outage", status=status, **aim)

    def _handle(self, view: FaultView) -> Fault:
        trigger = {name: v for name, v in asdict(view).items() if name in Trigger.__struct_fields__}
        control = self._control.below(f"/faults/{view.id}")
        return Fault(view.id, to_builtins(view.match), to_builtins(view.effect), control, **trigger)


def unfired_faults(sandbox: Control) -> list[str]:
    """Their types. A rate limit is left out, since a careful client never meets it."""
    faults = sandbox.read(FaultList, "GET", "/faults").faults
    return [f.effect.type for f in faults if not f.fired and f.effect.type != "rate_limit"]
