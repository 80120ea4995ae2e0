"""Reading and moving a sandbox's clock."""

from typing import Annotated

from msgspec import Meta, Struct

from isosim.control.declare import SANDBOX, Input, Routes
from isosim.core import timetext
from isosim.core.clock import FASTEST
from isosim.core.errors import InputError
from isosim.sandbox.sandbox import Sandbox
from isosim.services import CATALOG

routes = Routes("clock")


class ClockChange(Input, frozen=True, kw_only=True):
    """`now` is ISO 8601, Eastern without an offset. `advance` is like "1h30m". `speed` is 0 for
    frozen, 1 for real time and 60 for a minute a second. What is left out stays as it is.
    """

    now: str | None = None
    advance: str | None = None
    speed: Annotated[float, Meta(ge=0, le=FASTEST)] | None = None


class NextDeadline(Struct):
    at: str
    service: str
    name: str


class ClockState(Struct):
    now: str
    speed: float
    deadlines: list[NextDeadline]


@routes.add("GET", f"{SANDBOX}/clock")
def read(sandbox: Sandbox) -> ClockState:
    """Read the time, the speed and the next deadlines."""
    upcoming = sorted(
        (deadline.at, service.name, deadline.name)
        for service in CATALOG.services.values()
        if service.deadlines
        for deadline in service.deadlines(sandbox.world, sandbox.now)
    )
    deadlines = [NextDeadline(timetext.iso(at), service, name) for at, service, name in upcoming]
    return ClockState(timetext.iso(sandbox.now), sandbox.clock.speed, deadlines)


@routes.add("PUT", f"{SANDBOX}/clock")
def change(sandbox: Sandbox, body: ClockChange) -> ClockState:
    """Set or advance the clock, or change its speed.

    Answers once every timed event on the way has run. Once something has been submitted, a
    move back gets 409.
    """
    if body.now is not None and body.advance is not None:
        raise InputError("Give either now or advance, not both")
    now = sandbox.now if body.now is None else timetext.parse_time(body.now)
    if body.advance is not None:
        now += timetext.parse_duration(body.advance)
    sandbox.set_clock(now, sandbox.clock.speed if body.speed is None else body.speed)
    return read(sandbox)
